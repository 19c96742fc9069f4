// An MM step minimises a surrogate that lies above the objective: x <- project(curvature x - gradient).
// The four published algorithms differ only in that curvature.
import { lagWeights } from '../../shared/design/optimize/objective.ts';
import type { OptimizeRequest, ObjectiveName } from '../../shared/design/optimize/request.ts';
import { fft, fftSize } from '../../shared/dsp/fft.ts';
import { largest, zeros } from '../../shared/dsp/sequence.ts';
import type { Observer } from './correlation-energy.ts';
import type { Majoriser } from './objective-function.ts';
import type { CorrelationState } from './solver-state.ts';

/** w_k (N - k): the eigenvalues of the quartic form, taken as a quadratic form in x x^H. */
function eigenvalues(weights: Float64Array, length: number): Float64Array {
  return weights.map((w, k) => w * (length - k));
}

/** MM-CSS: Song, Babu and Palomar, Algorithm 1. */
function css({ space, objective }: CorrelationState, request: OptimizeRequest): Majoriser {
  const { length, count, kernel } = space;
  const quartic = largest(lagWeights(request), 1) * (count * (2 * length - 1) - 1) * count * length;
  let quadratic = 0;
  const observer: Observer = { spectrum: (plane, scale) => (quadratic = 2 * scale * kernel.planeMaximum(plane)) };
  return {
    evaluate: (point) => objective.evaluate(point, observer),
    curvature: () => quartic + quadratic,
  };
}

/** MM-Corr: their Algorithm 3, which bounds the fourth power of each spectral line on [0, t]. */
function corr({ space, objective }: CorrelationState): Majoriser {
  const energy = space.length * space.count;
  let peakPower = 0;
  const observer: Observer = {
    spectrum: (plane, scale) => (peakPower = energy + scale * space.kernel.planeMaximum(plane)),
  };
  return {
    evaluate: (point) => objective.evaluate(point, observer),
    curvature({ gap }) {
      const t = (objective.size * (gap + energy ** 2)) ** 0.25;
      return t * t + 2 * t * Math.sqrt(peakPower) + 3 * peakPower - 2 * energy;
    },
  };
}

/**
 * Song, Babu and Palomar's p - lambda_B: M times the row sums of the Toeplitz matrix of `values`, less a bound on the
 * least eigenvalue.
 */
function unimodularQuartic(values: Float64Array, length: number, count: number): Float64Array {
  const size = fftSize(2 * length);
  const column = zeros(size);
  values.forEach((value, k) => (column.re[k] = column.re[(size - k) % size] = value));
  const lows = [Infinity, Infinity];
  fft(column, size).re.forEach((value, k) => (lows[k & 1] = Math.min(lows[k & 1], value)));
  const low = (lows[0] + lows[1]) / 2;
  const floor = count > 1 ? Math.min(count * low, 0) : low;
  let sum = 0;
  const upTo = Float64Array.from({ length }, (_, k) => (sum += values[k] ?? 0));
  return upTo.map((_, n) => count * (upTo[n] + upTo[length - 1 - n] - values[0]) - floor);
}

/**
 * MM-WeCorr: their Algorithm 2. Its quartic bound needs |x| = 1, so under a PAPR limit the largest eigenvalue serves.
 */
function wecorr({ space, objective }: CorrelationState, request: OptimizeRequest): Majoriser {
  const { length, count, kernel } = space;
  const { maxLag } = objective.definition;
  const values = eigenvalues(lagWeights(request), length);
  const quartic =
    request.papr === 1
      ? unimodularQuartic(values, length, count)
      : new Float64Array(length).fill(largest(values) * count * length);
  const lagCount = 2 * maxLag + 1;
  // Row i holds sum_j w |R_ij(k)| by lag, from which comes the infinity norm of their R.
  const magnitudes = space.realVector(count * lagCount);
  const rows = magnitudes.rows(count, lagCount);
  const observer: Observer = {
    lags: (lags, i, j) => kernel.addMagnitudes(rows[i].address, rows[j].address, lags.address, maxLag, objective.size),
  };
  return {
    curvatureByChip: quartic.map((value) => 2 * value),
    evaluate(point) {
      magnitudes.clear();
      objective.evaluate(point, observer);
    },
    curvature() {
      let norm = 0;
      for (let m = 0; m < count; m++) norm = Math.max(norm, kernel.toeplitzNorm(rows[m].address, lagCount, length));
      return norm;
    },
  };
}

/** SDAMM: Wang and Fan, Algorithm 1 with (17) and (28). */
function qozcp({ space, objective }: CorrelationState): Majoriser {
  const { length, kernel } = space;
  const { terms, maxLag } = objective.definition;
  const lambda = (weights: Float64Array = new Float64Array()): number => largest(eigenvalues(weights, length));
  const quartic = Math.max(2 * lambda(terms.summed), lambda(terms.cross));
  let largestEntry = 0;
  const observer: Observer = {
    lags: (lags) => (largestEntry = Math.max(largestEntry, objective.size * kernel.largestLag(lags.address, maxLag))),
  };
  return {
    stabilised: true,
    evaluate(point) {
      largestEntry = 0;
      objective.evaluate(point, observer);
    },
    curvature: () => 4 * length * (quartic + largestEntry),
  };
}

const MAJORISERS: Record<ObjectiveName, (state: CorrelationState, request: OptimizeRequest) => Majoriser> = {
  css,
  corr,
  wecorr,
  qozcp,
};

export function majoriserOf(state: CorrelationState, request: OptimizeRequest): Majoriser {
  return MAJORISERS[request.problem](state, request);
}
