// The correlations that a design counts, kept up to date chip by chip, and their part of the cost.
//
// The cost is sum_k w |R(k)|^2 or, for the peak, sum_k max(0, w |R(k)|^2 - floor)^2. A link joins a sequence to one
// correlation that it takes part in: adding d to its chip p adds d conj(a[p-k]) + conj(d) b[p+k] to R(k), where a and b
// are the link's partners. An autocorrelation has the sequence itself as both, and a cross-correlation has only one.
import { allocate } from '../heap';
import {
  backward,
  CHIP_SCALE,
  chipOffset,
  codeBytes,
  count,
  curvature,
  forward,
  gradient,
  length,
  packed,
  planeBytes,
  skew,
} from './chips';
import { add, excess, highest, increase, mul, plus, sub, total, word } from './floats';

/** The correlation's number, then a and b. */
const LINK_BYTES: usize = 12;

let maxLag = 0;
/** Bytes in one float for each lag from -maxLag to maxLag, as whole vectors. */
let lagBytes: usize = 0;
let correlationCount = 0;
let linksEach = 0;
let links: usize = 0;
/** For each correlation: w; the real and imaginary parts of R; and those of the cost's derivative in conj(R). */
let lags: usize = 0;
let costs: usize = 0;
/** The derivative of one correlation as pairs of 16-bit integers, for the real part of g and then the imaginary. */
let taps: usize = 0;
let byPeak = false;
let floor: f32 = 0;

/** What `measureCorrelations` found: sum w |R|^2, the largest w |R|^2, and the cost's curvature over the energy's. */
export let energy: f32 = 0;
export let peak: f32 = 0;
export let stiffness: f32 = 1;

function weightsOf(correlation: i32): usize {
  return lags + 5 * lagBytes * <usize>correlation;
}

function linkOf(m: i32, index: i32): usize {
  return links + LINK_BYTES * <usize>(m * linksEach + index);
}

export function planCorrelations(largestLag: i32, correlations: i32, linksOfSequence: i32, peakGoal: bool): void {
  maxLag = largestLag;
  lagBytes = <usize>(((2 * maxLag + 4) & ~3) << 2);
  correlationCount = correlations;
  linksEach = linksOfSequence;
  byPeak = peakGoal;
  links = allocate(LINK_BYTES * <usize>(count * linksEach));
  lags = allocate(5 * lagBytes * <usize>correlations);
  costs = allocate(4 * correlations);
  taps = allocate(2 * lagBytes);
}

/** Of lags k and -k. Set every weight before the links. */
export function setWeight(correlation: i32, k: i32, weight: f32): void {
  store<f32>(word(weightsOf(correlation), maxLag + k), weight);
  store<f32>(word(weightsOf(correlation), maxLag - k), weight);
}

/** Also adds the link's part of A: the weight of each lag at which a chip has a partner. */
export function setLink(m: i32, index: i32, correlation: i32, a: i32, b: i32): void {
  store<i32>(linkOf(m, index), correlation);
  store<i32>(linkOf(m, index), a, 4);
  store<i32>(linkOf(m, index), b, 8);
  const weights = word(weightsOf(correlation), maxLag);
  const partners: f32 = a === b ? 2 : 1;
  let sum = <f64>load<f32>(weights) / 2;
  for (let p = 0; p < length; p++) {
    if (p > 0 && p <= maxLag) sum += load<f32>(word(weights, p));
    increase(curvature + chipOffset(m, p), partners * <f32>sum);
    increase(curvature + chipOffset(m, length - 1 - p), partners * <f32>sum);
  }
}

export function clearCorrelations(): void {
  for (let c = 0; c < correlationCount; c++) memory.fill(weightsOf(c) + lagBytes, 0, 2 * lagBytes);
}

