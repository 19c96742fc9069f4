// The peak between samples. A converter's interpolation overshoots, most of all at the steps between rectangular chips.
import { toDb } from '../../dsp/decibels.ts';
import { peakBetweenSamples } from '../../dsp/resample.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { formatDb, formatFixed } from '../../format.ts';
import type { Slot } from '../../waveform/schedule/schedule.ts';
import type { ExportPlan } from './plan.ts';
import { zeroOrderHold } from '../formats/sample-stream.ts';
import { distinctShapes } from './samples.ts';

export interface InterpolatedPeak {
  /** The largest sqrt(I² + Q²) under ideal interpolation, in dB over full scale. */
  dbfs: number;
  /** The back-off, to the next tenth of a dB, that keeps it within full scale. */
  backOffDb: number;
  /** False if the pulses are so long that only the start of each was looked at. */
  whole: boolean;
}

/** Samples looked at, over all the distinct pulses. */
const MOST_SAMPLES = 2 ** 16;

/** The overshoot at a step hardly changes once a chip has this many samples. */
const MOST_HOLD = 16;

/** Undefined unless the files are for a radio, a generator or another named device. */
export function interpolatedPeak({
  request,
  device,
  schedule,
  table,
  samples,
}: ExportPlan): InterpolatedPeak | undefined {
  if (!device) return undefined;
  const slots = distinctShapes(schedule);
  const hold = Math.min(MOST_HOLD, samples.hold);
  const length = (table[0].samples / samples.hold) * hold;
  const taken = Math.min(length, Math.ceil(MOST_SAMPLES / slots.length));
  const valuesAt = (slot: Slot, phase: number): Sequence => zeroOrderHold(samples.pulse(slot, phase), hold, 0, taken);
  // Pulses start at many phases of an offset, so a real signal's crest can meet the peak of its envelope.
  const envelopeOf = (slot: Slot): Sequence =>
    request.real && request.offset ? { re: valuesAt(slot, 0).re, im: valuesAt(slot, 0.75).re } : valuesAt(slot, 0);
  const peak = Math.max(...slots.map((slot) => peakBetweenSamples(envelopeOf(slot))));
  const dbfs = toDb(Math.max(peak, samples.peak));
  const backOffDb = Math.max(0, Math.ceil(10 * (request.backOffDb + dbfs) - 1e-6) / 10);
  return { dbfs, backOffDb, whole: taken === length };
}

export function overloads({ dbfs }: InterpolatedPeak): boolean {
  return dbfs > 1e-3;
}

export function peakText(peak: InterpolatedPeak): string {
  const { dbfs, backOffDb, whole } = peak;
  const level = `${dbfs > 0 ? '+' : ''}${formatFixed(dbfs, Math.abs(dbfs) < 0.05 ? 3 : 1)} dBFS${whole ? '' : ' or more, judged by the start of each pulse'}`;
  const advice = overloads(peak)
    ? `, so the interpolation can overshoot and overload the converter. A back-off of ${formatDb(backOffDb)} avoids it`
    : '';
  return `Between samples the signal peaks at ${level}${advice}.`;
}
