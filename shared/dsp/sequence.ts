/** Complex values in two planes of equal length. */
export interface Sequence {
  re: Float64Array;
  im: Float64Array;
}

export function zeros(length: number): Sequence {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function sequenceOf(re: ArrayLike<number>, im?: ArrayLike<number>): Sequence {
  return { re: Float64Array.from(re), im: im ? Float64Array.from(im) : new Float64Array(re.length) };
}

/** ~x: reversed and conjugated. `0 - v` keeps zeros positive. */
export function conjugateReverse(x: Sequence): Sequence {
  return { re: x.re.toReversed(), im: x.im.toReversed().map((v) => 0 - v) };
}

export function negate(x: Sequence): Sequence {
  return { re: x.re.map((v) => 0 - v), im: x.im.map((v) => 0 - v) };
}

/** sum += scale * x, in place. */
export function accumulate(sum: Sequence, x: Sequence, scale = 1): Sequence {
  for (let n = 0; n < x.re.length; n++) {
    sum.re[n] += scale * x.re[n];
    sum.im[n] += scale * x.im[n];
  }
  return sum;
}

export function magnitudes(x: Sequence): Float64Array {
  const out = new Float64Array(x.re.length);
  for (let n = 0; n < out.length; n++) out[n] = Math.sqrt(x.re[n] * x.re[n] + x.im[n] * x.im[n]);
  return out;
}

/** sum |x[n]|^2 */
export function energy(x: Sequence): number {
  let sum = 0;
  for (let n = 0; n < x.re.length; n++) sum += x.re[n] * x.re[n] + x.im[n] * x.im[n];
  return sum;
}

/** The largest of values[from..to), or 0 if there are none. */
export function largest(values: ArrayLike<number>, from = 0, to = values.length): number {
  let most = 0;
  for (let n = from; n < to; n++) if (values[n] > most) most = values[n];
  return most;
}

/** Peak chip power over mean chip power. */
export function papr(x: Sequence): number {
  return (largest(magnitudes(x)) ** 2 * x.re.length) / energy(x);
}

/** Every `step`-th value from `start`, `length` in all. */
export function stride(x: Sequence, start: number, step: number, length: number): Sequence {
  const pick = (plane: Float64Array): Float64Array => new Float64Array(length).map((_, n) => plane[start + n * step]);
  return { re: pick(x.re), im: pick(x.im) };
}

export function isSame(a: Sequence, b: Sequence): boolean {
  return a.re.length === b.re.length && a.re.every((re, n) => re === b.re[n] && a.im[n] === b.im[n]);
}

export function areSame(a: Sequence[], b: Sequence[]): boolean {
  return a.length === b.length && a.every((x, m) => isSame(x, b[m]));
}

function product(a: Sequence, b: Sequence, sign: 1 | -1): Sequence {
  const out = zeros(a.re.length);
  for (let k = 0; k < out.re.length; k++) {
    out.re[k] = a.re[k] * b.re[k] - sign * a.im[k] * b.im[k];
    out.im[k] = a.im[k] * b.re[k] + sign * a.re[k] * b.im[k];
  }
  return out;
}

/** a[n] b[n] */
export function multiply(a: Sequence, b: Sequence): Sequence {
  return product(a, b, 1);
}

/** a[n] conj(b[n]) */
export function multiplyConjugate(a: Sequence, b: Sequence): Sequence {
  return product(a, b, -1);
}

/** A copy of x, times a real number. Zeros stay positive. */
export function scale(x: Sequence, by: number): Sequence {
  return accumulate(zeros(x.re.length), x, by);
}

/** x[n - by] for n below `length`, with zeros where x has no value. */
export function delay(x: Sequence, by: number, length = x.re.length): Sequence {
  if (by === 0 && length === x.re.length) return x;
  const out = zeros(length);
  const [from, to] = [Math.max(0, -by), Math.min(x.re.length, length - by)];
  for (const plane of ['re', 'im'] as const) if (from < to) out[plane].set(x[plane].subarray(from, to), from + by);
  return out;
}

/** exp(j phase) of each phase. */
export function phasors(phases: Float64Array): Sequence {
  return { re: phases.map(Math.cos), im: phases.map(Math.sin) };
}

/** sum += (re + j im) x, in place. */
export function addRotated(sum: Sequence, x: Sequence, re: number, im: number): void {
  const { re: sumRe, im: sumIm } = sum;
  const { re: xRe, im: xIm } = x;
  for (let f = 0; f < xRe.length; f++) {
    sumRe[f] += re * xRe[f] - im * xIm[f];
    sumIm[f] += re * xIm[f] + im * xRe[f];
  }
}

/** A copy of x, times size exp(j phase). */
export function rotate(x: Sequence, phase: number, size = 1): Sequence {
  const out = zeros(x.re.length);
  addRotated(out, x, size * Math.cos(phase), size * Math.sin(phase));
  return out;
}
