// The equations modulo 9, which are linear in t, solved for 128 candidates at once: bit n of every v128 is candidate n.
// A digit is two v128 side by side, marking the candidates where it is 1 and those where it is 2.
import { columnOf, confirm, rules } from './confirm.ts';
import { HALF } from './form.ts';
import { bothPlanes, setWord } from './ternary.ts';

export const BATCH = 128;
/** Candidates (x, y, w, r), each part in two planes of 16 bits. */
export const batch = memory.data(BATCH * 16, 16);

const DIGIT = 32;
const ROW = HALF * DIGIT;

const transposed = memory.data(BATCH * 16, 16);
/** For each place in the half sequence, the digits of the three symmetric parts, then r and -r. */
const places = memory.data(HALF * 5 * DIGIT, 16);
/** A row for each equation: its constant, then the coefficient of each unknown. The last column is never read. */
const matrix = memory.data(2 * HALF * ROW, 16);
/** The row that cleared each column. */
const pivots = memory.data(HALF * ROW, 16);
const refuted = memory.data(16, 16);

/** Passes those of the first `count` candidates whose equations have a solution on to `confirm`. */
export function sieve(count: i32, length: i32): void {
  const unknowns = (length >> 1) - 1;
  const equations = length - 2;
  transpose();
  fillPlaces((length + 1) >> 1);
  for (let e = 1; e <= equations; e++) fillEquation(e, length);
  for (let column = unknowns; column > 0; column--) eliminate(column, equations);
  let any = i64x2.splat(0);
  for (let e = 1; e <= equations; e++) any = v128.or(any, v128.or(ones(matrix + e * ROW), twos(matrix + e * ROW)));
  v128.store(refuted, any);
  for (let first = 0; first < BATCH; first += 64) {
    for (let left = ~load<u64>(refuted + (first >> 3)); left !== 0; left &= left - 1) {
      const n = first + (ctz(left) as i32);
      if (n >= count) return;
      for (let column = 1; column <= unknowns; column++) setWord(rules, column, ruleOf(n, column));
      confirm(batch + n * 16, length);
    }
  }
}

/** Candidate n's pivot row for a column. */
function ruleOf(n: i32, column: i32): u64 {
  const bytes = pivots + column * ROW + (n >> 3);
  let rule: u64 = 0;
  for (let k = 0; k <= column; k++) {
    const planes = load<u8>(bytes + k * DIGIT) | ((load<u8>(bytes + k * DIGIT, 16) as u64) << 32);
    rule |= ((planes >> (n & 7)) & bothPlanes(1)) << k;
  }
  return rule;
}

function ones(digit: usize): v128 {
  return v128.load(digit);
}

function twos(digit: usize): v128 {
  return v128.load(digit, 16);
}

function storeSum(to: usize, a1: v128, a2: v128, b1: v128, b2: v128): void {
  const mixed = v128.xor(v128.or(a1, b2), v128.or(a2, b1));
  v128.store(to, v128.xor(mixed, v128.or(a2, b2)));
  v128.store(to, v128.xor(mixed, v128.or(a1, b1)), 16);
}

function accumulate(to: usize, b1: v128, b2: v128): void {
  inline.always(storeSum(to, ones(to), twos(to), b1, b2));
}

function differs(a: usize, b: usize): v128 {
  return v128.or(v128.xor(ones(a), ones(b)), v128.xor(twos(a), twos(b)));
}

/** a b + c d, over bits. */
function either(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.and(a, b), v128.and(c, d));
}

/** The 128 x 128 bit matrix, by swapping ever smaller blocks. */
function transpose(): void {
  for (let at: usize = 0; at < 64 * 16; at += 16) {
    const upper = v128.load(batch + at);
    const lower = v128.load(batch + at, 64 * 16);
    v128.store(transposed + at, i64x2.shuffle(upper, lower, 0, 2));
    v128.store(transposed + at, i64x2.shuffle(upper, lower, 1, 3), 64 * 16);
  }
  swapBlocks(32, 0x00000000ffffffff);
  swapBlocks(16, 0x0000ffff0000ffff);
  swapBlocks(8, 0x00ff00ff00ff00ff);
  swapBlocks(4, 0x0f0f0f0f0f0f0f0f);
  swapBlocks(2, 0x3333333333333333);
  swapBlocks(1, 0x5555555555555555);
}

function swapBlocks(size: i32, pattern: u64): void {
  const mask = i64x2.splat(pattern);
  const gap = (size as usize) << 4;
  for (let at: usize = 0; at < (BATCH as usize) << 4; at = (at + gap + 16) & ~gap) {
    const upper = v128.load(transposed + at);
    const lower = v128.load(transposed + at + gap);
    const change = v128.and(v128.xor(i64x2.shr_u(upper, size), lower), mask);
    v128.store(transposed + at, v128.xor(upper, i64x2.shl(change, size)));
    v128.store(transposed + at + gap, v128.xor(lower, change));
  }
}

function plane(place: i32, index: i32): v128 {
  return v128.load(transposed + (index * HALF + place) * 16);
}