/** The cost of a link's correlation once d is added to chip p. With `commit` it is changed, and no cost is given. */
function changeLink(link: usize, p: i32, real: f32, imaginary: f32, commit: bool): f32 {
  const end = lagBytes;
  const plane = planeBytes;
  const weights = weightsOf(load<i32>(link));
  const a = backward(load<i32>(link, 4), p + maxLag);
  const b = forward(load<i32>(link, 8), p - maxLag);
  const dr = f32x4.splat(real);
  const di = f32x4.splat(imaginary);
  const floors = f32x4.splat(floor);
  const squared = byPeak;
  let sum = f32x4.splat(0);
  for (let o: usize = 0; o < end; o += 16) {
    const ar = v128.load(a + o);
    const ai = v128.load(a + plane + o);
    const br = v128.load(b + o);
    const bi = v128.load(b + plane + o);
    const re = add(v128.load(weights + end + o), plus(dr, add(ar, br), di, add(ai, bi)));
    const im = add(v128.load(weights + 2 * end + o), plus(di, sub(ar, br), dr, sub(bi, ai)));
    if (commit) {
      v128.store(weights + end + o, re);
      v128.store(weights + 2 * end + o, im);
    } else {
      const over = excess(mul(v128.load(weights + o), plus(re, re, im, im)), floors);
      sum = add(sum, squared ? mul(over, over) : over);
    }
  }
  return total(sum);
}

/** How the cost would change, from what was last measured or applied, if d were added to chip p of sequence m. */
export function priceCorrelations(m: i32, p: i32, real: f32, imaginary: f32): f32 {
  let change: f32 = 0;
  for (let index = 0; index < linksEach; index++) {
    const link = linkOf(m, index);
    change += inline.always(changeLink(link, p, real, imaginary, false)) - load<f32>(word(costs, load<i32>(link)));
  }
  return change;
}

/** Brings the costs of sequence m's correlations up to date, for pricing another move with no new measurement. */
export function refreshCosts(m: i32): void {
  for (let index = 0; index < linksEach; index++) {
    const link = linkOf(m, index);
    store<f32>(word(costs, load<i32>(link)), changeLink(link, 0, 0, 0, false));
  }
}

/** B[q] = sum_k w x[q+k] x[q-k], over an autocorrelation's lags, so it gains 2 w(p-q) d x[2q-p]. */
function changeSkew(m: i32, p: i32, weights: usize, real: f32, imaginary: f32): void {
  const last = min(p + maxLag, (length - 1 + p) >> 1);
  const row = skew + chipOffset(m, 0);
  const chips = forward(m, -p);
  const plane = planeBytes;
  const code = codeBytes;
  const centred = word(weights, maxLag - p);
  for (let q = max(p - maxLag, (p + 1) >> 1); q <= last; q++) {
    const w: f32 = 2 * load<f32>(word(centred, q));
    const re = w * load<f32>(word(chips, 2 * q));
    const im = w * load<f32>(word(chips, 2 * q) + plane);
    increase(word(row, q), real * re - imaginary * im);
    increase(word(row, q) + code, real * im + imaginary * re);
  }
}

/** Updates the correlations and the model for a change of one chip. Call it before the chip itself changes. */
export function changeCorrelations(m: i32, p: i32, real: f32, imaginary: f32): void {
  for (let index = 0; index < linksEach; index++) {
    const link = linkOf(m, index);
    inline.always(changeLink(link, p, real, imaginary, true));
    if (load<i32>(link, 4) === load<i32>(link, 8)) changeSkew(m, p, weightsOf(load<i32>(link)), real, imaginary);
  }
}

/** Sets `energy`, `peak` and `stiffness`, and each correlation's cost and derivative. */
export function measureCorrelations(peakFloor: f32): void {
  floor = byPeak ? peakFloor : 0;
  const end = lagBytes;
  const squared = byPeak;
  const floors = f32x4.splat(floor);
  const zero = f32x4.splat(0);
  let energies = zero;
  let peaks = zero;
  let bends = zero;
  let allWeights = zero;
  for (let c = 0; c < correlationCount; c++) {
    const weights = weightsOf(c);
    let sum = zero;
    for (let o = weights; o < weights + end; o += 16) {
      const w = v128.load(o);
      const re = v128.load(o + end);
      const im = v128.load(o + 2 * end);
      const power = mul(w, plus(re, re, im, im));
      const over = excess(power, floors);
      const slope = squared ? mul(w, add(over, over)) : w;
      energies = add(energies, power);
      peaks = f32x4.pmax(peaks, power);
      sum = add(sum, squared ? mul(over, over) : over);
      bends = add(bends, add(slope, v128.and(mul(w, add(power, power)), f32x4.gt(over, zero))));
      allWeights = add(allWeights, w);
      v128.store(o + 3 * end, mul(slope, re));
      v128.store(o + 4 * end, mul(slope, im));
    }
    store<f32>(word(costs, c), total(sum));
  }
  energy = total(energies);
  peak = highest(peaks);
  stiffness = byPeak ? total(bends) / total(allWeights) : 1;
}

