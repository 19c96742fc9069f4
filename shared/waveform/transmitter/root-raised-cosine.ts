// A band-limited chip: a root raised cosine, trimmed so that a complementary code stays complementary.
import { Matrix, solve } from 'ml-matrix';
import { dot } from '../../dsp/linear-algebra.ts';

const MAX_ITERATIONS = 60;

/** Chips by which a band-limited chip extends on each side. */
export function tailChips(rollOff: number): number {
  return Math.max(4, Math.ceil(2.5 / rollOff));
}

/** The root raised cosine of roll-off b, at t chips from its middle. */
function rootRaisedCosine(t: number, b: number): number {
  const { PI, sin, cos } = Math;
  if (t === 0) return 1 - b + (4 * b) / PI;
  if (Math.abs(Math.abs(4 * b * t) - 1) < 1e-8) {
    return (b / Math.SQRT2) * ((1 + 2 / PI) * sin(PI / (4 * b)) + (1 - 2 / PI) * cos(PI / (4 * b)));
  }
  return (sin(PI * t * (1 - b)) + 4 * b * t * cos(PI * t * (1 + b))) / (PI * t * (1 - (4 * b * t) ** 2));
}

/** sum_n h[n] h[n + lag] */
function autocorrelation(h: Float64Array, lag: number): number {
  return dot(h.subarray(lag), h);
}

/**
 * One chip's samples: symmetric, of unit energy. A root raised cosine that is merely cut short leaks into other
 * whole-chip delays at about -55 dB, which would undo a complementary code. So Levenberg-Marquardt steps,
 * h -= J^T (J J^T + mu I)^-1 r, move the taps until their autocorrelation r vanishes at those delays: the Nyquist
 * condition for no intersymbol interference.
 */
export function rootRaisedCosineChip(samplesPerChip: number, rollOff: number): Float64Array {
  const lags = Array.from({ length: 2 * tailChips(rollOff) }, (_, k) => (k + 1) * samplesPerChip);
  const length = (lags.length + 1) * samplesPerChip;
  const normalised = (h: Float64Array): Float64Array => {
    const norm = Math.sqrt(autocorrelation(h, 0));
    // Averaging with the mirror image keeps the symmetry exact.
    return h.map((value, n) => (value + h[length - 1 - n]) / (2 * norm));
  };
  let taps = normalised(
    Float64Array.from({ length }, (_, n) => rootRaisedCosine((n - (length - 1) / 2) / samplesPerChip, rollOff)),
  );
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const h = taps;
    const residuals = Matrix.columnVector(lags.map((lag) => autocorrelation(h, lag)));
    if (residuals.norm() < 1e-14) break;
    const jacobian = new Matrix(lags.map((lag) => h.map((_, n) => (h[n + lag] ?? 0) + (h[n - lag] ?? 0))));
    const damped = jacobian
      .mmul(jacobian.transpose())
      .add(Matrix.eye(lags.length, lags.length, 1e-2 * residuals.norm()));
    const step = solve(damped, residuals).transpose().mmul(jacobian);
    taps = normalised(h.map((value, n) => value - step.get(0, n)));
  }
  return taps;
}