function fillPlaces(count: i32): void {
  for (let j = 0; j < count; j++) {
    const to = places + j * 5 * DIGIT;
    const zero = i64x2.splat(0);
    inline.always(storeSum(to, plane(j, 0), plane(j, 1), plane(j, 4), plane(j, 5)));
    inline.always(storeSum(to + DIGIT, plane(j, 0), plane(j, 1), plane(j, 2), plane(j, 3)));
    inline.always(storeSum(to + 2 * DIGIT, plane(j, 0), plane(j, 1), plane(j, 3), plane(j, 2)));
    inline.always(storeSum(to + 3 * DIGIT, zero, zero, plane(j, 6), plane(j, 7)));
    inline.always(storeSum(to + 4 * DIGIT, zero, zero, plane(j, 7), plane(j, 6)));
  }
}

function coefficientOf(j: i32, length: i32): usize {
  const column = inline.always(columnOf(j, length));
  return (column === 0 ? HALF - 1 : column) * DIGIT;
}

/**
 * Lag length - 1 - e: sum alpha (t_k - t_l) + beta = 0 over the chips k - l = lag, each taken with its mirror image.
 * With z_m = [p_mk = p_ml] and d = r_k - r_l, alpha = z_0 + z_1 + z_2 - [d = 0] and beta = d (z_1 - z_2).
 */
function fillEquation(e: i32, length: i32): void {
  const row = matrix + e * ROW;
  for (let at = row, end = row + (min(e, HALF - 1) + 1) * DIGIT; at < end; at += 16) v128.store(at, i64x2.splat(0));
  for (let l = 0; 2 * l <= e; l++) {
    const mirrored = 2 * (e - l) < length;
    const k = mirrored ? e - l : length - 1 - e + l;
    const atK = places + k * 5 * DIGIT;
    const atL = places + l * 5 * DIGIT;
    const n0 = inline.always(differs(atK, atL));
    const n1 = inline.always(differs(atK + DIGIT, atL + DIGIT));
    const n2 = inline.always(differs(atK + 2 * DIGIT, atL + 2 * DIGIT));

    const rK = atK + (mirrored ? 4 : 3) * DIGIT;
    const minusRL = atL + 4 * DIGIT;
    const mixed = v128.xor(v128.or(ones(rK), twos(minusRL)), v128.or(twos(rK), ones(minusRL)));
    const d1 = v128.xor(mixed, v128.or(twos(rK), twos(minusRL)));
    const d2 = v128.xor(mixed, v128.or(ones(rK), ones(minusRL)));
    const plus = v128.andnot(n2, n1);
    const minus = v128.andnot(n1, n2);
    inline.always(accumulate(row, either(d1, plus, d2, minus), either(d2, plus, d1, minus)));

    // alpha = 2 - (n0 + n1 + n2) + [d != 0]
    const odd = v128.xor(n0, v128.xor(n1, n2));
    const most = v128.bitselect(n0, n1, v128.xor(n1, n2));
    const sumIs1 = v128.andnot(odd, most);
    const moved = v128.or(d1, d2);
    const alpha1 = v128.bitselect(v128.andnot(most, odd), sumIs1, moved);
    const alpha2 = v128.bitselect(sumIs1, v128.not(v128.xor(odd, most)), moved);
    inline.always(accumulate(row + inline.always(coefficientOf(l, length)), alpha2, alpha1));
    // Chips that are each other's mirror image count once.
    if (2 * l === e) continue;
    const to = row + inline.always(coefficientOf(k, length));
    if (mirrored) inline.always(accumulate(to, alpha2, alpha1));
    else inline.always(accumulate(to, alpha1, alpha2));
  }
}

/** Clears the highest remaining column. Each candidate takes as its pivot the first row where it is not zero. */
function eliminate(column: i32, equations: i32): void {
  const width = (column * DIGIT) as usize;
  const pivot = pivots + column * ROW;
  // Equations before `column` do not hold its unknown.
  let row = matrix + column * ROW;
  let lead1 = ones(row + width);
  let lead2 = twos(row + width);
  const first = v128.or(lead1, lead2);
  for (let at: usize = 0; at < width; at += 16) {
    v128.store(pivot + at, v128.and(v128.load(row + at), first));
    v128.store(row + at, v128.andnot(v128.load(row + at), first));
  }
  for (let e = column + 1; e <= equations; e++) {
    row += ROW;
    const c1 = ones(row + width);
    const c2 = twos(row + width);
    const take = v128.andnot(v128.or(c1, c2), v128.or(lead1, lead2));
    lead1 = v128.or(lead1, v128.and(c1, take));
    lead2 = v128.or(lead2, v128.and(c2, take));
    const subtract = either(c1, lead1, c2, lead2);
    const add = either(c1, lead2, c2, lead1);
    for (let at: usize = 0; at < width; at += DIGIT) {
      const a1 = ones(row + at);
      const a2 = twos(row + at);
      const p1 = v128.or(ones(pivot + at), v128.and(a1, take));
      const p2 = v128.or(twos(pivot + at), v128.and(a2, take));
      v128.store(pivot + at, p1);
      v128.store(pivot + at, p2, 16);
      inline.always(storeSum(row + at, a1, a2, either(p1, add, p2, subtract), either(p2, add, p1, subtract)));
    }
  }
  v128.store(pivot + width, lead1);
  v128.store(pivot + width, lead2, 16);
}
