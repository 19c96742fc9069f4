// Small estimators that finding a train is built from.
import { cholesky, choleskySolve, dot, lowerTriangle } from '../../dsp/linear-algebra.ts';

export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** To within ±pi. */
export function wrapped(phase: number): number {
  return phase - 2 * Math.PI * Math.round(phase / (2 * Math.PI));
}

/** Moves that `climb` makes at one step size. */
const MOST_MOVES = 16;

/** The place of a smooth function's nearest maximum: uphill at each step size in turn, then to a parabola's top. */
export function climb(height: (x: number) => number, start: number, steps: number[]): number {
  let x = start;
  for (const step of steps) {
    let [left, middle, right] = [height(x - step), height(x), height(x + step)];
    for (let moves = 0; moves < MOST_MOVES && Math.max(left, right) > middle; moves++) {
      x += right > left ? step : -step;
      [left, middle, right] = right > left ? [middle, right, height(x + step)] : [height(x - step), left, middle];
    }
    const bend = left - 2 * middle + right;
    if (bend < 0 && middle >= Math.max(left, right)) x += (step * (left - right)) / (2 * bend);
  }
  return x;
}

export function groupsOf<T>(items: T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

export interface Slope {
  slope: number;
  /** Its standard error; 0 if the points are too few to tell. */
  error: number;
}

/** The least-squares slope of parallel lines, one through each group. Undefined unless a group has two points. */
export function commonSlope(groups: [x: number, y: number][][]): Slope | undefined {
  const centred = groups.flatMap((points) => {
    const [x0, y0] = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
    return points.map(([x, y]) => [x - x0, y - y0]);
  });
  const spread = centred.reduce((sum, [x]) => sum + x * x, 0);
  if (spread === 0) return undefined;
  const slope = centred.reduce((sum, [x, y]) => sum + x * y, 0) / spread;
  const residual = centred.reduce((sum, [x, y]) => sum + (y - slope * x) ** 2, 0);
  const freedom = centred.length - groups.length - 1;
  return { slope, error: freedom > 0 ? Math.sqrt(residual / freedom / spread) : 0 };
}

/** Added to the Gram matrix of unit columns, so that two which are nearly alike cannot grow against each other. */
const RIDGE = 1e-11;

/** Gives the weights of the columns that come nearest to any vector. A column of zeros gets none. */
export function leastSquares(columns: Float64Array[], ridge = RIDGE): (target: Float64Array) => Float64Array {
  const norms = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const gram = lowerTriangle(columns.length).map((row, i) =>
    row.map((_, k) => dot(columns[i], columns[k]) / norms[i] / norms[k]),
  );
  const factor = cholesky(gram, 1, ridge, lowerTriangle(columns.length));
  return (target) => {
    const products = Float64Array.from(columns, (column, i) => dot(column, target) / norms[i]);
    return choleskySolve(factor, products).map((weight, i) => weight / norms[i]);
  };
}
