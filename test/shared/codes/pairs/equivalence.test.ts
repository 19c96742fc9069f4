import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivablePairClasses } from '../../../../shared/codes/pairs/derive.ts';
import { canonicalPair, pairConjugates, pairKey } from '../../../../shared/codes/pairs/equivalence.ts';
import { primitivePairs, type Pair } from '../../../../shared/codes/pairs/primitives.ts';
import { pairOfQuads, quadsOf } from '../../../../shared/codes/pairs/quads.ts';
import { cancels, keysOf, pairOf } from '../../../support/pairs.ts';

/** The closure under the operations of Borwein and Ferguson's introduction, and their 4-phase forms. */
function orbit(start: Pair, phases: number) {
  const digits = (row: Uint8Array, change: (digit: number, n: number) => number) =>
    row.map((digit, n) => (change(digit, n) + phases) % phases);
  const operations: ((pair: Pair) => Uint8Array[])[] = [
    ([a, b]) => [b, a],
    ([a, b]) => [digits(a.toReversed(), (digit) => -digit), b],
    ([a, b]) => [digits(a, (digit) => digit + 1), b],
    (pair) => pair.map((row) => digits(row, (digit, n) => digit + n)),
    (pair) => pair.map((row) => digits(row, (digit) => -digit)),
  ];
  const members = new Map([[pairKey(start), start]]);
  for (const pair of members.values()) {
    for (const image of operations.map((operation) => operation(pair) as Pair)) members.set(pairKey(image), image);
  }
  return [...members.values()];
}

const notation = (pair: Pair) =>
  quadsOf(pair)
    .map(({ h, v, sign }) => `${sign ? '-' : ''}${v ? 'P' : 'Q'}${h ? '*' : ''}`)
    .join(' ');

test('the primitive pairs are those of Theorem 1.2, in canonical form', () => {
  const primitives = [10, 20, 26].flatMap(primitivePairs);
  expect(primitives.map(notation)).toEqual([
    'P P -P Q Q*',
    'P Q -Q* P* Q',
    'P Q Q P -P P Q* -P* -P* P',
    'P P P Q -P P P -Q -P P -P Q Q*',
  ]);
  for (const pair of primitives) {
    expect(pairOfQuads(quadsOf(pair))).toEqual(pair);
    const conjugates = pairConjugates(pair, 2);
    expect(conjugates).toHaveLength(64);
    for (const conjugate of conjugates) expect(canonicalPair(conjugate, 2)).toEqual(pair);
  }
});

test.each([2, 4] as const)('with %i phases, the conjugates are the closure under the operations', (phases) => {
  const rows = (length: number) => fc.uint8Array({ minLength: length, maxLength: length, max: phases - 1 });
  const pairs = fc.integer({ min: 1, max: 9 }).chain((length) => fc.tuple(rows(length), rows(length)));
  const property = fc.property(pairs, (pair) => {
    expect(keysOf(pairConjugates(pair, phases)).join()).toBe(keysOf(orbit(pair, phases)).join());
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test.each([1, 2, 4, 8, 16, 20])('each binary class of length %i has one canonical member', (length) => {
  for (const pair of derivablePairClasses(length)) {
    const members = orbit(pair, 2);
    expect(members.every((member) => cancels(member))).toBe(true);
    expect(new Set(members.map((member) => pairKey(canonicalPair(member, 2))))).toEqual(new Set([pairKey(pair)]));
    if (length > 2) expect(notation(pair)).toMatch(/^P( -?P\*?)* Q( |$)/);
  }
});

test("a 4-phase class's canonical member is its least", () => {
  const members = orbit(pairOf('11020', '10012'), 4);
  expect(members.every((member) => cancels(member, 4))).toBe(true);
  const canonical = members.filter((_, i) => i % 7 === 0).map((member) => pairKey(canonicalPair(member, 4)));
  expect(new Set(canonical)).toEqual(new Set([keysOf(members)[0]]));
});
