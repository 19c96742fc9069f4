// When a train's pulses are sent, and the phase that Doppler gives their echoes.
// A Doppler of f hertz is written theta = 2 pi f PRI, in radians per pulse, with the mean PRI. It may have any size.
import type { Interval } from '../dsp/interval.ts';
import { dopplerPeriod } from './stagger.ts';
import type { Train } from './train.ts';

export interface PulseTimes {
  /** The mean interval between pulses, in seconds. */
  pri: number;
  /** When each pulse starts, in seconds after the first. */
  starts: Float64Array;
  /** The seconds after each pulse. The list repeats, and starts again with each train. */
  intervals: number[];
  /** Dopplers this far apart give every pulse the same phase: 2 pi, or more with a stagger. */
  period: number;
  /** Whether every interval is the PRI, which lets sums across the pulses be Fourier transforms. */
  uniform: boolean;
  /** Hz. Infinity gives the ideal model, in which a pulse takes no time and Doppler acts only between pulses. */
  sampleRate: number;
}

/** `intervals` gives the seconds after each pulse, and repeats. */
export function pulseTimes(pulses: number, intervals = [1], sampleRate = Infinity): PulseTimes {
  const uniform = intervals.every((interval) => interval === intervals[0]);
  const pri = uniform ? intervals[0] : intervals.reduce((sum, interval) => sum + interval) / intervals.length;
  const starts = new Float64Array(pulses);
  for (let n = 1; n < pulses; n++)
    starts[n] = uniform ? n * pri : starts[n - 1] + intervals[(n - 1) % intervals.length];
  const period = uniform ? DOPPLER_PERIOD : dopplerPeriod(intervals, pulses);
  return { pri, starts, intervals, period, uniform, sampleRate };
}

/** Not always a whole number, and Infinity in the ideal model. */
export function samplesPerPri({ pri, sampleRate }: PulseTimes): number {
  return pri * sampleRate;
}

/** The same of the shortest interval, which a pulse and its taps must fit. */
export function samplesPerShortest({ intervals, sampleRate }: PulseTimes): number {
  return Math.min(...intervals) * sampleRate;
}

/**
 * 2 pi f (t_n + i / sample rate): the phase in radians by which Doppler turns the echo of sample i of pulse n. A
 * Doppler filter tuned to theta is steered by the same phase, taken at each pulse's start.
 */
export function dopplerPhase(times: PulseTimes, theta: number, pulse: number, sample = 0): number {
  return theta * ((times.uniform ? pulse : times.starts[pulse] / times.pri) + sample / samplesPerPri(times));
}

/** Radians a chip under which Doppler within a chip changes no level: by 0.005 dB if rectangular, by -110 dB if shaped. */
const SLOW_IN_A_CHIP = { rectangular: 0.1, shaped: 0.01 };

/** Whether some Doppler of the range turns the phase so far within one chip that a chip's own samples must be summed. */
export function turnsWithinChip({ times, samplesPerChip, chipShape }: Train, range: Interval): boolean {
  const turn = dopplerPhase(times, Math.max(...range.map(Math.abs)), 0, samplesPerChip);
  return turn > SLOW_IN_A_CHIP[chipShape ? 'shaped' : 'rectangular'];
}

/** Dopplers this far apart, in radians per pulse, give evenly spaced pulses the same phases. See `PulseTimes.period`. */
export const DOPPLER_PERIOD = 2 * Math.PI;

/** Up to this size a Doppler is unambiguous. The slack lets 3.1416, and the window's 3.142, stand for pi. */
export const UNAMBIGUOUS_DOPPLER = 3.142;

const unambiguousIn = (period: number): number => UNAMBIGUOUS_DOPPLER * (period / DOPPLER_PERIOD);

/** How many whole periods a Doppler lies from `about`: 0 if it is unambiguous there. */
export function foldOf(theta: number, about = 0, period = DOPPLER_PERIOD): number {
  return Math.abs(theta - about) <= unambiguousIn(period) ? 0 : Math.round((theta - about) / period);
}

/** Where a target of this Doppler appears: its alias nearest to `about`. */
export function foldedDoppler(theta: number, about = 0, period = DOPPLER_PERIOD): number {
  return theta - period * foldOf(theta, about, period);
}

/** Whether two Dopplers of the range appear in the same filter. */
export function rangeAliases([from, to]: Interval, period = DOPPLER_PERIOD): boolean {
  return to - from > 2 * unambiguousIn(period);
}

/** The range, or one whole period about its middle if it aliases. */
export function unambiguousPart(range: Interval, period = DOPPLER_PERIOD): Interval {
  const middle = (range[0] + range[1]) / 2;
  return rangeAliases(range, period) ? [middle - period / 2, middle + period / 2] : range;
}

/** The parts of `range` that appear within `cell`, which is at most one period wide. */
export function aliasesOf([low, high]: Interval, [from, to]: Interval, period = DOPPLER_PERIOD): Interval[] {
  const [first, last] = [Math.ceil((from - high) / period), Math.floor((to - low) / period)];
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => [
    Math.max(from, low + (first + i) * period),
    Math.min(to, high + (first + i) * period),
  ]);
}
