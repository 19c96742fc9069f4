import { z } from 'zod';
import { LIMITS } from '../limits.ts';

const pulseRange = `A train holds 1 to ${LIMITS.pulses} pulses.`;
export const pulsesSchema = z.int(pulseRange).min(1, pulseRange).max(LIMITS.pulses, pulseRange);

/** A schedule as a project stores it. `buildSchedule` turns it into pulses. */
export const scheduleSpecSchema = z.object({
  kind: z.enum(['conventional', 'ptm']),
  pulses: pulsesSchema,
  polarimetric: z.boolean(),
});
export type ScheduleSpec = z.infer<typeof scheduleSpecSchema>;

export function scheduleName(spec: ScheduleSpec): string {
  return spec.kind === 'ptm' ? 'PTM' : 'Conventional';
}
