import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { makeExactCode, type Code } from '../code.ts';
import { doublePair, turynProduct } from './compose.ts';
import { golayExponents, nearestGolayLengths, whyNoGolayPair } from './lengths.ts';
import { primitivePairs, type Pair } from './primitives.ts';

export { isGolayLength } from './lengths.ts';

/** The exponents of a length that has a binary pair; for any other, an error that says why and what would work. */
function requireGolayLength(length: number): NonNullable<ReturnType<typeof golayExponents>> {
  if (!Number.isInteger(length) || length < 1 || length > LIMITS.length) {
    throw new InputError(`A pair's length is a whole number from 1 to ${LIMITS.length}, not ${length}.`);
  }
  const exponents = golayExponents(length);
  if (exponents) return exponents;
  const nearest = nearestGolayLengths(length).join(' and ');
  throw new InputError(`${whyNoGolayPair(length)?.reason} The nearest lengths with a pair are ${nearest}.`);
}

/** A binary pair of length 2^a 10^b 26^c: Turyn's product for each 10 and 26, then Golay's concatenation a times. */
export function golayDigits(length: number): Pair {
  const { twos, tens, twentySixes } = requireGolayLength(length);
  const factors = [...new Array<number>(twentySixes).fill(26), ...new Array<number>(tens).fill(10)];
  let pair = factors.reduce((inner, n) => turynProduct(primitivePairs(n)[0], inner), primitivePairs(1)[0]);
  for (let k = 0; k < twos; k++) pair = doublePair(pair);
  return pair;
}

export function golayPair(length: number): Code {
  return makeExactCode(`Golay ${length}`, golayDigits(length), 2, { method: 'golay', parameters: { length } });
}
