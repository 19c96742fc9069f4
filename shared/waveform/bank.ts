// A bank of Doppler filters: where they are tuned, and which targets each serves.
import { linspace, type Interval } from '../dsp/interval.ts';
import { aliasesOf, DOPPLER_PERIOD, foldedDoppler, rangeAliases, unambiguousPart } from './doppler.ts';

/**
 * The Dopplers of a bank of filters: evenly spaced over the range, both ends included, at most pi / N apart for N
 * pulses. Their number is odd, so that one is in the middle. A range that aliases gets one whole period of them.
 */
export function bankDopplers(pulses: number, range: Interval, period = DOPPLER_PERIOD): number[] {
  const [from, to] = unambiguousPart(range, period);
  const steps = 2 * Math.ceil(((to - from) * pulses) / (2 * Math.PI) - 1e-9);
  return steps > 0 ? [...linspace([from, to], steps + 1)] : [(from + to) / 2];
}

/** The index of the filter in which a target of Doppler `theta` appears; the lower of two as near. */
export function nearestFilter(dopplers: number[], theta: number, period = DOPPLER_PERIOD): number {
  const folded = foldedDoppler(theta, (dopplers[0] + dopplers[dopplers.length - 1]) / 2, period);
  return dopplers.reduce((best, at, i) => (Math.abs(at - folded) < Math.abs(dopplers[best] - folded) ? i : best), 0);
}

/** The parts of the range whose targets appear in filter `f`: at most one, unless the range aliases. */
export function ownRanges(dopplers: number[], f: number, range: Interval, period = DOPPLER_PERIOD): Interval[] {
  const before = dopplers[f - 1] ?? dopplers[dopplers.length - 1] - period;
  const after = dopplers[f + 1] ?? dopplers[0] + period;
  const parts = aliasesOf([(before + dopplers[f]) / 2, (after + dopplers[f]) / 2], range, period);
  // The first and last filters each keep to their own end of an unambiguous range.
  return parts.length > 1 && !rangeAliases(range, period) ? parts.filter(([from, to]) => to - from > 1e-3) : parts;
}
