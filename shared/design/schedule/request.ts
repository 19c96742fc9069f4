import * as z from 'zod';
import { sequencesSchema } from '../../codes/code.ts';
import { LIMITS } from '../../limits.ts';
import {
  centreSchema,
  maxDopplerSchema,
  pulsesSchema,
  SCHEDULE_LIMITS,
  snrBudgetSchema,
} from '../../waveform/schedule/spec.ts';
import { stateCount } from '../../waveform/schedule/states.ts';

/** Why a code of `count` sequences cannot have a designed schedule, or undefined if it can. */
export function designFault(count: number, polarimetric: boolean, pulses: number): string | undefined {
  const states = stateCount(count, polarimetric);
  const most = SCHEDULE_LIMITS.designStates;
  if (states === 1) {
    return 'One sequence on one polarisation has no order to design. Use a complementary code, or two polarisations.';
  }
  if (states > most) {
    const single = count <= most ? ', or one polarisation' : '';
    return `A design orders at most ${most} kinds of pulse, and this code needs ${states}. Use PTM or binomial${single}.`;
  }
  return pulses < states ? `A designed schedule for this code needs at least ${states} pulses.` : undefined;
}

export const scheduleDesignRequestSchema = z
  .object({
    /** Sequences in the code. */
    count: z.int().min(1).max(LIMITS.sequences),
    /** The code itself, if the design is to be checked on it: see `checkOnCode`. */
    sequences: sequencesSchema.optional(),
    polarimetric: z.boolean().default(false),
    pulses: pulsesSchema,
    /** The range is centre ± maxDoppler, in radians per pulse. */
    maxDoppler: maxDopplerSchema,
    centre: centreSchema.default(0),
    /** dB. With 0 the weights are equal, and only the order is searched. */
    maxSnrLoss: snrBudgetSchema.default(0),
    /** Whether to design for a range of other budgets too. */
    curve: z.boolean().default(false),
  })
  .refine(({ count, sequences }) => (sequences?.length ?? count) === count, 'The count must be that of the sequences.')
  .superRefine(({ count, polarimetric, pulses }, context) => {
    const message = designFault(count, polarimetric, pulses);
    if (message) context.addIssue({ code: 'custom', message });
  });
export type ScheduleDesignRequest = z.input<typeof scheduleDesignRequestSchema>;
