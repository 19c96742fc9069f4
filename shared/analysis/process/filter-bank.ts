// The receiver, for recordings and for the scene: pulse compression by fast convolution, and the Doppler filters.
import { remembered } from '../../remembered.ts';
import type { Arithmetic } from './arithmetic.ts';
import { dopplerTransform } from './doppler-transform.ts';
import type { TapSet } from './tap-sets.ts';

/** Is given `count` range gates of a filter's output, from `gate` on. They start a row, which is good only for this call. */
export type TakeOutput<Matrix> = (filter: number, matrix: Matrix, row: number, gate: number, count: number) => void;

/**
 * Runs sets of taps over one dwell, and hands every filter's first `gates` range gates to `take`. Row n of `spectra` is
 * the transform of pulse n's echoes, from where the first tap meets the first gate.
 */
export type FilterBank<Matrix> = (spectra: Matrix, gates: number, take: TakeOutput<Matrix>) => void;

/** Range gates that go through the Doppler filters at a time, so that their outputs stay in the cache. */
export const GATES_AT_A_TIME = 64;

/** The inverse transforms are taken of the blocks or of the filters, whichever are fewer. */
function isCompressedFirst({ blocks, filters }: TapSet): boolean {
  return blocks.length <= filters.length;
}

/** The rows that a bank's work takes: of whole spectra for the blocks and the filters, and of a few gates. */
export function workRows(sets: TapSet[]): { blocks: number; spectra: number; gates: number } {
  const most = (count: (set: TapSet) => number): number => sets.reduce((top, set) => Math.max(top, count(set)), 0);
  return {
    blocks: most((set) => set.blocks.length),
    spectra: most((set) => (isCompressedFirst(set) ? 0 : set.filters.length)),
    gates: most((set) => (isCompressedFirst(set) ? set.filters.length : 0)),
  };
}

/** U = R ~X, Pezeshki et al. (41) and (42), for any taps. */
export function filterBank<Matrix>(arithmetic: Arithmetic<Matrix>, sets: TapSet[]): FilterBank<Matrix> {
  const { size } = arithmetic;
  const rows = workRows(sets);
  const sums = arithmetic.matrix(rows.blocks, size);
  const [wide, narrow] = [arithmetic.matrix(rows.spectra, size), arithmetic.matrix(rows.gates, GATES_AT_A_TIME)];
  const correlatorOf = remembered((taps: TapSet['blocks'][number]) => arithmetic.correlator(taps));
  const stages = sets.map((set) => ({
    set,
    correlators: set.blocks.map((taps) => correlatorOf(taps)),
    steer: dopplerTransform(arithmetic, set),
  }));
  return (spectra, gates, take) => {
    for (const { set, correlators, steer } of stages) {
      const { blocks, filters } = set;
      const compressedFirst = isCompressedFirst(set);
      for (let m = 0; m < blocks.length; m++) {
        correlators[m](spectra, m * blocks[m].length, sums, m);
        if (compressedFirst) arithmetic.inverse(sums, m);
      }
      if (compressedFirst) {
        for (let gate = 0; gate < gates; gate += GATES_AT_A_TIME) {
          const count = Math.min(GATES_AT_A_TIME, gates - gate);
          steer(sums, gate, count, narrow);
          for (let f = 0; f < filters.length; f++) take(filters[f].index, narrow, f, gate, count);
        }
        continue;
      }
      steer(sums, 0, size, wide);
      for (let f = 0; f < filters.length; f++) {
        arithmetic.inverse(wide, f);
        take(filters[f].index, wide, f, 0, gates);
      }
    }
  };
}
