// Writes the V8 code caches of the command line's and the worker's bundles, for the Node that runs this.
// A cache holds the functions that have run, so a few quick commands are run first, with their tasks on this thread.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const require = createRequire(import.meta.url);
const cli = require('../dist/bundle.cjs').loadBundle(resolve('dist/cli.bundle.cjs'));
const worker = require('../dist/worker.cjs');
const thisThread = { run: worker.default, destroy() {} };
const sidelobe = (...args) => cli.exports.main([...args, '--threads', '1'], thisThread);

const folder = mkdtempSync(join(tmpdir(), 'sidelobe-build-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
// A build leaves the user's data folder alone.
process.env.SIDELOBE_DATA = join(folder, 'data');

await sidelobe('optimize', 'qozcp', '--length', '1024', '--zone', '200', '--target', '1e-14');
await sidelobe('optimize', 'css', '--length', '8', '--json');
// Every command reads this cache whole, so it holds only what most need.
cli.writeCache();

const code = join(folder, 'code.json');
const radar = ['--pri', '100us', '--chip-rate', '1MHz', '--sample-rate', '1MHz'];
await sidelobe('construct', 'pair', '--length', '8', '--out', code);
await sidelobe('analyze', code, '--max-doppler', '0.1');
await sidelobe('export', code, ...radar, '--format', 'cf32', '--name', 'a', '--out', folder);
await sidelobe('process', join(folder, 'a-manifest.json'), join(folder, 'a-v.cf32'), '--out', join(folder, 'a.npy'));
await sidelobe('search', 'pairs', '--length', '8');
for (const bundle of worker.bundles.values()) bundle.writeCache();
