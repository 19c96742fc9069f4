// MSK chips: Taylor and Blinchikoff's quadriphase code. Chip k of a binary code is turned by j^k, and shaped by a half
// cosine two chips long. The modulation is linear, so a complementary train stays complementary.
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { mapShapes, type Pulses } from '../pulse.ts';

/** x[k] j^k */
export function quarterTurned(x: Sequence): Sequence {
  const { re, im } = zeros(x.re.length);
  for (let k = 0; k < re.length; k++) {
    const sign = k & 2 ? -1 : 1;
    // Adding 0 leaves no negative zero to be written.
    re[k] = sign * (k & 1 ? -x.im[k] : x.re[k]) + 0;
    im[k] = sign * (k & 1 ? x.re[k] : x.im[k]) + 0;
  }
  return { re, im };
}

/** The turn counts from the first chip that is sent, so ~x is reversed first. Turned x reversed would be j^(L - 1) off. */
export function quarterTurnedPulses(pulses: Pulses): Pulses {
  return mapShapes(pulses, quarterTurned, { reversible: false });
}

/** Only chips of ±1 give a constant envelope. */
export function requireBinary(sequences: Sequence[], sampled: boolean): void {
  const size = Math.abs(sequences[0].re[0]);
  const isBinary = ({ re, im }: Sequence): boolean =>
    re.every((part, k) => Math.hypot(Math.abs(part) - size, im[k]) <= 1e-6 * size);
  if (!sampled && sequences.every(isBinary)) return;
  throw new InputError(
    'MSK chips are for binary codes, whose chips are +1 and −1. Use band-limited chips for this one.',
  );
}
