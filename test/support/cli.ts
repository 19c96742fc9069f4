import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const DIST = resolve(import.meta.dirname, '../../dist');
export const CLI = join(DIST, 'cli.cjs');

const scratchRoot = mkdtempSync(join(tmpdir(), 'sidelobe-test-'));
process.once('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new empty folder, removed when the tests end. */
export const scratch = () => mkdtempSync(join(scratchRoot, 'case-'));

/** Runs the built command line. */
export function sidelobe(...args: (string | number)[]) {
  const env = { ...process.env, SIDELOBE_DATA: join(scratchRoot, 'data') };
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { encoding: 'utf8', env, maxBuffer: 2 ** 30 });
}

/** Runs it with --json and gives the object; throws its message if it fails. */
export function sidelobeJson(...args: (string | number)[]) {
  const { status, stdout, stderr } = sidelobe(...args, '--json');
  if (status !== 0) throw new Error(`sidelobe ${args.join(' ')} exited ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
