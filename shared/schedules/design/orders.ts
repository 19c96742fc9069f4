import { cholesky, lowerTriangle } from './linear.ts';

/**
 * Up to `count` orders of low cost sum_m e_m^T Q e_m, best first, where e_m marks the pulses in state m, less 1/P.
 *
 * With Q + ridge I = C C^T the cost is a sum of squares, of which the nth needs only the states of pulses n onward. So
 * orders grow from the last pulse, and the `width` cheapest survive each step. The ridge adds the same to every order,
 * and keeps early choices from looking free. Renaming states changes nothing, so they first appear in turn.
 */
export function searchOrders(
  costs: Float64Array[],
  ridge: number,
  states: number,
  width: number,
  count: number,
): number[][] {
  const pulses = costs.length;
  const factor = cholesky(costs, 1, ridge, lowerTriangle(pulses));
  let paths = new Uint8Array(width * pulses);
  let nextPaths = new Uint8Array(width * pulses);
  let [used, nextUsed] = [new Uint8Array(width), new Uint8Array(width)];
  const totals = new Float64Array(width);
  const offers = new Float64Array(width * states);
  const sums = new Float64Array(states);
  let alive = 1;
  for (let n = pulses - 1; n >= 0; n--) {
    const column = Float64Array.from(factor, (row, j) => (j < n ? 0 : row[n]));
    const mean = column.reduce((sum, value) => sum + value) / states;
    for (let p = 0; p < alive; p++) {
      sums.fill(-mean);
      for (let j = n + 1, at = p * pulses; j < pulses; j++) sums[paths[at + j]] += column[j];
      let base = totals[p] + column[n] ** 2;
      for (let m = 0; m < states; m++) base += sums[m] ** 2;
      for (let m = 0; m < states; m++) offers[p * states + m] = m > used[p] ? Infinity : base + 2 * column[n] * sums[m];
    }
    const offered = alive * states;
    const cutoff = offered > width ? offers.slice(0, offered).sort()[width - 1] : Infinity;
    alive = 0;
    for (let i = 0; i < offered && alive < width; i++) {
      if (offers[i] > cutoff || offers[i] === Infinity) continue;
      const [p, state] = [Math.floor(i / states), i % states];
      for (let j = n + 1; j < pulses; j++) nextPaths[alive * pulses + j] = paths[p * pulses + j];
      nextPaths[alive * pulses + n] = state;
      nextUsed[alive] = Math.max(used[p], state + 1);
      totals[alive++] = offers[i];
    }
    [paths, nextPaths, used, nextUsed] = [nextPaths, paths, nextUsed, used];
  }
  // Reversing an order leaves its leakage the same, and starts it with state 0.
  return [...totals.subarray(0, alive).keys()]
    .sort((p, q) => totals[p] - totals[q])
    .slice(0, count)
    .map((p) => Array.from(paths.subarray(p * pulses, (p + 1) * pulses)).reverse());
}
