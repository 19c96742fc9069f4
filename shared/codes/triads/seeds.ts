import { parseDigits } from '../digits.ts';
import stored from './seeds.json' with { type: 'json' };
import { shapeName, type Shape, type Triad } from './shape.ts';

/** The stored seeds come from a complete search of every length and shape up to this many cells. */
export const TRIADS_SEARCHED_THROUGH: number = stored.searchedThrough;

const classes: Record<string, string[] | undefined> = stored.classes;

/** Reads `00010 01221 00212`. */
export function parseTriad(text: string): Triad {
  return text.split(' ').map(parseDigits);
}

/** The classes of a shape, its sides ascending, that the search found and no construction gives. */
export function storedSeeds(shape: Shape): Triad[] {
  return (classes[shapeName(shape)] ?? []).map(parseTriad);
}
