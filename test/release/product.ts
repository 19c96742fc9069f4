// A built Sidelobe, driven only as a user's program can: its command line, its package's entries and its browser host.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Encoder } from 'cbor-x/index-no-eval';
import { scratch } from '../support/cli.ts';
import { startServer } from '../support/serve.ts';
import { keyed } from './pin.ts';

/** The released wire format, stated here so that a change to the product's own codec is noticed. */
const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true, variableMapSize: true });

/** Files by name: text as it is, and any other in base 64. */
export type Files = Record<string, string | { base64: string }>;

/** Starts the checkout at `root`, in a new working folder that holds `files`. */
export async function openProduct(root: string, files: Files) {
  const folder = scratch();
  const path = (name: string) => join(folder, name);
  for (const [name, file] of Object.entries(files)) {
    writeFileSync(path(name), typeof file === 'string' ? file : Buffer.from(file.base64, 'base64'));
  }
  const cli = join(root, 'dist/cli.cjs');
  const load = (name: string) => import(pathToFileURL(createRequire(join(root, 'package.json')).resolve(name)).href);
  const server = await startServer({ cli });
  const { origin, searchParams } = new URL(server.url);
  const request = (path: string, init?: RequestInit) => fetch(`${origin}/${searchParams.get('token')}/${path}`, init);

  /** Runs a command line, whose words hold no spaces, in the working folder. */
  function run(line: string, input?: string) {
    // Node would read the extra certificates at every start, with no use for them.
    const env = { ...process.env, SIDELOBE_DATA: join(folder, 'data'), NODE_EXTRA_CA_CERTS: undefined };
    return spawnSync(process.execPath, [cli, ...line.split(' ')], { cwd: folder, encoding: 'utf8', env, input });
  }

  async function invoke(name: string, input: unknown) {
    const response = await request(`api/${name}`, { method: 'POST', body: cbor.encode(input) });
    return cbor.decode(new Uint8Array(await response.arrayBuffer()));
  }

  async function call(name: string, input: unknown) {
    const reply = await invoke(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.message}`);
    return reply.value;
  }

  const start = (operation: string, input: unknown) => call('startJob', { operation, input, title: operation });

  return {
    library: await load('sidelobe'),
    /** `sidelobe/node`, which the first release lacks. */
    node: () => load('sidelobe/node'),
    run,
    invoke,
    call,
    start,
    job: async (operation: string, input: unknown) => call('jobResult', { id: await start(operation, input) }),
    json(line: string, input?: string) {
      const { status, stdout, stderr } = run(`${line} --json`, input);
      if (status !== 0) throw new Error(`sidelobe ${line} exited ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    path,
    read: (name: string) => readFileSync(path(name)),
    write: (name: string, bytes: Uint8Array) => writeFileSync(path(name), bytes),
    list: () => readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : [])),
    newFolder: async () => (await request('folders', { method: 'POST' })).text(),
    download: async (place: string, name: string) =>
      Buffer.from(await (await request(`folders/${place}/${name}`)).arrayBuffer()),
    close: () => server.stop(),
  };
}

export type Product = Awaited<ReturnType<typeof openProduct>>;
/** Questions by name. Each gives the answer to be pinned. */
export type Cases = Record<string, (product: Product) => unknown>;

/** A case for each command line, named by it. */
export const each = (lines: string[], ask: (product: Product, line: string) => unknown): Cases =>
  Object.fromEntries(lines.map((line) => [line, (product: Product) => ask(product, line)]));

/** A case for each command, which lists its flags. */
export const flagsOf = (commands: string[]) =>
  each(
    commands.map((command) => `${command} --help`),
    ({ run }, line) => keyed(run(line).stdout.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm)!),
  );
