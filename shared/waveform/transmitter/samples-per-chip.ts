import type { Hardware } from '../model.ts';
import type { WaveformSpec } from '../waveform.ts';

/** With fewer samples a chip, an amplifier's harmonics alias and a smooth response hides its peaks between them. */
export const FINE_SAMPLES_PER_CHIP = 8;

/**
 * The model's oversampling, or more where that would flatter a level. Each tap and each half chip is then a whole
 * number of samples. A sampled pulse has its own rate.
 */
export function samplesPerChipFor(
  { chips, sampling, measured }: Pick<WaveformSpec, 'chips' | 'sampling' | 'measured'>,
  { oversampling, amplifier }: Pick<Hardware, 'oversampling' | 'amplifier'>,
  tapsPerChip = 1,
): number {
  if (sampling || (chips !== 'msk' && !amplifier && tapsPerChip === 1)) return oversampling;
  const unit = tapsPerChip % 2 ? 2 * tapsPerChip : tapsPerChip;
  // A capture is best left at its own rate, which is that of the receiver.
  const own = measured?.samplesPerChip ?? 1;
  const least = own >= 4 ? own : FINE_SAMPLES_PER_CHIP;
  return unit * Math.ceil(Math.max(oversampling, least) / unit);
}
