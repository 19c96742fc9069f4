// An ambiguity surface as a file. Both forms have one row for each Doppler, rising, and one column for each delay.
import type { SurfaceGrid } from '../analysis/pulse/surface-grid.ts';
import { npyHeader } from './formats/npy.ts';

export interface SurfaceUnits {
  delay: string;
  doppler: string;
  value: string;
}

/** A matrix of float64, without its axes. */
export function surfaceNpy({ delays, dopplers, values }: SurfaceGrid): Uint8Array {
  const header = npyHeader('<f8', [dopplers.length, delays.length]);
  const bytes = new Uint8Array(header.length + 8 * values.length);
  bytes.set(header);
  const view = new DataView(bytes.buffer, header.length);
  values.forEach((value, i) => view.setFloat64(8 * i, value, true));
  return bytes;
}

/** The delays run along the first row and the Dopplers down the first column. Every number reads back exactly. */
export function surfaceCsv({ delays, dopplers, values }: SurfaceGrid, units: SurfaceUnits): string {
  const line = (first: string | number, cells: Float64Array): string => `${first},${cells.join(',')}\r\n`;
  const corner = `${units.value}; down: Doppler (${units.doppler}); across: delay (${units.delay})`;
  const rows = Array.from(dopplers, (doppler, r) =>
    line(doppler, values.subarray(r * delays.length, (r + 1) * delays.length)).replaceAll('Infinity', 'Inf'),
  );
  return line(corner, delays) + rows.join('');
}
