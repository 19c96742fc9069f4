// The power amplifier, and the predistortion that undoes it.
import { largest, magnitudes, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { amplifierCurve, type Amplifier, type AmplifierCurve } from '../amplifier.ts';
import { mapShapes, type Pulses } from '../pulse.ts';
import type { Stage, Transmission } from './stage.ts';

/** A sample this near to the peak is at it. In saturation the inverse curve would magnify the rounding between them. */
const AT_PEAK = 1 - 1e-6;
const BISECTIONS = 48;

/** Each sample through a curve that takes and gives sizes over `peak`. */
function throughCurve(x: Sequence, curve: AmplifierCurve, peak: number): Sequence {
  const y = zeros(x.re.length);
  magnitudes(x).forEach((size, i) => {
    if (size === 0) return;
    const [out, phase] = curve(size / peak);
    const [re, im] = [((out * peak) / size) * Math.cos(phase), ((out * peak) / size) * Math.sin(phase)];
    y.re[i] = x.re[i] * re - x.im[i] * im;
    y.im[i] = x.re[i] * im + x.im[i] * re;
  });
  return y;
}

/** The curve, with an output of 1 for an input of 1. */
function rescaled(amplifier: Amplifier): AmplifierCurve {
  const curve = amplifierCurve(amplifier);
  const [top] = curve(1);
  return (r) => {
    const [size, phase] = curve(r);
    return [size / top, phase];
  };
}

function requireInvertible(amplifier: Amplifier): void {
  const [top] = amplifierCurve(amplifier)(1);
  // A measured curve may ripple a little in saturation.
  const higher = amplifier.table?.rows.filter(
    ([input, output]) => input < amplifier.driveDb && output > 20 * Math.log10(top) + 0.05,
  );
  if (!higher?.length) return;
  const [input] = higher.reduce((best, row) => (row[1] > best[1] ? row : best));
  throw new InputError(
    `This amplifier’s output falls beyond an input of ${formatNumber(input)} dB, which predistortion cannot undo. Lower the drive to that.`,
  );
}

/** Gives a function that makes the input for which the amplifier sends x. Both have their largest size at `peak`. */
export function predistorter(amplifier: Amplifier): (x: Sequence, peak: number) => Sequence {
  const known = { ...amplifier, driveErrorDb: 0 };
  requireInvertible(known);
  const curve = rescaled(known);
  const inverse: AmplifierCurve = (wanted) => {
    let [low, high] = [0, 1];
    for (let step = 0; wanted < AT_PEAK && step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (curve(middle)[0] < wanted) low = middle;
      else high = middle;
    }
    return [high, -curve(high)[1]];
  };
  // Chips repeat the same few sizes.
  const found = new Map<number, ReturnType<AmplifierCurve>>();
  const remembering: AmplifierCurve = (wanted) => {
    const input = found.get(wanted) ?? inverse(wanted);
    if (found.size < 2 ** 16) found.set(wanted, input);
    return input;
  };
  return (x, peak) => throughCurve(x, remembering, peak);
}

function peakOf({ V, H = [] }: Pulses): number {
  const shapes = new Set([...V, ...H].map(({ samples }) => samples));
  return [...shapes].reduce((most, x) => Math.max(most, largest(magnitudes(x))), 0);
}

/** The peak is that of the whole train, on V and H. AM/PM turns x and ~x the same way, so they are no longer mirror images. */
function withEachPulse(sent: Transmission, change: (x: Sequence, peak: number) => Sequence): Transmission {
  const peak = peakOf(sent.train.pulses);
  const pulses = mapShapes(sent.train.pulses, (x) => change(x, peak), { reversible: false });
  return { ...sent, train: { ...sent.train, pulses } };
}

/** The amplifier that the samples are predistorted for, if they are. */
export function predistortedFor(hardware: { amplifier?: Amplifier; predistort?: boolean } = {}): Amplifier | undefined {
  if (!hardware.predistort) return undefined;
  if (hardware.amplifier) return hardware.amplifier;
  throw new InputError('Predistortion needs an amplifier to undo. Give its drive.');
}

export const predistortion: Stage = (sent, settings) => {
  const known = predistortedFor(settings);
  return known ? withEachPulse(sent, predistorter(known)) : sent;
};

/** The train's peak is the curve's input of 1, and leaves at the size that it came. */
export const amplifier: Stage = (sent, settings) => {
  if (!settings.amplifier) return sent;
  const curve = rescaled(settings.amplifier);
  return withEachPulse(sent, (x, peak) => throughCurve(x, curve, peak));
};
