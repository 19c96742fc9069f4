// How well a known shape fits one place in a capture, at a delay between samples.
import { correlate } from '../../dsp/correlation.ts';
import { fft, fftSize } from '../../dsp/fft.ts';
import { energy, largest, magnitudes, multiplyConjugate, type Sequence } from '../../dsp/sequence.ts';
import { climb } from './estimates.ts';
import { mixedDown, sizeOf, spanOf, type Phasor, type SampleSource } from './sample-source.ts';

export interface PulseFit {
  /** Where the shape's first sample falls. */
  start: number;
  /** What the shape was multiplied by, once the frequency is taken out from sample 0 of the capture on. */
  gain: Phasor;
  /** The energy that the fit explains. */
  explained: number;
}

/** Samples read beyond each end of a pulse, for the sinc's tails and a start that is a little wrong. */
const MARGIN = 24;

/** sum_k cross[k] exp(2 pi j k lag / size) / size, with k signed: the correlation between its samples. */
function correlationAt({ re, im }: Sequence, lag: number): Phasor {
  const size = re.length;
  const [turnRe, turnIm] = [Math.cos((2 * Math.PI * lag) / size), Math.sin((2 * Math.PI * lag) / size)];
  const nyquist = Math.cos(Math.PI * lag);
  let [sumRe, sumIm] = [re[0] + nyquist * re[size / 2], im[0] + nyquist * im[size / 2]];
  for (let k = 1, cos = turnRe, sin = turnIm; k < size / 2; k++) {
    sumRe += (re[k] + re[size - k]) * cos - (im[k] - im[size - k]) * sin;
    sumIm += (im[k] + im[size - k]) * cos + (re[k] - re[size - k]) * sin;
    const next = cos * turnRe - sin * turnIm;
    sin = cos * turnIm + sin * turnRe;
    cos = next;
  }
  return { re: sumRe / size, im: sumIm / size };
}

/** Fits shapes of one length, each of which is transformed once. */
export class PulseFitter {
  readonly length: number;
  readonly energies: number[];
  private readonly size: number;
  private readonly spectra: (Sequence | undefined)[] = [];

  constructor(readonly shapes: Sequence[]) {
    this.length = shapes[0].re.length;
    this.energies = shapes.map(energy);
    this.size = fftSize(this.length + 2 * MARGIN);
  }

  /** The best fit within half a pulse of `near`. A frequency error moves a swept pulse's peak past its sidelobes. */
  fitWidely(signal: SampleSource, shape: number, near: number, frequency: number): PulseFit {
    const { length } = this;
    const from = Math.round(near) - (length >> 1);
    const span = spanOf(mixedDown(signal, frequency), from, from + 2 * length);
    const sizes = magnitudes(correlate(span, this.shapes[shape])).subarray(length - 1, 2 * length);
    return this.fit(signal, shape, from + sizes.indexOf(largest(sizes)), frequency);
  }

  /** The best fit near the sample `near`, with the frequency, in cycles a sample, taken as known. */
  fit(signal: SampleSource, shape: number, near: number, frequency: number): PulseFit {
    const from = Math.round(near) - MARGIN;
    const span = spanOf(mixedDown(signal, frequency), from, from + this.length + 2 * MARGIN);
    const cross = multiplyConjugate(fft(span, this.size), (this.spectra[shape] ??= fft(this.shapes[shape], this.size)));
    const lag = climb((at) => sizeOf(correlationAt(cross, at)), near - from, [0.4, 0.05, 0.003]);
    const { re, im } = correlationAt(cross, lag);
    const own = this.energies[shape];
    return { start: from + lag, gain: { re: re / own, im: im / own }, explained: (re * re + im * im) / own };
  }
}
