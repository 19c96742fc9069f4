import * as z from 'zod';

export const SAMPLING_LIMITS = {
  /** Samples in 1 / bandwidth. */
  oversampling: 4096,
} as const;

const rule = 'A sampled pulse has 1 to 4,096 samples in 1 / bandwidth.';

/**
 * Marks a code whose values are samples of a pulse narrower in band than their rate, such as a chirp. Each value still
 * lasts one chip of the radar, so the bandwidth is the chip rate over `oversampling`.
 */
export const samplingSchema = z.object({
  /** Values in 1 / bandwidth. Not always a whole number. */
  oversampling: z.number(rule).min(1, rule).max(SAMPLING_LIMITS.oversampling, rule),
});

export type Sampling = z.infer<typeof samplingSchema>;

/** Delays in 1 / bandwidth at which a sampled pulse's response is taken. A peak between two is under 0.05 dB higher. */
const DELAYS_PER_RESOLUTION = 16;

/**
 * How many delays to take for each sample of a pulse that has `oversampling` of them in 1 / bandwidth: a power of two.
 * However fine the samples are, what lies near half their rate shows only between them.
 */
export function delaysPerSample(oversampling: number): number {
  return Math.max(2, 2 ** Math.ceil(Math.log2(DELAYS_PER_RESOLUTION / oversampling)));
}
