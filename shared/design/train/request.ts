import * as z from 'zod';
import { sequencesSchema } from '../../codes/code.ts';
import { samplingSchema } from '../../codes/sampling.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { LIMITS } from '../../limits.ts';
import { hardwareSchema } from '../../waveform/model.ts';
import { zoneSchema } from '../../waveform/region.ts';
import {
  centreSchema,
  maxDopplerSchema,
  pulsesSchema,
  snrBudgetSchema,
  type ScheduleSpec,
} from '../../waveform/schedule/spec.ts';
import { stateCount } from '../../waveform/schedule/states.ts';
import { dutyCycle, pulseFault } from '../../waveform/timing.ts';
import { designFault } from '../schedule/request.ts';

/** What a train may send: the code's sequences and their reversals, or any phases. */
export const TRAIN_KINDS = ['reversed', 'free-phase'] as const;
export type TrainKind = (typeof TRAIN_KINDS)[number];

export const TRAIN_LIMITS = {
  /** Pulses that are designed at once. A longer train repeats a block. */
  pulses: 128,
  /** Chips in a pulse. */
  chips: 4096,
  /** Chips of all a block's pulses and polarisations, with free phases. */
  freeChips: 16_384,
  /** Above this duty cycle a pulse's filter also meets the neighbouring pulses' echoes, which the design leaves out. */
  duty: 0.5,
} as const;

const fieldsSchema = z.object({
  kind: z.enum(TRAIN_KINDS),
  sequences: sequencesSchema,
  sampling: samplingSchema.optional(),
  polarimetric: z.boolean().default(false),
  pulses: pulsesSchema,
  /** The range is centre ± maxDoppler, in radians per pulse. */
  maxDoppler: maxDopplerSchema,
  centre: centreSchema.default(0),
  /** dB. With 0 the weights are equal. */
  maxSnrLoss: snrBudgetSchema.default(0),
  hardware: hardwareSchema,
  zone: zoneSchema.optional(),
  /** Whether to design for every filter of the bank, and not only for the one at the centre. */
  bank: z.boolean().default(false),
});

export type TrainRequest = z.output<typeof fieldsSchema>;

/** The most pulses that are designed at once. Free phases make a sequence for each pulse and polarisation. */
export function longestBlock({ kind, sequences, polarimetric }: TrainRequest): number {
  const sequencesHeld = Math.min(LIMITS.sequences, TRAIN_LIMITS.freeChips / sequences[0].re.length);
  return Math.floor(
    Math.min(TRAIN_LIMITS.pulses, kind === 'free-phase' ? sequencesHeld / (polarimetric ? 2 : 1) : Infinity),
  );
}

/** Why this train cannot be designed, or undefined if it can. */
function trainFault({
  kind,
  sequences,
  sampling,
  polarimetric,
  pulses,
  hardware,
  zone,
  centre,
  maxDoppler,
}: TrainRequest): string | undefined {
  const [count, chips] = [sequences.length, sequences[0]?.re.length ?? 0];
  if (sampling) return 'A sampled pulse, such as a chirp, has no chips to redesign. Use a window or designed filters.';
  if (chips > TRAIN_LIMITS.chips) {
    return `A train is designed for pulses of at most ${TRAIN_LIMITS.chips} chips, and these have ${chips}.`;
  }
  if (!polarimetric && (chips === 1 || zone === 1)) return 'There are no sidelobes to lower within one chip of delay.';
  if (dutyCycle(chips, hardware) > TRAIN_LIMITS.duty * (1 + 1e-12)) {
    return (
      pulseFault(chips, hardware) ??
      `A train is designed for a duty cycle of at most ${100 * TRAIN_LIMITS.duty}%. Lengthen the PRI, or raise the chip rate.`
    );
  }
  if ((Math.abs(centre) + maxDoppler) * dutyCycle(chips, hardware) > 2 * Math.PI) {
    return 'Doppler turns the fastest echo by more than a cycle within the pulse, which leaves a phase code no peak. Use a shorter pulse, or a swept one.';
  }
  if (kind === 'free-phase') {
    const sent = stateCount(count, polarimetric) * (polarimetric ? 2 : 1) * chips;
    if (sent > TRAIN_LIMITS.freeChips) {
      return `Free phases are designed for at most ${TRAIN_LIMITS.freeChips} chips in a block, and one pulse of each kind makes ${sent}. Use a shorter code, or reversed sequences.`;
    }
    if (stateCount(count, polarimetric) === 1) return undefined;
  }
  return designFault(count, polarimetric, pulses);
}

export const trainRequestSchema = fieldsSchema.superRefine((request, context) => {
  const message = trainFault(request);
  if (message) context.addIssue({ code: 'custom', message });
});

export interface TrainResult {
  /** The new code that free phases make. Without it, the schedule is for the code that was given. */
  sequences?: Sequence[];
  schedule: ScheduleSpec;
  /**
   * The worst sidelobe or cross-polar magnitude over the peak, in the physical model: in the filter at the centre, or
   * for a bank in any filter.
   */
  level: number;
  /** The same of the ordinary design, which is never lower. */
  ordinaryLevel: number;
  /** Of the weights. */
  snrLossDb: number;
}
