// Overlap-save: the range gates are cut into segments that each take one transform for each pulse.
import { fastTransformsOf } from '../../shared/analysis/process/doppler-transform.ts';
import type { DwellTaps } from '../../shared/analysis/process/dwell-receiver.ts';
import { GATES_AT_A_TIME, workRows } from '../../shared/analysis/process/filter-bank.ts';
import { PROCESS_LIMITS } from '../../shared/analysis/process/limits.ts';
import { fftSize } from '../../shared/dsp/fft.ts';
import { InputError } from '../../shared/errors.ts';
import { formatBytes } from '../../shared/format.ts';
import { VALUE } from './kernel-arithmetic.ts';

export interface Segments {
  /** Of each transform. */
  size: number;
  /** Range gates in each segment. */
  gates: number;
  /** What one thread's work takes, with the outputs of four segments. */
  bytes: number;
}

/** Work that takes more bytes than this is done in shorter segments, even though they overlap more. */
const USUAL_BYTES = 48 * 2 ** 20;
/** What a sample costs apart from the transforms, in their passes of radix 2. */
const OTHER_PASSES = 10;

/** The cheapest way to cover so many range gates. Throws InputError if none fits in memory. */
export function segmentsFor({ starts, taps, sets, dopplers }: DwellTaps, allGates: number): Segments {
  const rows = workRows(sets.flat());
  const tapRows = [...new Set(sets.flat().flatMap(({ blocks }) => blocks))].reduce(
    (sum, { length }) => sum + length,
    0,
  );
  const weights = sets
    .flat()
    .reduce((sum, set) => sum + (fastTransformsOf(set) ? 0 : set.blocks.length * set.filters.length), 0);
  const choices: (Segments & { cost: number })[] = [];
  for (let size = Math.max(16, fftSize(taps + 1)); !(choices.at(-1)?.gates === allGates); size *= 2) {
    const count = Math.ceil(allGates / (size - taps + 1));
    const gates = Math.ceil(allGates / count);
    const spectra = starts.length + rows.blocks + rows.spectra + 2;
    const values = spectra * size + rows.gates * GATES_AT_A_TIME + sets.length * dopplers.length * gates;
    const bytes = VALUE * values + 8 * (tapRows * size + weights);
    // Each doubling takes the rows further out of the cache.
    choices.push({ size, gates, bytes, cost: count * size * (Math.log2(size) + OTHER_PASSES) * size ** 0.08 });
  }
  // The shortest transforms may give hardly any gates, so they set no standard for memory unless they are cheap too.
  const cheapest = Math.min(...choices.map(({ cost }) => cost));
  const sensible = choices.filter(({ cost }) => cost <= 3 * cheapest);
  const room = Math.max(USUAL_BYTES, sensible[0].bytes);
  if (room > PROCESS_LIMITS.workBytes) {
    throw new InputError(
      `One dwell of this receiver takes ${formatBytes(room)} to process, and the most is ${formatBytes(PROCESS_LIMITS.workBytes)}. Export at a lower sample rate, or use fewer pulses or Doppler filters.`,
    );
  }
  return sensible.filter(({ bytes }) => bytes <= room).reduce((best, one) => (one.cost < best.cost ? one : best));
}
