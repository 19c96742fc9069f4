import { rootOfUnity } from '../../codes/digits.ts';
import { largest, magnitudes, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import type { Model } from '../model.ts';
import { chipPulses } from '../train.ts';
import type { Stage } from './stage.ts';

/**
 * The chips a polar transmitter sends: 2^phaseBits phases from zero, and 2^amplitudeBits even steps from nothing to the
 * code's largest chip.
 */
export function quantise(sequences: Sequence[], bits: Pick<Model, 'phaseBits' | 'amplitudeBits'>): Sequence[] {
  const { phaseBits, amplitudeBits } = bits;
  const sizes = sequences.map(magnitudes);
  const fullScale = Math.max(...sizes.map((size) => largest(size)));
  return sequences.map((x, m) => {
    const sent = zeros(x.re.length);
    sizes[m].forEach((size, n) => {
      if (size === 0) return;
      let [re, im] = [x.re[n] / size, x.im[n] / size];
      if (phaseBits) {
        const phases = 2 ** phaseBits;
        [re, im] = rootOfUnity(Math.round((Math.atan2(im, re) / (2 * Math.PI)) * phases), phases);
      }
      const steps = amplitudeBits && 2 ** amplitudeBits - 1;
      const amplitude = steps ? (Math.round((size / fullScale) * steps) / steps) * fullScale : size;
      sent.re[n] = amplitude * re;
      sent.im[n] = amplitude * im;
    });
    if (largest(magnitudes(sent)) > 0) return sent;
    throw new InputError(
      `Sequence ${m + 1} rounds to nothing at this amplitude resolution. Give the transmitter more bits.`,
    );
  });
}

/** Rounds the chips to the transmitter's bits. The receiver knows them as rounded. */
export const bits: Stage = (sent, settings) => {
  const intended = quantise(sent.intended, settings);
  return { ...sent, intended, train: { ...sent.train, pulses: chipPulses(intended, sent.schedule, sent.train) } };
};
