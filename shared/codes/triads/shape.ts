import type { Digits } from '../digits.ts';

/** The sides of an array; a sequence has one. The cells lie in one row of digits, last index fastest. */
export type Shape = readonly number[];

/** Three arrays over Z3 of one shape. */
export type Triad = Digits[];

export function cellCount(shape: Shape): number {
  return shape.reduce((cells, side) => cells * side, 1);
}

export function shapeName(shape: Shape): string {
  return shape.join('x');
}

/** Every shape of this many cells, its sides ascending from `least`. The sequence comes last. */
export function shapesOf(cells: number, least = 2): Shape[] {
  const shapes: Shape[] = [];
  for (let side = least; side * side <= cells; side++) {
    if (cells % side === 0) shapes.push(...shapesOf(cells / side, side).map((rest) => [side, ...rest]));
  }
  return [...shapes, [cells]];
}

/** How far apart in the row two cells are that differ by one along `axis`. */
export function strideOf(shape: Shape, axis: number): number {
  return cellCount(shape.slice(axis + 1));
}

/** Each cell's index along `axis`. */
export function coordinates(shape: Shape, axis: number): number[] {
  const stride = strideOf(shape, axis);
  return Array.from({ length: cellCount(shape) }, (_, cell) => Math.floor(cell / stride) % shape[axis]);
}

/** The arrays whose cell i is cell sources[i] of these. */
export function gather(triad: Triad, sources: number[]): Triad {
  return triad.map((row) => {
    const gathered = new Uint8Array(row.length);
    for (let cell = 0; cell < row.length; cell++) gathered[cell] = row[sources[cell]];
    return gathered;
  });
}

/** The cells to `gather` so that new axis k is old axis axes[k]. */
export function transposition(shape: Shape, axes: number[]): number[] {
  return axes.reduce(
    (sources, axis) => {
      const stride = strideOf(shape, axis);
      return sources.flatMap((source) => Array.from({ length: shape[axis] }, (_, i) => source + i * stride));
    },
    [0],
  );
}

export function permutations<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

/** Whether the autocorrelations cancel at every non-zero shift: each has the three differences equally often. */
export function isArrayTriad(triad: Triad, shape: Shape): boolean {
  // With every side doubled, the distance between two cells names their shift.
  const spread = shape.reduce(
    (places, side) => places.flatMap((place) => Array.from({ length: side }, (_, i) => 2 * side * place + i)),
    [0],
  );
  const counts = new Int32Array(3 * (spread[spread.length - 1] + 1));
  for (const row of triad) {
    for (let k = 1; k < row.length; k++) {
      for (let l = 0; l < k; l++) counts[3 * (spread[k] - spread[l]) + ((row[k] + 2 * row[l]) % 3)]++;
    }
  }
  return counts.every((count, i) => count === counts[i - (i % 3)]);
}
