import { firstMinimumOf } from '../codes/main-lobe.ts';
import { delaysPerSample, type Sampling } from '../codes/sampling.ts';
import { correlate } from '../dsp/correlation.ts';
import { upsample } from '../dsp/resample.ts';
import { accumulate, zeros, type Sequence } from '../dsp/sequence.ts';

/**
 * The delay, in samples, of the first minimum of the sequences' summed correlation with their copies in the receiver.
 * It is sought between the samples.
 */
export function firstMinimum(sequences: Sequence[], copies: Sequence[], sampling: Sampling): number {
  const origin = sequences[0].re.length - 1;
  const summed = sequences.reduce((sum, x, m) => accumulate(sum, correlate(x, copies[m])), zeros(2 * origin + 1));
  const fine = delaysPerSample(sampling.oversampling);
  return firstMinimumOf(upsample(summed, fine), origin * fine) / fine;
}
