// The objectives on fft.js, written to be read. They check the WebAssembly kernels' results.
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { accumulate, multiply, multiplyConjugate, zeros, type Sequence } from '../../dsp/sequence.ts';
import { correlationsOf, type Objective, type WeightedCorrelation } from './objective.ts';

export interface Evaluation {
  /** The objective less its offset. */
  gap: number;
  /** The Wirtinger gradient: a small change dx changes the objective by 2 Re sum conj(gradient) dx. */
  gradient: Sequence[];
}

function spectraOf({ length, maxLag }: Objective, sequences: Sequence[]): Sequence[] {
  return sequences.map((x) => fft(x, fftSize(length + maxLag)));
}

/** w(k) R(k) in circular order, and sum_k w(k) |R(k)|^2. */
function weighted({ weights, pairs }: WeightedCorrelation, spectra: Sequence[]): { lags: Sequence; energy: number } {
  const products = pairs.map(([i, j]) => multiplyConjugate(spectra[i], spectra[j]));
  const lags = inverseFft(products.reduce((sum, product) => accumulate(sum, product)));
  const size = lags.re.length;
  let energy = 0;
  for (let k = 0; k < size; k++) {
    const w = weights[Math.min(k, size - k)] ?? 0;
    energy += w * (lags.re[k] ** 2 + lags.im[k] ** 2);
    lags.re[k] *= w;
    lags.im[k] *= w;
  }
  return { lags, energy };
}

/** The objective less its offset. Leaving out the gradient halves the FFTs. */
export function referenceGap(objective: Objective, sequences: Sequence[]): number {
  const spectra = spectraOf(objective, sequences);
  return correlationsOf(objective.terms, objective.count).reduce(
    (sum, term) => sum + weighted(term, spectra).energy,
    0,
  );
}

export function referenceEvaluation(objective: Objective, sequences: Sequence[]): Evaluation {
  const { terms, length, count } = objective;
  const spectra = spectraOf(objective, sequences);
  const size = spectra[0].re.length;
  const gradientSpectra = sequences.map(() => zeros(size));
  let gap = 0;
  for (const term of correlationsOf(terms, count)) {
    const { lags, energy } = weighted(term, spectra);
    gap += energy;
    const gain = fft(lags, size);
    for (const [i, j] of term.pairs) {
      accumulate(gradientSpectra[i], multiply(spectra[j], gain));
      accumulate(gradientSpectra[j], multiplyConjugate(spectra[i], gain));
    }
  }
  const gradient = gradientSpectra
    .map(inverseFft)
    .map(({ re, im }) => ({ re: re.slice(0, length), im: im.slice(0, length) }));
  return { gap, gradient };
}
