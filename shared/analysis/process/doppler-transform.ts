// From the outputs of a set's blocks to those of its Doppler filters, in the cheapest of three ways.
import { fftSize } from '../../dsp/fft.ts';
import { multiply, multiplyConjugate, phasors, rotate, sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import type { Arithmetic, ColumnMap, ColumnTransform } from './arithmetic.ts';
import type { TapSet } from './tap-sets.ts';

/** Radians by which a phase may be off in a transform: 160 dB down. */
const PHASE_ERROR = 1e-8;

/** The longest list of intervals that is looked for. */
const LONGEST_STAGGER = 64;

/** The fewest values after which their differences repeat, up to `longest`, and their mean step. */
function cycleOf(values: number[], tolerance: number, longest = 1): { length: number; step: number } | undefined {
  for (let length = 1; length <= Math.min(longest, values.length - 1); length++) {
    const whole = length * Math.floor((values.length - 1) / length);
    const step = (values[whole] - values[0]) / whole;
    const fits = (value: number, i: number): boolean =>
      Math.abs(value - values[i % length] - (i - (i % length)) * step) <= tolerance;
    if (step !== 0 && values.every(fits)) return { length, step };
  }
  return undefined;
}

/** In complex multiplies. */
const fftCost = (size: number): number => size * (1 + Math.log2(size) / 2);

const turns = (count: number, phaseOf: (i: number) => number): Sequence =>
  phasors(Float64Array.from({ length: count }, (_, i) => phaseOf(i)));

/**
 * For evenly spaced blocks and Dopplers, filter f turns block m by a further alpha f m. That is an FFT if alpha divides
 * a whole turn, and otherwise a chirp z-transform: f m = (f^2 + m^2 - (m - f)^2) / 2 makes it a correlation.
 * With a stagger, the blocks that are a whole list of intervals apart each take a transform, and those are summed.
 * Undefined if direct sums cost less.
 */
export function fastTransformsOf({ times, weights, filters }: TapSet): ColumnTransform[] | undefined {
  const [blocks, outputs] = [times.length, filters.length];
  const dopplers = filters.map(({ doppler }) => doppler);
  const fastest = Math.max(1, Math.abs(dopplers[0]), Math.abs(dopplers[outputs - 1]));
  const cycle = cycleOf(times, PHASE_ERROR / fastest, LONGEST_STAGGER);
  const spacing = cycleOf(dopplers, PHASE_ERROR / times[blocks - 1]);
  if (!cycle || !spacing) return undefined;
  const alpha = cycle.step * spacing.step;
  const period = fftSize((0.9 * 2 * Math.PI) / Math.abs(alpha));
  const divides = period >= blocks && Math.abs(alpha - (2 * Math.PI) / period) * blocks * outputs < PHASE_ERROR;
  const padded = fftSize(blocks + outputs - 1);
  const [fftWork, chirpWork] = [divides ? fftCost(period) : Infinity, 2 * fftCost(padded)];
  if (blocks * outputs <= cycle.length * (Math.min(fftWork, chirpWork) + blocks + outputs)) return undefined;

  const isFft = fftWork <= chirpWork;
  const chirp = (i: number): number => (isFft ? 0 : (-alpha * i * i) / 2);
  const gains = sequenceOf(
    filters.map(({ gain }) => gain[0]),
    filters.map(({ gain }) => gain[1]),
  );
  const steering = turns(blocks, (m) => chirp(m) - dopplers[0] * cycle.step * m);
  const { re, im } = multiplyConjugate(steering, weights);
  const common = isFft
    ? { size: period, bins: filters.map((_, f) => f % period) }
    : { size: padded, bins: filters.map((_, f) => f), taps: turns(padded, (i) => chirp(i < blocks ? i : i - padded)) };
  return times.slice(0, cycle.length).map((time, first) => {
    const own = (value: number, m: number): number => (m % cycle.length === first ? value : 0);
    const lateness = turns(outputs, (f) => chirp(f) - dopplers[f] * (time - first * cycle.step));
    return {
      ...common,
      before: { re: re.map(own), im: im.map(own) },
      after: multiply(gains, lateness),
      adds: first > 0,
    };
  });
}

/** Takes a row for each block, and gives a row for each filter. */
export function dopplerTransform<Matrix>(arithmetic: Arithmetic<Matrix>, set: TapSet): ColumnMap<Matrix> {
  const fast = fastTransformsOf(set)?.map((transform) => arithmetic.transform(transform));
  if (fast) return (from, first, count, to) => fast.forEach((map) => map(from, first, count, to));
  const { times, weights, filters } = set;
  return arithmetic.weightedSums(filters.length, (f) => {
    const { doppler, gain } = filters[f];
    const steering = turns(times.length, (m) => -doppler * times[m]);
    return rotate(multiplyConjugate(steering, weights), Math.atan2(gain[1], gain[0]), Math.hypot(...gain));
  });
}
