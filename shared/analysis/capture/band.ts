// Where a capture's band lies, and the complex envelope of a real one.
import { fft, fftSize } from '../../dsp/fft.ts';
import { clamp } from '../../dsp/interval.ts';
import { energy, stride, type Sequence } from '../../dsp/sequence.ts';
import { strongestPlaces, surveyOf } from './acquire.ts';
import { median } from './estimates.ts';
import { innerProduct, mixedDown, oneSided, phaseOf, sizeOf, type SampleSource } from './sample-source.ts';

/** In cycles a sample. A tenth of the power lies under `low`, and a tenth over `high`. */
export interface Band {
  low: number;
  high: number;
  /** It keeps clear of zero frequency, as a pulse on a carrier does. */
  isPassband: boolean;
}

/** Samples that the band is taken from. */
const SPAN = 2 ** 15;
/** A signal at baseband has 9% of its power or more in the lowest tenth of its band. One on a carrier has less than this. */
const NEAR_ZERO = 0.03;

function strongestSpan(signal: SampleSource, pulseLength = 0): Sequence {
  const span = Math.max(SPAN, 2 * pulseLength);
  if (signal.length <= span) return signal.read(0, signal.length);
  const [at] = strongestPlaces(surveyOf(signal), span >> 1);
  const from = Math.round(clamp(at - span / 4, 0, signal.length - span));
  return signal.read(from, from + Math.floor(span));
}

export function isReal(signal: SampleSource): boolean {
  for (let from = 0; from < signal.length; from += SPAN) {
    if (signal.read(from, Math.min(signal.length, from + SPAN)).im.some(Boolean)) return false;
  }
  return true;
}

/** The band of a real signal, the noise aside. Undefined if it is silent. */
export function realBand(signal: SampleSource, pulseLength?: number): Band | undefined {
  const x = strongestSpan(signal, pulseLength);
  const size = fftSize(Math.max(256, x.re.length));
  const { re, im } = fft(x, size);
  const powers = new Float64Array(Math.min(256, size / 2));
  for (let k = 0; k < size / 2; k++) powers[Math.floor((2 * k * powers.length) / size)] += re[k] ** 2 + im[k] ** 2;
  const noise = median(powers.toSorted().subarray(0, powers.length >> 1));
  let total = 0;
  const cumulative = powers.map((power) => (total += Math.max(0, power - 1.5 * noise)));
  if (!(total > 0)) return undefined;
  const [low, high] = [0.1, 0.9].map((share) => cumulative.findIndex((sum) => sum >= share * total));
  const frequencyOf = (bin: number): number => (bin + 0.5) / powers.length / 2 - 0.5 / size;
  const isPassband = cumulative[Math.floor(high / 10)] < NEAR_ZERO * total;
  return { low: frequencyOf(low), high: frequencyOf(high), isPassband };
}

/** x[n] - x[n - 1], in which hum is far weaker than any carrier. */
export function differenced(signal: SampleSource): SampleSource {
  function read(from: number, to: number): Sequence {
    const { re, im } = signal.read(from, to + 1);
    return { re: re.subarray(1).map((value, n) => value - re[n]), im: im.subarray(1).map((value, n) => value - im[n]) };
  }
  return { length: Math.max(0, signal.length - 1), read };
}

export const middleOf = ({ low, high }: Band): number => (low + high) / 2;

/** The positive frequencies of a real signal, with the middle of their band at zero. */
export function complexEnvelope(signal: SampleSource, band: Band): SampleSource {
  // A Hilbert transformer is exact from about three cycles of its reach on.
  const reach = Math.round(clamp(4 / Math.min(band.low, 0.5 - band.high), 63, 511));
  return mixedDown(oneSided(signal, 1, reach), middleOf(band));
}

/** Under this |R(1)| / R(0), a complex signal's band has no clear centre. */
const LEAST_CLARITY = 0.05;

/** The mean frequency of a complex signal, in cycles a sample: the phase of R(1), to which white noise adds nothing. */
export function meanFrequency(signal: SampleSource, pulseLength?: number): number | undefined {
  const x = strongestSpan(signal, pulseLength);
  const [later, earlier] = [1, 0].map((from) => stride(x, from, 1, Math.max(0, x.re.length - 1)));
  const step = innerProduct(later, earlier);
  return sizeOf(step) > LEAST_CLARITY * energy(x) ? phaseOf(step) / (2 * Math.PI) : undefined;
}
