// The first step of finding a train: one pulse of it, by a search over delay and frequency where the capture is strongest.
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { energy, multiplyConjugate, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { remembered } from '../../remembered.ts';
import { climb } from './estimates.ts';
import { PulseFitter } from './pulse-fit.ts';
import { spanOf, type SampleSource } from './sample-source.ts';

/** Where a capture's energy lies. */
export interface Survey {
  /** Samples in a block. */
  block: number;
  /** The energy before each block, and at last the whole. */
  cumulative: Float64Array;
}

/** Blocks that a survey holds, and samples that are read at a time. */
const SURVEY = { blocks: 2 ** 21, chunk: 2 ** 16 };

/** One pass over the capture. Throws InputError if a sample is not a number. */
export function surveyOf(signal: SampleSource): Survey {
  const block = 2 ** Math.max(0, Math.ceil(Math.log2(signal.length / SURVEY.blocks)));
  const cumulative = new Float64Array(Math.ceil(signal.length / block) + 1);
  let sum = 0;
  for (let from = 0; from < signal.length; from += SURVEY.chunk) {
    const { re, im } = signal.read(from, Math.min(signal.length, from + SURVEY.chunk));
    for (let n = 0; n < re.length; n++) {
      sum += re[n] * re[n] + im[n] * im[n];
      cumulative[Math.floor((from + n) / block) + 1] = sum;
    }
    if (!Number.isFinite(sum)) {
      throw new InputError('The capture holds values that are not finite numbers. Its sample type may be another.');
    }
  }
  return { block, cumulative };
}

/** The energy of the whole blocks that hold these samples. */
export function energyIn({ block, cumulative }: Survey, from: number, to: number): number {
  const at = (index: number): number => cumulative[Math.max(0, Math.min(cumulative.length - 1, index))];
  return at(Math.ceil(to / block)) - at(Math.floor(from / block));
}

/** The capture is searched in this many parts, since a burst of interference may be stronger than any pulse. */
const PARTS = 4;

/** Where `length` samples hold the most energy in each part of the capture, the strongest first. */
export function strongestPlaces(survey: Survey, length: number): number[] {
  const samples = (survey.cumulative.length - 1) * survey.block;
  const step = Math.max(survey.block, length >> 3);
  const parts = samples < 4 * PARTS * length ? 1 : PARTS;
  const best = Array.from({ length: parts }, () => ({ at: 0, held: -1 }));
  for (let at = 0; at < samples; at += step) {
    const [part, held] = [Math.floor((at * parts) / samples), energyIn(survey, at, at + length)];
    if (held > best[part].held) best[part] = { at, held };
  }
  return best.sort((a, b) => b.held - a.held).map(({ at }) => at);
}

/** Samples in each span whose power is taken: few enough to fit a short gap. */
const QUIET_SPAN = 16;

/**
 * The power of a sample between pulses; 0 if the pulses leave no gaps. Of spans of n samples of noise, a sixteenth fall
 * about 1.45 / sqrt(n) below the mean power.
 */
export function quietPower(survey: Survey, length: number): number {
  const samples = (survey.cumulative.length - 1) * survey.block;
  const span = Math.max(QUIET_SPAN, survey.block);
  const spans = Math.floor(samples / span);
  const count = Math.min(4096, spans);
  // A capture that is cropped to its pulse has no gap, and the weak end of a tilted pulse is no noise.
  const inGaps = Math.floor((count * (samples - length)) / samples);
  if (count < 8 || inGaps < 4) return 0;
  // Steps of the golden ratio are never periodic, so they cannot keep landing on pulses.
  const powers = Float64Array.from({ length: count }, (_, i) => {
    const from = (count === spans ? i : Math.floor(((i * 0.618033988749895) % 1) * spans)) * span;
    return energyIn(survey, from, from + span) / span;
  }).sort();
  const [strongest] = strongestPlaces(survey, length);
  const quiet = powers[Math.min(count >> 4, inGaps >> 2)] / (1 - 1.45 / Math.sqrt(span));
  return quiet * length < 0.75 * energyIn(survey, strongest, strongest + length) ? quiet : 0;
}

export interface Acquisition {
  shape: number;
  start: number;
  /** In cycles a sample. */
  frequency: number;
  /** The energy of the pulse that its shape explains. */
  explained: number;
  /** The normalised correlation of that pulse with its shape, the noise aside: 1 if they are the same. */
  likeness: number;
}

/** The pulses that the search correlates the capture with. */
export interface Sought {
  /** The distinct pulses at the capture's rate, of one length. */
  shapes: Sequence[];
  samplesPerChip: number;
  /** See `isSwept`. */
  isSwept: boolean;
}

/** Below this normalised correlation, the capture holds another signal. Unrelated codes of 64 chips reach about 0.5. */
export const LEAST_LIKENESS = 0.72;
/** Frequencies are searched to this share of the chip rate on each side. */
export const MAX_FREQUENCY_OFFSET = 1 / 8;
/** A fit must explain this many times the power of a sample of noise, which noise alone does once in e^25 tries. */
const DETECTION = 25;
/** Points of FFT to spend on one place. Very long or very many shapes are searched over fewer frequencies. */
const WORK = 2 ** 23;

function rotated({ re, im }: Sequence, bins: number): Sequence {
  const at = (bins + re.length) % re.length;
  const [outRe, outIm] = [re, im].map((plane) => {
    const out = new Float64Array(plane.length);
    out.set(plane.subarray(at));
    out.set(plane.subarray(0, at), plane.length - at);
    return out;
  });
  return { re: outRe, im: outIm };
}

/** A fit that explains this share of the strongest pulse's energy ends the search, once some further bins add nothing. */
const SETTLED = { share: 0.9, bins: 4 };

/** The peak of the cross-ambiguity of every shape with the samples around a place, from zero frequency outward. */
function search(
  signal: SampleSource,
  place: number,
  { shapes, energies, length }: PulseFitter,
  { maxOffset, work, noise }: { maxOffset: number; work: number; noise: number },
): Omit<Acquisition, 'likeness'> {
  const size = fftSize(3 * length);
  const spectrum = fft(spanOf(signal, place - length, place + 2 * length), size);
  const spectra = shapes.map((x) => fft(x, size));
  const enough = SETTLED.share * (energy(spanOf(signal, place, place + length)) - noise * length);
  const bins = Math.floor(Math.min(maxOffset * size, work / size / shapes.length / 2));
  let best = { shape: 0, start: place, frequency: 0, explained: 0 };
  for (let i = 0; i <= 2 * bins; i++) {
    const bin = i % 2 ? (i + 1) / 2 : -i / 2;
    if (best.explained > enough && Math.abs(bin) > Math.abs(best.frequency * size) + SETTLED.bins) break;
    const moved = rotated(spectrum, bin);
    for (const [shape, own] of spectra.entries()) {
      const { re, im } = inverseFft(multiplyConjugate(moved, own));
      for (let lag = 0; lag <= 2 * length; lag++) {
        const explained = (re[lag] * re[lag] + im[lag] * im[lag]) / energies[shape];
        if (explained <= best.explained * (1 + 1e-9)) continue;
        best = { shape, start: place - length + lag, frequency: bin / size, explained };
      }
    }
  }
  return best;
}

/**
 * A swept pulse fits almost as well at another frequency and delay, along a ridge that the search may leave early or
 * not reach the top of. This climbs the ridge.
 */
function ridgeTop(
  signal: SampleSource,
  fitter: PulseFitter,
  { shape, start, frequency }: Pick<Acquisition, 'shape' | 'start' | 'frequency'>,
): Pick<Acquisition, 'start' | 'frequency'> {
  const fitAt = remembered((at: number) => fitter.fitWidely(signal, shape, start, at));
  const steps = [16, 4, 1].map((cycles) => cycles / fitter.length).filter((step) => step < 1 / 32);
  const top = climb((at) => fitAt(at).explained, frequency, steps);
  const isHigher = fitAt(top).explained > 1.002 * fitAt(frequency).explained;
  return isHigher ? { start: fitAt(top).start, frequency: top } : { start, frequency };
}

/** The pulse that is most like one of the shapes. `effort` below 1 makes a quicker search, for trying many rates. */
export function acquire(
  signal: SampleSource,
  survey: Survey,
  { shapes, samplesPerChip, isSwept }: Sought,
  effort = 1,
): Acquisition {
  const fitter = new PulseFitter(shapes);
  const { length } = fitter;
  const noise = quietPower(survey, length);
  const maxOffset = Math.min(0.25, MAX_FREQUENCY_OFFSET / samplesPerChip);
  let best: Acquisition | undefined;
  for (const place of strongestPlaces(survey, length).slice(0, Math.ceil(PARTS * effort))) {
    const found = search(signal, place, fitter, { maxOffset, work: WORK * effort, noise });
    const [{ shape }, peak] = [found, isSwept && effort === 1 ? ridgeTop(signal, fitter, found) : found];
    const explainedAt = (at: number): number => fitter.fit(signal, shape, peak.start, at).explained;
    const frequency = climb(explainedAt, peak.frequency, [0.1 / length]);
    const { start, explained } = fitter.fit(signal, shape, peak.start, frequency);
    const held = energy(spanOf(signal, Math.floor(start), Math.ceil(start) + length)) - noise * length;
    const likeness = explained > DETECTION * noise ? Math.sqrt(explained / Math.max(explained, held)) : 0;
    if (!best || likeness > best.likeness) best = { shape, start, frequency, explained, likeness };
    if (best.likeness > 0.9) break;
  }
  return best as Acquisition;
}
