// In-place radix-4 FFT of four signals at once. No value crosses lanes, so it needs no shuffle. The forward transform
// decimates in frequency and leaves the bins in bit-reversed order, which the inverse takes back. Neither scales.
import { reserve } from '../heap';
import { add, minus, plus, putTimes, Row, sub, VALUE } from './lanes';

/** A part of this many values stays in the first-level cache through all its passes. */
const CACHED = 512;

/** By log2 of a pass's span: w^k, w^2k and w^3k for each of its butterflies k, where w = exp(-2 pi j / span). */
const twiddles = changetype<StaticArray<usize>>(memory.data(128));

/** Makes the tables for transforms of `size` values, a power of two from 4. They are good until `release`. */
export function plan(size: i32): void {
  for (let span = size; span > 4; span >>= 2) {
    let at = reserve(<usize>span * 6);
    unchecked((twiddles[ctz(span)] = at));
    for (let k = 0; k < span >> 2; k++) {
      for (let r = 1; r < 4; r++, at += 8) {
        const angle = (-2 * Math.PI * <f64>(k * r)) / <f64>span;
        store<f32>(at, <f32>Math.cos(angle));
        store<f32>(at, <f32>Math.sin(angle), 4);
      }
    }
  }
}

/** Stores a value, times its twiddle if the pass has any. */
function put(at: Row, re: v128, im: v128, w: usize, twiddled: bool): void {
  if (twiddled) return inline.always(putTimes(at, re, im, w));
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** The real part of a value, times its conjugate twiddle if the pass has any. */
function realOf(at: Row, w: usize, twiddled: bool): v128 {
  if (!twiddled) return v128.load(at);
  return plus(v128.load(at), v128.load32_splat(w), v128.load(at, 16), v128.load32_splat(w, 4));
}

function imaginaryOf(at: Row, w: usize, twiddled: bool): v128 {
  if (!twiddled) return v128.load(at, 16);
  return minus(v128.load(at, 16), v128.load32_splat(w), v128.load(at), v128.load32_splat(w, 4));
}

/** One butterfly on values `apart` bytes apart. Its outputs go in the order 0, 2, 1, 3. */
function forwardButterfly(a: Row, apart: usize, w: usize, twiddled: bool): void {
  const b = a + apart;
  const c = b + apart;
  const d = c + apart;
  const sr = add(v128.load(a), v128.load(c));
  const tr = sub(v128.load(a), v128.load(c));
  const si = add(v128.load(a, 16), v128.load(c, 16));
  const ti = sub(v128.load(a, 16), v128.load(c, 16));
  const ur = add(v128.load(b), v128.load(d));
  const vr = sub(v128.load(b), v128.load(d));
  const ui = add(v128.load(b, 16), v128.load(d, 16));
  const vi = sub(v128.load(b, 16), v128.load(d, 16));
  inline.always(put(a, add(sr, ur), add(si, ui), 0, false));
  inline.always(put(b, sub(sr, ur), sub(si, ui), w + 8, twiddled));
  inline.always(put(c, add(tr, vi), sub(ti, vr), w, twiddled));
  inline.always(put(d, sub(tr, vi), add(ti, vr), w + 16, twiddled));
}

function inverseButterfly(a: Row, apart: usize, w: usize, twiddled: bool): void {
  const b = a + apart;
  const c = b + apart;
  const d = c + apart;
  const br = inline.always(realOf(b, w + 8, twiddled));
  const bi = inline.always(imaginaryOf(b, w + 8, twiddled));
  const sr = add(v128.load(a), br);
  const ur = sub(v128.load(a), br);
  const si = add(v128.load(a, 16), bi);
  const ui = sub(v128.load(a, 16), bi);
  const cr = inline.always(realOf(c, w, twiddled));
  const ci = inline.always(imaginaryOf(c, w, twiddled));
  const dr = inline.always(realOf(d, w + 16, twiddled));
  const di = inline.always(imaginaryOf(d, w + 16, twiddled));
  const tr = add(cr, dr);
  const vi = sub(cr, dr);
  const ti = add(ci, di);
  const vr = sub(di, ci);
  inline.always(put(a, add(sr, tr), add(si, ti), 0, false));
  inline.always(put(c, sub(sr, tr), sub(si, ti), 0, false));
  inline.always(put(b, add(ur, vr), add(ui, vi), 0, false));
  inline.always(put(d, sub(ur, vr), sub(ui, vi), 0, false));
}

/** The pass over each `span` values of the `count` at `row`. The last has a span of 4 or 2, and no twiddles. */
function pass(row: Row, count: i32, span: i32, backward: bool): void {
  const end = row + <usize>count * VALUE;
  if (span === 2) {
    for (let p = row; p < end; p += 2 * VALUE) {
      const re = v128.load(p, 32);
      const im = v128.load(p, 48);
      inline.always(put(p + VALUE, sub(v128.load(p), re), sub(v128.load(p, 16), im), 0, false));
      inline.always(put(p, add(v128.load(p), re), add(v128.load(p, 16), im), 0, false));
    }
  } else if (span === 4) {
    for (let p = row; p < end; p += 4 * VALUE) {
      if (backward) inline.always(inverseButterfly(p, VALUE, 0, false));
      else inline.always(forwardButterfly(p, VALUE, 0, false));
    }
  } else {
    const apart = <usize>(span >> 2) * VALUE;
    const table = unchecked(twiddles[ctz(span)]);
    for (let part = row; part < end; part += 4 * apart) {
      let p = part;
      let w = table;
      do {
        if (backward) inline.always(inverseButterfly(p, apart, w, true));
        else inline.always(forwardButterfly(p, apart, w, true));
        w += 24;
      } while ((p += VALUE) < part + apart);
    }
  }
}

/** X[k] = sum_n x[n] exp(-2 pi j n k / size) */
export function forward(row: Row, size: i32): void {
  for (let span = size; span > 1; span >>= 2) {
    inline.always(pass(row, size, span, false));
    if (size <= CACHED) continue;
    for (let q = 0; q < 4; q++) forward(row + <usize>(q * (size >> 2)) * VALUE, size >> 2);
    return;
  }
}

/** Undoes `forward`, but for a factor of the size. */
export function inverse(row: Row, size: i32): void {
  let span = ctz(size) & 1 ? 2 : 4;
  if (size > CACHED) {
    for (let q = 0; q < 4; q++) inverse(row + <usize>(q * (size >> 2)) * VALUE, size >> 2);
    span = size;
  }
  for (; span <= size; span <<= 2) inline.always(pass(row, size, span, true));
}
