// The main lobe of a correlation and what lies outside it. A cut holds one value a lag, with lag 0 at `origin`.
import { toDb } from '../dsp/decibels.ts';
import { upsample } from '../dsp/resample.ts';
import { conjugateReverse, largest, magnitudes, type Sequence } from '../dsp/sequence.ts';
import { interpolationOf, isHeldChips, wrappedBandCentre, type Sampling } from './sampling.ts';

/**
 * The first lag that is not in the main lobe, which ends at its first minimum. A null may fall between two lags: it
 * shows as a change of sign, once the turn that a frequency offset gives every lag is taken out.
 */
export function firstMinimumOf({ re, im }: Sequence, origin: number): number {
  const size = (k: number): number => Math.hypot(re[origin + k], im[origin + k]);
  const phase = (k: number): number => Math.atan2(im[origin + k], re[origin + k]);
  const turn = phase(1) - phase(0);
  const end = re.length - origin;
  for (let lag = 1; lag < end - 1; lag++) {
    if (size(lag + 1) >= size(lag)) return lag;
    if (Math.cos(phase(lag + 1) - phase(lag) - turn) < 0) return lag + 1;
  }
  return end;
}

/**
 * The main lobe's whole width in lags, where it has fallen to `height` times the peak. Between whole lags the
 * correlation of rectangular chips is a straight line in the complex plane.
 */
function widthAt({ re, im }: Sequence, origin: number, height: number): number {
  const peak = Math.hypot(re[origin], im[origin]);
  const at = (index: number): number[] => [(re[index] ?? 0) / peak, (im[index] ?? 0) / peak];
  const side = (direction: number): number => {
    for (let k = 0; k <= re.length; k++) {
      const [from, to] = [at(origin + direction * k), at(origin + direction * (k + 1))];
      const step = [to[0] - from[0], to[1] - from[1]];
      const dot = (p: number[], q: number[]): number => p[0] * q[0] + p[1] * q[1];
      const [a, b, c] = [dot(step, step), dot(from, step), dot(from, from) - height ** 2];
      const t = (-b - Math.sqrt(b * b - a * c)) / a;
      if (t >= 0 && t <= 1 + 1e-12) return k + t;
    }
    return NaN;
  };
  return side(1) + side(-1);
}

export interface SidelobeFigures {
  /** The largest magnitude outside the main lobe. */
  sidelobe: number;
  /**
   * The peak sidelobe level (PSL): that magnitude over the peak. It and the next two are null where there is no
   * sidelobe.
   */
  pslDb: number | null;
  /** The sidelobes' energy on both sides, over the main lobe's. */
  islDb: number | null;
  /** The inverse of that ratio. */
  meritFactor: number | null;
}

export const NO_SIDELOBES: SidelobeFigures = { sidelobe: 0, pslDb: null, islDb: null, meritFactor: null };

/** A response against delay, with its main lobe. Delays are indices of `cut`. */
export interface DelayResponse {
  cut: Sequence;
  /** The index of zero delay. */
  origin: number;
  /** Delays in one chip. */
  samplesPerChip: number;
  /** Delays nearer than this to the main lobe's middle are no sidelobes. */
  mainLobe: number;
  /** From zero delay to that middle. */
  mainLobeShift?: number;
}

/**
 * The response from a correlation of `sequences` with their copies in the receiver. A code's main lobe is lag 0. A
 * sampled pulse's runs to its first minimum and, if the pulse is smooth, the response is taken between the samples too.
 */
export function delayResponse(correlation: Sequence, sequences: Sequence[], sampling?: Sampling): DelayResponse {
  const lastLag = (correlation.re.length - 1) / 2;
  const atSamples = { cut: correlation, origin: lastLag, samplesPerChip: 1 };
  if (!sampling) return { ...atSamples, mainLobe: 1 };
  const mainLobe = firstMinimumOf(correlation, lastLag);
  if (isHeldChips(sequences, sampling)) return { ...atSamples, mainLobe };
  const factor = interpolationOf(sampling.oversampling, lastLag);
  const [cut, origin] = [upsample(correlation, factor, wrappedBandCentre(sequences, sampling)), lastLag * factor];
  // A response that falls to its very end is all main lobe, however its interpolation rings.
  const end = mainLobe > lastLag ? mainLobe * factor : firstMinimumOf(cut, origin);
  return { cut, origin, samplesPerChip: factor, mainLobe: Math.max(factor, end) };
}

/** The main lobe of a response that need not be symmetric: from the first minimum before its peak to the first after. */
export function lobeAboutPeak(
  cut: Sequence,
  origin: number,
): Required<Pick<DelayResponse, 'mainLobe' | 'mainLobeShift'>> {
  const sizes = magnitudes(cut);
  const top = sizes.indexOf(largest(sizes));
  const [before, after] = [firstMinimumOf(conjugateReverse(cut), sizes.length - 1 - top), firstMinimumOf(cut, top)];
  const mainLobe = Math.ceil((before + after) / 2);
  return { mainLobe, mainLobeShift: top + after - mainLobe - origin };
}

export interface ResponseFigures extends SidelobeFigures {
  /** The main lobe's width in chips, at half its height and 3 dB down. */
  resolution: number;
  resolution3Db: number;
}

/** PSL, ISL and resolution. The peak is at zero delay, or the highest point of a main lobe that has a shift. */
export function responseFigures({
  cut,
  origin,
  samplesPerChip,
  mainLobe,
  mainLobeShift,
}: DelayResponse): ResponseFigures {
  const middle = origin + (mainLobeShift ?? 0);
  const sizes = magnitudes(cut);
  const top = mainLobeShift === undefined ? origin : sizes.indexOf(largest(sizes));
  let [sidelobe, inside, outside] = [0, 0, 0];
  for (let i = 0; i < sizes.length; i++) {
    const power = (sizes[i] / sizes[top]) ** 2;
    if (Math.abs(i - middle) < mainLobe) inside += power;
    else {
      outside += power;
      if (sizes[i] > sidelobe) sidelobe = sizes[i];
    }
  }
  const [resolution, resolution3Db] = [0.5, Math.SQRT1_2].map((height) => widthAt(cut, top, height) / samplesPerChip);
  if (sidelobe === 0) return { ...NO_SIDELOBES, resolution, resolution3Db };
  const meritFactor = inside / outside;
  const [pslDb, islDb] = [toDb(sidelobe / sizes[top]), -toDb(meritFactor) / 2];
  return { sidelobe, pslDb, islDb, meritFactor, resolution, resolution3Db };
}
