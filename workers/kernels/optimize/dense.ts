// Real dense algebra for Levenberg-Marquardt. The complex Cholesky of filters/cholesky.ts would need four times the
// products here. A matrix is `rows` by `rows` doubles, stored by rows; `rows` is a multiple of 4. Only lower triangles
// are read or written.
import { add, element, mul, re, total, ComplexArray, RealArray } from './simd';

/** Eight doubles: the result of `multiplyTile`. */
const tile = memory.data(64, 16);

/** tile[2 i + j] = a_i . b_j over `bytes`, for four rows of a and two of b. */
function multiplyTile(a: usize, b: usize, stride: usize, bytes: usize): void {
  let s00 = f64x2.splat(0);
  let s01 = s00;
  let s10 = s00;
  let s11 = s00;
  let s20 = s00;
  let s21 = s00;
  let s30 = s00;
  let s31 = s00;
  for (const end = a + bytes; a < end; a += 16, b += 16) {
    const b0 = re(b);
    const b1 = re(b + stride);
    let row = re(a);
    s00 = add(s00, mul(row, b0));
    s01 = add(s01, mul(row, b1));
    row = re(a + stride);
    s10 = add(s10, mul(row, b0));
    s11 = add(s11, mul(row, b1));
    row = re(a + stride * 2);
    s20 = add(s20, mul(row, b0));
    s21 = add(s21, mul(row, b1));
    row = re(a + stride * 3);
    s30 = add(s30, mul(row, b0));
    s31 = add(s31, mul(row, b1));
  }
  v128.store(tile, f64x2(total(s00), total(s01)));
  v128.store(tile, f64x2(total(s10), total(s11)), 16);
  v128.store(tile, f64x2(total(s20), total(s21)), 32);
  v128.store(tile, f64x2(total(s30), total(s31)), 48);
}

/**
 * The lower triangle L with L L^T = A + damping I. False if rounding has left that not positive definite.
 * Cholesky-Banachiewicz, in tiles of four rows by two columns, whose inner products share their loads.
 */
export function cholesky(out: RealArray, matrix: RealArray, rows: usize, damping: f64): bool {
  const stride = rows * 8;
  for (let top: usize = 0; top < rows; top += 4) {
    for (let j: usize = 0; j < top + 4; j += 2) {
      // The diagonal entry L[j][j], and L[j + 1][j] below it.
      const first = out + j * stride + j * 8;
      const second = first + stride;
      multiplyTile(out + top * stride, out + j * stride, stride, j * 8);
      for (let i = max(top, j); i < top + 4; i++) {
        const at = i * stride + j * 8;
        const left = load<f64>(matrix + at) - load<f64>(tile + (i - top) * 16);
        const right = load<f64>(matrix + at, 8) - load<f64>(tile + (i - top) * 16, 8);
        if (i === j) {
          if (!(left + damping > 0)) return false;
          store<f64>(first, Math.sqrt(left + damping));
          continue;
        }
        const entry = left / load<f64>(first);
        store<f64>(out + at, entry);
        const rest = right - entry * load<f64>(second);
        if (i === j + 1 && !(rest + damping > 0)) return false;
        store<f64>(out + at, i === j + 1 ? Math.sqrt(rest + damping) : rest / load<f64>(second, 8), 8);
      }
    }
  }
  return true;
}

/** Replaces b, of `rows` doubles, by the solution of L L^T y = b: forward, then back substitution. */
export function choleskySolve(lower: RealArray, b: RealArray, rows: usize): void {
  const stride = rows * 8;
  for (let i: usize = 0; i < stride; i += 8) {
    const row = lower + i * rows;
    let sum = load<f64>(b + i);
    for (let j: usize = 0; j < i; j += 8) sum -= load<f64>(row + j) * load<f64>(b + j);
    store<f64>(b + i, sum / load<f64>(row + i));
  }
  for (let i = stride; i > 0;) {
    i -= 8;
    const row = lower + i * rows;
    const y = load<f64>(b + i) / load<f64>(row + i);
    store<f64>(b + i, y);
    for (let j: usize = 0; j < i; j += 8) store<f64>(b + j, load<f64>(b + j) - y * load<f64>(row + j));
  }
}

function addTo(p: usize, real: f64, imaginary: f64): void {
  store<f64>(p, load<f64>(p) + real);
  store<f64>(p, load<f64>(p, 16) + imaginary, 16);
}

/**
 * Adds scale R_ab(k) to the two numbers at `out`, by a direct sum. `x` is a set of sequences, of which the two
 * at `a` and `b` have `length` chips. Adds the gradients of R's real and imaginary parts, unscaled, to the two sets
 * laid out like `x`.
 */
export function lineariseLag(
  out: RealArray,
  ofReal: ComplexArray,
  ofImaginary: ComplexArray,
  x: ComplexArray,
  a: ComplexArray,
  b: ComplexArray,
  k: i32,
  length: i32,
  scale: f64,
): void {
  let real = 0.0;
  let imaginary = 0.0;
  for (let n = max(0, -k), end = min(length, length - k); n < end; n++) {
    const p = element(a - x, n + k);
    const q = element(b - x, n);
    const ar = load<f64>(x + p);
    const ai = load<f64>(x + p, 16);
    const br = load<f64>(x + q);
    const bi = load<f64>(x + q, 16);
    real += ar * br + ai * bi;
    imaginary += ai * br - ar * bi;
    inline.always(addTo(ofReal + p, br, bi));
    inline.always(addTo(ofReal + q, ar, ai));
    inline.always(addTo(ofImaginary + p, -bi, br));
    inline.always(addTo(ofImaginary + q, ai, -ar));
  }
  store<f64>(out, load<f64>(out) + scale * real);
  store<f64>(out, load<f64>(out, 8) + scale * imaginary, 8);
}
