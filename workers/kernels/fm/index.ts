// The FM designer's passes over whole arrays. workers/fm/ holds the algorithm that calls them.
// Every array is complex and `spectrumBytes` long; one of real weights leaves its imaginary parts zero.
// The gradient in a complex z is d/dRe z + j d/dIm z.
import { spectrumBytes } from '../optimize/fft';
import { add, BLOCK, ComplexArray, element, im, minus, mul, plus, put, re, sub, total } from '../optimize/simd';

export { allocate, release, reserve } from '../heap';
export { forward, inverse, plan } from '../optimize/fft';
export { axpby, clear, copy, dot } from '../optimize/vectors';

/** out = a b */
export function times(out: ComplexArray, a: ComplexArray, b: ComplexArray): void {
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) {
    const x = a + o;
    const y = b + o;
    put(out + o, minus(re(x), re(y), im(x), im(y)), plus(re(x), im(y), im(x), re(y)));
  }
}

/** out = a conj(b), or with `adds`, out += a conj(b). */
export function timesConjugate(out: ComplexArray, a: ComplexArray, b: ComplexArray, adds: bool): void {
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) {
    const x = a + o;
    const y = b + o;
    const real = plus(re(x), re(y), im(x), im(y));
    const imaginary = minus(im(x), re(y), re(x), im(y));
    if (adds) put(out + o, add(re(out + o), real), add(im(out + o), imaginary));
    else put(out + o, real, imaginary);
  }
}

/** Replaces the first `count` values by the mean of them and their reversal. */
export function makeEven(x: ComplexArray, count: i32): void {
  for (let i = 0, k = count - 1; i < k; i++, k--) {
    const a = element(x, i);
    const b = element(x, k);
    const real = 0.5 * (load<f64>(a) + load<f64>(b));
    const imaginary = 0.5 * (load<f64>(a, 16) + load<f64>(b, 16));
    store<f64>(a, real);
    store<f64>(b, real);
    store<f64>(a, imaginary, 16);
    store<f64>(b, imaginary, 16);
  }
}

function power(block: usize): v128 {
  return plus(re(block), re(block), im(block), im(block));
}

/** out = gate S G / (|S|^2 + floor): the spectrum of the filter that gives the pulse S about the response conj(G). */
export function equalise(out: ComplexArray, s: ComplexArray, g: ComplexArray, gate: ComplexArray, floor: f64): void {
  const least = f64x2.splat(floor);
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) {
    const x = s + o;
    const y = g + o;
    const gain = f64x2.div(re(gate + o), add(power(x), least));
    put(out + o, mul(gain, minus(re(x), re(y), im(x), im(y))), mul(gain, plus(re(x), im(y), im(x), re(y))));
  }
}

/** From the gradient in `equalise`'s output, adds that in S to `byS`, and replaces G by that in G. */
export function equaliseAdjoint(
  byOut: ComplexArray,
  byS: ComplexArray,
  s: ComplexArray,
  g: ComplexArray,
  gate: ComplexArray,
  floor: f64,
): void {
  const least = f64x2.splat(floor);
  const one = f64x2.splat(1);
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) {
    const x = s + o;
    const y = g + o;
    const inverse = f64x2.div(one, add(power(x), least));
    const gain = mul(re(gate + o), inverse);
    const br = mul(gain, re(byOut + o));
    const bi = mul(gain, im(byOut + o));
    const real = plus(br, re(y), bi, im(y));
    const imaginary = minus(bi, re(y), br, im(y));
    const along = mul(add(inverse, inverse), plus(real, re(x), imaginary, im(x)));
    const sum = byS + o;
    put(sum, add(re(sum), sub(real, mul(along, re(x)))), add(im(sum), sub(imaginary, mul(along, im(x)))));
    put(y, plus(br, re(x), bi, im(x)), minus(bi, re(x), br, im(x)));
  }
}

/** The largest |x|^2. */
export function largestPower(x: ComplexArray): f64 {
  let most = f64x2.splat(0);
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) most = f64x2.pmax(most, power(x + o));
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/**
 * With q = scale |x|^2 and n = 2^squarings: gives sum q^n, and sets `out` to x q^(n - 1).
 * A q below `least` counts as that, since subnormal numbers are slow.
 */
export function powerSum(out: ComplexArray, x: ComplexArray, scale: f64, squarings: i32, least: f64): f64 {
  const factor = f64x2.splat(scale);
  const floor = f64x2.splat(least);
  let sum = f64x2.splat(0);
  for (let o: usize = 0; o < spectrumBytes; o += BLOCK) {
    let q = f64x2.pmax(floor, mul(factor, power(x + o)));
    let weight = f64x2.splat(1);
    for (let i = 0; i < squarings; i++) {
      weight = mul(weight, q);
      q = mul(q, q);
    }
    sum = add(sum, q);
    put(out + o, mul(weight, re(x + o)), mul(weight, im(x + o)));
  }
  return total(sum);
}
