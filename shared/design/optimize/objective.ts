import type { OptimizeRequest } from './request.ts';

/** The fields of a request that decide what is minimised. */
export type ObjectiveSpec = Pick<
  OptimizeRequest,
  'problem' | 'length' | 'count' | 'zone' | 'lags' | 'weights' | 'alpha'
>;

/** Weights by |k|, for each kind of correlation that counts. Lag 0 of an autocorrelation, the peak, weighs nothing. */
export interface Terms {
  /** sum_k w |sum_m R_mm(k)|^2 */
  summed?: Float64Array;
  /** sum_m sum_k w |R_mm(k)|^2; never together with `summed`. */
  auto?: Float64Array;
  /** sum_{i<j} sum_k w |R_ij(k)|^2 */
  cross?: Float64Array;
}

/** Every objective is `offset` plus its terms, over both signs of k, for sequences whose energy is their length. */
export interface Objective {
  length: number;
  count: number;
  terms: Terms;
  /** The constant part. What the terms add to it is the `gap`, which every method drives towards zero. */
  offset: number;
  /** The largest lag that has any weight. */
  maxLag: number;
  /** No sequences can go below this. */
  bound: number;
}

/** One addend of an objective: sum_k weights[|k|] |R(k)|^2, where R is the sum of R_ij over `pairs`. */
export interface WeightedCorrelation {
  weights: Float64Array;
  pairs: [i: number, j: number][];
}

/** The terms, spelt out for `count` sequences. */
export function correlationsOf({ summed, auto, cross }: Terms, count: number): WeightedCorrelation[] {
  const all: WeightedCorrelation[] = [];
  if (summed) all.push({ weights: summed, pairs: Array.from({ length: count }, (_, m) => [m, m]) });
  for (let i = 0; i < count; i++) {
    if (auto) all.push({ weights: auto, pairs: [[i, i]] });
    for (let j = i + 1; cross && j < count; j++) all.push({ weights: cross, pairs: [[i, j]] });
  }
  return all;
}

/** The zone of a request that names no lags: every lag, or for qozcp and wecorr one that can reach zero. */
export function defaultZone({ problem, length, count }: ObjectiveSpec): number {
  if (problem === 'css' || problem === 'corr') return length;
  return Math.max(count === 1 ? 2 : 1, Math.floor(length / (problem === 'qozcp' ? 4 : 3 * count)));
}

/** w_0 .. w_maxLag */
export function lagWeights(spec: ObjectiveSpec): Float64Array {
  const { weights, lags, zone = defaultZone(spec) } = spec;
  if (weights) return Float64Array.from(weights.slice(0, weights.findLastIndex((w) => w > 0) + 1));
  const [first, last] = lags ?? [0, zone - 1];
  return new Float64Array(last + 1).fill(1, first);
}

/** Welch's bound on the sequences' first Z shifts, at the best Z; and Song's N^2 M (M - 1) when every lag counts. */
function weightedBound(w: Float64Array, length: number, count: number): number {
  let [least, bound] = [Infinity, 0];
  for (let zone = 1; zone <= w.length; zone++) {
    least = Math.min(least, w[zone - 1]);
    const fill = zone === length ? count : (count * zone) / (length + zone - 1);
    bound = Math.max(bound, least * length ** 2 * count * (fill - 1));
  }
  return bound;
}

export function objectiveOf(spec: ObjectiveSpec): Objective {
  const { problem, length, count, alpha = 0.5 } = spec;
  const w = lagWeights(spec);
  const scaled = (scale: number): Float64Array => w.map((value) => scale * value);
  const sidelobes = (scale: number): Float64Array => scaled(scale).fill(0, 0, 1);
  const shape = { length, count, maxLag: w.length - 1, offset: 0, bound: 0 };
  switch (problem) {
    case 'css': // Song, Babu and Palomar (3), which counts each lag once.
      return { ...shape, terms: { summed: sidelobes(0.5) } };
    case 'corr': {
      // Song, Babu and Palomar's (5). By Parseval's theorem Psi is its bound plus twice the CSS objective.
      const bound = length ** 2 * count * (count - 1);
      return { ...shape, terms: { summed: sidelobes(1) }, offset: bound, bound };
    }
    case 'wecorr': {
      // Song, Babu and Palomar's (8). R_ji mirrors R_ij, so each pair is taken once at twice the weight.
      const terms = { auto: sidelobes(1), ...(count > 1 && { cross: scaled(2) }) };
      return { ...shape, terms, bound: weightedBound(w, length, count) };
    }
    case 'qozcp': // Wang and Fan (12).
      return { ...shape, terms: { summed: sidelobes(alpha), cross: scaled(1 - alpha) } };
  }
}

/**
 * The gap when all the sidelobes together, at the lightest weight, come to `level` times the summed peak.
 * That weight counts as at least a thousandth of the heaviest, whose lags' rounding errors would otherwise exceed the
 * sum.
 */
export function gapAtLevel({ terms, length, count }: Objective, level: number): number {
  let [least, most] = [Infinity, 0];
  for (const weights of Object.values(terms) as Float64Array[]) {
    for (const w of weights) if (w > 0) [least, most] = [Math.min(least, w), Math.max(most, w)];
  }
  return Math.max(least, most / 1000) * (level * length * count) ** 2;
}

/**
 * A preconditioner: weights that vanish at the same codes as the objective's. Lag k is a sum of N - k products, so
 * under equal weights the far lags are all but ignored and converge last; with `power` 1 every equation is equally
 * sensitive to the chips.
 */
export function balancedTerms({ terms, length, count }: Objective, power: number): Terms {
  const balance = (weights: Float64Array | undefined, sensitivity: number): Float64Array | undefined =>
    weights?.map((w, k) => (w > 0 ? (length / (length - k)) ** power / (sensitivity * length) : 0));
  return { summed: balance(terms.summed, 2 * count), auto: balance(terms.auto, 2), cross: balance(terms.cross, 1) };
}
