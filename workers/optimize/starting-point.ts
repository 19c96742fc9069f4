import type { OptimizeRequest } from '../../shared/design/optimize/request.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { energy, zeros, type Sequence } from '../../shared/dsp/sequence.ts';

/**
 * The perturbation of a given code, relative to its mean chip magnitude. Even the first start needs one, because a real
 * code is a stationary point in its phases.
 */
const FIRST_PERTURBATION = 1e-4;
/** Later starts stray further and further, so that restarts cannot all fall back into one local minimum. */
const LATER_PERTURBATION = 0.3;

/** Start `index` of a request, before the amplitude limit is applied: random phases, added to any given code. */
export function startingPoint({ length, count, seed, initial }: OptimizeRequest, index: number): Sequence[] {
  const random = seededRandom(seed, index);
  const size = !initial ? 1 : FIRST_PERTURBATION + LATER_PERTURBATION * Math.sqrt(index);
  return Array.from({ length: count }, (_, m) => {
    const { re, im } = initial ? withUnitPower(initial[m]) : zeros(length);
    for (let n = 0; n < length; n++) {
      const phase = 2 * Math.PI * random();
      re[n] += size * Math.cos(phase);
      im[n] += size * Math.sin(phase);
    }
    return { re, im };
  });
}

/** Scaled to a mean power of 1. Chips of no size get a negligible one, because the limits need every chip's phase. */
export function withUnitPower(x: Sequence): Sequence {
  const scale = Math.sqrt(x.re.length / energy(x));
  const im = x.im.map((value) => scale * value);
  return { re: x.re.map((value, n) => (Math.hypot(scale * value, im[n]) < 1e-100 ? 1e-100 : scale * value)), im };
}
