import { dot } from './linear-algebra.ts';

/** Real vectors of one length, wherever they are stored: in arrays, or in a WebAssembly kernel's memory. */
export interface VectorSpace<V> {
  /** A new vector of zeros. */
  create(): V;
  dot(x: V, y: V): number;
  /** out = a x + b y. `out` may be x or y. */
  axpby(out: V, a: number, x: V, b: number, y: V): void;
  /** The same, and gives the new out . z. A space may do both in one pass. */
  axpbyDot(out: V, a: number, x: V, b: number, y: V, z: V): number;
}

function axpbyDot(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array, z: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < out.length; i++) {
    out[i] = a * x[i] + b * y[i];
    sum += out[i] * z[i];
  }
  return sum;
}

/** Plain arrays of this length. */
export function arraySpace(length: number): VectorSpace<Float64Array> {
  return {
    create: () => new Float64Array(length),
    dot,
    axpby: (out, a, x, b, y) => void axpbyDot(out, a, x, b, y, out),
    axpbyDot,
  };
}
