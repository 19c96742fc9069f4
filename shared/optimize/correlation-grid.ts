import { correlate } from '../codes/correlation.ts';
import { energy, magnitudes, type Sequence } from '../codes/sequence.ts';
import { toDb } from '../math/decibels.ts';

/** Rows, and columns, of the correlation plots shown at once. */
export const GRID_SIDE = 4;

/** |R_ab(k)| over sqrt(E_a E_b) in dB, for each a of `rows` and b of `columns`, from the most negative lag. */
export function correlationGrid(rows: Sequence[], columns: Sequence[]): Float32Array[][] {
  return rows.map((a) =>
    columns.map((b) => {
      const peak = Math.sqrt(energy(a) * energy(b));
      return Float32Array.from(magnitudes(correlate(a, b)), (size) => toDb(size / peak));
    }),
  );
}
