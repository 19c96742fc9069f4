import { rootOfUnity } from '../codes/digits.ts';
import { supremum } from '../dsp/supremum.ts';
import type { Pattern } from '../waveform/schedule/patterns.ts';
import { dopplerSums } from './ambiguity/doppler-sums.ts';

/** Lobes that a deep null adds to a band, beyond those its width holds. */
const EXTRA_LOBES = 12;

/** Dopplers in [0, limit] that crowd toward the edge as a minimax design's lobes do: Chebyshev points in sin(theta/2). */
export function bandGrid(pulses: number, limit: number, pointsPerLobe: number): Float64Array {
  const edge = Math.sin(limit / 2);
  const last = Math.ceil(pointsPerLobe * Math.min(pulses / 2 + 1, (pulses / 2) * edge + EXTRA_LOBES));
  return Float64Array.from({ length: last + 1 }, (_, g) =>
    g === last ? limit : 2 * Math.asin(edge * Math.sin((Math.PI * g) / (2 * last))),
  );
}

/**
 * At each Doppler, max over r = 1..P-1 of |sum_n q_n w^(r s_n) exp(j n theta)| / sum q, with w = exp(2 pi j / P) and
 * s_n the state of pulse n. For two states it is |S(theta)| / sum q, to which all of a Golay pair's sidelobes are
 * proportional.
 */
export function scheduleFactorAt({ order, weights }: Pattern, states: number, thetas: Float64Array): Float64Array {
  const total = weights.reduce((sum, q) => sum + q);
  const groups = Array.from({ length: states }, (_, state) => ({
    weights: Float64Array.from(weights, (q, n) => (order[n] === state ? q / total : 0)),
  }));
  const sums = dopplerSums(groups, thetas, 0);
  const roots = groups.map((_, state) => rootOfUnity(state, states));
  return thetas.map((_, i) => {
    let most = 0;
    for (let r = 1; r < states; r++) {
      let re = 0;
      let im = 0;
      for (let state = 0; state < states; state++) {
        const root = roots[(r * state) % states];
        re += root[0] * sums[state].re[i] - root[1] * sums[state].im[i];
        im += root[0] * sums[state].im[i] + root[1] * sums[state].re[i];
      }
      most = Math.max(most, re * re + im * im);
    }
    return Math.sqrt(most);
  });
}

/** The worst of `scheduleFactorAt` within `limit` radians per pulse of the centre. It is even in Doppler. */
export function scheduleFactor(pattern: Pattern, states: number, limit: number): number {
  return supremum(
    (thetas) => scheduleFactorAt(pattern, states, thetas),
    bandGrid(pattern.order.length, Math.min(limit, Math.PI), 8),
  );
}
