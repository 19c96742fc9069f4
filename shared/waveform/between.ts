import * as z from 'zod';
import { formatNumber } from '../format.ts';

/** A number in a range, with a message that names the range. */
export function between(what: string, low: number, high: number, unit = ''): z.ZodNumber {
  const message = `${what} must be between ${formatNumber(low)} and ${formatNumber(high)}${unit}.`;
  return z.number(message).min(low, message).max(high, message);
}
