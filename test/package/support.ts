import { execFile } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { fromReply } from '../../shared/contract/reply.ts';
import { decodeWire, encodeWire } from '../../shared/contract/wire.ts';
import { scratch } from '../support/cli.ts';

export const ROOT = resolve(import.meta.dirname, '../..');

// What is installed must find its own kernels.
delete process.env.SIDELOBE_DIST;

export const ENV = {
  ...process.env,
  NODE_ENV: undefined,
  // With this set, the electron package never downloads its binary.
  ELECTRON_OVERRIDE_DIST_PATH: scratch(),
  SIDELOBE_DATA: scratch(),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Gives a command's standard output, or throws all that it printed. */
export async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: ENV }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** The working tree as a fresh clone has it: nothing installed and nothing built. */
export async function freshClone() {
  const clone = scratch();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }
  await run(clone, 'git', 'init', '--quiet');
  await run(clone, 'git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run(clone, 'git', ...settings.flatMap((one) => ['-c', one]), 'commit', '--quiet', '--message=Test');
  return clone;
}

/** An optimisation and a search, each of which needs the pool and a WebAssembly kernel. */
export async function expectJobsRun(call) {
  const job = async (operation: string, input: object) =>
    call('jobResult', { id: await call('startJob', { operation, input, title: operation }) });
  const { code } = await job('optimize', { problem: 'css', length: 12, count: 3 });
  for (let k = 1; k < 12; k++) {
    let sum = 0;
    for (const { re, im } of code.sequences) for (let n = k; n < 12; n++) sum += re[n] * re[n - k] + im[n] * im[n - k];
    expect(sum).toBeCloseTo(0, 4);
  }
  // Golay's 128 ordered pairs of length 10, in two classes.
  const { record } = await job('search', { problem: { kind: 'pairs', length: 10, phases: 2 } });
  expect(record.found.map(({ members }) => members)).toEqual([64, 64]);
}

/** The browser host at this address serves the page with all that it names, and runs jobs. */
export async function expectServes(url: string) {
  const html = await (await fetch(url)).text();
  const base = new URL(/<base href="(.*?)"/.exec(html)![1], url);
  const assets = [...html.matchAll(/(?:src|href)="(\.\/.*?)"/g)].map(([, path]) => path);
  expect(assets.join(' ')).toMatch(/\.js\b/);
  for (const path of assets) expect((await fetch(new URL(path, base))).status, path).toBe(200);
  await expectJobsRun(async (name: string, input: unknown) => {
    const request = { method: 'POST', headers: { Origin: base.origin }, body: encodeWire(input) };
    const response = await fetch(new URL(`api/${name}`, base), request);
    return fromReply(decodeWire(new Uint8Array(await response.arrayBuffer())));
  });
}
