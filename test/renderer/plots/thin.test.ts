import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thin } from '../../../renderer/plots/thin.ts';

test('thinning a curve keeps its order, its ends and its extremes', () => {
  const curves = fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' });
  const property = fc.property(curves, fc.integer({ min: 1, max: 30 }), (y, buckets) => {
    const kept = thin([...y.keys()], y, undefined, buckets);
    expect(kept.length).toBeLessThanOrEqual(2 * buckets + 2);
    expect(kept).toEqual(kept.toSorted((a, b) => a - b));
    expect([kept[0], kept.at(-1)]).toEqual([0, y.length - 1]);
    expect(kept.map((i) => y[i])).toEqual(expect.arrayContaining([Math.min(...y), Math.max(...y)]));
  });
  fc.assert(property, { seed: 2 });
});

test('a zoomed curve reaches one point past each side', () => {
  const x = [0, 1, 2, 3, 4, 5, 6];
  expect(thin(x, x, [2.5, 3.5], 10)).toEqual([2, 3, 4]);
});
