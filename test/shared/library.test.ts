import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../shared/index.ts';
import { directAmbiguity, PEZESHKI_PAIR } from '../support/direct.ts';

const { classicCode, pulseOf, samplingOf } = library;
const { codeOf, constructCode, correlation, designedSchedule, InputError, summarise, waveformOf } = library;
const PTM = { kind: 'ptm', pulses: 16, polarimetric: true } as const;
const pezeshki = codeOf('Pezeshki', PEZESHKI_PAIR);

test('the exports are the documented ones, no more and no fewer', () => {
  const page = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
  const table = page.split('\n## sidelobe\n')[1].split('\n##')[0];
  expect([...table.matchAll(/^\| `(\w+)/gm)].map(([, name]) => name).sort()).toEqual(Object.keys(library).sort());
});

test('Pezeshki’s pair gives the known levels', () => {
  expect(waveformOf(pezeshki, { ...PTM, kind: 'conventional' }).worst(0.05).sidelobe).toBeCloseTo(1.168620202, 8);
  expect(waveformOf(pezeshki, PTM).worst([-0.075, 0.05]).cross).toBeCloseTo(5.95488477e-3, 10);
  expect(summarise(pezeshki)).toMatchObject({ complementary: true, peak: 16, sidelobe: 0 });
});

test('a cut is the direct sum over the pulses that the waveform lists', () => {
  const chips = { re: [1, 0.5, -2], im: [0, 1, 0.25] };
  const code = codeOf('Any', [chips, { re: [0, 1, 3] }]);
  const waveform = waveformOf(code, { ...PTM, kind: 'binomial', pulses: 6 });
  const pulses = waveform.pulses();
  code.sequences[0].re.fill(9);
  const { at, values } = waveform.cut('VH', 0.3);
  expect([...at]).toEqual([-2, -1, 0, 1, 2]);
  const [v, h] = [pulses.map((pulse) => pulse.v), pulses.map((pulse) => pulse.h!)];
  at.forEach((k, i) => expect(values[i]).toBeCloseTo(directAmbiguity(v, h, waveform.weights, k, 0.3), 10));
});

test('correlation follows NumPy', () => {
  // numpy.correlate([1, 2, 3j], [1j, 1], "full")
  const { re, im } = correlation({ re: [1, 2, 0], im: [0, 0, 3] }, { re: [0, 1], im: [1, 0] });
  expect([[...re], [...im]]).toEqual([
    [1, 2, 0, 3],
    [0, -1, 1, 0],
  ]);
});

test('a designed schedule beats PTM over its range, within its budget', () => {
  const triad = constructCode({ length: 9, size: 3, phases: 3 });
  expect(summarise(triad)).toMatchObject({ count: 3, length: 9, complementary: true });
  const goal = { pulses: 16, polarimetric: true, maxDoppler: 0.3, maxSnrLoss: 1 };
  const [designed, ptm] = [designedSchedule(pezeshki, goal), PTM].map((spec) => waveformOf(pezeshki, spec));
  const level = ({ worst, peak }) => worst([-0.3, 0.3]).sidelobe / peak;
  expect(level(designed)).toBeLessThan(level(ptm) / 10);
  expect(designed.snrLossDb).toBeLessThanOrEqual(1 + 1e-9);
});

test('a chirp keeps its sampling through the figures, a window and a train', () => {
  const chirp = classicCode({ family: 'lfm', timeBandwidth: 100 });
  expect(samplingOf(codeOf('Bare', chirp.sequences))).toEqual({ oversampling: 8 });
  expect(samplingOf(pezeshki)).toBeUndefined();
  const train = waveformOf(chirp, { kind: 'conventional', pulses: 4, polarimetric: false });
  const levels = [summarise(chirp).pslDb, 20 * Math.log10(train.worst(0).sidelobe / train.peak)];
  expect(levels).toEqual([expect.closeTo(-13.39, 2), expect.closeTo(-13.39, 1)]);
  expect(pulseOf(chirp, { window: { name: 'hamming' } }).pslDb).toBeCloseTo(-40.79, 2);
  // A tenth of the bandwidth moves the peak by a tenth of the pulse, and leaves nine tenths of it.
  const { ambiguity, tolerance } = pulseOf(chirp);
  expect(ambiguity([80, -80], [0, 0.0125])[1][1]).toBeCloseTo(0.9, 3);
  expect(tolerance([0.0125]).delays[0]).toBeCloseTo(-80, 1);
});

test.each([
  [/11 and 13/, () => classicCode({ family: 'barker', length: 12 })],
  [/Unrecognized key: "bt"/, () => classicCode({ family: 'lfm', bt: 12 })],
  [/run from 0 to 1/, () => pulseOf(pezeshki, { sequence: 2 })],
  [/lists of numbers/, () => pulseOf(pezeshki).ambiguity([0], [NaN])],
  [/whole periods/, () => pulseOf(pezeshki).ambiguity([0], [0], 0.5)],
  [/lists of numbers/, () => codeOf('a', [[1, -1]])],
  [/lists of numbers/, () => codeOf('a', [{ re: [1, null] }])],
  [/lists of numbers/, () => correlation({ re: '1101' })],
  [/name, then a list/, () => codeOf([{ re: [1] }])],
  [/must match/, () => codeOf('a', [{ re: [1, 1] }, { re: [1] }])],
  [/not a finite number/, () => correlation({ re: [1, NaN] })],
  [/nearest lengths are 10 and 16/, () => constructCode({ length: 12 })],
  [/whole number from 1/, () => constructCode({ length: 2 ** 40 })],
  [/Unrecognized key: "count"/, () => constructCode({ length: 8, count: 4 })],
  [/1 to 4096 pulses/, () => waveformOf(pezeshki, { ...PTM, pulses: 0 })],
  [/200 times as fast/, () => waveformOf(pezeshki, PTM).worst(700)],
  [/A zone Z/, () => waveformOf(pezeshki, PTM).worst(0, 0)],
  [/channels are VV\./, () => waveformOf(pezeshki, { ...PTM, polarimetric: false }).cut('HH', 0)],
  [/"maxSnrloss"/, () => designedSchedule(pezeshki, { pulses: 8, maxDoppler: 0.1, maxSnrloss: 1 })],
  [/bytes of the file/, () => library.readProject('a.sidelobe')],
])('bad input is an InputError: %s', (message, misuse) => {
  expect(misuse).toThrow(message);
  expect(misuse).toThrow(InputError);
});
