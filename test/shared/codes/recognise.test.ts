import { expect, test } from 'vitest';
import { describeCode } from '../../../shared/codes/describe.ts';
import { digitsToSequence, parseDigits } from '../../../shared/codes/digits.ts';
import { FAMILIES, FAMILY_NAMES } from '../../../shared/codes/families/index.ts';
import { recogniseSampling } from '../../../shared/codes/recognise.ts';
import { constructSet } from '../../../shared/codes/sets/construct.ts';
import { fft, inverseFft } from '../../../shared/dsp/fft.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { delay, multiply, phasors, sequenceOf } from '../../../shared/dsp/sequence.ts';
import { hold } from '../../../shared/dsp/resample.ts';
import { member } from '../../support/families.ts';

const random = seededRandom(12);
const oversamplingOf = (...sequences) => recogniseSampling(sequences)?.sampling.oversampling;
const pslOf = (x) => describeCode([x], recogniseSampling([x])?.sampling).pslDb;
const single = (x) => sequenceOf(Float32Array.from(x.re), Float32Array.from(x.im));
const lfm = (timeBandwidth, oversampling) => member('lfm', { timeBandwidth, oversampling }).sequences[0];

test('held chips are recognised', () => {
  const [barker] = member('barker', { length: 13 }).sequences;
  for (const samples of [2, 3, 4, 10]) {
    expect(oversamplingOf(hold(barker, samples))).toBe(samples);
    expect(pslOf(delay(hold(barker, samples), 5, 200))).toBeCloseTo(-22.28, 2);
  }
  expect(oversamplingOf(hold(member('p4', { length: 16 }).sequences[0], 4))).toBe(4);
  expect(oversamplingOf(...constructSet(2, 8, 2).code.sequences.map((x) => hold(x, 5)))).toBe(5);
});

test('a plain pulse is recognised, with or without silence around it', () => {
  const { sequences, sampling } = member('pulse', { length: 40 });
  for (const x of [sequences[0], delay(sequences[0], 7, 90)]) {
    expect([oversamplingOf(x), pslOf(x)]).toEqual([sampling.oversampling, null]);
  }
});

test('chirps are recognised: off centre, padded, in single precision or in noise', () => {
  for (const oversampling of [1.25, 2, 4, 8, 20]) {
    const x = lfm(100, oversampling);
    const offCentre = multiply(x, phasors(x.re.map((_, n) => (Math.PI * n) / oversampling)));
    for (const form of [x, single(x), offCentre, delay(x, 30, x.re.length + 100)]) {
      expect(oversamplingOf(form)).toBeCloseTo(oversampling, 2);
      expect(pslOf(form)).toBeCloseTo(oversampling < 2 ? -13.32 : -13.4, 1);
    }
    const [nlfm] = member('nlfm', { timeBandwidth: 100, oversampling }).sequences;
    expect(oversamplingOf(nlfm) / oversampling).toBeCloseTo(1, 0.7);
  }
  const noisy = (plane) => plane.map((value) => value + 0.2 * (random() - 0.5));
  expect(pslOf({ re: noisy(lfm(100, 4).re), im: noisy(lfm(100, 4).im) })).toBeCloseTo(-13.5, 0);
  expect(oversamplingOf(lfm(10, 4))).toBeCloseTo(4, 2);
  expect(oversamplingOf(...member('costas', { length: 10 }).sequences)).toBeGreaterThan(7);
});

test('no classic code, of any length to 130, is taken for a sampled one', () => {
  for (const family of FAMILY_NAMES.filter((name) => !['lfm', 'nlfm', 'hfm', 'pulse', 'costas'].includes(name))) {
    for (let length = 1; length <= 130; length++) {
      if (FAMILIES[family].lengths?.has(length) === false) continue;
      expect(oversamplingOf(...member(family, { length }).sequences), `${family} ${length}`).toBeUndefined();
    }
  }
  for (const length of [2, 8, 10, 26, 64]) {
    const pair = constructSet(2, length, 2).code.sequences;
    expect([oversamplingOf(...pair), ...pair.map((x) => oversamplingOf(x))]).toEqual([undefined, undefined, undefined]);
  }
});

test('nor is a code with long runs, a tone or a ramp', () => {
  const long = `${'+'.repeat(31)}${'-'.repeat(17)}${'+'.repeat(20)}`;
  for (const chips of ['++++----', '++--++++--++', '++++----++++----', '+++---+++---+++---', '+'.repeat(31), long]) {
    expect(oversamplingOf(digitsToSequence(parseDigits(chips), 2))).toBeUndefined();
  }
  const ramp = new Float64Array(64).map((_, n) => (n + 1) / 7);
  expect([oversamplingOf(sequenceOf(ramp)), oversamplingOf(phasors(ramp))]).toEqual([undefined, undefined]);
});

test('nor a code of constant amplitude with a notch, from a random start or from P4', () => {
  for (const width of [0.02, 0.1, 0.3, 0.5]) {
    const starts = [phasors(new Float64Array(128).map(() => 7 * random())), member('p4', { length: 128 }).sequences[0]];
    for (let x of starts) {
      // Alternate between a flat spectrum with the notch, and unit chips.
      for (let step = 0; step < 100; step++) {
        const spectrum = fft(x, 256);
        const flat = phasors(spectrum.re.map((re, k) => Math.atan2(spectrum.im[k], re)));
        for (const plane of [flat.re, flat.im]) plane.fill(0, 51, 51 + 256 * width);
        const y = inverseFft(flat);
        x = phasors(x.re.map((_, n) => Math.atan2(y.im[n], y.re[n])));
      }
      expect(oversamplingOf(x), `${width}`).toBeUndefined();
    }
  }
});
