import fc from 'fast-check';
import { compareTriads, distinctTriads, TriadEquivalence } from '../../shared/codes/triads/equivalence.ts';
import type { Shape, Triad } from '../../shared/codes/triads/shape.ts';
import { triadEngine } from '../../workers/search/triads/engine.ts';

export const never = () => false;

/** Every class of a shape, in order, from all the engine's units on this thread. */
export function searchTriads(shape: Shape): Triad[] {
  const engine = triadEngine(shape);
  const found = Array.from({ length: engine.units }, (_, unit) => engine.searchUnit(unit, never)!);
  return distinctTriads(found.flat()).sort(compareTriads);
}

/** The columns of the paper's Tables 1 and 2. */
export function countsOf(shape: Shape, classes: Triad[]) {
  const equivalence = new TriadEquivalence(shape);
  const count = classes.reduce((sum, triad) => sum + equivalence.members(triad).length, 0);
  return { count, classes: classes.length, golay: equivalence.golayCount(classes) };
}

/** Each cell's indices, last index fastest. */
export function cellsOf(shape: Shape): number[][] {
  return shape.reduce<number[][]>(
    (cells, side) => cells.flatMap((cell) => Array.from({ length: side }, (_, i) => [...cell, i])),
    [[]],
  );
}

/** The definition, summed in floating point: it shares nothing with the product's checks. */
export function isGolayByDefinition(triad: Triad, shape: Shape): boolean {
  const cells = cellsOf(shape);
  const sums = new Map<string, number[]>();
  for (let k = 0; k < cells.length; k++) {
    for (let l = 0; l < k; l++) {
      const shift = cells[k].map((index, axis) => index - cells[l][axis]).join();
      const sum = sums.get(shift) ?? [0, 0];
      for (const row of triad) {
        sum[0] += Math.cos((2 * Math.PI * (row[k] - row[l])) / 3);
        sum[1] += Math.sin((2 * Math.PI * (row[k] - row[l])) / 3);
      }
      sums.set(shift, sum);
    }
  }
  return [...sums.values()].every(([re, im]) => Math.hypot(re, im) < 1e-6);
}

/** Any triad equivalent to this one, by the words of Lemma 8, in any order and not normalised. */
export function equivalentsOf(triad: Triad, shape: Shape) {
  const cells = cellsOf(shape);
  const digit = fc.nat(2);
  const axis = fc.record({ reversed: fc.boolean(), slope: digit });
  const array = fc.record({ conjugated: fc.boolean(), offset: digit });
  return fc
    .tuple(
      fc.tuple(...shape.map(() => axis)),
      fc.tuple(array, array, array),
      fc.shuffledSubarray(triad, { minLength: 3 }),
    )
    .map(([axes, arrays, rows]) =>
      rows.map((row, m) => {
        const image = Uint8Array.from(cells, (cell) => {
          const source = cell.reduce((at, i, k) => at * shape[k] + (axes[k].reversed ? shape[k] - 1 - i : i), 0);
          return cell.reduce((value, i, k) => value + axes[k].slope * i, row[source] + arrays[m].offset) % 3;
        });
        return arrays[m].conjugated ? image.reverse().map((value) => (2 * value) % 3) : image;
      }),
    );
}
