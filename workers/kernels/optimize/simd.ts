// The layouts of the kernel's arrays, and arithmetic on two doubles at a time.

/** The address of doubles, one after another. */
export type RealArray = usize;
/** The address of complex values, two to a block: re0 re1 im0 im1. */
export type ComplexArray = usize;
/**
 * The real parts of a complex array, at its address, or its imaginary parts, 16 bytes on: two doubles in each block.
 */
export type Plane = usize;

/** Bytes in a block. */
export const BLOCK: usize = 32;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a b + c d */
function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** a b - c d */
function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** The sum of the two lanes. */
function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

function re(block: usize): v128 {
  return v128.load(block);
}

function im(block: usize): v128 {
  return v128.load(block, 16);
}

function put(block: usize, real: v128, imaginary: v128): void {
  v128.store(block, real);
  v128.store(block, imaginary, 16);
}

/** The address of element n's real part; its imaginary part is 16 bytes on. */
export function element(array: ComplexArray, n: i32): usize {
  return array + <usize>(((n >> 1) << 5) + ((n & 1) << 3));
}

// Listed here because the compiler warns of every `export function` that takes a vector.
export { add, im, minus, mul, plus, put, re, sub, total };
