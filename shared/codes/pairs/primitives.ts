import { parseDigits, type Digits } from '../digits.ts';

/** Two sequences of one length. */
export type Pair = [Digits, Digits];

/** Borwein and Ferguson, Theorem 1.2, from their quad notation: every pair shorter than 100 derives from these. */
const PRIMITIVES = [
  ['+', '+'],
  ['++-+-+--++', '++-+++++--'],
  ['+++++-+--+', '++--+++-+-'],
  ['++++-+---++--++-+--+', '++++-+++++---+-+-++-'],
  ['++++-++--+-+-+--+-+++--+++', '++++-++--+-+++++-+---++---'],
];

/** The known primitive binary pairs of a length, one from each class. */
export function primitivePairs(length: number): Pair[] {
  return PRIMITIVES.filter(([a]) => a.length === length).map(([a, b]) => [parseDigits(a), parseDigits(b)]);
}
