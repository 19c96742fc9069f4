import { toDb } from '../../dsp/decibels.ts';
import type { Interval } from '../../dsp/interval.ts';
import { InputError } from '../../errors.ts';
import { ambiguityRows, isPointSymmetric, requireAffordable, rowCost } from './ambiguity.ts';
import type { DopplerCorrelator } from './doppler-correlator.ts';
import { PULSE_LIMITS } from './limits.ts';
import type { SinglePulse } from './single-pulse.ts';

export interface PulseWindow {
  /** In the pulse's units. An interval of no width gives one cell, and so a cut. */
  delay: Interval;
  doppler: Interval;
  /** The most cells to give each way. */
  columns: number;
  rows: number;
  decibels: boolean;
}

export interface PulseMap {
  columns: number;
  rows: number;
  /** The outer edges of the cells. */
  delay: Interval;
  doppler: Interval;
  /** |chi| / peak, or that in dB, row by row from the lowest Doppler. */
  levels: Float32Array;
  /** Whether a row spans more Doppler lobes than could be searched, so that it may miss a peak. */
  coarse: boolean;
}

/** Dopplers taken in 1 / duration. With 8, a peak between two is under 0.06 dB higher. */
const SAMPLES_PER_LOBE = 8;
/** With fewer than this, it may be over 0.9 dB higher. */
const COARSE_PER_LOBE = 2;
/** Beyond one Doppler a row, no more is spent than this: about a fifth of a second. */
const SEARCH_WORK = 2 ** 24;

/** Cells centred on multiples of their width, so that zero is a centre whenever it is in view. */
function cellsOver([from, to]: Interval, most: number): { count: number; step: number; edges: Interval } {
  if (from === to) return { count: 1, step: 0, edges: [from, to] };
  const step = (to - from) / (2 * Math.max(1, Math.floor((most - 1) / 2)));
  const [low, high] = [Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)];
  return { count: high - low + 1, step, edges: [(low - 0.5) * step, (high + 0.5) * step] };
}

/** The delays to read for each column: the whole lags in it, where the peaks are, and its centre if it is narrow. */
function delaysOf(pulse: SinglePulse, window: PulseWindow): { delays: number[]; ends: number[]; edges: Interval } {
  const { count, step, edges } = cellsOver(window.delay, window.columns);
  // Once Doppler turns the phase much within a sample, the peaks lie between the whole lags.
  const perLag = Math.max(...window.doppler.map(Math.abs)) > 0.4 * pulse.rate ? 2 : 1;
  const rate = pulse.rate * perLag;
  const lastLag = pulse.periods ? Infinity : perLag * (pulse.echo.re.length + pulse.taps.re.length);
  if (pulse.periods && (edges[1] - edges[0]) * rate > PULSE_LIMITS.cells / 8) {
    throw new InputError('These delays cover too many periods to draw. Narrow them.');
  }
  const [delays, ends]: number[][] = [[], []];
  for (let column = 0; column < count; column++) {
    const from = edges[0] + column * step;
    if (step * rate < 1) delays.push(from + step / 2);
    const end = Math.min(lastLag, Math.ceil((from + step) * rate));
    for (let lag = Math.max(-lastLag, Math.ceil(from * rate)); lag < end; lag++) delays.push(lag / rate);
    ends.push(delays.length);
  }
  return { delays, ends, edges };
}

/** The ambiguity function for a plot. A cell that covers several lags or Doppler lobes holds their largest level. */
export function pulseMap(pulse: SinglePulse, window: PulseWindow, correlator?: DopplerCorrelator): PulseMap {
  const { delays, ends, edges: delay } = delaysOf(pulse, window);
  const { count: rows, step, edges: doppler } = cellsOver(window.doppler, window.rows);
  requireAffordable(pulse, delays.length, rows);
  const lobes = (step * pulse.echo.re.length * (pulse.periods ?? 1)) / pulse.rate;
  const affordable = Math.floor(SEARCH_WORK / (rows * rowCost(pulse, delays.length)));
  const perRow = Math.min(Math.ceil(lobes * SAMPLES_PER_LOBE), affordable) | 1;
  const rowAt = ambiguityRows(pulse, delays, correlator);
  const columns = ends.length;
  const levels = new Float32Array(rows * columns);
  const isMirrored = isPointSymmetric(pulse) && [delay, doppler].every(([from, to]) => from === -to);
  const computed = isMirrored ? Math.ceil(rows / 2) : rows;
  for (let r = 0; r < computed; r++) {
    for (let part = 0; part < perRow; part++) {
      const values = rowAt(doppler[0] + (r + (part + 0.5) / perRow) * step);
      for (let column = 0, i = 0, cell = r * columns; column < columns; column++, cell++) {
        for (; i < ends[column]; i++) if (values[i] > levels[cell]) levels[cell] = values[i];
      }
    }
  }
  for (let cell = computed * columns; cell < levels.length; cell++) levels[cell] = levels[levels.length - 1 - cell];
  const coarse = perRow < lobes * COARSE_PER_LOBE;
  return { columns, rows, delay, doppler, levels: window.decibels ? levels.map(toDb) : levels, coarse };
}
