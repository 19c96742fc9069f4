// A complex number is one v128: the real part, then the imaginary. Lengths and strides count complex numbers.

/** The address of complex numbers, one after another. */
export type ComplexArray = usize;

/** Bytes in one complex number. */
export const COMPLEX: usize = 16;

function zero(): v128 {
  return f64x2.splat(0);
}

function swap(x: v128): v128 {
  return v128.shuffle<f64>(x, x, 1, 0);
}

/** a + j b, for complex a and b. */
function plusJ(a: v128, b: v128): v128 {
  return f64x2.add(a, v128.xor(inline.always(swap(b)), i64x2(i64.MIN_VALUE, 0)));
}

/** sum + a x, lane by lane. */
function addProduct(sum: v128, a: v128, x: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, x));
}

/** (re + j im) x, where `re` and `im` each hold one real number twice. */
function times(re: v128, im: v128, x: v128): v128 {
  return inline.always(plusJ(f64x2.mul(re, x), f64x2.mul(im, x)));
}

/** |x|^2 of the number at this address. */
export function powerAt(x: ComplexArray): f64 {
  const re = load<f64>(x);
  const im = load<f64>(x, 8);
  return re * re + im * im;
}

// Listed here because the compiler warns of every `export function` that takes a vector.
export { addProduct, plusJ, swap, times, zero };
