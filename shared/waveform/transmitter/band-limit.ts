import { correlate } from '../../dsp/correlation.ts';
import { accumulate, sequenceOf, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatQuantity } from '../../format.ts';
import { MODEL_LIMITS } from '../model.ts';
import { mapShapes } from '../pulse.ts';
import { samplesIn } from './chip-shape.ts';
import type { Stage } from './stage.ts';

/** Standard deviations at which the response is cut off, 108 dB down. */
const CUT_OFF = 5;

/** With more taps than this, a transform is quicker than the sum, which keeps a real pulse exactly real. */
const MOST_SUMMED = 257;

/** x through a Gaussian response of `sigma` samples and a gain of 1, with `margin` more samples at each end. */
function gaussianFiltered(x: Sequence, sigma: number, margin: number): Sequence {
  const taps = Array.from({ length: 2 * margin + 1 }, (_, i) => Math.exp(-(((i - margin) / sigma) ** 2) / 2));
  const total = taps.reduce((sum, tap) => sum + tap);
  if (taps.length > MOST_SUMMED) return correlate(x, sequenceOf(taps.map((tap) => tap / total)));
  const out = zeros(x.re.length + 2 * margin);
  taps.forEach((tap, i) => accumulate({ re: out.re.subarray(i), im: out.im.subarray(i) }, x, tap / total));
  return out;
}

/** A Gaussian response, which is close to a Bessel filter's and does not ring. `bandwidth` lies between its 3 dB points. */
export const bandLimit: Stage = (sent, { bandwidth, chipRate }) => {
  if (bandwidth === undefined) return sent;
  const { train } = sent;
  const { samplesPerChip } = train;
  const sigmaChips = (Math.sqrt(Math.LN2) * chipRate) / (Math.PI * bandwidth);
  const tail = Math.ceil(CUT_OFF * sigmaChips);
  if (tail > MODEL_LIMITS.tail) {
    const [given, rate] = [bandwidth, chipRate].map((value) => formatQuantity(value, 'frequency'));
    throw new InputError(
      `A bandwidth of ${given} passes almost nothing of chips at ${rate}. Give one near the chip rate.`,
    );
  }
  if (samplesPerChip < 2) throw new InputError('A band-limited transmitter needs at least 2 samples a chip.');
  const margin = samplesIn(tail, samplesPerChip);
  const filtered = (x: Sequence): Sequence => gaussianFiltered(x, sigmaChips * samplesPerChip, margin);
  return {
    ...sent,
    train: { ...train, pulses: mapShapes(train.pulses, filtered, { reversible: true }), rectangular: false },
    margin: sent.margin + margin,
    spread: sent.spread + tail,
  };
};
