// Products of two spectra, value by value.
import { COMPLEX, ComplexArray, times } from './complex';

/** conj(a) x, for the number a at this address. */
function conjugateTimes(a: ComplexArray, x: v128): v128 {
  return inline.always(times(v128.load64_splat(a), f64x2.neg(v128.load64_splat(a, 8)), x));
}

/** out = x conj(y) */
export function timesConjugate(out: ComplexArray, x: ComplexArray, y: ComplexArray, length: usize): void {
  for (let i: usize = 0; i < length * COMPLEX; i += COMPLEX) {
    v128.store(out + i, inline.always(conjugateTimes(y + i, v128.load(x + i))));
  }
}

/**
 * The adjoint of `timesConjugate`. From the gradient `slope` in the product, adds those in its factors: byX += slope y,
 * and byY += conj(slope) x.
 */
export function timesConjugateAdjoint(
  byX: ComplexArray,
  byY: ComplexArray,
  slope: ComplexArray,
  x: ComplexArray,
  y: ComplexArray,
  length: usize,
): void {
  for (let i: usize = 0; i < length * COMPLEX; i += COMPLEX) {
    const ofX = inline.always(times(v128.load64_splat(slope + i), v128.load64_splat(slope + i, 8), v128.load(y + i)));
    v128.store(byX + i, f64x2.add(v128.load(byX + i), ofX));
    v128.store(byY + i, f64x2.add(v128.load(byY + i), inline.always(conjugateTimes(slope + i, v128.load(x + i)))));
  }
}
