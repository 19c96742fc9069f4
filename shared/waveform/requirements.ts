import * as z from 'zod';
import type { Interval } from '../dsp/interval.ts';
import { speedToTheta, type DopplerScale, type Radar } from './radar.ts';
import { MOST_DOPPLER } from './region.ts';
import { pulsesSchema, snrBudgetSchema } from './schedule/spec.ts';

export const TRANSMITTER_PHASES = [2, 4, 8, 16, 32, 64, 128, 256] as const;

const speedRule = 'The top speed must be between 0 and 1e6 m/s.';
const widthRule = 'The pulse width must be above 0.';
const phasesRule = 'A transmitter has 2, 4, 8, … or 256 phases; leave it out for any phase.';

/** What the radar must do, beyond its carrier, PRI and chip rate. Speeds stay as they are when those change. */
export const requirementsSchema = z.object({
  /** Either way from rest, in m/s. */
  maxSpeed: z.number(speedRule).min(0, speedRule).max(1e6, speedRule),
  /** The longest that a pulse may be, in seconds. */
  pulseWidth: z.number(widthRule).positive(widthRule),
  pulses: pulsesSchema,
  polarimetric: z.boolean().default(false),
  /** dB */
  maxSnrLoss: snrBudgetSchema.default(1),
  /** How many phases the transmitter has; any phase when left out. */
  phases: z.literal(TRANSMITTER_PHASES, phasesRule).optional(),
  /** Whether the receiver can hold taps of its own for each pulse and Doppler filter, or can only match. */
  designedFilters: z.boolean().default(true),
});

export type Requirements = z.output<typeof requirementsSchema>;

/** In radians per pulse. It passes pi where the top speed aliases. */
export function requiredDoppler({ maxSpeed }: Pick<Requirements, 'maxSpeed'>, radar: DopplerScale): number {
  return speedToTheta(maxSpeed, radar);
}

/** The targets' Dopplers, aliased ones included. */
export function requiredRange(requirements: Pick<Requirements, 'maxSpeed'>, radar: DopplerScale): Interval {
  const limit = Math.min(MOST_DOPPLER, requiredDoppler(requirements, radar));
  return [0 - limit, limit];
}

/** Radians per pulse that a plot shows on each side of a range that is one Doppler. */
const DRAWN_MARGIN = 0.25;

/** The Dopplers that a plot of this range covers. Targets at rest have a range of no width, which cannot be drawn. */
export function drawnRange(range: Interval): Interval {
  return range[1] - range[0] >= 1e-9 ? range : [range[0] - DRAWN_MARGIN, range[1] + DRAWN_MARGIN];
}

/** The most chips that fit the pulse. A width typed to four digits still holds its whole number. */
export function requiredChips(
  { pulseWidth }: Pick<Requirements, 'pulseWidth'>,
  { chipRate }: Pick<Radar, 'chipRate'>,
): number {
  const chips = pulseWidth * chipRate;
  return Math.floor(chips + Math.min(0.2, 5e-4 * chips));
}
