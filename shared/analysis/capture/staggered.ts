// What finding a train needs when its pulses are unevenly spaced. Intervals are in mean PRIs.
import { dopplerPeriod } from '../../waveform/stagger.ts';
import { climb, groupsOf } from './estimates.ts';
import { meanPhasor, type Ordered } from './order.ts';

/** The distinct intervals of a train; none unless it is staggered. */
export function intervalsIn(order: Ordered[]): number[] {
  return [...new Set(order.flatMap(({ interval }) => interval ?? []))];
}

/**
 * Which interval each gap between pulses is, or undefined where it is none. The capture's rate may be wrong, so its
 * mean PRI is whichever explains the most gaps, and of those the nearest to `period`.
 *
 * @param usual - One of the gaps that is an interval. It, the gaps, `period` and `slack` are in samples.
 */
export function matchGaps(
  gaps: number[],
  intervals: number[],
  usual: number,
  period: number,
  slack: number,
): (number | undefined)[] {
  const matchedAt = (pri: number): (number | undefined)[] =>
    gaps.map((gap) => {
      const miss = (interval: number): number => Math.abs(gap - interval * pri);
      const nearest = intervals.reduce((best, one) => (miss(one) < miss(best) ? one : best));
      return miss(nearest) < slack * Math.max(1, gap / usual) ? nearest : undefined;
    });
  const count = (matches: (number | undefined)[]): number => matches.filter(Boolean).length;
  return intervals
    .map((interval) => usual / interval)
    .sort((a, b) => Math.abs(a - period) - Math.abs(b - period))
    .map(matchedAt)
    .reduce((best, matches) => (count(matches) > count(best) ? matches : best));
}

/** Radians between the Dopplers that are tried, over the longest interval. */
const SEARCH_STEP = 0.25;

/**
 * The phase a mean PRI that best explains each step over its own interval, within one period of Doppler; and how well
 * it does, from -1 to 1.
 */
export function steadiestStep(
  steps: number[],
  intervals: number[],
): { step: number; steadiness: number; period: number } {
  const kinds = groupsOf([...steps.keys()], (m) => intervals[m]).map((all) => ({
    ...meanPhasor(all.map((m) => steps[m])),
    interval: intervals[all[0]],
    share: all.length / steps.length,
  }));
  const fit = (step: number): number =>
    kinds.reduce(
      (sum, { re, im, interval, share }) =>
        sum + share * (re * Math.cos(step * interval) + im * Math.sin(step * interval)),
      0,
    );
  const distinct = kinds.map(({ interval }) => interval);
  const period = (dopplerPeriod(distinct) * distinct.length) / distinct.reduce((sum, one) => sum + one);
  const fine = SEARCH_STEP / Math.max(...distinct);
  let best = { step: 0, steadiness: -Infinity, period };
  // Outwards from zero, so that of two peaks as high the smaller offset is kept.
  for (let k = 0; k * fine <= period / 2 + fine; k = k > 0 ? -k : 1 - k) {
    const at = k * fine;
    if (fit(at) < Math.max(fit(at - fine), fit(at + fine))) continue;
    const step = climb(fit, at, [fine / 2, fine / 20]);
    if (fit(step) > best.steadiness + 1e-6) best = { step, steadiness: fit(step), period };
  }
  return best;
}
