// Complex arrays of one transform size in the FM kernel's memory.
import { zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import type { VectorSpace } from '../../shared/dsp/vector-space.ts';
import { Arena, type HeapKernel } from '../arena.ts';
import { transformSize } from '../transform-size.ts';

/** workers/kernels/fm, where each function is described. */
export interface FmKernel extends HeapKernel {
  plan(size: number): void;
  forward(array: number): void;
  inverse(array: number): void;
  copy(out: number, source: number, bytes: number): void;
  clear(out: number, bytes: number): void;
  dot(x: number, y: number, bytes: number): number;
  axpby(out: number, a: number, x: number, b: number, y: number, z: number, bytes: number): number;
  times(out: number, a: number, b: number): void;
  timesConjugate(out: number, a: number, b: number, adds: boolean): void;
  makeEven(x: number, count: number): void;
  equalise(out: number, s: number, g: number, gate: number, floor: number): void;
  equaliseAdjoint(byOut: number, byS: number, s: number, g: number, gate: number, floor: number): void;
  largestPower(x: number): number;
  powerSum(out: number, x: number, scale: number, squarings: number, least: number): number;
}

/** Where value n of an array has its real part among the doubles. Its imaginary part is 2 further on. */
export function indexOf(array: number, n: number): number {
  return (array >>> 3) + 2 * n - (n & 1);
}

/** Making one frees the arrays of the one before, and takes over its memory unless that one was closed. */
export class Workspace {
  readonly size: number;
  readonly bytes: number;
  readonly kernel: FmKernel;
  /** Of each bin of a spectrum, in cycles a sample. The transform leaves them in an order of its own. */
  readonly frequencies: Float64Array;
  private readonly arena = new Arena<FmKernel>('fm');

  /** Room for so many `arrays` is taken at once, since growing the memory for each is slow. */
  constructor(points: number, arrays = 0) {
    this.size = transformSize(points);
    this.bytes = 16 * this.size;
    this.kernel = this.arena.kernel;
    this.arena.reserve(arrays * this.bytes);
    this.kernel.release();
    this.kernel.plan(this.size);
    const delayed = this.weights((n) => Number(n === 1));
    this.kernel.forward(delayed);
    const { re, im } = this.read(delayed, 0, this.size);
    this.frequencies = re.map((real, k) => Math.atan2(-im[k], real) / (2 * Math.PI));
  }

  /** Good until the next array is made. */
  get doubles(): Float64Array {
    return this.arena.doubles;
  }

  array(): number {
    return this.arena.allocate(this.bytes);
  }

  /** Sets an array, by default a new one, to real values. */
  weights(valueAt: (n: number) => number, array = this.array()): number {
    const { doubles } = this;
    for (let n = 0; n < this.size; n++) doubles[indexOf(array, n)] = valueAt(n);
    return array;
  }

  /** Puts x, times `gain`, at the places from `first` on. */
  write(array: number, { re, im }: Sequence, first = 0, gain = 1): number {
    const { doubles } = this;
    for (let n = 0; n < re.length; n++) {
      const at = indexOf(array, first + n);
      doubles[at] = gain * re[n];
      doubles[at + 2] = gain * im[n];
    }
    return array;
  }

  /** The values from `first` on, going round at either end. */
  read(array: number, first: number, count: number, out = zeros(count)): Sequence {
    const { doubles, size } = this;
    for (let n = 0, k = this.wrap(first); n < count; n++, k = k + 1 === size ? 0 : k + 1) {
      out.re[n] = doubles[indexOf(array, k)];
      out.im[n] = doubles[indexOf(array, k) + 2];
    }
    return out;
  }

  /** Adds x to the values from `first` on, going round at either end. */
  add(array: number, { re, im }: Sequence, first: number): void {
    const { doubles, size } = this;
    for (let n = 0, k = this.wrap(first); n < re.length; n++, k = k + 1 === size ? 0 : k + 1) {
      doubles[indexOf(array, k)] += re[n];
      doubles[indexOf(array, k) + 2] += im[n];
    }
  }

  /** out = a x + b y */
  combine(out: number, a: number, x: number, b: number, y: number): void {
    this.kernel.axpby(out, a, x, b, y, out, this.bytes);
  }

  energy(x: number): number {
    return this.kernel.dot(x, x, this.bytes);
  }

  transform(out: number, x: number): void {
    this.kernel.copy(out, x, this.bytes);
    this.kernel.forward(out);
  }

  /** The lag of place n of a circular correlation. */
  lagAt(n: number): number {
    return 2 * n < this.size ? n : n - this.size;
  }

  /** Real vectors of `bytes`, a multiple of 32. */
  space(bytes: number): VectorSpace<number> {
    const { kernel, arena } = this;
    return {
      create: () => arena.allocate(bytes),
      dot: (x, y) => kernel.dot(x, y, bytes),
      axpby: (out, a, x, b, y) => void kernel.axpby(out, a, x, b, y, out, bytes),
      axpbyDot: (out, a, x, b, y, z) => kernel.axpby(out, a, x, b, y, z, bytes),
    };
  }

  close(): void {
    this.arena.close();
  }

  private wrap(n: number): number {
    return ((n % this.size) + this.size) % this.size;
  }
}
