// Tabu search for one binary code s, over all its lags, on eight 16-bit lanes.
//
// With C the autocorrelation (C[0] taken as 0) and V the self-convolution, V[m] = sum_j s[j] s[m-j], flipping chip i
// changes the energy sum_{k>0} C[k]^2 by 4 D[i], where D[i] = N - 2 + V[2i] - s[i] sum_j C[i-j] s[j].
// That last sum is a coefficient of s(z)^2 s(1/z). Expanding it shows that when chip p flips, each other D[i] gains
//   2 s[p] (s[i] (2 C[i-p] + V[i+p]) - 2 s[2i-p]) - 4 s[i] s[2p-i] - 8,
// so a step prices all N neighbours in O(N).
//
// The peak has no such update. There D picks a shortlist, and only those neighbours are worked out lag by lag.
import { allocate } from '../heap';
import { randomBelow } from './random';

const NEVER: i16 = 32767;

let length = 0;
/** Bytes in `length` lanes, as whole vectors. */
let bytes: usize = 0;
// Each array below is addressed by its element 0, and has zeros for 2N elements before that and 3N after.
/** s[i] */
let chips: usize = 0;
/** 2 s[i] and 2 s[N-1-i]. The same negated lie `negated` bytes on, which saves a multiplication by a chip. */
let forward: usize = 0;
let backward: usize = 0;
let negated: usize = 0;
/** 2 s[2i]. 2 s[2i+1] lies `negated` bytes on. */
let decimated: usize = 0;
let sidelobes: usize = 0;
let convolution: usize = 0;
let deltas: usize = 0;
/** The step from which each chip may flip again. */
let freeAt: usize = 0;
/** D, or NEVER for a chip that is tabu. */
let allowed: usize = 0;
/** One byte a chip, 0 for + and 1 for -: what `binaryLoad` reads, and the best code so far. */
let digits: usize = 0;
let bestDigits: usize = 0;

let energy = 0;
let bestEnergy = 0;
/** The best code's peak sidelobe, squared. */
let bestPeak = 0;
/** What `price` found besides the cost. */
let pricedPeaks = i16x8.splat(0);

function at(array: usize, index: i32): usize {
  return array + <usize>(index << 1);
}

function paddedArray(): usize {
  return allocate(2 * negated) + 2 * (bytes + 16);
}

/** Takes the memory for a code of `n` chips. Gives the address of its digits, which the best code's follow. */
export function binaryPlan(n: i32): usize {
  length = n;
  bytes = <usize>(((n + 7) & ~7) << 1);
  negated = 5 * (bytes + 16);
  chips = paddedArray();
  forward = paddedArray();
  backward = paddedArray();
  decimated = paddedArray();
  sidelobes = paddedArray();
  convolution = paddedArray();
  deltas = allocate(bytes);
  freeAt = allocate(bytes);
  allowed = allocate(bytes + 16);
  store<v128>(allowed + bytes, i16x8.splat(NEVER));
  digits = allocate(2 * n);
  bestDigits = digits + n;
  bestEnergy = bestPeak = i32.MAX_VALUE;
  return digits;
}

function setChip(i: i32, s: i32): void {
  store<i16>(at(chips, i), s);
  store<i16>(at(forward, i), 2 * s);
  store<i16>(at(forward + negated, i), -2 * s);
  store<i16>(at(backward, length - 1 - i), 2 * s);
  store<i16>(at(backward + negated, length - 1 - i), -2 * s);
  store<i16>(at(decimated + <usize>(i & 1) * negated, i >> 1), 2 * s);
}

/** out += scale * source, over the code's length. */
function addScaled(out: usize, source: usize, scale: i32): void {
  const factor = i16x8.splat(<i16>scale);
  for (let o: usize = 0; o < bytes; o += 16) {
    v128.store(out + o, i16x8.add(v128.load(out + o), i16x8.mul(factor, v128.load(source + o))));
  }
}

