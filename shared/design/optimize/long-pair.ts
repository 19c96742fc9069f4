// Optimising a unimodular pair costs about the fourth power of its length. Where a binary Golay length divides a long
// one, a shorter pair is optimised instead, and multiplied up by Turyn's product, which keeps its sidelobe level.
import { golayDigits, isGolayLength } from '../../codes/pairs/golay.ts';
import { conjugateReverse, negate, zeros, type Sequence } from '../../dsp/sequence.ts';
import type { OptimizeRequest } from './request.ts';

/** Pairs up to this length are always optimised whole. */
const WHOLE = 256;

type Spec = Pick<
  OptimizeRequest,
  'problem' | 'length' | 'count' | 'papr' | 'method' | 'zone' | 'lags' | 'weights' | 'initial'
>;

/** The least Golay length that brings the pair down to WHOLE chips, or else the greatest; 1 for any other request. */
export function golayFactor({
  problem,
  length,
  count,
  papr,
  method,
  zone = length,
  lags,
  weights,
  initial,
}: Spec): number {
  const isPair = problem === 'css' && count === 2 && papr === 1 && method === 'auto';
  if (!isPair || zone < length || lags || weights || initial) return 1;
  let factor = 1;
  for (let next = 2; next < length && length / factor > WHOLE; next += 2) {
    if (length % next === 0 && isGolayLength(next)) factor = next;
  }
  return factor;
}

/** The request for the shorter pair. The long pair's objective is `factor` squared times the shorter pair's. */
export function shortened<S extends Spec & Pick<OptimizeRequest, 'target'>>(
  request: S,
  factor = golayFactor(request),
): S {
  if (factor === 1) return request;
  const { length, target } = request;
  return { ...request, length: length / factor, zone: undefined, target: target && target / factor ** 2 };
}

/** With (a, b) the binary pair, block i is a_i (x, y) where a_i = b_i, and a_i (~y, -~x) elsewhere. */
export function lengthened([x, y]: Sequence[], factor: number): Sequence[] {
  const [a, b] = golayDigits(factor);
  const { length } = x.re;
  return [
    [x, conjugateReverse(y)],
    [y, negate(conjugateReverse(x))],
  ].map(([alike, unlike]) => {
    const out = zeros(length * factor);
    a.forEach((digit, i) => {
      const block = digit === b[i] ? alike : unlike;
      const { re, im } = digit ? negate(block) : block;
      out.re.set(re, i * length);
      out.im.set(im, i * length);
    });
    return out;
  });
}
