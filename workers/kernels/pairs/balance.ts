// The last step of both searches: among the solutions of the reduction modulo 4, those whose sums are exactly zero.
// There can be 2^30 to try. Further reductions remove free vectors, and those left are recombined so that a
// depth-first search settles one sum after another, from the outside in.
import { reverse, setWord, weight, word } from './bits.ts';
import { found, running } from './host.ts';
import { System } from './system.ts';

/** So few free vectors are quicker to search than to reduce. */
const FEW_VECTORS = 4;
/** Bytes of a sum: its `mirrored`, `shifted` and `negated` masks, then `turn`, `lag`, `depth` and `half`. */
const SUM = 32;
/** Longest lag first, then one whose depth is never reached. */
const sums = memory.data(128 * SUM);
let sumsEnd = sums;
/** Free vectors, their mirror images, and the terms of one sum that each negates. */
const vectors = memory.data(64 * 8);
const mirrors = memory.data(64 * 8);
const images = memory.data(64 * 8);

let origin: u64 = 0;
let nullity = 0;
let firstLabel: u64 = 0;
let secondLabel: u64 = 0;

export function clearSums(): void {
  sumsEnd = sums;
}

/**
 * A sum of signs x_i x_(t-i) for i in `mirrored` and x_i x_(i+lag) for i in `shifted`, negated for i in `negated`.
 * The first two masks are disjoint, and have an even number of bits in all.
 */
export function addSum(mirrored: u64, t: i32, shifted: u64, lag: i32, negated: u64): void {
  const sum = sumsEnd;
  store<u64>(sum, mirrored);
  store<u64>(sum, shifted, 8);
  store<u64>(sum, negated, 16);
  store<u8>(sum, t + 1, 24);
  store<u8>(sum, lag, 25);
  store<u8>(sum, weight(mirrored | shifted) >> 1, 27);
  if (mirrored | shifted) sumsEnd = sum + SUM;
}

function negatedTerms(sum: usize, x: u64, mirror: u64): u64 {
  const mirrored = load<u64>(sum) & (x ^ rotl<u64>(mirror, load<u8>(sum, 24)));
  return mirrored | (load<u64>(sum, 8) & (x ^ (x >> load<u8>(sum, 25))));
}

function exchange(array: usize, i: i32, j: i32): void {
  const kept = word(array, i);
  setWord(array, i, word(array, j));
  setWord(array, j, kept);
}

/**
 * The number of negative terms modulo 4 is linear in the free vectors when each two of them negate an even number of
 * terms in common. If so, that equation removes a vector. False if it cannot hold.
 */
function reduceFurther(sum: usize): bool {
  const count = nullity;
  const negative = negatedTerms(sum, origin, reverse(origin, 64)) ^ load<u64>(sum, 16);
  let row: u64 = 0;
  for (let i = count - 1; i >= 0; i--) {
    const image = negatedTerms(sum, word(vectors, i), word(mirrors, i));
    let overlaps = 0;
    for (let j = i + 1; j < count; j++) overlaps |= weight(image & word(images, j));
    if (overlaps & 1) return true;
    setWord(images, i, image);
    row |= ((((weight(image) >> 1) + weight(image & negative)) & 1) as u64) << i;
  }
  const wrong = (weight(negative) ^ load<u8>(sum, 27)) & 2;
  if (row === 0) return !wrong;
  const pivot = ctz(row) as i32;
  const vector = word(vectors, pivot);
  const mirror = word(mirrors, pivot);
  if (wrong) origin ^= vector;
  for (; row; row &= row - 1) {
    const i = ctz(row) as i32;
    setWord(vectors, i, word(vectors, i) ^ vector);
    setWord(mirrors, i, word(mirrors, i) ^ mirror);
  }
  exchange(vectors, pivot, --nullity);
  exchange(mirrors, pivot, nullity);
  return true;
}

/** Recombines the free vectors from `depth` on so that those past the returned depth leave this sum alone. */
function settle(sum: usize, depth: i32): i32 {
  const count = nullity;
  for (let i = depth; i < count; i++) setWord(images, i, negatedTerms(sum, word(vectors, i), word(mirrors, i)));
  for (let i = depth; i < count; i++) {
    const image = word(images, i);
    if (image === 0) continue;
    const pivot = image & (0 - image);
    for (let j = i + 1; j < count; j++) {
      const hit = 0 - u64((word(images, j) & pivot) !== 0);
      setWord(images, j, word(images, j) ^ (image & hit));
      setWord(vectors, j, word(vectors, j) ^ (word(vectors, i) & hit));
      setWord(mirrors, j, word(mirrors, j) ^ (word(mirrors, i) & hit));
    }
    exchange(vectors, i, depth);
    exchange(mirrors, i, depth++);
  }
  return depth;
}

function descend(depth: i32, sum: usize, x: u64, mirror: u64): void {
  for (; ; depth++) {
    for (; load<u8>(sum, 26) === depth; sum += SUM) {
      if (weight(negatedTerms(sum, x, mirror) ^ load<u64>(sum, 16)) !== load<u8>(sum, 27)) return;
    }
    if (depth === nullity) return found(firstLabel, secondLabel, x);
    if (!running()) return;
    descend(depth + 1, sum, x ^ word(vectors, depth), mirror ^ word(mirrors, depth));
  }
}

/** Reports, with these two labels, each solution of a solved system that makes all the sums zero. */
export function balanceSums(system: System, first: u64, second: u64): void {
  firstLabel = first;
  secondLabel = second;
  origin = system.origin;
  nullity = system.nullity;
  for (let i = 0; i < nullity; i++) {
    setWord(vectors, i, word(system.basis, i));
    setWord(mirrors, i, reverse(word(system.basis, i), 64));
  }
  for (let before = 64; nullity < before && nullity > FEW_VECTORS;) {
    before = nullity;
    for (let sum = sums; sum < sumsEnd; sum += SUM) if (!reduceFurther(sum)) return;
  }
  for (let sum = sums, depth = 0; sum < sumsEnd; sum += SUM) {
    depth = settle(sum, depth);
    store<u8>(sum, depth, 26);
  }
  store<u8>(sumsEnd, 255, 26);
  descend(0, sums, origin, reverse(origin, 64));
}
