// NumPy makes echoes from the exported files. Their maps must hold what was put in, and both scripts must give the same.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, sidelobeJson } from '../support/cli.ts';

const PYTHON = process.env.SIDELOBE_PYTHON ?? '/usr/bin/python3';
const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8' });
const words = (line: string) => line.split(' ');

const codes = new Map<string, string>();
function code(recipe: string) {
  if (!codes.has(recipe)) {
    codes.set(recipe, join(scratch(), 'code.json'));
    sidelobeJson(...words(recipe), '--out', codes.get(recipe)!);
  }
  return codes.get(recipe)!;
}

function processed(recipe: string, flags: string) {
  const folder = scratch();
  const radar = '--chip-rate 10MHz --pri 40us --sample-rate 20MHz --carrier 10GHz --format npy --scripts';
  const name = "x'); y%\n1";
  const exported = sidelobeJson('export', code(recipe), ...words(`${radar} ${flags}`), '--name', name, '--out', folder);
  const manifest = exported.files.at(-1);
  const { receiver, schedule, radar: timing } = JSON.parse(readFileSync(manifest, 'utf8'));
  const numpy = (step: string) => run(folder, PYTHON, '-B', join(import.meta.dirname, 'recordings.py'), step, manifest);
  numpy('echoes');
  const stems = schedule.h ? ['rx-v', 'rx-h'] : ['rx-v'];
  const recordings = stems.map((stem) => join(folder, `${stem}.npy`));
  const maps = sidelobeJson('process', manifest, ...recordings, '--out', join(folder, 'maps.npy'));
  run(folder, PYTHON, receiver.scripts.python, manifest, ...recordings, '--out', 'python.npy');
  const octave = `
    read = @(name) ([1, 1i] * fread(fopen(name), [2, Inf], 'double')).';
    [maps, dopplers, delays] = ${receiver.scripts.matlab.slice(0, -2)}(glob('*-manifest.json'){1}, [${stems.map((stem) => `read('${stem}.bin')`)}]);
    maps = permute(maps, [4, 3, 2, 1])(:).';
    out = fopen('octave.bin', 'w'); fwrite(out, [real(maps); imag(maps)], 'single'); fclose(out);
    disp(jsonencode([dopplers(end), delays(end) * 1e6]))`;
  const [doppler, delay] = JSON.parse(run(folder, 'octave-cli', '--norc', '--no-history', '--eval', octave));
  const found = JSON.parse(numpy('measure'));

  expect(maps.channels).toEqual(schedule.h ? ['VV', 'VH', 'HV', 'HH'] : ['VV']);
  expect(maps.dopplers.length).toBe(receiver.filters.length);
  maps.dopplers.forEach((f, i) => expect(2 * Math.PI * f * timing.pri).toBeCloseTo(receiver.filters[i].doppler, 9));
  expect(maps.delays[found.cell[1]] * timing.sampleRate).toBeCloseTo(found.expected[1], 6);
  expect(doppler).toBeCloseTo(maps.dopplers.at(-1), 6);
  expect(delay).toBeCloseTo(maps.delays.at(-1) * 1e6, 6);
  expect(found.cell).toEqual(found.expected);
  // The other polarisation's sidelobe at zero delay is all that may be added to a coefficient.
  expect(found.matrixError).toBeLessThan(1e-4 + 10 ** (exported.ownFilterDb / 20));
  expect(Math.abs(found.sidelobeDb - exported.ownFilterDb), `${found.sidelobeDb} dB`).toBeLessThan(1);
  expect(Math.abs(found.lossDb - exported.bankSnrLossDb), `${found.lossDb} dB`).toBeLessThan(0.3);
  for (const difference of found.scripts) expect(difference).toBeLessThan(1e-5);
  return found;
}

const [GOLAY, BARKER] = ['construct pair --length 16', 'construct barker --length 13'];
const MOVING = '--pulses 8 --max-doppler 0.4';

test('the reference case shows a target 80 dB under its neighbour', () => {
  const bank = '--pri 100us --polarimetric --pulses 16 --max-doppler 0.5 --filter designed --bank --max-snr-loss 0.5';
  const { weakDb, besideWeakDb } = processed('construct pair --length 64', `${bank} --taps 96`);
  expect(Math.abs(weakDb + 80)).toBeLessThan(1);
  expect(besideWeakDb).toBeLessThan(weakDb - 10);
});

test.each([
  ['a weighted pair, with droop', GOLAY, `${MOVING} --schedule binomial --polarimetric --droop 1`],
  ['a windowed chirp', 'construct lfm --time-bandwidth 12', '--pulses 1 --filter hamming'],
  [
    'an FM pulse with its filter, at another rate',
    'optimize fm --time-bandwidth 16 --starts 1 --effort 0.1',
    '--pulses 4 --sample-rate 25MHz',
  ],
  [
    'band-limited chips and rounded taps',
    GOLAY,
    `${MOVING} --chips band-limited --filter designed --taps 24 --tap-format coe --tap-bits 10`,
  ],
  ['a real signal on a fractional clock', BARKER, '--pulses 4 --real --offset 12.5MHz --sample-rate 55MHz --resample'],
  [
    'MSK through an amplifier, with smooth taps',
    GOLAY,
    '--pulses 4 --chips msk --drive 3 --am-pm 10deg --sample-rate 80MHz --filter designed --taps-per-chip 2 --max-snr-loss 1',
  ],
  [
    'a stagger with pulse phases, off frequency',
    GOLAY,
    `${MOVING} --pri 40us,50us --pulse-phases sz --offset 1.03MHz --doppler-window hamming`,
  ],
  [
    'a long train in blocks',
    GOLAY,
    '--pulses 272 --pri 18us --sample-rate 10MHz --max-doppler 0.1 --filter designed --bank --max-snr-loss 1 --tap-bits 12',
  ],
])('%s', (_, recipe, flags) => void processed(recipe, flags));
