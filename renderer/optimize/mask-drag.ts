import type { Notch } from '../../shared/analysis/notch.ts';
import { OPTIMIZE_LIMITS } from '../../shared/design/optimize/request.ts';
import { clamp } from '../../shared/dsp/interval.ts';

/** The part of a notch that is held: an edge, its level, or the whole band. */
export type Grip = 'low' | 'high' | 'depthDb' | 'band';

/** A drag moves in these steps, so that it leaves numbers which can be read out: cycles per chip, and dB. */
export const FREQUENCY_STEP = 0.001;
export const DEPTH_STEP = 1;

/** The notch once a grip has moved by `by`, in cycles per chip or in dB of depth. It stays within ±`maxFrequency`. */
export function moved(notch: Notch, grip: Grip, by: number, maxFrequency: number): Notch {
  const { low, high, depthDb } = notch;
  const step = grip === 'depthDb' ? DEPTH_STEP : FREQUENCY_STEP;
  const shift = step * Math.round(by / step);
  const within = (value: number, least: number, most: number): number =>
    clamp(Math.round(value * 1e9) / 1e9, least, most);
  if (grip === 'depthDb') return { ...notch, depthDb: within(depthDb + shift, 1, OPTIMIZE_LIMITS.notchDepthDb) };
  if (grip === 'low') return { ...notch, low: within(low + shift, -maxFrequency, high) };
  if (grip === 'high') return { ...notch, high: within(high + shift, low, maxFrequency) };
  const allowed = clamp(shift, -maxFrequency - low, maxFrequency - high);
  return {
    ...notch,
    low: within(low + allowed, -maxFrequency, maxFrequency),
    high: within(high + allowed, -maxFrequency, maxFrequency),
  };
}
