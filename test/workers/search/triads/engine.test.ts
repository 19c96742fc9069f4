import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { derivableTriads } from '../../../../shared/codes/triads/derive.ts';
import { triadKey, TriadEquivalence } from '../../../../shared/codes/triads/equivalence.ts';
import { MAX_TRIAD_SEARCH_CELLS } from '../../../../shared/codes/triads/limits.ts';
import { parseTriad, storedSeeds, TRIADS_SEARCHED_THROUGH } from '../../../../shared/codes/triads/seeds.ts';
import { shapesOf, type Triad } from '../../../../shared/codes/triads/shape.ts';
import { InputError } from '../../../../shared/errors.ts';
import { derivedTriadEngine, triadEngine } from '../../../../workers/search/triads/engine.ts';
import { APPENDIX, PUBLISHED } from '../../../support/published-triads.ts';
import { countsOf, isGolayByDefinition, never, searchTriads } from '../../../support/triads.ts';

const keys = (triads: Triad[]) => triads.map(triadKey).sort();

describe('the search', () => {
  test.each(PUBLISHED.filter(({ cells }) => cells <= 19))('gives the published counts of $name', (row) => {
    const found = searchTriads(row.shape);
    expect(countsOf(row.shape, found)).toEqual({ count: row.count, classes: row.classes, golay: row.golay });
    // The constructions are tested against the definition, and give the same list by another road.
    expect(found.map(triadKey)).toEqual(derivableTriads(row.shape, never)!.map(triadKey));
  });

  test('finds nothing at the shapes that the paper leaves out', () => {
    const listed = new Set(PUBLISHED.map(({ name }) => name));
    const others = [4, 8, 10, 12, 16]
      .flatMap((cells) => shapesOf(cells))
      .filter((shape) => !listed.has(shape.join('x')));
    expect(others).toHaveLength(8);
    expect(others.flatMap(searchTriads)).toEqual([]);
  });

  test.each([[[3, 2]], [[5, 3]], [[7, 2]], [[3, 2, 3]]])('takes the sides in any order: %j', (shape) => {
    const { count, classes, golay } = PUBLISHED.find(({ name }) => name === shape.toSorted().join('x'))!;
    const found = searchTriads(shape);
    expect(countsOf(shape, found)).toEqual({ count, classes, golay });
    expect(found.filter((triad) => !isGolayByDefinition(triad, shape))).toEqual([]);
    expect(keys(derivableTriads(shape, never)!)).toEqual(keys(found));
  });

  test.each([2, 3, 4, 5])('lists the same triads as trying every one of length %i', (length) => {
    const ending = (last: number) =>
      Array.from({ length: 3 ** (length - 2) }, (_, n) => `0${(3 ** (length - 2) + n).toString(3).slice(1)}${last}`);
    const all = ending(0).flatMap((a) => ending(1).flatMap((b) => ending(2).map((c) => `${a} ${b} ${c}`)));
    const { members } = triadEngine([length]);
    expect(keys(searchTriads([length]).flatMap(members))).toEqual(
      all.filter((key) => isGolayByDefinition(parseTriad(key), [length])),
    );
  });

  test('has the one triad of length 1', () => {
    expect(keys(searchTriads([1]))).toEqual(['0 0 0']);
  });

  test('names its total for sequences or for arrays', () => {
    for (const engine of [triadEngine, derivedTriadEngine]) {
      expect(engine([6]).totals!(searchTriads([6]))).toEqual({ golaySequences: 288 });
      expect(engine([2, 3]).totals!(searchTriads([2, 3]))).toEqual({ golayArrays: 162 });
    }
  });

  test.each([[[]], [[0]], [[-3]], [[2.5]], [[NaN]], [[1, 5]], [[MAX_TRIAD_SEARCH_CELLS + 1]], [[6, 6]]])(
    'refuses the shape %j',
    (shape) => expect(() => triadEngine(shape)).toThrow(InputError),
  );
});

describe('units', () => {
  test.each([14, 15])('of length %i give the same classes whatever ran, or was stopped, before', (length) => {
    const engine = triadEngine([length]);
    const fresh = Array.from({ length: engine.units }, (_, unit) =>
      keys(triadEngine([length]).searchUnit(unit, never)!),
    );
    const unit = fc.nat(engine.units - 1);
    const property = fc.property(unit, fc.nat(2), unit, (interrupted, steps, next) => {
      expect(engine.searchUnit(interrupted, () => steps-- === 0)).toBeUndefined();
      expect(keys(engine.searchUnit(next, never)!)).toEqual(fresh[next]);
    });
    fc.assert(property, { seed: length, numRuns: 40 });
  });

  /** A triad's unit is the tail of w, the sum of its symmetric parts, for one choice of their signs. */
  function unitsOf(triad: Triad, units: number) {
    const length = triad[0].length;
    const [half, digits] = [Math.ceil(length / 2), Math.round(Math.log(units) / Math.log(3))];
    const part = (row: Uint8Array, j: number) => 2 * (row[j] + row[length - 1 - j]) + row[0] + row[length - 1];
    const all = Array.from({ length: 8 }, (_, signs) =>
      Array.from({ length: digits }, (_, i) => {
        const sum = triad.reduce((w, row, m) => w + (1 + ((signs >> m) & 1)) * part(row, half - digits + i), 0);
        return (sum % 3) * 3 ** i;
      }).reduce((a, b) => a + b),
    );
    return [...new Set(all)];
  }

  const tripled = derivableTriads([27], never)!;
  const known = [
    ...APPENDIX.slice(1)
      .map(parseTriad)
      .filter((_, i) => i % 4 === 0),
    ...[20, 23, TRIADS_SEARCHED_THROUGH].flatMap((length) => storedSeeds([length]).slice(0, 1)),
    tripled[1000],
    tripled[15_000],
  ];
  test.each(known.map((triad) => [triad[0].length, triad] as const))(
    'meet a known triad of length %i',
    (length, triad) => {
      const engine = triadEngine([length]);
      const wanted = triadKey(new TriadEquivalence([length]).canonical(triad));
      const meets = (unit: number) => keys(engine.searchUnit(unit, never)!).includes(wanted);
      expect(unitsOf(triad, engine.units).some(meets)).toBe(true);
    },
  );
});
