// Each sequence's spectrum X at the frequencies of a mask, kept up to date chip by chip. Its part of the cost is
// sum_f max(0, |X(f)| - AIM limit(f))^2, times a weight that the walk steers.
import { allocate } from '../heap';
import { chipOffset, codeBytes, count, gradient, length } from './chips';
import { add, excess, highest, increase, minus, mul, plus, total, word } from './floats';

/** The cost begins under the limit, so that a walk crosses the limit and does not only approach it. */
const AIM: f32 = 0.8;

/** Bytes in one float for each frequency, as whole vectors. */
let bytes: usize = 0;
let limits: usize = 0;
/** Real parts and then imaginary parts: for each chip n, exp(-2 pi j f n); for each sequence, X. */
let phasors: usize = 0;
let spectra: usize = 0;
let slopes: usize = 0;

export function planMask(frequencies: i32): void {
  bytes = <usize>(((frequencies + 3) & ~3) << 2);
  limits = allocate(bytes);
  for (let o: usize = 0; o < bytes; o += 4) store<f32>(limits + o, 1e18);
  phasors = allocate(2 * bytes * <usize>length);
  spectra = allocate(2 * bytes * <usize>count);
  slopes = allocate(2 * bytes);
}

function row(table: usize, index: i32): usize {
  return table + 2 * bytes * <usize>index;
}

/** `frequency` is in cycles per chip, and `limit` is on |X|. */
export function setMaskPoint(index: i32, frequency: f64, limit: f32): void {
  store<f32>(word(limits, index), limit);
  const cos = Math.cos(2 * Math.PI * frequency);
  const sin = -Math.sin(2 * Math.PI * frequency);
  for (let n = 0, re = 1.0, im = 0.0; n < length; n++) {
    store<f32>(word(row(phasors, n), index), <f32>re);
    store<f32>(word(row(phasors, n) + bytes, index), <f32>im);
    const next = re * cos - im * sin;
    im = re * sin + im * cos;
    re = next;
  }
}

export function clearSpectra(): void {
  memory.fill(spectra, 0, 2 * bytes * <usize>count);
}

/** How the cost changes when d is added to chip p of sequence m. With `commit` the spectrum is changed instead. */
export function changeSpectrum(m: i32, p: i32, real: f32, imaginary: f32, commit: bool): f32 {
  const end = bytes;
  const x = row(spectra, m);
  const t = row(phasors, p);
  const dr = f32x4.splat(real);
  const di = f32x4.splat(imaginary);
  let sum = f32x4.splat(0);
  for (let o: usize = 0; o < end; o += 16) {
    const xr = v128.load(x + o);
    const xi = v128.load(x + end + o);
    const re = add(xr, minus(dr, v128.load(t + o), di, v128.load(t + end + o)));
    const im = add(xi, plus(dr, v128.load(t + end + o), di, v128.load(t + o)));
    if (commit) {
      v128.store(x + o, re);
      v128.store(x + end + o, im);
    } else {
      const aim = mul(f32x4.splat(AIM), v128.load(limits + o));
      const before = excess(f32x4.sqrt(plus(xr, xr, xi, xi)), aim);
      const after = excess(f32x4.sqrt(plus(re, re, im, im)), aim);
      sum = add(sum, minus(after, after, before, before));
    }
  }
  return total(sum);
}

/** The largest |X|^2 over its limit's square, or 1 if the mask is met. */
export function maskOvershoot(): f32 {
  let worst = f32x4.splat(1);
  for (let m = 0; m < count; m++) {
    const x = row(spectra, m);
    for (let o: usize = 0; o < bytes; o += 16) {
      const re = v128.load(x + o);
      const im = v128.load(x + bytes + o);
      const limit = v128.load(limits + o);
      worst = f32x4.pmax(worst, f32x4.div(plus(re, re, im, im), mul(limit, limit)));
    }
  }
  return highest(worst);
}

/**
 * Adds `weight` times the cost's gradient to sequence m's g, and gives what it adds to A. A move is no small step, so
 * the slope is taken where |X| would be after one of size `stepSize` in a random direction.
 */
export function addMaskGradient(m: i32, weight: f32, stepSize: f32): f32 {
  const end = bytes;
  const x = row(spectra, m);
  const c = slopes;
  const zero = f32x4.splat(0);
  let bends = zero;
  for (let o: usize = 0; o < end; o += 16) {
    const re = v128.load(x + o);
    const im = v128.load(x + end + o);
    const size = f32x4.sqrt(add(plus(re, re, im, im), f32x4.splat(stepSize * stepSize)));
    const share = f32x4.div(excess(size, mul(f32x4.splat(AIM), v128.load(limits + o))), size);
    v128.store(c + o, mul(share, re));
    v128.store(c + end + o, mul(share, im));
    bends = add(bends, v128.and(mul(f32x4.splat(0.5), add(share, f32x4.splat(1))), f32x4.gt(share, zero)));
  }
  for (let p = 0; p < length; p++) {
    const t = row(phasors, p);
    let re = zero;
    let im = zero;
    for (let o: usize = 0; o < end; o += 16) {
      const cr = v128.load(c + o);
      const ci = v128.load(c + end + o);
      re = add(re, plus(cr, v128.load(t + o), ci, v128.load(t + end + o)));
      im = add(im, minus(ci, v128.load(t + o), cr, v128.load(t + end + o)));
    }
    increase(gradient + chipOffset(m, p), weight * total(re));
    increase(gradient + codeBytes + chipOffset(m, p), weight * total(im));
  }
  return weight * total(bends);
}
