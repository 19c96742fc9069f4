import { linspace } from './interval.ts';

/** Grid peaks within this fraction of the highest may hide the true maximum. */
const MARGIN = 0.95;
const CANDIDATES = 16;
const POINTS = 17;
/** Each refinement narrows the bracket 8 times, and the value's error falls 64 times. */
const ROUNDS = 5;

/** The maximum of a non-negative function that `grid` already resolves, refined between the grid's points. */
export function supremum(valuesAt: (points: Float64Array) => Float64Array, grid: Float64Array): number {
  const values = valuesAt(grid);
  let best = values.reduce((most, value) => Math.max(most, value));
  const around = (points: Float64Array, i: number): Float64Array =>
    linspace([points[Math.max(0, i - 1)], points[Math.min(points.length - 1, i + 1)]], POINTS);
  let brackets = [...values.keys()]
    .filter((i) => values[i] > MARGIN * best && !(values[i - 1] > values[i] || values[i + 1] > values[i]))
    .sort((i, j) => values[j] - values[i])
    .slice(0, CANDIDATES)
    .map((i) => around(grid, i));
  for (let round = 0; round < ROUNDS && brackets.length > 0; round++) {
    const refined = valuesAt(Float64Array.from(brackets.flatMap((bracket) => [...bracket])));
    brackets = brackets.map((bracket, b) => {
      const part = refined.subarray(b * POINTS, (b + 1) * POINTS);
      const top = Math.max(...part);
      best = Math.max(best, top);
      return around(bracket, part.indexOf(top));
    });
  }
  return best;
}
