import { parseDigits } from '../digits.ts';
import { golayDigits, isGolayLength } from '../pairs/golay.ts';
import { joinFourPhasePairs, type EvenPhases } from './compose.ts';
import type { Construction } from './construction.ts';

/** The 4-phase pairs of prime length, as listed in csrlab-fudan/gcs_hadamard. Digit k stands for i^k. */
const SEEDS = new Map([
  [3, ['002', '010']],
  [5, ['11020', '10012']],
  [11, ['01202132110', '00333001202']],
  [13, ['0001200302031', '0122212003203']],
]);

/** Splits off every factor among `primes`; `rest` is what remains. */
function factorise(length: number, primes: number[]): { factors: number[]; rest: number } {
  const factors: number[] = [];
  let rest = length;
  for (const prime of primes) for (; rest % prime === 0; rest /= prime) factors.push(prime);
  return { factors, rest };
}

/** A binary pair, in the digits of either alphabet. */
function binaryPair(length: number, phases: EvenPhases): Construction {
  const { factors } = factorise(length, [26, 10, 2]);
  const powers = [...new Set(factors)].reverse().map((base) => {
    const exponent = factors.filter((factor) => factor === base).length;
    return exponent > 1 ? `${base}^${exponent}` : base;
  });
  const method =
    factors.length > 1 ? `binary, ${powers.join(' × ')} by Golay's and Turyn's constructions` : 'binary seed';
  const build: Construction['build'] = () => golayDigits(length).map((row) => row.map((digit) => (digit * phases) / 2));
  return { size: 2, length, method, parts: [], build };
}

function seedPair(length: number): Construction {
  const rows = SEEDS.get(length) ?? ['0', '0'];
  return { size: 2, length, method: '4-phase seed', parts: [], build: () => rows.map(parseDigits) };
}

/**
 * Lengths 2^(a+u) 3^b 5^c 11^d 13^e with b + c + d + e <= a + 2u + 1 and u <= c + e. Each factor 2 is a binary pair of
 * length 2, 10 or 26, and each such pair lets the product take one more 4-phase seed.
 */
function fourPhasePair(length: number): Construction | undefined {
  const { factors, rest } = factorise(length, [2, 5, 13, 3, 11]);
  if (rest > 1) return undefined;
  // A 2 with a 5 or a 13 makes one binary pair, which saves a seed.
  const seeds = factors.filter((factor) => factor > 2);
  const binaryLengths = factors
    .filter((factor) => factor === 2)
    .map(() => (seeds[0] === 5 || seeds[0] === 13 ? 2 * seeds.splice(0, 1)[0] : 2));
  if (seeds.length > binaryLengths.length + 1) return undefined;
  const [first, ...others] = seeds;
  // Binary factors left over are multiplied into the last product.
  const spare = binaryLengths.splice(Math.max(0, others.length - 1)).reduce((product, g) => product * g, 1);
  return (spare > 1 ? [...binaryLengths, spare] : binaryLengths).reduce((inner, g, i): Construction => {
    const [binary, seed] = [binaryPair(g, 2), seedPair(others[i] ?? 1)];
    const parts = [binary, inner, seed].filter((part) => part.length > 1);
    return {
      size: 2,
      length: g * inner.length * seed.length,
      method: `product ${parts.map((part) => part.length).join(' × ')}`,
      parts,
      build: () => joinFourPhasePairs(binary.build(), inner.build(), seed.build()),
    };
  }, seedPair(first));
}

/** A pair over 2 or 4 phases. Where a binary pair exists it serves both. */
export function pairConstruction(length: number, phases: EvenPhases): Construction | undefined {
  if (isGolayLength(length)) return binaryPair(length, phases);
  return phases === 4 ? fourPhasePair(length) : undefined;
}