/** Rounds `sign` times each imaginary part, and each real part, into `taps`. Gives what a tap of 1 stands for. */
function quantise(derivative: usize, sign: f32): f32 {
  const end = lagBytes;
  let sum = f32x4.splat(0);
  let most = sum;
  for (let o = derivative; o < derivative + end; o += 16) {
    const size = add(f32x4.abs(v128.load(o)), f32x4.abs(v128.load(o + end)));
    sum = add(sum, size);
    most = f32x4.pmax(most, size);
  }
  // A tap must fit 16 bits, and the sum of taps times chips 32.
  const unit = max(max(highest(most) / 32000, (total(sum) * CHIP_SCALE) / 2e9), 1e-30);
  const toReal = f32x4.splat(1 / unit);
  const toImaginary = f32x4.splat(sign / unit);
  // Adding 1.5 * 2^23 leaves the nearest integer in a float's low bits.
  const rounder = f32x4.splat(12582912);
  const out = taps;
  for (let o: usize = 0; o < end; o += 16) {
    const re = add(rounder, mul(toReal, v128.load(derivative + o)));
    const im = mul(toImaginary, v128.load(derivative + end + o));
    v128.store(out + o, i16x8.shuffle(re, sub(rounder, im), 0, 8, 2, 10, 4, 12, 6, 14));
    v128.store(out + end + o, i16x8.shuffle(add(rounder, im), re, 0, 8, 2, 10, 4, 12, 6, 14));
  }
  return unit;
}

function addSums(out: usize, scale: v128, sums: v128): void {
  v128.store(out, add(v128.load(out), mul(scale, f32x4.convert_i32x4_s(sums))));
}

/** out[p] += scale * sum_k taps[k] . x[p + direction k], for 16 chips at a time. */
function filter(out: usize, pairs: usize, partner: i32, direction: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  const stride = <usize>(4 * direction);
  for (let p = 0; p < length; p += 16) {
    // Only these lags involve any of these chips.
    const first = max(-maxLag, direction > 0 ? -p - 15 : p + 1 - length);
    const last = min(maxLag, direction > 0 ? length - 1 - p : p + 15);
    const end = word(pairs, maxLag + last);
    let x = packed(partner, p + direction * first);
    let s0 = i32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let tap = word(pairs, maxLag + first); tap <= end; tap += 4, x += stride) {
      const pair = v128.load32_splat(tap);
      s0 = i32x4.add(s0, i32x4.dot_i16x8_s(pair, v128.load(x)));
      s1 = i32x4.add(s1, i32x4.dot_i16x8_s(pair, v128.load(x, 16)));
      s2 = i32x4.add(s2, i32x4.dot_i16x8_s(pair, v128.load(x, 32)));
      s3 = i32x4.add(s3, i32x4.dot_i16x8_s(pair, v128.load(x, 48)));
    }
    inline.always(addSums(word(out, p), scales, s0));
    inline.always(addSums(word(out, p + 4), scales, s1));
    inline.always(addSums(word(out, p + 8), scales, s2));
    inline.always(addSums(word(out, p + 12), scales, s3));
  }
}

/**
 * Sets g, for the first so many sequences, from what was last measured. With c the derivative, a link adds sum_k c(k) a[p-k] + conj(c(k)) b[p+k]; for an
 * autocorrelation the two sums are equal.
 */
export function correlationGradient(sequences: i32, isReal: bool): void {
  memory.fill(gradient, 0, 2 * codeBytes);
  for (let m = 0; m < sequences; m++) {
    for (let index = 0; index < linksEach; index++) {
      const link = linkOf(m, index);
      const a = load<i32>(link, 4);
      const b = load<i32>(link, 8);
      const direction = a < count ? -1 : 1;
      const unit = quantise(weightsOf(load<i32>(link)) + 3 * lagBytes, <f32>-direction);
      const scale: f32 = (a === b ? 2 * unit : unit) / CHIP_SCALE;
      const out = gradient + chipOffset(m, 0);
      filter(out, taps, min(a, b), direction, scale);
      if (!isReal) filter(out + codeBytes, taps + lagBytes, min(a, b), direction, scale);
    }
  }
}
