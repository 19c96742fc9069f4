// The FFT of every column of a matrix at once, radix 2. The forward one decimates in frequency and leaves the rows in
// bit-reversed order, which the inverse takes back: spectra are only ever multiplied, so no row is moved.
// `twiddles` holds exp(-2 pi j k / size) for k below size / 2. Neither direction scales.
import { COMPLEX, ComplexArray, times } from './complex';

export function forward(data: ComplexArray, size: usize, width: usize, twiddles: ComplexArray): void {
  transform(data, size, width * COMPLEX, twiddles, COMPLEX, false);
}

export function inverse(data: ComplexArray, size: usize, width: usize, twiddles: ComplexArray): void {
  transform(data, size, width * COMPLEX, twiddles, COMPLEX, true);
}

/** Recurses on each half, so that the later stages stay in the cache. `row` and `step` are in bytes. */
function transform(
  data: ComplexArray,
  size: usize,
  row: usize,
  twiddles: ComplexArray,
  step: usize,
  backward: bool,
): void {
  const half = size >> 1;
  const apart = half * row;
  if (!backward) butterfliesForward(data, half, row, twiddles, step);
  if (half > 1) {
    transform(data, half, row, twiddles, 2 * step, backward);
    transform(data + apart, half, row, twiddles, 2 * step, backward);
  }
  if (backward) butterfliesBackward(data, half, row, twiddles, step);
}

/** The first rows of the two halves, whose twiddle is 1. */
function sumAndDifference(p: ComplexArray, row: usize, apart: usize): void {
  for (const end = p + row; p < end; p += COMPLEX) {
    const a = v128.load(p);
    const b = v128.load(p + apart);
    v128.store(p, f64x2.add(a, b));
    v128.store(p + apart, f64x2.sub(a, b));
  }
}

function butterfliesForward(data: ComplexArray, half: usize, row: usize, twiddles: ComplexArray, step: usize): void {
  const apart = half * row;
  sumAndDifference(data, row, apart);
  for (let k: usize = 1, p = data + row; k < half; k++) {
    const re = v128.load64_splat(twiddles + k * step);
    const im = v128.load64_splat(twiddles + k * step, 8);
    for (const end = p + row; p < end; p += COMPLEX) {
      const a = v128.load(p);
      const b = v128.load(p + apart);
      v128.store(p, f64x2.add(a, b));
      v128.store(p + apart, inline.always(times(re, im, f64x2.sub(a, b))));
    }
  }
}

function butterfliesBackward(data: ComplexArray, half: usize, row: usize, twiddles: ComplexArray, step: usize): void {
  const apart = half * row;
  sumAndDifference(data, row, apart);
  for (let k: usize = 1, p = data + row; k < half; k++) {
    const re = v128.load64_splat(twiddles + k * step);
    const im = f64x2.neg(v128.load64_splat(twiddles + k * step, 8));
    for (const end = p + row; p < end; p += COMPLEX) {
      const a = v128.load(p);
      const b = inline.always(times(re, im, v128.load(p + apart)));
      v128.store(p, f64x2.add(a, b));
      v128.store(p + apart, f64x2.sub(a, b));
    }
  }
}
