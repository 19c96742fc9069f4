// The second step of finding a train: every pulse, and which shape it has, by matched filters.
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { energy, multiplyConjugate } from '../../dsp/sequence.ts';
import { energyIn, quietPower, type Acquisition, type Survey } from './acquire.ts';
import { median } from './estimates.ts';
import { CAPTURE_LIMITS } from './limits.ts';
import type { PulseFit, PulseFitter } from './pulse-fit.ts';
import { mixedDown, spanOf, type SampleSource } from './sample-source.ts';

export interface Detection extends PulseFit {
  shape: number;
}

/**
 * Shares of a typical pulse's energy, to be a candidate at a whole sample of delay and to count once it is fitted; and the
 * share of the usual fit that a whole pulse has, which noise lowers by five of its standard deviations.
 */
const SHARE = { candidate: 0.25, strong: 0.35, whole: 0.85 };

/** The share of a pulse that the capture's ends may cut off, if it holds no whole one of that shape. */
const MOST_CROPPED = 0.1;

/** The samples of a pulse that lie beyond the capture's ends. Under one and a half is only the doubt in its start. */
export function croppedSamples(start: number, length: number, signal: SampleSource): number {
  if (signal.length < length) return Math.max(length - signal.length, -start, start + length - signal.length);
  return start > -1 && start + length < signal.length + 1.5 ? 0 : Math.max(-start, start + length - signal.length);
}

interface Peak {
  at: number;
  shape: number;
  explained: number;
}

/** The strongest peaks, of which no two are nearer than `apart`. They come and go in order of time. */
function separated(peaks: Peak[], apart: number): Peak[] {
  const dropped = new Uint8Array(peaks.length);
  for (const i of [...peaks.keys()].sort((a, b) => peaks[b].explained - peaks[a].explained)) {
    if (dropped[i]) continue;
    for (const step of [-1, 1]) {
      for (let k = i + step; Math.abs(peaks[k]?.at - peaks[i].at) < apart; k += step) dropped[k] = 1;
    }
  }
  return peaks.filter((_, i) => !dropped[i]);
}

/** The whole pulses in order of time, and whether CAPTURE_LIMITS left later ones out. */
export function detectPulses(
  signal: SampleSource,
  survey: Survey,
  fitter: PulseFitter,
  { frequency, explained: typical, shape: anchor }: Acquisition,
): { detections: Detection[]; limited: boolean } {
  const { length, shapes, energies } = fitter;
  const size = fftSize(Math.max(256, 3 * length));
  const hop = size - length + 1;
  const spectra = shapes.map((x) => fft(x, size));
  const baseband = mixedDown(signal, frequency);
  const least = SHARE.candidate * typical * (Math.min(...energies) / energies[anchor]);
  const sampleNoise = quietPower(survey, length);
  const most = Math.min(CAPTURE_LIMITS.pulses, Math.floor(CAPTURE_LIMITS.samples / length));
  const apart = Math.max(1, Math.floor(0.85 * length) - 1);
  let peaks: Peak[] = [];
  let from = -(length >> 1);
  for (let thinAt = most + 2; from < signal.length; from += hop) {
    const samples = Math.min(signal.length, from + size) - Math.max(0, from);
    if (energyIn(survey, from, from + size) - (sampleNoise * samples) / 2 < least) continue;
    const spectrum = fft(spanOf(baseband, from, from + size), size);
    const [best, bestShape] = [new Float64Array(hop), new Int32Array(hop)];
    spectra.forEach((own, shape) => {
      const { re, im } = inverseFft(multiplyConjugate(spectrum, own));
      for (let lag = 0; lag < hop; lag++) {
        const explained = (re[lag] * re[lag] + im[lag] * im[lag]) / energies[shape];
        if (explained > best[lag]) [best[lag], bestShape[lag]] = [explained, shape];
      }
    });
    best.forEach((explained, lag) => {
      if (explained < least || best[lag - 1] >= explained || best[lag + 1] > explained) return;
      peaks.push({ at: from + lag, shape: bestShape[lag], explained });
    });
    if (peaks.length < thinAt) continue;
    peaks = separated(peaks, apart);
    if (peaks.length >= most + 2) break;
    thinAt = Math.max(most + 2, peaks.length + (most >> 2));
  }
  const fits = separated(peaks, apart).map(({ at, shape }) => ({ shape, ...fitter.fit(signal, shape, at, frequency) }));
  const cropOf = ({ start }: Detection): number => croppedSamples(start, length, signal);
  const powerOf = ({ explained, shape }: Detection): number => (explained * energies[anchor]) / energies[shape];
  const candidates = fits.filter(
    (fit) => powerOf(fit) > SHARE.strong * typical && cropOf(fit) <= MOST_CROPPED * length,
  );
  const uncut = new Set(candidates.filter((fit) => cropOf(fit) === 0).map(({ shape }) => shape));
  const strong = candidates.filter((fit) => cropOf(fit) === 0 || !uncut.has(fit.shape));
  // A pulse that is cut short leaves part of its energy unexplained; one that is only weaker does not.
  const shares = strong.map(({ start, explained }) => {
    const held = energy(spanOf(signal, Math.floor(start), Math.ceil(start) + length)) - sampleNoise * length;
    return explained / Math.max(explained, held);
  });
  const slack = (5 * Math.sqrt(sampleNoise * (2 * typical + sampleNoise * length))) / typical;
  const whole = (SHARE.whole - slack) * median(shares);
  const detections = strong.filter((_, m) => shares[m] > whole);
  return { detections: detections.slice(0, most), limited: from < signal.length || detections.length > most };
}
