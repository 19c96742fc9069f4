// Correlation of a Doppler-shifted pulse with fixed taps, by FFT. workers/pulse/kernel-correlator.ts fills the buffers.
import { forward, inverse, plan, spectrumBytes } from '../optimize/fft';
import { BLOCK, ComplexArray, element, im, minus, plus, put, re, RealArray } from '../optimize/simd';

export { allocate, release, reserve } from '../heap';
export { forward, plan };

/**
 * `work` becomes the circular correlation of echo[n] exp(j turn n) with the taps whose spectrum is `filter`, times the
 * size. All three have the planned size, and `echo` is zero from `length` on.
 */
export function correlate(work: ComplexArray, echo: ComplexArray, length: i32, filter: ComplexArray, turn: f64): void {
  const filled = <usize>((length + 1) >> 1) * BLOCK;
  const stepRe = f64x2.splat(Math.cos(2 * turn));
  const stepIm = f64x2.splat(Math.sin(2 * turn));
  let cos = f64x2(1, Math.cos(turn));
  let sin = f64x2(0, Math.sin(turn));
  for (let at: usize = 0; at < filled; at += BLOCK) {
    const x = echo + at;
    put(work + at, minus(re(x), cos, im(x), sin), plus(re(x), sin, im(x), cos));
    const next = minus(cos, stepRe, sin, stepIm);
    sin = plus(cos, stepIm, sin, stepRe);
    cos = next;
  }
  memory.fill(work + filled, 0, spectrumBytes - filled);
  forward(work);
  for (let at: usize = 0; at < spectrumBytes; at += BLOCK) {
    const x = work + at;
    const h = filter + at;
    put(x, plus(re(x), re(h), im(x), im(h)), minus(im(x), re(h), re(x), im(h)));
  }
  inverse(work);
}

/** Copies `count` lags from index `start` on, going round at the end, into two planes. Both are even. */
export function readLags(work: ComplexArray, start: i32, count: i32, real: RealArray, imaginary: RealArray): void {
  const size = <i32>(spectrumBytes / 16);
  for (let i = 0, k = start; i < count; i += 2) {
    const from = element(work, k);
    v128.store(real + 8 * <usize>i, re(from));
    v128.store(imaginary + 8 * <usize>i, im(from));
    if ((k += 2) === size) k = 0;
  }
}
