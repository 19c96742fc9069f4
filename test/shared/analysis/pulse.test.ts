import { describe, expect, test } from 'vitest';
import { pulseSurface } from '../../../shared/analysis/pulse/ambiguity.ts';
import { compressionOf } from '../../../shared/analysis/pulse/compression.ts';
import { correlateByFft } from '../../../shared/analysis/pulse/doppler-correlator.ts';
import { pulseMap } from '../../../shared/analysis/pulse/map.ts';
import { modulationOf } from '../../../shared/analysis/pulse/modulation.ts';
import { inUnitsOf, singlePulse } from '../../../shared/analysis/pulse/single-pulse.ts';
import { surfaceGrid } from '../../../shared/analysis/pulse/surface-grid.ts';
import { dopplerTolerance } from '../../../shared/analysis/pulse/tolerance.ts';
import { waveformSignal } from '../../../shared/analysis/waveform-signal.ts';
import { costasOrder } from '../../../shared/codes/families/costas.ts';
import { constructSet } from '../../../shared/codes/sets/construct.ts';
import { linspace } from '../../../shared/dsp/interval.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { largest } from '../../../shared/dsp/sequence.ts';
import { DEFAULT_MODEL } from '../../../shared/waveform/model.ts';
import { correlateInKernel } from '../../../workers/pulse/kernel-correlator.ts';
import { DIST } from '../../support/cli.ts';
import { directAmbiguity } from '../../support/direct.ts';
import { member } from '../../support/families.ts';

process.env.SIDELOBE_DIST = DIST;

const ONE = { kind: 'conventional', pulses: 1, polarimetric: false } as const;
const random = seededRandom(5);
const noise = (length) => ({
  re: Float64Array.from({ length }, () => random() - 0.5),
  im: Float64Array.from({ length }, () => random() - 0.5),
});
const once = (code, window?) => ({ ...code, schedule: ONE, receiver: window && { kind: 'matched', window } });
const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
const lfm = member('lfm', { timeBandwidth: 100 });

/** The greatest gap between a surface and a formula. */
function gap(pulse, delays, dopplers, formula, correlator?) {
  const values = pulseSurface(pulse, delays, dopplers, correlator);
  const { length } = delays;
  return largest(values.map((value, i) => Math.abs(value - formula(delays[i % length], dopplers[(i / length) | 0]))));
}

/** The defining integral, by the midpoint rule on 400 steps a sample. */
function integral({ echo, taps, lead, peak, periods }, tau, f) {
  const { length } = echo.re;
  let [re, im] = [0, 0];
  for (let period = 0; period < (periods ?? 1); period++) {
    for (let t = 1 / 800; t < taps.re.length; t += 1 / 400) {
      const u = t + period * length - lead + tau;
      const [i, n] = [Math.floor(t), periods ? Math.floor(u + 100 * length) % length : Math.floor(u)];
      if (n < 0 || n >= length) continue;
      const [a, b] = [
        echo.re[n] * taps.re[i] + echo.im[n] * taps.im[i],
        echo.im[n] * taps.re[i] - echo.re[n] * taps.im[i],
      ];
      re += a * Math.cos(2 * Math.PI * f * u) - b * Math.sin(2 * Math.PI * f * u);
      im += a * Math.sin(2 * Math.PI * f * u) + b * Math.cos(2 * Math.PI * f * u);
    }
  }
  return Math.hypot(re, im) / 400 / peak / (periods ?? 1);
}

describe.each([
  ['JavaScript', correlateByFft],
  ['the kernel', correlateInKernel],
])('the single-pulse ambiguity in %s', (_, correlator) => {
  test('is (1 - |tau| / T) |sinc(f (T - |tau|))| for a plain pulse, far past the sample rate', () => {
    const formula = (tau, f) => Math.max(0, 1 - Math.abs(tau) / 13) * Math.abs(sinc(f * (13 - Math.abs(tau))));
    const pulse = singlePulse(once(member('pulse', { length: 13 })));
    expect(gap(pulse, linspace([-15, 15], 77), linspace([-3.3, 3.3], 61), formula, correlator)).toBeLessThan(1e-13);
  });

  test('is (1 - |tau| / T) |sinc((f + B tau / T)(T - |tau|))| for an LFM', () => {
    const pulse = inUnitsOf(singlePulse(once(member('lfm', { timeBandwidth: 20, oversampling: 64 }))), 1280);
    const formula = (tau, f) => (1 - Math.abs(tau)) * Math.abs(sinc((f + 20 * tau) * (1 - Math.abs(tau))));
    expect(gap(pulse, linspace([-1, 1], 201), linspace([-20, 20], 41), formula, correlator)).toBeLessThan(2e-4);
  });

  test('is the defining integral for any pulse and taps, alone or periodic', () => {
    for (const [length, count, periods] of [
      [1, 1],
      [5, 5],
      [4, 9],
      [7, 7, 1],
      [5, 8, 3],
    ]) {
      const pulse = { echo: noise(length), taps: noise(count), lead: (count - length) >> 1, rate: 1, peak: 1, periods };
      for (const delays of [[-11.5, -6.25, -1, 0, 0.35, 2.8, 6.5], [1.25], [-40]]) {
        const formula = (tau, f) => integral(pulse, tau, f);
        expect(gap(pulse, delays, [-1.3, 0, 0.02, 0.2], formula, correlator)).toBeLessThan(1e-4);
      }
    }
  });
});

