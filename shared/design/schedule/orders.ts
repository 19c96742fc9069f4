import { quickselect } from 'd3-array';
import { cholesky, lowerTriangle } from '../../dsp/linear-algebra.ts';

/** Multiplying by this gathers the low bits of a little-endian word's four bytes into its top byte. */
const GATHER = 0x01020408;

/** The value that `count` of the values do not exceed. */
function cutoffFor(values: Float64Array, count: number): number {
  return values.length > count ? quickselect(values.slice(), count - 1)[count - 1] : Infinity;
}

/**
 * The costs of extending each path of a two-state beam search to pulse n. Each word of a path holds four pulses, one a
 * byte, whose part of the sum is looked up in a table.
 */
function offerTwo(
  offers: Float64Array,
  totals: Float64Array,
  paths: Int32Array,
  column: Float64Array,
  n: number,
  later: number,
): void {
  const [pulses, first] = [column.length, n >> 2];
  const words = Math.ceil(pulses / 4);
  const table = new Float64Array(16 * words);
  for (let j = n + 1; j < pulses; j++) {
    for (let bits = 0; bits < 16; bits++) if ((bits >> (j & 3)) & 1) table[16 * (j >> 2) + bits] += column[j];
  }
  const own = column[n];
  for (let p = 0; p < totals.length; p++) {
    // The sum over the later pulses of column times +1 in state 1 and -1 in state 0.
    let sum = -later;
    for (let w = first; w < words; w++)
      sum += 2 * table[16 * w + ((Math.imul(paths[p * words + w], GATHER) >>> 24) & 15)];
    offers[2 * p] = totals[p] + (sum - own) ** 2 / 2;
    offers[2 * p + 1] = n === pulses - 1 ? Infinity : totals[p] + (sum + own) ** 2 / 2;
  }
}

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
  // Paths are copied four pulses at a time.
  const words = Math.ceil(pulses / 4);
  const stride = 4 * words;
  let paths = new Uint8Array(width * stride);
  let nextPaths = new Uint8Array(width * stride);
  let [used, nextUsed] = [new Uint8Array(width), new Uint8Array(width)];
  const totals = new Float64Array(width);
  const offers = new Float64Array(width * states);
  const sums = new Float64Array(states);
  let alive = 1;
  for (let n = pulses - 1; n >= 0; n--) {
    const column = Float64Array.from(factor, (row, j) => (j < n ? 0 : row[n]));
    const later = column.subarray(n + 1).reduce((sum, value) => sum + value, 0);
    const mean = (column[n] + later) / states;
    const [from, to] = [paths, nextPaths].map(({ buffer }) => new Int32Array(buffer));
    if (states === 2) offerTwo(offers, totals.subarray(0, alive), from, column, n, later);
    for (let p = 0; p < alive && states > 2; p++) {
      sums.fill(-mean);
      for (let j = n + 1, at = p * stride; j < pulses; j++) sums[paths[at + j]] += column[j];
      let base = totals[p] + column[n] ** 2;
      for (let m = 0; m < states; m++) base += sums[m] ** 2;
      for (let m = 0; m < states; m++) offers[p * states + m] = m > used[p] ? Infinity : base + 2 * column[n] * sums[m];
    }
    const offered = alive * states;
    const cutoff = cutoffFor(offers.subarray(0, offered), width);
    alive = 0;
    for (let i = 0; i < offered && alive < width; i++) {
      if (offers[i] > cutoff || offers[i] === Infinity) continue;
      const state = i % states;
      const p = (i - state) / states;
      for (let w = n >> 2; w < words; w++) to[alive * words + w] = from[p * words + w];
      nextPaths[alive * stride + n] = state;
      nextUsed[alive] = Math.max(used[p], state + 1);
      totals[alive++] = offers[i];
    }
    [paths, nextPaths, used, nextUsed] = [nextPaths, paths, nextUsed, used];
  }
  const dearest = cutoffFor(totals.subarray(0, alive), count);
  // Reversing an order leaves its schedule factor the same, and starts it with state 0.
  return [...totals.subarray(0, alive).keys()]
    .filter((p) => totals[p] <= dearest)
    .sort((p, q) => totals[p] - totals[q])
    .slice(0, count)
    .map((p) => Array.from(paths.subarray(p * stride, p * stride + pulses)).reverse());
}
