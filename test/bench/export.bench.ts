// A 1 GB export by the command line, against writing as many bytes plainly to the same disk.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, readSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratch, sidelobeJson } from '../support/cli.ts';
import { median, printTable } from './measure.ts';

const RUNS = 3;
const PULSES = 4096;
/** Each format, and the bytes that one sample takes in it, V and H together. */
const CASES = { cf32: 16, sigmf: 16, 'rs-wv': 8, 'tek-wfmx': 18, csv: 8, mif: 42 };

function timed<T>(work: () => T): [seconds: number, value: T] {
  const started = performance.now();
  const value = work();
  return [(performance.now() - started) / 1000, value];
}

/** The job's time (a new worker, levels, checksums and manifest included), the command's, and its peak memory. */
function exportOnce(folder: string, format: string, samplesPerPri: number) {
  const args = [
    ...['--require', join(folder, 'peak.cjs'), CLI, 'export', join(folder, 'code.json'), '--json'],
    ...['--schedule', 'ptm', '--pulses', PULSES, '--polarimetric', '--format', format, '--out', join(folder, 'out')],
    ...['--chip-rate', '25MHz', '--sample-rate', '100MHz', '--pri', `${samplesPerPri * 10}ns`],
  ];
  const [command, run] = timed(() => spawnSync(process.execPath, args.map(String), { encoding: 'utf8' }));
  if (run.status !== 0) throw new Error(run.stderr);
  const { files, seconds }: { files: string[]; seconds: number } = JSON.parse(run.stdout);
  const block = Buffer.alloc(4 * 2 ** 20);
  const first = openSync(files[0], 'r');
  readSync(first, block);
  closeSync(first);
  const bytes = files.reduce((sum, file) => sum + statSync(file).size, 0);
  rmSync(join(folder, 'out'), { recursive: true });
  return {
    seconds,
    command,
    bytes,
    block,
    megabytes: (Number(readFileSync(join(folder, 'peak'), 'utf8')) * 1024) / 1e6,
  };
}

/** One ready block of the export's own bytes, written over and over. */
function writePlainly(path: string, block: Buffer, bytes: number) {
  const [seconds] = timed(() => {
    const file = openSync(path, 'w');
    for (let left = bytes; left > 0;) left -= writeSync(file, block, 0, Math.min(left, block.length));
    closeSync(file);
  });
  rmSync(path);
  return seconds;
}

export default function () {
  const folder = scratch();
  sidelobeJson('construct', 'pair', '--length', 1024, '--out', join(folder, 'code.json'));
  writeFileSync(
    join(folder, 'peak.cjs'),
    `process.on('exit', () => require('fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));`,
  );
  const rows = Object.entries(CASES).map(([format, sampleBytes]) => {
    const runs = Array.from({ length: RUNS }, () => {
      const run = exportOnce(folder, format, Math.ceil(1e9 / (PULSES * sampleBytes)));
      return { ...run, plain: writePlainly(join(folder, 'plain'), run.block, run.bytes) };
    });
    const [seconds, command, plain] = (['seconds', 'command', 'plain'] as const).map((key) =>
      median(runs.map((run) => run[key])),
    );
    const memory = Math.max(...runs.map((run) => run.megabytes));
    return [format, runs[0].bytes / 1e9, seconds, plain, seconds / plain, command, memory];
  });
  printTable(
    [
      'Format',
      'GB',
      'Export (s)',
      'Plain write (s)',
      'Ratio (goal ≤ 3)',
      'With start-up (s)',
      'Peak memory (MB, goal < 300)',
    ],
    rows,
  );
}
