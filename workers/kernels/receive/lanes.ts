// Four independent signals at once, in single precision: one in each lane of a vector.

/** The address of complex values that each take `VALUE` bytes: the four lanes' real parts, then their imaginary parts. */
export type Row = usize;
/** The address of complex64 values of one signal: re0 im0 re1 im1. */
export type Complex64 = usize;

export const VALUE: usize = 32;

function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** a b + c d */
function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** a b - c d */
function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Stores (re + j im) times the value at `factor`, which is the same for every lane. */
function putTimes(at: Row, re: v128, im: v128, factor: Complex64): void {
  const c = v128.load32_splat(factor);
  const s = v128.load32_splat(factor, 4);
  v128.store(at, minus(re, c, im, s));
  v128.store(at, plus(re, s, im, c), 16);
}

// Listed here because the compiler warns of every `export function` that takes a vector.
export { add, minus, plus, putTimes, sub };
