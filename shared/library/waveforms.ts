import * as z from 'zod';
import { buildAmbiguity } from '../analysis/ambiguity/build.ts';
import { delayCut, levelsAt, type Cut, type Levels } from '../analysis/ambiguity/cuts.ts';
import { peakLevels } from '../analysis/ambiguity/figures.ts';
import type { Channel } from '../analysis/ambiguity/surface.ts';
import type { Code } from '../codes/code.ts';
import { designSchedule } from '../design/schedule/design.ts';
import { scheduleDesignRequestSchema } from '../design/schedule/request.ts';
import { sequenceOf, type Sequence } from '../dsp/sequence.ts';
import { validate } from '../validate.ts';
import { dopplerRangeSchema, thetaSchema, zoneSchema } from '../waveform/region.ts';
import { buildSchedule } from '../waveform/schedule/build.ts';
import { chipsOf, snrLossDb, type Slot } from '../waveform/schedule/schedule.ts';
import { scheduleSpecSchema, type ScheduleSpec } from '../waveform/schedule/spec.ts';
import { pathAt, signalChain } from '../waveform/signal-path.ts';
import { checkedSequences, copyOfCode } from './codes.ts';

/** A code on a schedule, in the pulse-to-pulse model. Doppler is in radians per pulse, and levels are plain magnitudes. */
export interface Waveform {
  /** |G_VV| at zero delay and the Doppler the receiver is tuned to. */
  peak: number;
  /** Each pulse's receive weight. */
  weights: number[];
  snrLossDb: number;
  /** The chips that V and H send in each pulse. */
  pulses(): { v: Sequence; h?: Sequence }[];
  /** |G| at every delay, in chips. */
  cut(channel: Channel, doppler: number): Cut;
  /** The worst levels at lags |k| < zone, or at all lags, at one Doppler or over a range [from, to]. */
  worst(doppler: number | [number, number], zone?: number): Levels;
}

/**
 * Puts a code on a schedule.
 *
 * @param code - Any code. Its chips are copied.
 * @param schedule - `{ kind, pulses, polarimetric }` with `kind` one of `conventional`, `ptm` and `binomial`, or a
 *   designed schedule, or any other that a project holds.
 * @returns The waveform, which gives its pulses, its delay cuts and its peak sidelobe and cross-polar levels.
 * @example
 * const waveform = waveformOf(constructCode({ length: 64 }), { kind: 'ptm', pulses: 16, polarimetric: true });
 * const pslDb = 20 * Math.log10(waveform.worst([-0.1, 0.1]).sidelobe / waveform.peak);
 */
export function waveformOf(code: Code, schedule: ScheduleSpec): Waveform {
  const copy = ({ re, im }: Sequence): Sequence => sequenceOf(re, im);
  const { sequences, sampling } = copyOfCode(code);
  const spec = validate(scheduleSpecSchema, schedule);
  const train = buildSchedule(spec, sequences.length);
  const path = pathAt(signalChain({ sequences, sampling, schedule: spec }));
  const ambiguity = buildAmbiguity(path, { separated: true });
  // A cut has one value a chip, though a sampled pulse's levels are sought between them too.
  const atChips = sampling ? buildAmbiguity(path, { separated: true, delays: 'samples' }) : ambiguity;
  const channels = z.enum(ambiguity.channels, `This waveform's channels are ${ambiguity.channels.join(', ')}.`);
  const sent = (slot: Slot): Sequence => copy(chipsOf(slot, sequences));
  return {
    peak: ambiguity.peak,
    weights: [...train.weights],
    snrLossDb: snrLossDb(train.weights),
    pulses: () => train.v.map((slot, n) => ({ v: sent(slot), ...(train.h && { h: sent(train.h[n]) }) })),
    cut: (channel, doppler) => delayCut(atChips, validate(channels, channel), validate(thetaSchema, doppler)),
    worst(doppler, zone) {
      validate(zoneSchema.optional(), zone);
      if (Array.isArray(doppler)) return peakLevels(ambiguity, validate(dopplerRangeSchema, doppler), zone);
      return levelsAt(ambiguity, validate(thetaSchema, doppler), zone);
    },
  };
}

export interface DesignGoal {
  pulses: number;
  polarimetric?: boolean;
  /** The range is centre ± maxDoppler, in radians per pulse. */
  maxDoppler: number;
  centre?: number;
  /** dB. With 0, the default, the weights are equal. */
  maxSnrLoss?: number;
}

const { pulses, polarimetric, maxDoppler, centre, maxSnrLoss } = scheduleDesignRequestSchema.shape;
const goalSchema = z.strictObject({ pulses, polarimetric, maxDoppler, centre, maxSnrLoss });

/**
 * Designs a code's pulse order and receive weights for a Doppler range, within an SNR budget. It blocks, for seconds
 * on a long train; `designSchedule` of `sidelobe/node` does not.
 *
 * @param code - The code that the pulses carry.
 * @param goal - The number of `pulses`, the Doppler range and the budget.
 * @returns The schedule with the lowest peak schedule factor found over the range.
 * @example
 * const schedule = designedSchedule(constructCode({ length: 64 }), { pulses: 16, maxDoppler: 0.3, maxSnrLoss: 1 });
 */
export function designedSchedule(code: Code, goal: DesignGoal): ScheduleSpec {
  const sequences = checkedSequences(code);
  return designSchedule({ ...validate(goalSchema, goal), count: sequences.length, sequences }).spec;
}
