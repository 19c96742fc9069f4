import { expect, test } from 'vitest';
import { doublePair, turynProduct } from '../../../../shared/codes/pairs/compose.ts';
import { derivablePairClasses, doubledPairCount } from '../../../../shared/codes/pairs/derive.ts';
import { pairConjugates } from '../../../../shared/codes/pairs/equivalence.ts';
import { primitivePairs } from '../../../../shared/codes/pairs/primitives.ts';
import { isPrimitivePair, regularPeriod } from '../../../../shared/codes/pairs/regularity.ts';
import { cancels, pairOf } from '../../../support/pairs.ts';
import { BINARY_PAIRS } from '../../../support/published-pairs.ts';

test.each(BINARY_PAIRS)('composition gives $count pairs of length $length', ({ length, count, classes, primitive }) => {
  const derived = derivablePairClasses(length);
  expect(derived.every((pair) => cancels(pair))).toBe(true);
  expect(derived.reduce((sum, pair) => sum + pairConjugates(pair, 2).length, 0)).toBe(count);
  expect(doubledPairCount(length)).toBe(count);
  // The exhaustive search of length 80 also finds 2,216 classes.
  expect(derived).toHaveLength(classes ?? 2216);
  expect(derived.filter(isPrimitivePair)).toHaveLength(primitive);
});

test("Turyn's products give the 128 classes of 64 that section 8 expects at length 100", () => {
  const derived = derivablePairClasses(100);
  expect(derived.map((pair) => cancels(pair) && pairConjugates(pair, 2).length)).toEqual(new Array(128).fill(64));
});

test.each([0, 2.5, 161])('length %d is refused', (length) => {
  expect(() => derivablePairClasses(length)).toThrow(`from 1 to 160, not ${length}`);
});

test('H-regularity agrees with the examples of section 5', () => {
  expect(regularPeriod(pairOf('+++++-+--++---++', '++++-+-+-++-++--'))).toBe(8);
  expect(regularPeriod(pairOf('+++++-+--+', '++--+++-+-'))).toBeUndefined();
});

test('doubling by blocks of k gives period 2k, whatever the signs', () => {
  for (const block of [1, 10]) {
    const [a, b] = doublePair(primitivePairs(10)[0], block);
    expect([regularPeriod([a, b]), regularPeriod([a.map((chip) => chip ^ 1), b])]).toEqual([2 * block, 2 * block]);
  }
});

test('primitivity belongs to the whole class', () => {
  const primitivity = (pair: Parameters<typeof isPrimitivePair>[0]) =>
    new Set(pairConjugates(pair, 2).map(isPrimitivePair));
  expect(primitivity(primitivePairs(20)[0])).toEqual(new Set([true]));
  expect(primitivity(doublePair(primitivePairs(10)[1], 1))).toEqual(new Set([false]));
});

test('a product of two pairs of length 10 is not H-regular, and yet is not primitive', () => {
  const [a, b] = turynProduct(primitivePairs(10)[1], primitivePairs(10)[0]);
  expect(regularPeriod([a, b]) ?? regularPeriod([a, b.toReversed()])).toBeUndefined();
  expect(isPrimitivePair([a, b])).toBe(false);
});

test.each([32, 100])('a stop part-way through length %i gives no list', (length) => {
  let polls = 0;
  expect(derivablePairClasses(length, () => ++polls > 50)).toBeUndefined();
  expect(polls).toBe(51);
});