test.each([
  ['Barker', member('barker', { length: 13 })],
  ['P4', member('p4', { length: 16 })],
  ['a tapered NLFM', member('nlfm', { timeBandwidth: 8, oversampling: 3, taper: 0.1 })],
  ['Costas', member('costas', { length: 3, oversampling: 2 })],
  ['random values', { sequences: [noise(9)] }],
])('the volume under the surface of %s is 1', (_, code) => {
  const { length } = code.sequences[0].re;
  // Steps of 1 / length in Doppler integrate exactly, and the tail beyond ±F holds a volume proportional to 1 / F.
  const volume = (reach) => {
    const delays = linspace([-length + 1 / 48, length - 1 / 48], 48 * length);
    const dopplers = linspace([-reach, reach], 2 * reach * length + 1);
    const values = pulseSurface(singlePulse(once(code)), delays, dopplers, correlateInKernel);
    return values.reduce((sum, value) => sum + value * value, 0) / 24 / length;
  };
  expect(2 * volume(6) - volume(3)).toBeCloseTo(1, 2);
});

test('the periodic correlation is ideal, and more periods leave only the lines', () => {
  const periodic = (family, length, periods = 1) =>
    singlePulse(once(member(family, { length })), undefined, { periods });
  const lags = linspace([-70, 70], 141);
  expect(gap(periodic('m-sequence', 31), lags, [0], (k) => (k % 31 ? 1 / 31 : 1))).toBeLessThan(1e-14);
  for (const family of ['frank', 'p4', 'zadoff-chu']) {
    expect(gap(periodic(family, 64), lags, [0], (k) => (k % 64 ? 0 : 1))).toBeLessThan(1e-13);
  }
  expect(gap(periodic('p4', 16, 8), lags, [1 / 128, 3 / 128], () => 0)).toBeLessThan(1e-13);
});

test('a map’s cell holds the largest level in it', () => {
  const pulse = singlePulse(once({ sequences: [noise(60)] }));
  const map = pulseMap(pulse, { delay: [-60, 60], doppler: [-0.2, 0.2], columns: 9, rows: 5, decibels: false });
  expect([map.columns, map.rows, map.coarse, map.levels[22]]).toEqual([9, 5, false, 1]);
  map.levels.forEach((level, cell) => {
    const [lag, f] = [-67 + 15 * (cell % 9), -0.25 + 0.1 * Math.floor(cell / 9)];
    const fine = largest(pulseSurface(pulse, linspace([lag, lag + 14], 15), linspace([f, f + 0.1], 101)));
    expect(Math.abs(20 * Math.log10(level / fine))).toBeLessThan(0.5);
  });
  const cut = pulseMap(pulse, { delay: [2.5, 2.5], doppler: [0.1, 0.1], columns: 9, rows: 5, decibels: false });
  expect([...cut.levels]).toEqual([expect.closeTo(integral(pulse, 2.5, 0.1), 6)]);
});

// The levels are NumPy's, from the correlation of the 800 samples at 16 delays in 1 / B.
test.each([
  [undefined, -13.39, 0, 1],
  [{ name: 'hamming' }, -40.79, 1.35, 1.47],
  [{ name: 'taylor', nbar: 6, attenuationDb: 40 }, -37.27, 1.15, 1.41],
])('an LFM through %o has a PSL of %f dB, loses %f dB and is %f times as wide', (window, psl, loss, widening) => {
  const figures = compressionOf(once(lfm, window));
  expect([figures.pslDb, figures.snrLossDb]).toEqual([expect.closeTo(psl, 1), expect.closeTo(loss, 2)]);
  expect(figures.widening).toBeCloseTo(widening, 1);
});

