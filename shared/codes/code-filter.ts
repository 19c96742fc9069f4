// The mismatched filter that a pulse was designed with, and that is saved with it.
import * as z from 'zod';
import { LIMITS } from '../limits.ts';

const plane = z.custom<Float64Array>((value) => value instanceof Float64Array, 'Expected a Float64Array.');

export const codeFilterSchema = z.object({
  /** One for each of the pulse's values, and as many more before it as after it. */
  taps: z
    .object({ re: plane, im: plane })
    .refine(({ re, im }) => re.length === im.length, 'The filter’s real and imaginary parts differ in length.')
    .refine(({ re }) => re.length <= 4 * LIMITS.length, `A filter has at most ${4 * LIMITS.length} taps.`)
    .refine(({ re, im }) => re.every(Number.isFinite) && im.every(Number.isFinite), 'A tap is not a finite number.')
    .refine(({ re, im }) => re.some(Boolean) || im.some(Boolean), 'The filter’s taps are all zero.'),
  /** Delays of fewer chips than this were left to the main lobe. */
  mainLobe: z.number().min(1).max(LIMITS.length),
  /** The top Doppler that it was designed for, times the pulse's width. */
  dopplerCycles: z.number().min(0).max(LIMITS.length),
  goal: z.enum(['isl', 'psl']),
});

export type CodeFilter = z.output<typeof codeFilterSchema>;
