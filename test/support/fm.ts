// FM designs, and what they are compared with: the baseline’s levels, NumPy, and a Taylor-windowed LFM.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { plainSequences } from '../../shared/codes/code.ts';
import { fmRequestSchema } from '../../shared/design/fm/request.ts';
import { correlate } from '../../shared/dsp/correlation.ts';
import { fft, fftSize } from '../../shared/dsp/fft.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { energy, magnitudes, multiply, phasors, sequenceOf } from '../../shared/dsp/sequence.ts';
import { taylor } from '../../shared/dsp/windows/taylor.ts';
import { validate } from '../../shared/validate.ts';
import { designFm } from '../../workers/fm/design-fm.ts';
import { PYTHON } from './optimize.ts';

/** What test/bench/baselines/fm.py reaches, from `start` in `steps`. The last row has the better of two runs' figures. */
export const FM_ROWS = [
  { timeBandwidth: 200, dopplerCycles: 0.0188, maxSnrLoss: 0.5, start: 0.8, steps: 3000, pslDb: -86.3, islDb: -69.9 },
  { timeBandwidth: 147, dopplerCycles: 0.064, maxSnrLoss: 0.5, start: 0.8, steps: 3000, pslDb: -77.2, islDb: -60.7 },
  { timeBandwidth: 415, dopplerCycles: 0, maxSnrLoss: 0.5, start: 0.8, steps: 3000, pslDb: -93.6, islDb: -77.2 },
  { timeBandwidth: 50, dopplerCycles: 0.026, maxSnrLoss: 1, start: 0.8, steps: 3000, pslDb: -60.6, islDb: -44.5 },
  { timeBandwidth: 89, dopplerCycles: 0.4654, maxSnrLoss: 1, start: 0, steps: 1500, pslDb: -39.9, islDb: -33.7 },
  { timeBandwidth: 164, dopplerCycles: 0.328, maxSnrLoss: 1, start: 0.3, steps: 1500, pslDb: -63.4, islDb: -48.5 },
];

export const design = (request, context = {}) =>
  designFm(validate(fmRequestSchema, request), { stopped: () => false, report() {}, ...context });

/** test/interop/fm.py's figures of a design. */
export function numpyFigures({ code, taps }) {
  const found = { recipe: code.recipe, sequences: plainSequences(code.sequences), taps: plainSequences([taps])[0] };
  const options = {
    input: JSON.stringify(found),
    encoding: 'utf8',
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  } as const;
  return JSON.parse(execFileSync(PYTHON, ['-B', join(import.meta.dirname, '../interop/fm.py')], options));
}

/** Seeded requests from BT 10 up, with up to 2 Doppler cycles, each with a larger budget to try too. */
export function randomRequests(count: number, largest: number, seed = 20) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, n) => {
    const timeBandwidth = Math.round(10 * (largest / 10) ** random());
    const dopplerCycles = n % 6 === 5 ? 0 : 2 * random() ** 3;
    const maxSnrLoss = 0.1 + 1.4 * random() ** 2;
    return { request: { timeBandwidth, dopplerCycles, maxSnrLoss }, more: maxSnrLoss * (1.1 + random()) };
  });
}

/**
 * The lowest peak level of any Taylor window within the budget, on the widest LFM that has 99% of its power in B and
 * the design's edges. The main lobe is 3 / B each side of the peak, and there are 16 samples in 1 / B.
 */
export function taylorLfmDb({ timeBandwidth, dopplerCycles, maxSnrLoss }) {
  const length = 16 * timeBandwidth;
  const u = Float64Array.from({ length }, (_, i) => (i + 0.5) / length);
  const edge = Math.max(0.02, 1 / timeBandwidth);
  const envelope = sequenceOf(u.map((t) => Math.sin((Math.PI / 2) * Math.min(1, t / edge, (1 - t) / edge)) ** 2));
  const lfm = (sweep, doppler = 0) =>
    multiply(
      envelope,
      phasors(u.map((t) => Math.PI * sweep * timeBandwidth * (t - 0.5) ** 2 + 2 * Math.PI * doppler * t)),
    );
  const size = fftSize(4 * length);
  const inBand = (x) =>
    magnitudes(fft(x, size)).reduce((sum, a, k) => sum + (Math.min(k, size - k) <= size / 32 ? a * a : 0), 0) /
    size /
    energy(x);
  let sweep = 1.05;
  while (inBand(lfm(sweep)) < 0.99) sweep -= 0.01;
  const pulse = lfm(sweep);
  const windows = [0, 16, 20, 24, 28, 32, 36, 40, 50, 60].map((level) =>
    level ? taylor(length, level, Math.max(2, Math.round(level / 7))) : new Float64Array(length).fill(1),
  );
  const levels = windows.map((window) => {
    const taps = multiply(pulse, sequenceOf(window));
    const peak = window.reduce((sum, w, i) => sum + w * envelope.re[i] ** 2, 0);
    if (10 * Math.log10((energy(pulse) * energy(taps)) / peak ** 2) > maxSnrLoss) return 0;
    const worst = [0, dopplerCycles].map((doppler) => {
      const level = magnitudes(correlate(lfm(sweep, doppler), taps));
      const at = level.reduce((best, value, i) => (value > level[best] ? i : best), 0);
      return level.reduce((top, value, i) => (Math.abs(i - at) >= 48 ? Math.max(top, value) : top), 0) / level[at];
    });
    return 20 * Math.log10(Math.max(...worst));
  });
  return Math.min(...levels);
}
