// In-place mixed-radix Cooley-Tukey FFT, depth first so that each part is finished while it is in the cache.
// Spectra stay in scrambled order: they are only ever multiplied point by point.
import { allocate } from '../heap';
import { butterfly2, butterfly3, butterfly4, butterfly5, forwardLeaf, inverseLeaf } from './butterflies';
import { BLOCK, element, ComplexArray } from './simd';

/** A part this large, with its twiddles, stays in the first-level cache through all its passes. */
const CACHED_BYTES: usize = 16384;

// For each of up to 24 passes: its radix, the bytes in one of its sub-transforms, and its twiddle table. A table holds,
// for each block of two butterflies, one block for each of their radix - 1 twiddles. These are static because `release`
// empties the heap.
const radices = changetype<StaticArray<i32>>(memory.data(96));
const spans = changetype<StaticArray<usize>>(memory.data(96));
const twiddles = changetype<StaticArray<usize>>(memory.data(96));
let passes = 0;
/** Bytes in one complex array of the planned size. */
export let spectrumBytes: usize = 0;

/** Sets the size of every transform: 8 times a product of 2s, 3s and 5s. */
export function plan(size: i32): void {
  spectrumBytes = <usize>size * 16;
  passes = 0;
  for (let span = size; span > 4; passes++) {
    const radix = span % 5 === 0 ? 5 : span % 3 === 0 ? 3 : ctz(span) & 1 ? 2 : 4;
    const table = allocate(<usize>span * 16);
    for (let n = 0; n < span / radix; n++) {
      for (let r = 1; r < radix; r++) {
        const at = element(table, ((n >> 1) * (radix - 1) + r - 1) * 2 + (n & 1));
        const angle = (-2 * Math.PI * <f64>(n * r)) / <f64>span;
        store<f64>(at, Math.cos(angle));
        store<f64>(at, Math.sin(angle), 16);
      }
    }
    unchecked((radices[passes] = radix));
    unchecked((spans[passes] = <usize>span * 16));
    unchecked((twiddles[passes] = table));
    span /= radix;
  }
}

/** Pass `index` over the addresses from..to, which hold whole sub-transforms. */
function pass(index: i32, from: usize, to: usize, inverse: bool): void {
  const radix = unchecked(radices[index]);
  const span = unchecked(spans[index]);
  const table = unchecked(twiddles[index]);
  const stride = span / <usize>radix;
  for (let part = from; part < to; part += span) {
    const end = part + stride;
    let p = part;
    let w = table;
    if (radix === 4) {
      do {
        inline.always(butterfly4(p, stride, w, inverse));
        w += 3 * BLOCK;
      } while ((p += BLOCK) < end);
    } else if (radix === 2) {
      for (; p < end; p += BLOCK, w += BLOCK) inline.always(butterfly2(p, stride, w, inverse));
    } else if (radix === 3) {
      const half = f64x2.splat(0.5);
      // sin(2 pi / 3)
      const sine = f64x2.splat(0.8660254037844386);
      for (; p < end; p += BLOCK, w += 2 * BLOCK) inline.always(butterfly3(p, stride, w, half, sine, inverse));
    } else {
      const c1 = f64x2.splat(0.30901699437494745);
      const s1 = f64x2.splat(0.9510565162951535);
      const c2 = f64x2.splat(-0.8090169943749475);
      const s2 = f64x2.splat(0.5877852522924731);
      for (; p < end; p += BLOCK, w += 4 * BLOCK) inline.always(butterfly5(p, stride, w, c1, s1, c2, s2, inverse));
    }
  }
}

function forwardPart(index: i32, from: usize, to: usize): void {
  for (let i = index; i < passes; i++) {
    inline.always(pass(i, from, to, false));
    if (to - from <= CACHED_BYTES) continue;
    const part = unchecked(spans[i + 1]);
    for (let p = from; p < to; p += part) forwardPart(i + 1, p, p + part);
    return;
  }
  for (let p = from; p < to; p += 4 * BLOCK) inline.always(forwardLeaf(p));
}

function inversePart(index: i32, from: usize, to: usize): void {
  let last = passes - 1;
  if (to - from > CACHED_BYTES) {
    const part = unchecked(spans[index + 1]);
    for (let p = from; p < to; p += part) inversePart(index + 1, p, p + part);
    last = index;
  } else {
    for (let p = from; p < to; p += 4 * BLOCK) inline.always(inverseLeaf(p));
  }
  for (let i = last; i >= index; i--) inline.always(pass(i, from, to, true));
}

/** X[k] = sum_n x[n] exp(-2 pi j n k / size), over `spectrumBytes`. */
export function forward(array: ComplexArray): void {
  forwardPart(0, array, array + spectrumBytes);
}

/** Undoes `forward`, but for a factor of the size. */
export function inverse(array: ComplexArray): void {
  inversePart(0, array, array + spectrumBytes);
}