test('an LFM’s peak falls only as 1 - |f| / B, and moves by -f T / B; Barker’s is gone at 1 / T', () => {
  const dopplers = linspace([-0.03, 0.03], 14);
  const { peaks, delays } = dopplerTolerance(singlePulse(once(lfm)), dopplers);
  dopplers.forEach((f, i) => {
    expect(peaks[i]).toBeCloseTo(1 - 8 * Math.abs(f), 1.7);
    expect(delays[i]).toBeCloseTo(-f * 6400, 0.6);
  });
  const barker = singlePulse(once(member('barker', { length: 13 })));
  const own = dopplerTolerance(barker, Float64Array.of(0.25 / 13, 1 / 13));
  expect([own.peaks[0], own.delays[0]]).toEqual([expect.closeTo(sinc(0.25), 12), 0]);
  expect(own.peaks[1]).toBeLessThan(0.5);
});

test('the Signal tab’s figures follow the waveform’s own chip rate and receiver', () => {
  const settings = { radar: { carrier: 1e10, pri: 1e-4, chipRate: 1e7 }, doppler: [0, 1], toleranceDoppler: 2e5 };
  const [plain, windowed] = [undefined, { name: 'hamming' }].map((window) =>
    waveformSignal({ ...once(lfm, window), chipRate: 8e7 }, { ...settings, model: DEFAULT_MODEL }, correlateInKernel),
  );
  expect([plain.pulseLength, plain.bandwidth]).toEqual([1e-5, 1e7]);
  // sinc(B t) is 1.207 / B wide at half its height, and Hamming's response 1.82 / B.
  expect([plain, windowed].map((signal) => signal.rangeResolution / 14.99)).toEqual(
    [1.207, 1.82].map((v) => expect.closeTo(v, 1)),
  );
  // 200 kHz on a sweep of 1 MHz a microsecond is 0.2 us, or 30 m.
  expect(plain.tolerance.rangeError.values.at(-1)).toBeCloseTo(-29.98, 1);
});

test('an up and a down chirp on V and H leak about 1 / sqrt(2 BT)', () => {
  const code = member('lfm', { timeBandwidth: 200, oversampling: 2, sweep: 'both' });
  const schedule = { kind: 'simultaneous', pulses: 2, polarimetric: true, channels: [0, 1] };
  const cross = singlePulse({ ...code, schedule }, undefined, { channel: 'VH' });
  expect(pulseSurface(cross, [0], [0])[0]).toBeCloseTo(0.05, 2);
});

test('the modulation shows a Costas signal’s hops, in its frequency and its spectrogram', () => {
  const { envelope, frequency, spectrogram } = modulationOf(singlePulse(once(member('costas', { length: 10 }))), 8);
  expect(Math.min(...envelope)).toBeCloseTo(1, 12);
  const {
    columns,
    rows,
    levels,
    frequency: [low, high],
  } = spectrogram;
  costasOrder(10).forEach((hop, n) => {
    expect(frequency[80 * n + 40] * 80).toBeCloseTo(hop - 4.5, 9);
    const column = Array.from({ length: rows }, (_, r) => levels[r * columns + Math.floor(((n + 0.5) * columns) / 10)]);
    const loudest = low + ((column.indexOf(Math.max(...column)) + 0.5) / rows) * (high - low);
    expect(loudest * 80).toBeCloseTo(hop - 4.5, 0);
  });
});

test('a train’s surface is the direct sum, at Dopplers that alias too', () => {
  const { sequences } = constructSet(2, 8, 2).code;
  const request = {
    sequences,
    schedule: { ...ONE, pulses: 4 },
    kind: 'train',
    delay: [-9, 3],
    doppler: [0, 9],
    rows: 3,
  };
  const { delays, dopplers, values } = surfaceGrid(request);
  const train = [0, 1, 0, 1].map((m) => sequences[m]);
  expect(values).toHaveLength(39);
  values.forEach((value, i) => {
    expect(32 * value).toBeCloseTo(
      directAmbiguity(train, train, [1, 1, 1, 1], delays[i % 13], dopplers[(i / 13) | 0]),
      10,
    );
  });
  expect(() => surfaceGrid({ ...request, doppler: [0, 700] })).toThrow(/200 times as fast/);
  expect(() => surfaceGrid({ ...request, kind: 'pulse', pulse: 4 })).toThrow(/no pulse 5/);
  expect(() => surfaceGrid({ ...request, kind: 'pulse', delay: [-1e9, 1e9] })).toThrow(/Ask for fewer/);
});
