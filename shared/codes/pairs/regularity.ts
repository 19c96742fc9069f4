import { turynProducts } from './derive.ts';
import { canonicalPair, pairKey } from './equivalence.ts';
import type { Pair } from './primitives.ts';

/**
 * The period 2k of an H-regular pair, whose sequences agree and differ in alternate blocks of k chips
 * (Borwein and Ferguson, section 5). Undefined for any other pair.
 */
export function regularPeriod([a, b]: Pair): number | undefined {
  const changed = (n: number): number => a[n] ^ b[n] ^ a[0] ^ b[0];
  const block = a.findIndex((_, n) => changed(n) === 1);
  const regular =
    block > 0 && a.length % (2 * block) === 0 && a.every((_, n) => changed(n) === Math.floor(n / block) % 2);
  return regular ? 2 * block : undefined;
}

/**
 * Whether no composition of shorter pairs gives this binary Golay pair. It is a doubling exactly when a conjugate is
 * H-regular (Theorem 5.1 and Corollary 5.2); from length 100 it may instead be one of Turyn's products.
 */
export function isPrimitivePair(pair: Pair): boolean {
  const [a, b] = pair;
  if (regularPeriod(pair) || regularPeriod([a, b.toReversed()])) return false;
  const key = pairKey(canonicalPair(pair, 2));
  for (const product of turynProducts(a.length)) if (pairKey(canonicalPair(product, 2)) === key) return false;
  return true;
}
