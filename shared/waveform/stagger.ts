// Staggered PRI: a list of intervals, one after each pulse, that repeats. The radar's `pri` is their mean.
import { LIMITS } from '../limits.ts';
import type { Radar } from './radar.ts';

/** When a radar's pulses are sent. */
export type Pri = Pick<Radar, 'pri' | 'stagger'>;

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * A list of intervals, as a radar holds it. Equal ones are a single PRI.
 *
 * @param intervals - The seconds after each pulse. The list repeats.
 * @example
 * const radar = { carrier: 2.8e9, chipRate: 1e6, ...priOf([1e-3, 1.5e-3]) };
 */
export function priOf(intervals: number[]): Pri {
  const isEven = intervals.every((interval) => interval === intervals[0]);
  return isEven ? { pri: intervals[0], stagger: undefined } : { pri: meanOf(intervals), stagger: intervals };
}

/** The seconds after each pulse; the list repeats. */
export function intervalsOf({ pri, stagger }: Pri): number[] {
  return stagger ? stagger.map((share) => share * (pri / meanOf(stagger))) : [pri];
}

export function shortestInterval(radar: Pri): number {
  return Math.min(...intervalsOf(radar));
}

/** When each pulse starts, in the intervals' unit, and last when the next train does. Each train starts the list again. */
export function startsOf(intervals: number[], pulses: number): number[] {
  const starts = [0];
  for (let n = 0; n < pulses; n++) starts.push(starts[n] + intervals[n % intervals.length]);
  return starts;
}

/** Of a train that repeats for ever, the pulses whose intervals meet [from, to), each with its start. See `startsOf`. */
export function* intervalsWithin(
  starts: number[],
  from: number,
  to: number,
): Generator<{ pulse: number; start: number }> {
  const pulses = starts.length - 1;
  let origin = starts[pulses] * Math.floor(from / starts[pulses]);
  let pulse = 0;
  for (let step = 2 ** Math.floor(Math.log2(pulses)); step >= 1; step /= 2) {
    if (pulse + step < pulses && origin + starts[pulse + step] <= from) pulse += step;
  }
  while (origin + starts[pulse] < to) {
    yield { pulse, start: origin + starts[pulse] };
    if (++pulse === pulses) [pulse, origin] = [0, origin + starts[pulses]];
  }
}

/** Intervals that are this near to whole multiples of a time, as a share of it, are taken to be so. */
const WHOLE = 1e-4;

/** The smallest whole numbers in the intervals' ratio; undefined if they are so large that no allowed target aliases. */
export function wholeRatio(intervals: number[]): number[] | undefined {
  const shortest = Math.min(...intervals);
  for (let parts = 1; parts <= LIMITS.aliasing; parts++) {
    const counts = intervals.map((interval) => (interval / shortest) * parts);
    if (counts.every((count) => Math.abs(count - Math.round(count)) <= WHOLE)) return counts.map(Math.round);
  }
  return undefined;
}

/**
 * Dopplers this far apart, in radians per mean PRI, give every pulse the same phase: 2 pi PRI / u, where u is the longest
 * time that divides every interval. For two in the ratio m : m + 1, u is their difference.
 *
 * @param pulses - A short train may not reach every interval of the list.
 */
export function dopplerPeriod(intervals: number[] = [1], pulses = Infinity): number {
  const used = intervals.slice(0, Math.max(1, pulses - 1));
  const parts = wholeRatio(used)?.[0] ?? (2 * LIMITS.aliasing * used[0]) / meanOf(intervals);
  return 2 * Math.PI * parts * (meanOf(intervals) / used[0]);
}
