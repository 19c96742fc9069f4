// The whole command against the exported Python script, on the same recording; and its memory as the recording grows.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../shared/dsp/random.ts';
import { CLI, scratch, sidelobeJson } from '../support/cli.ts';
import { printTable } from './measure.ts';

const PYTHON = process.env.SIDELOBE_PYTHON ?? '/usr/bin/python3';
const RUNS = 3;
/** SIDELOBE_BENCH_MB gives a quick trial. */
const MEGABYTES = Number(process.env.SIDELOBE_BENCH_MB ?? 1000);

/** The command that makes each code, and the flags of its export. */
const CASES = {
  'Designed bank, V and H': [
    'construct pair --length 64',
    '--polarimetric --pulses 16 --max-doppler 0.5 --filter designed --bank --max-snr-loss 0.5 --chip-rate 10MHz --pri 100us --sample-rate 20MHz',
  ],
  'FM pulse, 32 pulses': [
    'optimize fm --time-bandwidth 100 --starts 1 --effort 0.1',
    '--pulses 32 --max-doppler 0.5 --chip-rate 20MHz --pri 500us --sample-rate 20MHz',
  ],
};

function exported([recipe, flags]: string[]) {
  const folder = scratch();
  const [code, manifest, peak] = ['code.json', 't-manifest.json', 'peak.cjs'].map((name) => join(folder, name));
  sidelobeJson(...recipe.split(' '), '--out', code);
  sidelobeJson('export', code, ...flags.split(' '), '--format', 'cf32', '--scripts', '--name', 't', '--out', folder);
  writeFileSync(
    peak,
    `process.on('exit', () => require('fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));`,
  );
  const recordings = (flags.includes('--polarimetric') ? ['v', 'h'] : ['v']).map((on) => join(folder, `rx-${on}.cf32`));
  const out = join(folder, 'maps.npy');
  function record(megabytes: number) {
    const random = seededRandom(1);
    const block = Float32Array.from({ length: 250_000 }, () => random() - 0.5);
    for (const path of recordings) {
      const file = openSync(path, 'w');
      for (let written = 0; written < megabytes / recordings.length; written++) writeSync(file, block);
      closeSync(file);
    }
  }
  function timed(command: string, ...args: string[]) {
    const started = performance.now();
    const env = { ...process.env, SIDELOBE_DATA: join(folder, 'data') };
    const run = spawnSync(command, [...args, manifest, ...recordings, '--out', out], { encoding: 'utf8', env });
    const seconds = (performance.now() - started) / 1000;
    if (run.status !== 0) throw new Error(run.stderr);
    rmSync(out);
    return seconds;
  }
  return {
    record,
    sidelobe: () => timed(process.execPath, '--require', peak, CLI, 'process'),
    python: () => timed(PYTHON, join(folder, 't-receive.py')),
    peakMegabytes: () => (Number(readFileSync(join(folder, 'peak'), 'utf8')) * 1024) / 1e6,
    clear: () => rmSync(folder, { recursive: true }),
  };
}

function speed() {
  const rows = Object.entries(CASES).map(([name, commands]) => {
    const { record, sidelobe, python, clear } = exported(commands);
    record(MEGABYTES);
    // A virtual machine's first touch of a page can cost more than the work, so each side's best run counts.
    const runs = Array.from({ length: RUNS }, () => [sidelobe(), python()]);
    const [ours, theirs] = [0, 1].map((side) => Math.min(...runs.map((run) => run[side])));
    clear();
    return [name, MEGABYTES, ours, theirs, theirs / ours];
  });
  printTable(['Receiver', 'Recording (MB)', 'process (s)', 'Python script (s)', 'Times as fast'], rows);
}

function memory() {
  const sizes = [MEGABYTES / 10, MEGABYTES];
  const rows = Object.entries(CASES).map(([name, commands]) => {
    const { record, sidelobe, peakMegabytes, clear } = exported(commands);
    const peaks = sizes.map((size) => {
      record(size);
      sidelobe();
      return peakMegabytes();
    });
    clear();
    return [name, ...peaks];
  });
  printTable(['Receiver', ...sizes.map((size) => `Peak MB, recording of ${size} MB`)], rows);
}

export default { speed, memory };
