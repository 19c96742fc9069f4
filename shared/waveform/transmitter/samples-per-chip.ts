import type { Hardware } from '../model.ts';
import type { WaveformSpec } from '../waveform.ts';

/** With fewer samples a chip, an amplifier's harmonics alias and a smooth response hides its peaks between them. */
export const FINE_SAMPLES_PER_CHIP = 8;

/**
 * The model's oversampling, or more where that would flatter a level. It is then even, since a chip's tail may be half
 * a chip. A sampled pulse has its own rate.
 */
export function samplesPerChipFor(
  { chips, sampling }: Pick<WaveformSpec, 'chips' | 'sampling'>,
  { oversampling, amplifier }: Pick<Hardware, 'oversampling' | 'amplifier'>,
): number {
  if (sampling || (chips !== 'msk' && !amplifier)) return oversampling;
  return 2 * Math.ceil(Math.max(oversampling, FINE_SAMPLES_PER_CHIP) / 2);
}
