import { InputError } from '../../errors.ts';
import { cellCount, shapeName, type Shape } from './shape.ts';

/** Chips in a sequence, or cells in an array, that the exhaustive search takes. */
export const MAX_TRIAD_SEARCH_CELLS = 30;

/** Chips or cells at which every derivable triad can be listed. */
export const MAX_DERIVED_TRIAD_CELLS = 53;

/** Why no triad has this many chips or cells, or undefined if Theorem 4 and Corollary 12 allow one. */
export function triadObstruction(cells: number): string | undefined {
  if (cells % 6 !== 4) return undefined;
  return `No 3-phase triad has ${cells} chips: Avis and Jedwab's Theorem 4 rules out every length that is 4 modulo 6.`;
}

/** Refuses what is no shape, or has more cells than `task` takes. */
export function checkShape(shape: Shape, maxCells: number, task: string): void {
  const least = shape.length > 1 ? 2 : 1;
  if (shape.length === 0 || shape.some((side) => !Number.isInteger(side) || side < least)) {
    throw new InputError(`A length is a whole number from 1, and an array's side from 2, not "${shapeName(shape)}".`);
  }
  if (cellCount(shape) > maxCells) {
    throw new InputError(`${task} takes at most ${maxCells} chips, not ${cellCount(shape)}.`);
  }
}

export function checkSearchShape(shape: Shape): void {
  checkShape(shape, MAX_TRIAD_SEARCH_CELLS, 'The triad search');
}
