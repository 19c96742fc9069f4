import { expect, test } from 'vitest';
import { derivablePairClasses } from '../../../../shared/codes/pairs/derive.ts';
import { pairConjugates } from '../../../../shared/codes/pairs/equivalence.ts';
import { PairSearcher } from '../../../../workers/search/pairs/kernel.ts';
import { cancels, keysOf, pairEngine, pairOf, pairsByBruteForce, searchPairs } from '../../../support/pairs.ts';
import { BINARY_PAIRS, FOUR_PHASE_PAIRS } from '../../../support/published-pairs.ts';

const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

test.each(BINARY_PAIRS.filter(({ length }) => length !== 80))(
  'the search finds $count binary pairs of length $length, the same that composition gives',
  ({ length, count, classes, primitive }) => {
    const found = searchPairs(length, 2);
    expect([found.count, found.classes.length, found.totals?.primitiveClasses]).toEqual([count, classes, primitive]);
    expect(keysOf(found.classes)).toEqual(keysOf(derivablePairClasses(length)));
  },
);

test.each(FOUR_PHASE_PAIRS.filter(({ length }) => length <= 16))(
  'the search finds $count 4-phase pairs of length $length',
  ({ length, count }) => {
    const found = searchPairs(length, 4);
    expect(found.count).toBe(count);
    expect(found.classes.every((pair) => cancels(pair, 4))).toBe(true);
  },
);

test.each([
  [2, 12],
  [4, 6],
] as const)('with %i phases, the lists through length %i are those of brute force', (phases, last) => {
  for (const length of upTo(last)) {
    const members = searchPairs(length, phases).classes.flatMap((pair) => pairConjugates(pair, phases));
    expect(keysOf(members)).toEqual(keysOf(pairsByBruteForce(length, phases)));
  }
});

// An empty list proves little, so this checks the search at such lengths against the table of section 6.
test.each([
  [10, 2],
  [26, 9],
  [34, 11],
  [50, 14],
  [58, 32],
  [74, 43],
  [82, 38],
])('at length %i the reduction modulo 2 has %i solutions', (length, solutions) => {
  const { kernel } = new PairSearcher(() => pairOf('', ''));
  for (let unit = 0; unit < 8; unit++) kernel.searchOddQuads(length / 2, unit, 3);
  expect(kernel.orientationCount()).toBe(solutions);
});

test.each([
  [64, 2],
  [18, 4],
])('a stopped unit of length %i with %i phases gives nothing, and can be run again', (length, phases) => {
  const engine = pairEngine(length, phases);
  expect(engine.searchUnit(0, () => true)).toBeUndefined();
  expect(engine.searchUnit(0, () => false)).toEqual(pairEngine(length, phases).searchUnit(0, () => false));
});

test.each([
  [124, 2, 122],
  [33, 4, 32],
  [0, 2, 122],
])('length %i with %i phases is refused', (length, phases, most) => {
  expect(() => pairEngine(length, phases)).toThrow(`from 1 to ${most}, not ${length}`);
});
