// The delays and Dopplers over which levels are taken.
import * as z from 'zod';
import { formatCount } from '../format.ts';
import { LIMITS } from '../limits.ts';

/** In radians per pulse. */
export const MOST_DOPPLER = LIMITS.aliasing * Math.PI;

const tooFast = `A target may be at most ${formatCount(LIMITS.aliasing)} times as fast as the unambiguous speed, which is π radians per pulse.`;

/** Radians per pulse. Beyond ±π a target aliases: it appears where it folds, with its true Doppler within the pulse. */
export const thetaSchema = z.number().min(-MOST_DOPPLER, tooFast).max(MOST_DOPPLER, tooFast);

export const dopplerRangeSchema = z
  .tuple([thetaSchema, thetaSchema])
  .refine(([from, to]) => from <= to, 'The Doppler range must run from low to high.');

const zoneRange = `A zone Z means lags |k| < Z; give a whole number from 1 to ${LIMITS.length}.`;
export const zoneSchema = z.int(zoneRange).min(1, zoneRange).max(LIMITS.length, zoneRange);

/** The last lag of a zone, on an axis with `lagsPerChip`. It is rounded outwards, so that none of the zone is left out. */
export function lastLagOf(zone: number, lagsPerChip: number): number {
  return Math.ceil((zone - 1) * lagsPerChip * (1 - 1e-12));
}
