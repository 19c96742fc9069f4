// A long train as repeats of a designed block. Its response is the block's times a sum of unit phasors, and its peak is
// their number times the block's, so it is never worse than its block.
import { fromDb } from '../dsp/decibels.ts';

/** Below this level, -120 dB and a margin, a longer block gains nothing that a radar could use. */
export const LOW_ENOUGH = fromDb(-123);
/** Blocks begin at about this many pulses. */
const SHORTEST = 16;

/** 10 log10(N / (M B)): the SNR lost with the pulses that are left after the last whole block. */
export function leftoverLossDb(pulses: number, block: number): number {
  return 10 * Math.log10(pulses / (pulses - (pulses % block)));
}

/** Near each power of two, the multiple of `step` that leaves the fewest of the pulses over. */
function bestFits(pulses: number, most: number, step: number): number[] {
  const fits: number[] = [];
  for (let about = SHORTEST; about <= most; about *= 2) {
    const top = Math.min(1.5 * about, most, pulses / 2);
    let best: number | undefined;
    for (let size = step * (Math.floor((0.75 * about) / step) + 1); size <= top; size += step) {
      if (best === undefined || pulses % size < pulses % best) best = size;
    }
    if (best) fits.push(best);
  }
  return fits;
}

/**
 * The blocks to try for a train, shortest first: the train, its halves, and blocks that nearly fill the odd part that
 * halving leaves. Those of 2N pulses include those of N, so twice the pulses are never worse.
 *
 * @param most - The longest block that can be designed.
 * @param step - Blocks other than the train and its halves are multiples of this.
 */
export function blockSizes(pulses: number, most: number, step: number): number[] {
  const halves = [pulses];
  for (let size = pulses; size % 2 === 0 && size > Math.min(most, SHORTEST);) halves.push((size /= 2));
  const odd = halves[halves.length - 1];
  const sizes = [...halves, ...(odd > Math.min(most, 2 * SHORTEST) ? bestFits(odd, most, step) : [])];
  const possible = [...new Set(sizes)].filter((size) => size <= most).sort((a, b) => a - b);
  return possible.length > 0 || step > most ? possible : [most - (most % step)];
}

/** The values again and again, to this length. */
export function cycled<T>(values: T[], length: number): T[] {
  return Array.from({ length }, (_, n) => values[n % values.length]);
}

/** A block's weights for each whole repeat, and none for the pulses left over. */
export function repeatedWeights(weights: number[], pulses: number): number[] {
  return cycled(weights, pulses).fill(0, pulses - (pulses % weights.length));
}
