// The complex Cholesky factorisation, which can grow by rows. A Hermitian matrix is kept as its lower triangle, packed:
// row i holds i + 1 numbers and starts at i (i + 1) / 2.
import { COMPLEX, ComplexArray, times } from './complex';
import { dot, dot4, realDot } from './matrix';

/** Rows that are reduced together, so that each earlier row is read from memory once for them all. */
const BLOCK: usize = 16;
const sums = memory.data(64, 16);

function rowOf(triangle: ComplexArray, i: usize): ComplexArray {
  return triangle + ((i * (i + 1)) >> 1) * COMPLEX;
}

function conjugate(x: v128): v128 {
  return v128.xor(x, i64x2(0, i64.MIN_VALUE));
}

/** L[i][j] = (L[i][j] - conj(sum)) / L[j][j] */
function reduce(lower: ComplexArray, i: usize, j: usize, sum: v128, pivot: f64): void {
  const at = rowOf(lower, i) + j * COMPLEX;
  v128.store(at, f64x2.div(f64x2.sub(v128.load(at), conjugate(sum)), f64x2.splat(pivot)));
}

/**
 * Rows [from, size) of L, given the earlier ones, where L L^H = A + ridge I and A is semidefinite. No true pivot is below
 * the ridge, so one that rounding puts there is raised.
 */
export function cholesky(lower: ComplexArray, matrix: ComplexArray, from: usize, size: usize, ridge: f64): void {
  memory.copy(rowOf(lower, from), rowOf(matrix, from), rowOf(0, size) - rowOf(0, from));
  for (let first = from; first < size; first += BLOCK) {
    const end = min(size, first + BLOCK);
    for (let j: usize = 0; j < end; j++) {
      const row = rowOf(lower, j);
      const diagonal = row + j * COMPLEX;
      if (j >= first)
        v128.store(diagonal, f64x2(Math.sqrt(ridge + max(0, load<f64>(diagonal) - realDot(row, row, j))), 0));
      const pivot = load<f64>(diagonal);
      let i = max(first, j + 1);
      for (; i + 4 <= end; i += 4) {
        dot4(sums, rowOf(lower, i), rowOf(lower, i + 1), rowOf(lower, i + 2), rowOf(lower, i + 3), row, j);
        for (let k: usize = 0; k < 4; k++) reduce(lower, i + k, j, v128.load(sums + k * COMPLEX), pivot);
      }
      for (; i < end; i++) reduce(lower, i, j, dot(rowOf(lower, i), row, j), pivot);
    }
  }
}

/** Solves L L^H x = b in place. Both sweeps work on conj(x), for which rows of L are read as they lie. */
export function choleskySolve(lower: ComplexArray, x: ComplexArray, size: usize): void {
  for (let i: usize = 0; i < size; i++) {
    const row = rowOf(lower, i);
    const rest = f64x2.sub(conjugate(v128.load(x + i * COMPLEX)), dot(row, x, i));
    v128.store(x + i * COMPLEX, f64x2.div(rest, f64x2.splat(load<f64>(row + i * COMPLEX))));
  }
  for (let i = size; i-- > 0;) {
    const row = rowOf(lower, i);
    const value = f64x2.div(v128.load(x + i * COMPLEX), f64x2.splat(load<f64>(row + i * COMPLEX)));
    const re = f64x2.splat(f64x2.extract_lane(value, 0));
    const im = f64x2.splat(f64x2.extract_lane(value, 1));
    for (let k: usize = 0; k < i * COMPLEX; k += COMPLEX) {
      v128.store(x + k, f64x2.sub(v128.load(x + k), inline.always(times(re, im, v128.load(row + k)))));
    }
    v128.store(x + i * COMPLEX, conjugate(value));
  }
}
