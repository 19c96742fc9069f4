// 4-phase pairs by the same two reductions; docs/pairs.md derives them. A digit is low + 2 high, and a word holds one
// such bit of every chip, the second sequence from bit 32. The two sequences' low bits differ by a palindrome. Given
// that, the low bits are linear; given those, the high bits are.
import { addSum, balanceSums, clearSums } from './balance.ts';
import { bit, broadcast, lowMask, reverse, SHUFFLE, weight } from './bits.ts';
import { running } from './host.ts';
import { LinearSystem } from './linear-system.ts';

/** Multiplying by this copies a mask of one sequence's chips to the other's. */
const BOTH: u64 = 0x100000001;

const lowSystem = new LinearSystem();
const highSystem = new LinearSystem();

/** Chips in each sequence. */
let n = 0;

/**
 * Half of the products that `terms` marks are negative. Modulo 2, that is linear in the high bits.
 * `borrows` marks those whose low bits, when subtracted, borrow from the high ones.
 */
function addEquation(lag: i32, terms: u64, borrows: u64): void {
  highSystem.add(((terms ^ (terms << lag)) & ~1) | (((weight(terms) >> 1) + weight(borrows)) & 1));
}

/** Reports every pair whose sequences have the low bits a and b. */
function solveHighs(a: u64, b: u64): void {
  const lows = a | (b << 32);
  highSystem.clear();
  clearSums();
  // Constant phases and a ramp make the first digit of each sequence 0, and the second of the first.
  highSystem.add(bit(32));
  highSystem.add(bit(1));
  for (let lag = n - 1; lag > 0; lag--) {
    const terms = lowMask(n - lag) * BOTH;
    const imaginary = (lows ^ (lows >> lag)) & terms;
    addSum(0, 0, imaginary, lag, imaginary & lows);
    addSum(0, 0, terms ^ imaginary, lag, 0);
    addEquation(lag, imaginary, imaginary & lows);
    // At the shorter lags, the real equation follows from the others.
    if (2 * lag >= n) addEquation(lag, terms ^ imaginary, 0);
  }
  if (!highSystem.eliminate()) return;
  highSystem.solve(lowMask(n) * BOTH);
  balanceSums(highSystem, a, b);
}

/** Steps between neighbouring low bits, as one word that no ramp alters. */
function rank(first: u64, second: u64): u64 {
  return ((first | (second << 32)) ^ (broadcast(first, 0) & (lowMask(n - 1) * BOTH))) * SHUFFLE;
}

/** Whether these low bits come first among their images under exchange and reversal. */
function leads(a: u64, b: u64): bool {
  const x = (a ^ (a >> 1)) & lowMask(n - 1);
  const y = (b ^ (b >> 1)) & lowMask(n - 1);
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
      constant += weight(difference & ~(difference >> shift) & lowMask(n - shift));
    }
    lowSystem.add((row & lowMask(n) & ~1) | (constant & 1));
  }
  if (!lowSystem.eliminate()) return;
  lowSystem.solve(lowMask(n));
  let a = lowSystem.origin;
  for (let index: u64 = 0; index >> lowSystem.nullity === 0 && running(); a ^= lowSystem.step(index++)) {
    if (leads(a, a ^ difference)) solveHighs(a, a ^ difference);
  }
}

/** A unit is the low bits of `unitBits` chips of the first sequence, from its third. */
export function searchFourPhase(length: i32, unit: i32, unitBits: i32): void {
  n = length;
  for (let outer: u64 = 0; outer < bit((n + 1) >> 1) && running(); outer += 2) {
    searchDifference(outer | reverse(outer, n), unit, unitBits);
  }
}
