import { ticks } from 'd3-array';
import type { Range } from '../../shared/math/grid.ts';

/** A tick or a read-out: no float noise, a true minus, and exponents only for the very large and small. */
export function formatNumber(value: number, digits = 10): string {
  const rounded = Number(value.toPrecision(digits)) + 0;
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}

/** About `count` round values, and never only one, which would give no scale. */
export function ticksOver(range: Range, count: number): number[] {
  const found = ticks(...range, Math.max(2, count));
  return found.length > 1 ? found : ticks(...range, 4);
}
