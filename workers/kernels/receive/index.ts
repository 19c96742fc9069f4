// The arithmetic of a receiver that works by fast convolution, on four stretches of a recording at once.
// A matrix is rows that start `pitch` bytes apart. workers/process/kernel-arithmetic.ts lays everything out.
import { forward, inverse, plan } from './fft';
import { add, Complex64, minus, plus, putTimes, Row, sub, VALUE } from './lanes';

export { allocate, release, reserve } from '../heap';
export { forward, inverse, plan };

/** Stores the transpose of the 4 by 4 floats whose rows are a, b, c and d, a row at each address. */
function transpose(a: v128, b: v128, c: v128, d: v128, p: usize, q: usize, r: usize, s: usize): void {
  const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(p, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
  v128.store(q, v128.shuffle<f64>(lowAb, lowCd, 1, 3));
  v128.store(r, v128.shuffle<f64>(highAb, highCd, 0, 2));
  v128.store(s, v128.shuffle<f64>(highAb, highCd, 1, 3));
}

/** Fills a row with `count` values, an even number, of four signals. */
export function pack(row: Row, count: i32, a: Complex64, b: Complex64, c: Complex64, d: Complex64): void {
  for (let p = row, at: usize = 0; at < <usize>count * 8; p += 2 * VALUE, at += 16) {
    const first = v128.load(a + at);
    const second = v128.load(b + at);
    inline.always(transpose(first, second, v128.load(c + at), v128.load(d + at), p, p + 16, p + 32, p + 48));
  }
}

/** Copies `count` values of each lane to its own address. Gives whether they were all finite. */
export function unpack(row: Row, count: i32, a: Complex64, b: Complex64, c: Complex64, d: Complex64): bool {
  let faults = f32x4.splat(0);
  let p = row;
  let at: usize = 0;
  for (; at < <usize>(count >> 1) * 16; at += 16, p += 2 * VALUE) {
    const re = v128.load(p);
    const next = v128.load(p, 32);
    // x - x is NaN for a NaN or an infinity, and 0 otherwise.
    faults = v128.or(faults, add(sub(re, re), sub(next, next)));
    inline.always(transpose(re, v128.load(p, 16), next, v128.load(p, 48), a + at, b + at, c + at, d + at));
  }
  if (count & 1) {
    const re = v128.load(p);
    faults = v128.or(faults, sub(re, re));
    const low = v128.shuffle<f32>(re, v128.load(p, 16), 0, 4, 1, 5);
    const high = v128.shuffle<f32>(re, v128.load(p, 16), 2, 6, 3, 7);
    v128.store64_lane(a + at, low, 0);
    v128.store64_lane(b + at, low, 1);
    v128.store64_lane(c + at, high, 0);
    v128.store64_lane(d + at, high, 1);
  }
  return !v128.any_true(faults);
}

/** Two neighbouring values of sum_n rows[n] w[n]. With `second`, each has a factor of its own. */
function sumTwo(to: Row, from: Row, pitch: usize, rows: i32, w: Complex64, second: bool): void {
  let re0 = f32x4.splat(0);
  let im0 = re0;
  let re1 = re0;
  let im1 = re0;
  const step: usize = second ? 16 : 8;
  const end = w + <usize>rows * step;
  do {
    let re = v128.load(from);
    let im = v128.load(from, 16);
    let c = v128.load32_splat(w);
    let s = v128.load32_splat(w, 4);
    re0 = add(re0, minus(re, c, im, s));
    im0 = add(im0, plus(re, s, im, c));
    re = v128.load(from, 32);
    im = v128.load(from, 48);
    c = second ? v128.load32_splat(w, 8) : c;
    s = second ? v128.load32_splat(w, 12) : s;
    re1 = add(re1, minus(re, c, im, s));
    im1 = add(im1, plus(re, s, im, c));
    from += pitch;
  } while ((w += step) < end);
  v128.store(to, re0);
  v128.store(to, im0, 16);
  v128.store(to, re1, 32);
  v128.store(to, im1, 48);
}

/** Takes conj(spectrum) / size from lane 0 of a row, as row `n` of the `rows` in factors laid out for `filter`. */
export function keepSpectrum(factors: Complex64, n: i32, rows: i32, spectrum: Row, size: i32): void {
  const scale = <f32>1 / <f32>size;
  for (let k = 0; k < size; k++, spectrum += VALUE) {
    const at = factors + <usize>(((k >> 1) * rows + n) * 2 + (k & 1)) * 8;
    store<f32>(at, load<f32>(spectrum) * scale);
    store<f32>(at, -load<f32>(spectrum, 16) * scale, 4);
  }
}

/** to[k] = sum_n from[n][k] factors[n][k], with the factors laid out as [k / 2][n][k % 2]. */
export function filter(to: Row, from: Row, pitch: usize, rows: i32, factors: Complex64, size: i32): void {
  for (let at: usize = 0; at < <usize>size * VALUE; at += 2 * VALUE, factors += <usize>rows * 16) {
    inline.always(sumTwo(to + at, from + at, pitch, rows, factors, true));
  }
}

/** to[f][k] = sum_n from[n][k] weights[f][n], for k below `columns` rounded up to an even number. */
export function weightedSums(
  to: Row,
  toPitch: usize,
  outputs: i32,
  from: Row,
  pitch: usize,
  rows: i32,
  columns: i32,
  weights: Complex64,
): void {
  for (let at: usize = 0; at < <usize>columns * VALUE; at += 2 * VALUE) {
    for (let f = 0; f < outputs; f++) {
      const own = weights + <usize>(f * rows) * 8;
      inline.always(sumTwo(to + <usize>f * toPitch + at, from + at, pitch, rows, own, false));
    }
  }
}

/**
 * For each column: its values times `before`, padded to `size` in `work` and transformed. If there are `factors`, as
 * for `filter`, it is multiplied by them and transformed back. Output f is the value at places[f], times after[f].
 * With `adds` it is added to what is there.
 */
export function transformColumns(
  to: Row,
  toPitch: usize,
  outputs: i32,
  from: Row,
  pitch: usize,
  rows: i32,
  columns: i32,
  work: Row,
  size: i32,
  before: Complex64,
  factors: Complex64,
  after: Complex64,
  places: usize,
  adds: bool,
): void {
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>columns * VALUE; at += VALUE) {
    let p = work;
    for (let n = 0, x = from + at; n < rows; n++, x += pitch, p += VALUE) {
      inline.always(putTimes(p, v128.load(x), v128.load(x, 16), before + <usize>n * 8));
    }
    for (; p < work + <usize>size * VALUE; p += VALUE) {
      v128.store(p, zero);
      v128.store(p, zero, 16);
    }
    forward(work, size);
    if (factors) {
      filter(work, work, 0, 1, factors, size);
      inverse(work, size);
    }
    for (let f: usize = 0, y = to + at; f < <usize>outputs; f++, y += toPitch) {
      const x = work + <usize>load<i32>(places + 4 * f) * VALUE;
      const re = adds ? v128.load(y) : zero;
      const im = adds ? v128.load(y, 16) : zero;
      inline.always(putTimes(y, v128.load(x), v128.load(x, 16), after + 8 * f));
      if (!adds) continue;
      v128.store(y, add(v128.load(y), re));
      v128.store(y, add(v128.load(y, 16), im), 16);
    }
  }
}
