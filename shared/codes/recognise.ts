// Tells a sampled pulse from a code, by its values alone. When in doubt it says code, since a wrong guess of a sampled
// pulse would hide sidelobes.
import { summedAutocorrelation } from '../dsp/correlation.ts';
import { gcd } from '../dsp/gcd.ts';
import { energy, largest, magnitudes, multiplyConjugate, type Sequence } from '../dsp/sequence.ts';
import { formatNumber, significant } from '../format.ts';
import { sampledBandwidth } from './bandwidth.ts';
import { SAMPLING_LIMITS, type Sampling } from './sampling.ts';

export interface Recognised {
  sampling: Sampling;
  /** Whole sentences that say what was seen. */
  note: string;
}

/** Fewer chips, changes or repeated values than these could be a short code that happens to have long runs. */
const HELD = { chips: 5, changes: 2, repeats: 13 };

/** A chirp is recognised by its smooth phase. The less it is oversampled, the smoother its phase must be. */
const SWEEPS = [
  { neighbours: 0.12, smoothness: 0.995 },
  { neighbours: 0.55, smoothness: 0.96 },
];
const LEAST_SWEEP_SAMPLES = 16;

/** Anything else must be oversampled more than 3 times: a notch does not empty so much of the band. */
const NARROW = { neighbours: 0.85, samples: 32 };

/** With no more values than this it is a code, whatever its runs. */
const FEW_VALUES = 8;

/** With a smaller time-bandwidth product nothing is compressed: it is a tone, a ramp or a window. */
const LEAST_PRODUCT = 4;

/**
 * The samples in a chip, if every value is held for a multiple of it; a lone plain pulse is one long chip.
 * Silence before and after does not count.
 */
function holdOf(sequences: Sequence[]): number | undefined {
  const isOn = (_: number, n: number): boolean => sequences.some(({ re, im }) => re[n] !== 0 || im[n] !== 0);
  const [first, end] = [sequences[0].re.findIndex(isOn), sequences[0].re.findLastIndex(isOn) + 1];
  let [hold, changes] = [end - first, 0];
  for (let n = first + 1; n < end && hold > 1; n++) {
    if (sequences.every(({ re, im }) => re[n] === re[n - 1] && im[n] === im[n - 1])) continue;
    hold = gcd(hold, n - first);
    changes++;
  }
  if (changes === 0 && sequences.length === 1) return hold >= NARROW.samples ? hold : undefined;
  const chips = (end - first) / hold;
  return chips >= HELD.chips && changes >= HELD.changes && end - first - chips >= HELD.repeats ? hold : undefined;
}

export function hasFewValues({ re, im }: Sequence): boolean {
  const seen = new Set<string>();
  for (let n = 0; n < re.length && seen.size <= FEW_VALUES; n++) {
    if (re[n] !== 0 || im[n] !== 0) seen.add(`${(re[n] + 0).toPrecision(5)} ${(im[n] + 0).toPrecision(5)}`);
  }
  return seen.size <= FEW_VALUES;
}

/** x[n + 1] conj(x[n]), whose phase is the step in x's. */
function steps({ re, im }: Sequence): Sequence {
  return multiplyConjugate({ re: re.slice(1), im: im.slice(1) }, { re: re.slice(0, -1), im: im.slice(0, -1) });
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** |R(1)| / R(0). Near zero for whatever fills its band, as Frank, P4 and every low-sidelobe code do. */
function likenessOfNeighbours(sequences: Sequence[]): number {
  const all = sequences.map(steps);
  const [re, im] = (['re', 'im'] as const).map((plane) => all.reduce((sum, step) => sum + total(step[plane]), 0));
  return Math.hypot(re, im) / sequences.reduce((sum, x) => sum + energy(x), 0);
}

/** 1 if the frequency changes at a steady rate, and near 0 if at random. */
function smoothnessOf(x: Sequence): number {
  const bends = steps(steps(x));
  return Math.hypot(total(bends.re), total(bends.im)) / total(magnitudes(bends));
}

/** Whether each sequence sweeps in frequency, as a chirp or a P4 code does, so that an offset moves its peak in delay. */
export function isSwept(sequences: Sequence[]): boolean {
  return sequences.every((x) => x.re.length >= LEAST_SWEEP_SAMPLES && !hasFewValues(x) && smoothnessOf(x) > 0.9);
}

/** Cycles per sample between the lowest and highest frequency. They are taken between samples, so the ends are added. */
function sweepOf(x: Sequence): number {
  const step = steps(x);
  const sizes = magnitudes(step);
  const [centre, least] = [Math.atan2(total(step.im), total(step.re)), largest(sizes) * 1e-6];
  let [low, high, count] = [Infinity, -Infinity, 0];
  sizes.forEach((size, n) => {
    if (size < least) return;
    const turn = (Math.atan2(step.im[n], step.re[n]) - centre) / (2 * Math.PI);
    const frequency = turn - Math.round(turn);
    [low, high, count] = [Math.min(low, frequency), Math.max(high, frequency), count + 1];
  });
  return ((high - low) * (count + 1)) / (count - 1);
}

function recognised(oversampling: number, what: string): Recognised | undefined {
  if (!(oversampling > 1 && oversampling <= SAMPLING_LIMITS.oversampling)) return undefined;
  const note = `This is a sampled pulse: ${what}. Its main lobe runs to its first minimum, and is not counted as a sidelobe.`;
  return { sampling: { oversampling }, note };
}

/** The sampling of an oversampled code or chirp, or undefined for a code with one value a chip. */
export function recogniseSampling(sequences: Sequence[]): Recognised | undefined {
  const hold = holdOf(sequences);
  if (hold) return recognised(hold, `each chip is held for ${hold} samples`);
  const { length } = sequences[0].re;
  if (length < LEAST_SWEEP_SAMPLES || sequences.some(hasFewValues)) return undefined;
  const neighbours = likenessOfNeighbours(sequences);
  const smoothness = Math.min(...sequences.map(smoothnessOf));
  const isSweep = SWEEPS.some((least) => neighbours >= least.neighbours && smoothness >= least.smoothness);
  if (!isSweep && !(neighbours >= NARROW.neighbours && length >= NARROW.samples)) return undefined;
  // Noise and a code's phase jumps stretch the sweep, and a pulse's edges the spectrum, so the smaller is the band.
  const spectral = sampledBandwidth(summedAutocorrelation(sequences), isSweep ? 0.001 : 0.02);
  const band = isSweep ? Math.min(spectral, Math.max(...sequences.map(sweepOf))) : spectral;
  if (band * length < LEAST_PRODUCT || sweepOf(sequences[0]) * length < LEAST_PRODUCT) return undefined;
  const oversampling = significant(1 / band, 3);
  return recognised(oversampling, `it has about ${formatNumber(oversampling)} samples in 1 / bandwidth`);
}