function sumOfLanes(v: v128): i32 {
  const halves = i32x4.add(v, i32x4.shuffle(v, v, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

/** The least lane, in every lane. */
function leastLane(v: v128): v128 {
  const fours = i16x8.min_s(v, i32x4.shuffle(v, v, 2, 3, 0, 1));
  const twos = i16x8.min_s(fours, i32x4.shuffle(fours, fours, 1, 0, 3, 2));
  return i16x8.min_s(twos, i16x8.shuffle(twos, twos, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** Sets the energy afresh, and keeps the code if it is the best: by peak and then energy, or by energy alone. */
function record(byPeak: bool): void {
  let peak = 0;
  let sum: i64 = 0;
  for (let k = 1; k < length; k++) {
    const c = <i32>load<i16>(at(sidelobes, k));
    sum += c * c;
    peak = max(peak, c * c);
  }
  energy = <i32>min<i64>(sum, i32.MAX_VALUE - 1);
  if (byPeak && peak !== bestPeak ? peak > bestPeak : energy >= bestEnergy) return;
  bestPeak = peak;
  bestEnergy = energy;
  for (let i = 0; i < length; i++) store<u8>(bestDigits + i, load<i16>(at(chips, i)) < 0 ? 1 : 0);
}

/** Moves to the code in `digits`, and keeps it if it is the best. */
export function binaryLoad(byPeak: bool): void {
  for (let i = 0; i < length; i++) setChip(i, 1 - 2 * <i32>load<u8>(digits + i));
  memory.fill(sidelobes - bytes, 0, 2 * bytes);
  memory.fill(convolution, 0, 2 * bytes);
  memory.fill(deltas, 0, bytes);
  for (let j = 0; j < length; j++) {
    addScaled(sidelobes, at(chips, j), load<i16>(at(chips, j)));
    addScaled(at(convolution, j), chips, load<i16>(at(chips, j)));
  }
  store<i16>(sidelobes, 0);
  for (let k = 1; k < length; k++) store<i16>(at(sidelobes, -k), load<i16>(at(sidelobes, k)));
  for (let j = 0; j < length; j++) addScaled(deltas, at(sidelobes, -j), load<i16>(at(chips, j)));
  for (let i = 0; i < <i32>(bytes >> 1); i++) {
    const linear = <i32>load<i16>(at(chips, i)) * load<i16>(at(deltas, i));
    store<i16>(at(deltas, i), i < length ? length - 2 + load<i16>(at(convolution, 2 * i)) - linear : NEVER);
  }
  record(byPeak);
}

/** The best code's energy, or its squared peak. */
export function binaryBest(byPeak: bool): i32 {
  return byPeak ? bestPeak : bestEnergy;
}

/** Flips chip p. Sets `allowed` for `step`, letting through a tabu chip whose D is under `aspiration`; gives its least. */
function flip(p: i32, step: i32, aspiration: i32): v128 {
  const s = <i32>load<i16>(at(chips, p));
  const delta = <i32>load<i16>(at(deltas, p));
  energy += 4 * delta;
  // The loop adds 2 V[2p] - 16 to D[p], which must end negated.
  store<i16>(at(deltas, p), 16 - delta - 2 * load<i16>(at(convolution, 2 * p)));
  const least = inline.always(updateDeltas(p, s, step, aspiration));
  inline.always(updateProducts(p, s));
  inline.always(setChip(p, -s));
  return least;
}

// The loops below copy the module's variables first, because the compiler would read them again after each store.

function updateDeltas(p: i32, s: i32, step: i32, aspiration: i32): v128 {
  const own = chips;
  const d = deltas;
  const free = freeAt;
  const out = allowed;
  const end = bytes;
  const c = at(sidelobes, -p);
  const v = at(convolution, p);
  const mirrored = at(backward, length - 1 - 2 * p);
  const doubled = at(decimated + <usize>(p & 1) * negated, -((p + 1) >> 1));
  const sign = i16x8.splat(<i16>s);
  const now = i16x8.splat(<i16>step);
  const bar = i16x8.splat(<i16>max(aspiration - 1, -32768));
  const never = i16x8.splat(NEVER);
  let least = never;
  let o: usize = 0;
  do {
    const si = v128.load(own + o);
    const products = i16x8.add(i16x8.shl(v128.load(c + o), 1), v128.load(v + o));
    const signed = i16x8.mul(sign, i16x8.sub(i16x8.mul(si, products), v128.load(doubled + o)));
    // The constant 8 is written 8 s[i]^2, so that the lanes past the code's end stay at NEVER.
    const half = i16x8.sub(signed, i16x8.mul(si, i16x8.add(v128.load(mirrored + o), i16x8.shl(si, 2))));
    const next = i16x8.add(v128.load(d + o), i16x8.add(half, half));
    v128.store(d + o, next);
    const tabu = v128.and(i16x8.gt_s(v128.load(free + o), now), i16x8.gt_s(next, bar));
    const key = v128.bitselect(never, next, tabu);
    v128.store(out + o, key);
    least = i16x8.min_s(least, key);
  } while ((o += 16) < end);
  return inline.always(leastLane(least));
}

/** C[k] and C[-k] lose 2 s[p] (s[p+k] + s[p-k]), and V[p+i] loses 4 s[p] s[i]. */
function updateProducts(p: i32, s: i32): void {
  const end = bytes;
  const copy = s > 0 ? negated : 0;
  const after = at(forward + copy, p);
  const before = at(backward + copy, length - 1 - p);
  const own = forward + copy;
  const c = sidelobes;
  const v = at(convolution, p);
  let o: usize = 0;
  do {
    const next = i16x8.add(v128.load(c + o, 2), i16x8.add(v128.load(after + o, 2), v128.load(before + o, 2)));
    v128.store(c + o, next, 2);
    v128.store(c - o - 16, i16x8.shuffle(next, next, 7, 6, 5, 4, 3, 2, 1, 0));
    const twice = v128.load(own + o);
    v128.store(v + o, i16x8.add(v128.load(v + o), i16x8.add(twice, twice)));
  } while ((o += 16) < end);
  // s[p]^2 did not change.
  store<i16>(at(v, p), load<i16>(at(v, p)) + 4);
}

/** A bit for each of the 64 chips from byte `from` on whose `allowed` is at most `bar`. */
function chipsAtMost(bar: v128, from: usize): u64 {
  const array = allowed + from;
  const end = min<usize>(128, bytes - from);
  let found: u64 = 0;
  let o: usize = 0;
  do {
    const low = i16x8.gt_s(v128.load(array + o), bar);
    const high = i16x8.gt_s(v128.load(array + o, 16), bar);
    const bits: u64 = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) ^ 0xffff;
    const place: u64 = o >> 1;
    found |= bits << place;
  } while ((o += 32) < end);
  return found;
}

function firstAtMost(bar: v128): i32 {
  let from: usize = 0;
  let found: u64;
  while (!(found = inline.always(chipsAtMost(bar, from)))) from += 128;
  return <i32>(from >> 1) + <i32>ctz(found);
}

/** Clears the tabu list, and gives the least D. */
function beginWalk(): v128 {
  memory.fill(freeAt, 0, bytes);
  memory.copy(allowed, deltas, bytes);
  let least = i16x8.splat(NEVER);
  for (let o: usize = 0; o < bytes; o += 16) least = i16x8.min_s(least, v128.load(deltas + o));
  return leastLane(least);
}

/**
 * Takes up to `steps` flips, at most 30,000, each to the lowest energy that is not tabu. A flipped chip stays so for
 * `tenure` to `tenure + spread - 1` steps, which must be fewer than the chips. Ends once the best is at most `target`.
 */
export function binaryWalk(steps: i32, tenure: i32, spread: i32, target: i32, byPeak: bool): void {
  let least = beginWalk();
  const goal = byPeak ? -1 : target;
  for (let step = 0; step < steps && bestEnergy > goal; step++) {
    const p = inline.always(firstAtMost(least));
    store<i16>(at(freeAt, p), step + 1 + tenure + inline.always(randomBelow(spread)));
    const aspiration = byPeak ? -32768 : min(0, (bestEnergy - energy) / 4 - load<i16>(at(deltas, p)));
    least = inline.always(flip(p, step + 1, aspiration));
    if (!byPeak && energy < bestEnergy) record(false);
  }
  record(byPeak);
}

/** sum_k max(0, C[k]^2 - floor)^2 once chip i is flipped. Leaves the largest C[k]^2 of each lane in `pricedPeaks`. */
function price(i: i32, floor: v128): u32 {
  const end = bytes;
  const copy = (<usize>-(<i32>(load<i16>(at(chips, i)) > 0))) & negated;
  const after = at(forward + copy, i);
  const before = at(backward + copy, length - 1 - i);
  const c = sidelobes;
  let sum = i32x4.splat(0);
  let peaks = sum;
  let o: usize = 0;
  do {
    const next = i16x8.add(v128.load(c + o, 2), i16x8.add(v128.load(after + o, 2), v128.load(before + o, 2)));
    const square = i16x8.mul(next, next);
    const excess = i16x8.sub_sat_u(square, floor);
    peaks = i16x8.max_u(peaks, square);
    sum = i32x4.add(sum, i32x4.dot_i16x8_s(excess, excess));
  } while ((o += 16) < end);
  pricedPeaks = peaks;
  return <u32>inline.always(sumOfLanes(sum));
}

/**
 * The same walk for the peak, with `target` squared. Each step prices about `shortlist` of the flips that are lowest
 * in energy, and takes the cheapest. `floor` is the squared sidelobe under which a lag costs nothing.
 */
export function binaryPeakWalk(steps: i32, tenure: i32, spread: i32, target: i32, shortlist: i32, floor: i32): void {
  const floors = i16x8.splat(<i16>floor);
  let least = beginWalk();
  // The shortlist takes flips whose D is within this margin of the least, in sixteenths. The margin is adjusted to keep
  // the list at its length.
  let margin = 4 * length;
  for (let step = 0; step < steps && bestPeak > target; step++) {
    const bar = i16x8.min_s(i16x8.add_sat_s(least, i16x8.splat(<i16>(margin >> 4))), i16x8.splat(NEVER - 1));
    const lower = i16x8.splat(<i16>min(bestPeak - 1, 65535));
    // The cost is packed in the high bits and the chip's index in the low, so that one comparison keeps both.
    let cheapest = u64.MAX_VALUE;
    let listed = 0;
    for (let from: usize = 0; from < bytes; from += 128) {
      for (let found = inline.always(chipsAtMost(bar, from)); found; found &= found - 1, listed++) {
        const i = <i32>(from >> 1) + <i32>ctz(found);
        const cost = <u64>inline.always(price(i, floors)) + 1;
        const isRecord = !v128.any_true(i16x8.sub_sat_u(pricedPeaks, lower));
        cheapest = min(cheapest, (select<u64>(0, cost, isRecord) << 16) | (<u64>i));
      }
    }
    margin = min(max(margin + (shortlist - listed) * (1 + (length >> 6)), 0), 16 * 30000);
    const p = <i32>(cheapest & 0xffff);
    store<i16>(at(freeAt, p), step + 1 + tenure + inline.always(randomBelow(spread)));
    least = inline.always(flip(p, step + 1, -32768));
    if (cheapest >> 16 === 0) record(true);
  }
}
