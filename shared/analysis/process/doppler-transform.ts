// From the outputs of a set's blocks to those of its Doppler filters, in the cheapest of three ways.
import { fftSize } from '../../dsp/fft.ts';
import { multiply, multiplyConjugate, phasors, rotate, sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import type { Arithmetic, ColumnMap, ColumnTransform } from './arithmetic.ts';
import type { TapSet } from './tap-sets.ts';

/** Radians by which a phase may be off in a transform: 160 dB down. */
const PHASE_ERROR = 1e-8;

/** The step between evenly spaced values, or undefined. */
function stepOf(values: number[], tolerance: number): number | undefined {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.every((value, i) => Math.abs(value - values[0] - i * step) <= tolerance) ? step : undefined;
}

/** In complex multiplies. */
const fftCost = (size: number): number => size * (1 + Math.log2(size) / 2);

const turns = (count: number, phaseOf: (i: number) => number): Sequence =>
  phasors(Float64Array.from({ length: count }, (_, i) => phaseOf(i)));

/**
 * For evenly spaced blocks and Dopplers, filter f turns block m by a further alpha f m. That is an FFT if alpha divides
 * a whole turn, and otherwise a chirp z-transform: f m = (f^2 + m^2 - (m - f)^2) / 2 makes it a correlation.
 * Undefined if direct sums cost less.
 */
export function fastTransformOf({ times, weights, filters }: TapSet): ColumnTransform | undefined {
  const [blocks, outputs] = [times.length, filters.length];
  const dopplers = filters.map(({ doppler }) => doppler);
  const fastest = Math.max(1, Math.abs(dopplers[0]), Math.abs(dopplers[outputs - 1]));
  const [interval, spacing] = [stepOf(times, PHASE_ERROR / fastest), stepOf(dopplers, PHASE_ERROR / times[blocks - 1])];
  if (!interval || !spacing) return undefined;
  const alpha = interval * spacing;
  const period = fftSize((0.9 * 2 * Math.PI) / Math.abs(alpha));
  const divides = period >= blocks && Math.abs(alpha - (2 * Math.PI) / period) * blocks * outputs < PHASE_ERROR;
  const padded = fftSize(blocks + outputs - 1);
  const [fftWork, chirpWork] = [divides ? fftCost(period) : Infinity, 2 * fftCost(padded)];
  if (blocks * outputs <= Math.min(fftWork, chirpWork) + blocks + outputs) return undefined;

  const chirp = (i: number): number => (fftWork <= chirpWork ? 0 : (-alpha * i * i) / 2);
  const gains = sequenceOf(
    filters.map(({ gain }) => gain[0]),
    filters.map(({ gain }) => gain[1]),
  );
  const steering = turns(blocks, (m) => chirp(m) - dopplers[0] * times[m]);
  const [before, after] = [multiplyConjugate(steering, weights), multiply(gains, turns(outputs, chirp))];
  if (fftWork <= chirpWork) return { size: period, before, after, bins: filters.map((_, f) => f % period) };
  const taps = turns(padded, (i) => chirp(i < blocks ? i : i - padded));
  return { size: padded, before, after, taps, bins: filters.map((_, f) => f) };
}

/** Takes a row for each block, and gives a row for each filter. */
export function dopplerTransform<Matrix>(arithmetic: Arithmetic<Matrix>, set: TapSet): ColumnMap<Matrix> {
  const fast = fastTransformOf(set);
  if (fast) return arithmetic.transform(fast);
  const { times, weights, filters } = set;
  return arithmetic.weightedSums(filters.length, (f) => {
    const { doppler, gain } = filters[f];
    const steering = turns(times.length, (m) => -doppler * times[m]);
    return rotate(multiplyConjugate(steering, weights), Math.atan2(gain[1], gain[0]), Math.hypot(...gain));
  });
}
