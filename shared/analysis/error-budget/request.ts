// What an error budget is asked, and what it answers.
import * as z from 'zod';
import { hardwareSchema } from '../../waveform/model.ts';
import { dopplerRangeSchema, zoneSchema } from '../../waveform/region.ts';
import { tapBitsSchema } from '../../waveform/rounded-taps.ts';
import { waveformSpecSchema } from '../../waveform/waveform.ts';

export const BUDGET_LIMITS = {
  /** The tolerance on the droop, in dB and in radians. */
  droopToleranceDb: 1,
  phaseDroopTolerance: 0.5,
  driveToleranceDb: 3,
} as const;

/** 0.01 dB and 0.1 degree: a droop that was measured with care. */
export const BUDGET_DEFAULTS = { tapBits: 16, droopToleranceDb: 0.01, phaseDroopTolerance: Math.PI / 1800 };

/** A drive that is held by a levelling loop. */
export const USUAL_DRIVE_TOLERANCE_DB = 0.1;

function tolerance(what: string, most: number, unit: string): z.ZodNumber {
  const message = `The tolerance on the ${what} must be between 0 and ${most} ${unit}.`;
  return z.number(message).min(0, message).max(most, message);
}

export const budgetRequestSchema = waveformSpecSchema.extend({
  hardware: hardwareSchema,
  /** The targets' Dopplers, in radians per pulse. */
  range: dopplerRangeSchema,
  zone: zoneSchema.optional(),
  tapBits: tapBitsSchema.default(BUDGET_DEFAULTS.tapBits),
  /** How far the true droop may lie to either side of the hardware's. */
  droopToleranceDb: tolerance('droop', BUDGET_LIMITS.droopToleranceDb, 'dB').default(BUDGET_DEFAULTS.droopToleranceDb),
  phaseDroopTolerance: tolerance('phase droop', BUDGET_LIMITS.phaseDroopTolerance, 'rad').default(
    BUDGET_DEFAULTS.phaseDroopTolerance,
  ),
  /** How far an amplifier's true drive may lie to either side of its own. */
  driveToleranceDb: tolerance('drive', BUDGET_LIMITS.driveToleranceDb, 'dB').optional(),
});
export type BudgetRequest = z.output<typeof budgetRequestSchema>;

const { tapBits, droopToleranceDb, phaseDroopTolerance, driveToleranceDb } = budgetRequestSchema.shape;

/** The tolerances that a user has stated. Those left out are the error budget's. */
export const tolerancesSchema = z
  .object({
    tapBits: tapBits.unwrap(),
    droopToleranceDb: droopToleranceDb.unwrap(),
    phaseDroopTolerance: phaseDroopTolerance.unwrap(),
    driveToleranceDb,
  })
  .partial();
export type Tolerances = z.output<typeof tolerancesSchema>;

/** The worst sidelobe or cross-polar level of a target in the range: in the middle filter, its own, and any. */
export const BUDGET_MEASURES = ['middleFilterDb', 'ownFilterDb', 'anyFilterDb'] as const;
export type BudgetMeasure = (typeof BUDGET_MEASURES)[number];
export type BudgetLevels = Record<BudgetMeasure, number>;

export type ErrorSource =
  | 'doppler'
  | 'droop'
  | 'measured'
  | 'capture'
  | 'tolerance'
  | 'bits'
  | 'bandwidth'
  | 'amplifier'
  | 'drive'
  | 'taps'
  | 'jitter';

export interface BudgetRow extends BudgetLevels {
  source: ErrorSource;
  /** False where the transmitter has no such error, or the filters were designed for it. The levels are then Doppler's. */
  counts: boolean;
}

export interface ErrorBudget {
  /** Doppler first. */
  rows: BudgetRow[];
  /** With every error at once. */
  together: BudgetLevels;
  /** The level of a target at the middle filter's own Doppler, with no error. */
  atRestDb: number;
  /** `waveform` where no error outweighs Doppler, and Doppler adds little to the level at rest. */
  limitedBy: Record<BudgetMeasure, ErrorSource | 'waveform'>;
  /** The tolerance's row at multiples of the tolerance, rising; empty if there is none. */
  tolerances: ({ multiple: number; droopToleranceDb: number; phaseDroopTolerance: number } & BudgetLevels)[];
  notes: string[];
}
