import { InputError } from '../../errors.ts';

/** The longest length that each way of listing pairs takes. */
export const PAIR_LIMITS = {
  /** Half a sequence fits a 64-bit word. */
  binarySearch: 122,
  /** Both sequences fit a 64-bit word. */
  fourPhaseSearch: 32,
  /** From 200, Golay's doubling and Turyn's product are not known to give all that composition does. */
  derive: 160,
} as const;

export function checkPairLength(length: number, most: number, task: string): void {
  if (!Number.isInteger(length) || length < 1 || length > most) {
    throw new InputError(`${task} takes a whole length from 1 to ${most}, not ${length}.`);
  }
}
