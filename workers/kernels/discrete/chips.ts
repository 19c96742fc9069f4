// The sequences of a code over Q phases, and a quadratic model of the cost around each of their chips:
// adding d to chip x changes the cost by 2 Re(conj(d) g) + |d|^2 A + 2 Re(conj(d)^2 B).
import { allocate } from '../heap';
import { word } from './floats';

/** A chip of size 1, as a 16-bit integer. */
export const CHIP_SCALE: f32 = 1024;

export let length = 0;
export let count = 0;
/** Bytes in one float for each chip of a sequence, padded to 16 chips; and in one for each chip of the code. */
export let rowBytes: usize = 0;
export let codeBytes: usize = 0;
/** g and B: a code's worth of real parts, then one of imaginary parts. A: real. */
export let gradient: usize = 0;
export let skew: usize = 0;
export let curvature: usize = 0;

/** Bytes from an array of `forward`, `backward` or `packed` to the next. Each has zeros past both ends. */
export let planeBytes: usize = 0;
let planes: usize = 0;

/** Sequence number `count` is all zeros, and stands for "none". */
export function planChips(n: i32, m: i32, maxLag: i32): void {
  const padding = <usize>(((maxLag + 23) & ~3) << 2);
  length = n;
  count = m;
  rowBytes = <usize>(((n + 15) & ~15) << 2);
  codeBytes = rowBytes * <usize>m;
  planeBytes = rowBytes + padding;
  planes = allocate(5 * planeBytes * <usize>(m + 1) + padding) + padding;
  gradient = allocate(2 * codeBytes);
  skew = allocate(2 * codeBytes);
  curvature = allocate(codeBytes);
}

/** The real parts of x[p], x[p+1], ... of sequence m. The imaginary parts lie `planeBytes` on. */
export function forward(m: i32, p: i32): usize {
  return word(planes + 5 * planeBytes * <usize>m, p);
}

/** The same for x[p], x[p-1], ... */
export function backward(m: i32, p: i32): usize {
  return forward(m, length - 1 - p) + 2 * planeBytes;
}

/** x[p], x[p+1], ... as 16-bit real and imaginary parts in turn. */
export function packed(m: i32, p: i32): usize {
  return forward(m, p) + 4 * planeBytes;
}

/** Where chip p of sequence m lies in an array with one word for each chip, in bytes. */
export function chipOffset(m: i32, p: i32): usize {
  return word(rowBytes * <usize>m, p);
}

export function setChip(m: i32, p: i32, re: f32, im: f32): void {
  store<f32>(forward(m, p), re);
  store<f32>(forward(m, p) + planeBytes, im);
  store<f32>(backward(m, p), re);
  store<f32>(backward(m, p) + planeBytes, im);
  store<i16>(packed(m, p), <i32>nearest(CHIP_SCALE * re));
  store<i16>(packed(m, p), <i32>nearest(CHIP_SCALE * im), 2);
}

export function clearChips(): void {
  memory.fill(planes, 0, 5 * planeBytes * <usize>count);
  memory.fill(skew, 0, 2 * codeBytes);
}
