// 4-phase pairs by the same two reductions; docs/pairs.md derives them. A digit is low + 2 high, and a word holds one
// such bit of every chip, the second sequence from bit 32. The two sequences' low bits differ by a palindrome. Given
// that, the low bits are linear; given those, the high bits are, and exact sums prune them from the outside in.
import { bit, low, parity, reverse, setWord, SHUFFLE, spread, weight, word } from './bits.ts';
import { foundDigits, running } from './host.ts';
import { System } from './system.ts';

const BOTH: u64 = 0x100000001;

const lowSystem = new System();
/** Its unknowns run from the outside in: the first chips of both sequences, the last chips, the second chips... */
const highSystem = new System();
/** By unknown of `highSystem`, its bit in a word. */
const chipOf = memory.data(64 * 8);
/** By byte of a word and its value, the unknowns that it holds. */
const unknownsOf = memory.data(8 * 256 * 8);
/** By lag: the products that are real, those that are imaginary, and those whose low bits borrow. */
const real = memory.data(32 * 8);
const imaginary = memory.data(32 * 8);
const borrows = memory.data(32 * 8);

let n = 0;
let lows: u64 = 0;

export function prepareFourPhase(length: i32): void {
  n = length;
  for (let unknown = 0; unknown < 2 * n; unknown++) {
    const at = (unknown & 2 ? n - 1 - (unknown >> 2) : unknown >> 2) + 32 * (unknown & 1);
    setWord(chipOf, unknown, bit(at));
    for (let value = 0; value < 256; value++) {
      const entry = 256 * (at >> 3) + value;
      if (unknown > 0) setWord(unknownsOf, entry, word(unknownsOf, entry) | (spread(value, at & 7) & bit(unknown)));
    }
  }
}

function addEquation(chips: u64, constant: i32): void {
  let row = (constant & 1) as u64;
  for (let table = 0; chips; table += 256, chips >>= 8) row |= word(unknownsOf, table + ((chips as i32) & 255));
  highSystem.add(row);
}

function cancels(lag: i32, highs: u64): bool {
  const negative = highs ^ (highs >> lag) ^ word(borrows, lag);
  const realTerms = word(real, lag);
  const imaginaryTerms = word(imaginary, lag);
  const realSum = 2 * weight(negative & realTerms) - weight(realTerms);
  return (realSum | (2 * weight(negative & imaginaryTerms) - weight(imaginaryTerms))) === 0;
}

/** Sets the high bits from this unknown on. Each four of them complete one more lag. */
function descend(unknown: i32, solved: u64, highs: u64): void {
  const pivots = highSystem.pivots;
  const rows = highSystem.byPivot;
  for (; unknown < 2 * n; unknown++) {
    if ((unknown & 3) === 0 && !cancels(n - (unknown >> 2), highs)) return;
    if (pivots & bit(unknown)) {
      const value = parity(word(rows, unknown) & solved);
      solved |= value << unknown;
      highs |= (0 - value) & word(chipOf, unknown);
    } else if (running()) descend(unknown + 1, solved | bit(unknown), highs | word(chipOf, unknown));
  }
  for (let lag = 1; lag <= n >> 1; lag++) if (!cancels(lag, highs)) return;
  foundDigits(lows, highs);
}

/** Half the real products at a lag are negative, and half the imaginary. Modulo 2, that is linear in the high bits. */
function solveHighs(): void {
  highSystem.clear();
  // Constant phases and a ramp make the first digit of each sequence 0, and the second of the first.
  addEquation(bit(32), 0);
  addEquation(bit(1), 0);
  for (let lag = n - 1; lag > 0; lag--) {
    const terms = low(n - lag) * BOTH;
    const odd = (lows ^ (lows >> lag)) & terms;
    const even = terms ^ odd;
    setWord(real, lag, even);
    setWord(imaginary, lag, odd);
    setWord(borrows, lag, odd & lows);
    addEquation(odd ^ (odd << lag), (weight(odd) >> 1) + weight(odd & lows));
    // At the shorter lags, the real equation follows from the others.
    if (2 * lag >= n) addEquation(even ^ (even << lag), weight(even) >> 1);
  }
  if (highSystem.eliminate()) descend(1, 1, 0);
}

/** Steps between neighbouring low bits, as one word that no ramp alters. */
function rank(first: u64, second: u64): u64 {
  return ((first | (second << 32)) ^ (spread(first, 0) & (low(n - 1) * BOTH))) * SHUFFLE;
}

/** Whether these low bits come first among their images under exchange and reversal. */
function leads(a: u64, b: u64): bool {
  const x = (a ^ (a >> 1)) & low(n - 1);
  const y = (b ^ (b >> 1)) & low(n - 1);
  const own = rank(x, y);
  const xBack = reverse(x, n - 1);
  const yBack = reverse(y, n - 1);
  const firstX = min(rank(x, yBack), min(rank(xBack, y), rank(xBack, yBack)));
  return own <= min(firstX, min(min(rank(y, x), rank(y, xBack)), min(rank(yBack, x), rank(yBack, xBack))));
}

/** The sum of the real and imaginary equations at a lag and at n - lag leaves out the high bits. */
function searchDifference(difference: u64, unit: i32, unitBits: i32): void {
  lowSystem.clear();
  lowSystem.add(bit(1));
  for (let i = 0; i < unitBits; i++) lowSystem.add(bit(i + 2) | ((unit >> i) & 1));
  for (let lag = 1; 2 * lag < n; lag++) {
    let row: u64 = 0;
    let constant = n;
    for (let side = 0, shift = lag; side < 2; side++, shift = n - lag) {
      row ^= (difference >> shift) ^ (difference << shift);
      constant += weight(difference & ~(difference >> shift) & low(n - shift));
    }
    lowSystem.add((row & low(n) & ~1) | (constant & 1));
  }
  if (!lowSystem.eliminate()) return;
  lowSystem.solve(n);
  let a = lowSystem.origin;
  for (let index: u64 = 0; index >> lowSystem.nullity === 0 && running(); a ^= lowSystem.step(index++)) {
    lows = a | ((a ^ difference) << 32);
    if (leads(a, a ^ difference)) solveHighs();
  }
}

/** A unit is the low bits of `unitBits` chips of the first sequence, from its third. */
export function searchFourPhase(unit: i32, unitBits: i32): void {
  for (let outer: u64 = 0; outer < bit((n + 1) >> 1) && running(); outer += 2) {
    searchDifference(outer | reverse(outer, n), unit, unitBits);
  }
}
