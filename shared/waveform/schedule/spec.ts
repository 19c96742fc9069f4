import * as z from 'zod';
import { LIMITS } from '../../limits.ts';
import { thetaSchema } from '../region.ts';

export const SCHEDULE_LIMITS = {
  /** Pulses in a binomial schedule, and in each block of a designed one. */
  weightedPulses: 256,
  /** States in a designed schedule: see `stateCount`. */
  designStates: 8,
  /** The SNR budget of a design, in dB. */
  snrLossDb: 30,
  /** The largest receive weight, and the inverse of the least that the largest may be. */
  weight: 1e100,
} as const;

const pulseRange = `A train holds 1 to ${LIMITS.pulses} pulses.`;
export const pulsesSchema = z.int(pulseRange).min(1, pulseRange).max(LIMITS.pulses, pulseRange);

const weightedRange = `A binomial schedule holds 1 to ${SCHEDULE_LIMITS.weightedPulses} pulses.`;
export const weightedPulsesSchema = z
  .int(weightedRange)
  .min(1, weightedRange)
  .max(SCHEDULE_LIMITS.weightedPulses, weightedRange);

export const centreSchema = thetaSchema;
export const maxDopplerSchema = thetaSchema.refine((limit) => limit >= 0, 'The Doppler limit must not be negative.');

const lossRange = `The SNR budget must be between 0 and ${SCHEDULE_LIMITS.snrLossDb} dB.`;
export const snrBudgetSchema = z.number(lossRange).min(0, lossRange).max(SCHEDULE_LIMITS.snrLossDb, lossRange);

const wholeState = 'An order holds whole numbers from 0.';
const weightRange = `A receive weight must be between 0 and ${SCHEDULE_LIMITS.weight}.`;
const channelRange = `A channel sends one of sequences 1 to ${LIMITS.sequences}.`;
const channel = z.int(channelRange).min(0, channelRange).lt(LIMITS.sequences, channelRange);

const slotsSchema = z
  .array(z.object({ sequence: channel, reversed: z.boolean(), negated: z.boolean() }))
  .max(LIMITS.pulses, pulseRange);

const weighted = {
  weights: z
    .array(z.number(weightRange).min(0, weightRange).max(SCHEDULE_LIMITS.weight, weightRange))
    .max(LIMITS.pulses, pulseRange),
  /** The Doppler the receiver is tuned to, in radians per pulse. */
  centre: centreSchema,
};

const ordered = {
  polarimetric: z.boolean(),
  /** The state of each pulse: see `stateSlots`. */
  order: z.array(z.int(wholeState).min(0, wholeState)).max(LIMITS.pulses, pulseRange),
  ...weighted,
};

/** A schedule as a project stores it. `buildSchedule` turns it into pulses. */
export const scheduleSpecSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.enum(['conventional', 'ptm']), pulses: pulsesSchema, polarimetric: z.boolean() }),
    z.object({ kind: z.literal('binomial'), pulses: weightedPulsesSchema, polarimetric: z.boolean() }),
    z.object({
      kind: z.literal('designed'),
      pulses: pulsesSchema,
      ...ordered,
      /** What it was designed for. */
      states: z.int().min(1).max(SCHEDULE_LIMITS.designStates),
      maxDoppler: maxDopplerSchema,
      maxSnrLoss: snrBudgetSchema,
    }),
    z.object({ kind: z.literal('custom'), pulses: pulsesSchema, ...ordered }),
    z.object({
      kind: z.literal('listed'),
      pulses: pulsesSchema,
      polarimetric: z.boolean(),
      /** What V and H send in each pulse. */
      v: slotsSchema,
      h: slotsSchema.optional(),
      ...weighted,
    }),
    z.object({
      kind: z.literal('simultaneous'),
      pulses: pulsesSchema,
      polarimetric: z.literal(true),
      /** The sequences that V and H send in every pulse, counted from 0. */
      channels: z.tuple([channel, channel]),
    }),
  ])
  .superRefine((spec, context) => {
    if (!('weights' in spec)) return;
    const { pulses, weights } = spec;
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    const lists = spec.kind === 'listed' ? [spec.v, spec.h ?? spec.v] : [spec.order];
    const wrong = lists.find(({ length }) => length !== pulses);
    if (wrong) refuse(`The order lists ${wrong.length} pulses, and the train holds ${pulses}.`);
    else if (spec.kind === 'listed' && spec.polarimetric !== (spec.h !== undefined))
      refuse('A polarimetric schedule lists what H sends, and no other does.');
    else if (weights.length !== pulses) refuse(`${pulses} pulses need ${pulses} weights, not ${weights.length}.`);
    else if (!weights.some((q) => q >= 1 / SCHEDULE_LIMITS.weight)) refuse('At least one weight must be above zero.');
  });
export type ScheduleSpec = z.infer<typeof scheduleSpecSchema>;
export type ScheduleKind = ScheduleSpec['kind'];
export type SpecOf<K extends ScheduleKind> = ScheduleSpec & { kind: K };

export const SCHEDULE_NAMES: Record<ScheduleKind, string> = {
  conventional: 'Conventional',
  ptm: 'PTM',
  binomial: 'Binomial',
  designed: 'Designed',
  custom: 'Hand-edited',
  listed: 'Pulse by pulse',
  simultaneous: 'Simultaneous',
};

export function scheduleName(spec: ScheduleSpec): string {
  return SCHEDULE_NAMES[spec.kind];
}
