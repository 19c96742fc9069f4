// The receiver is off while each pulse is sent, and for a recovery time after it.
import type { Interval } from '../dsp/interval.ts';
import { pulseLength } from './pulse.ts';
import { waveSpeedOf, type Radar } from './radar.ts';
import { intervalsOf, intervalsWithin, startsOf, type Pri } from './stagger.ts';
import type { Transmission } from './transmitter/stage.ts';

type Sent = Pick<Transmission, 'train' | 'margin'>;

/** c (pulse width + recovery time) / 2 in metres: the echo of anything nearer begins while the receiver is off. */
export function blindRange(pulseWidth: number, radar: Pick<Radar, 'waveSpeed' | 'recovery'>): number {
  return (waveSpeedOf(radar) * (pulseWidth + (radar.recovery ?? 0))) / 2;
}

/** Chips for which the transmitter is on: the code's, and the tails of shaped ones. */
export function chipsOnAir({ train, margin }: Sent): number {
  return (pulseLength(train.pulses) - 2 * margin) / train.samplesPerChip;
}

/** A train that repeats for ever, in whole samples. */
export interface Timeline {
  /** Of each pulse, and last of the next train. */
  starts: number[];
  /** When the receiver is off, from the start of each pulse. */
  off: Interval;
}

export function timelineOf({ train, margin }: Sent, radar: Pri & Pick<Radar, 'chipRate' | 'recovery'>): Timeline {
  const sampleRate = radar.chipRate * train.samplesPerChip;
  const intervals = intervalsOf(radar).map((interval) => Math.round(interval * sampleRate));
  const end = pulseLength(train.pulses) - margin + Math.round((radar.recovery ?? 0) * sampleRate);
  const off: Interval = [margin, Math.min(end, margin + Math.max(...intervals))];
  return { starts: startsOf(intervals, train.pulses.V.length), off };
}

/** The spans of samples [from, from + count) in which the receiver is off, counted from `from`. They do not overlap. */
export function blankedSpans({ starts, off }: Timeline, from: number, count: number): Interval[] {
  const spans: Interval[] = [];
  for (const { start } of intervalsWithin(starts, from - off[1], from + count)) {
    const low = Math.max(spans.at(-1)?.[1] ?? 0, start + off[0] - from);
    const high = Math.min(count, start + off[1] - from);
    if (low < high) spans.push([low, high]);
  }
  return spans;
}
