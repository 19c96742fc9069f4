import * as z from 'zod';
import type { Sequence } from '../dsp/sequence.ts';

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

/** Delays in 1 / bandwidth at which a sampled pulse's response is taken. A peak between two is about 0.05 dB higher at most. */
const DELAYS_PER_RESOLUTION = 16;

/**
 * How many delays to take for each sample of a pulse that has `oversampling` of them in 1 / bandwidth: a power of two.
 * However fine the samples are, what lies near half their rate shows only between them.
 */
export function delaysPerSample(oversampling: number): number {
  return Math.max(2, 2 ** Math.ceil(Math.log2(DELAYS_PER_RESOLUTION / oversampling)));
}

/** Past this many delays, a very long sampled pulse is interpolated less finely. */
const MOST_INTERPOLATED = 2 ** 19;

/** `delaysPerSample`, for a response whose lags run from -lastLag to lastLag. */
export function interpolationOf(oversampling: number, lastLag: number): number {
  let factor = delaysPerSample(oversampling);
  while (factor > 2 && 2 * lastLag * factor > MOST_INTERPOLATED) factor /= 2;
  return factor;
}

/**
 * Whether the samples are rectangular chips, each repeated `oversampling` times. Their correlation is straight between
 * lags, so its peaks are on them, and a band-limited interpolation would only add ringing.
 */
export function isHeldChips(sequences: Sequence[], { oversampling }: Sampling): boolean {
  const isHeld = ({ re, im }: Sequence): boolean => {
    const changesAt = (value: number, n: number): boolean => n > 0 && (value !== re[n - 1] || im[n] !== im[n - 1]);
    // Silence of any length may come before the first chip.
    const first = re.findIndex(changesAt);
    return re.every((value, n) => (n - first) % oversampling === 0 || !changesAt(value, n));
  };
  return oversampling > 1 && Number.isInteger(oversampling) && sequences.every(isHeld);
}

/** Below this |R(1)| / R(0) the band is nearly the whole rate, and has no clear centre. */
const LEAST_LIKENESS = 0.12;
/** A band that ends beyond this many cycles a sample has its skirt across half the rate. */
const NEAR_HALF_RATE = 0.45;

/**
 * In cycles a sample: the centre of a band that lies across half the sample rate, as that of a pulse recorded off
 * centre may. Interpolating about it keeps the band in one piece. It is 0 for any other band.
 */
export function wrappedBandCentre(sequences: Sequence[], { oversampling }: Sampling): number {
  let [real, imaginary, power] = [0, 0, 0];
  for (const { re, im } of sequences) {
    for (let n = 1; n < re.length; n++) {
      real += re[n] * re[n - 1] + im[n] * im[n - 1];
      imaginary += im[n] * re[n - 1] - re[n] * im[n - 1];
      power += re[n] ** 2 + im[n] ** 2;
    }
  }
  const centre = Math.atan2(imaginary, real) / (2 * Math.PI);
  const isClear = Math.hypot(real, imaginary) > LEAST_LIKENESS * power;
  return isClear && Math.abs(centre) + 0.5 / oversampling > NEAR_HALF_RATE ? centre : 0;
}
