// Occupied bandwidth: the band that leaves 0.5% of the power below it and 0.5% above, in cycles per chip.
import { fft, fftSize } from '../dsp/fft.ts';
import { magnitudes, type Sequence } from '../dsp/sequence.ts';

const TAIL = 0.005;
const LEAST_BINS = 256;

/** Each bin's share of the power, over one cycle per chip from zero. */
function powerShares(autocorrelation: Sequence): Float64Array {
  const powers = magnitudes(fft(autocorrelation, Math.max(LEAST_BINS, fftSize(autocorrelation.re.length))));
  const total = powers.reduce((sum, power) => sum + power);
  return powers.map((power) => power / total);
}

/** Walks bins from `first` by `step` until they hold `share`, and gives the place within the bin that fills it. */
function edge(powerOf: (bin: number) => number, first: number, step: 1 | -1, share: number): number {
  for (let bin = first, left = share; ; bin += step) {
    const power = powerOf(bin);
    if (power >= left) return bin + step * (left / power - 0.5);
    left -= power;
  }
}

/** Of a signal that is band-limited to its sample rate, about its own centre frequency. */
export function sampledBandwidth(autocorrelation: Sequence, tail = TAIL): number {
  const shares = powerShares(autocorrelation);
  const size = shares.length;
  const next = (autocorrelation.re.length + 1) / 2;
  const turn = Math.atan2(autocorrelation.im[next] ?? 0, autocorrelation.re[next] ?? 1);
  const far = Math.round((turn / (2 * Math.PI) + 0.5) * size);
  const powerOf = (bin: number): number => shares[bin % size];
  return (edge(powerOf, far + size - 1, -1, tail) - edge(powerOf, far, 1, tail)) / size;
}

/** Of rectangular chips, whose spectrum repeats under sinc^2(f) and so is wide: about 20 for a binary code. */
export function rectangularBandwidth(autocorrelation: Sequence): number {
  const shares = powerShares(autocorrelation);
  const size = shares.length;
  // At f cycles per chip a bin holds its weight over f^2.
  const weights = shares.map((share, k) => share * (Math.sin((Math.PI * k) / size) / Math.PI) ** 2);
  const start = Math.ceil(weights.reduce((sum, weight) => sum + weight) / TAIL) + 3;
  const bandEdge = (sign: 1 | -1): number => {
    const weightOf = (bin: number): number => weights[(sign * bin) & (size - 1)];
    let beyond = 0;
    for (let k = 0; k < size; k++) {
      // The sum of 1 / (f + m)^2 over m >= 0, by its asymptotic series.
      const f = start + k / size;
      beyond += weightOf(k) * (1 / f + 1 / (2 * f * f) + 1 / (6 * f * f * f));
    }
    const powerOf = (bin: number): number => (bin === 0 ? shares[0] : weightOf(bin) / (bin / size) ** 2);
    return edge(powerOf, start * size - 1, -1, TAIL - beyond) / size;
  };
  return bandEdge(1) + bandEdge(-1);
}
