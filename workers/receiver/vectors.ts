// The filter kernel, and typed views of its memory. Every value is a complex double: its real part, then its imaginary.
import type { VectorSpace } from '../../shared/dsp/vector-space.ts';
import { Arena, type HeapKernel } from '../arena.ts';

type Address = number;

/** workers/kernels/filters, where each function is described. */
export interface FilterKernel extends HeapKernel {
  multiply(
    out: Address,
    outStride: number,
    a: Address,
    aStride: number,
    b: Address,
    bStride: number,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  dots(out: Address, rows: Address, count: number, x: Address, length: number): void;
  realDot(v: Address, x: Address, length: number): number;
  combine(out: Address, keep: number, y: Address, re: number, im: number, x: Address, length: number): void;
  cholesky(lower: Address, matrix: Address, from: number, size: number, ridge: number): void;
  choleskySolve(lower: Address, x: Address, size: number): void;
  forward(data: Address, size: number, width: number, twiddles: Address): void;
  inverse(data: Address, size: number, width: number, twiddles: Address): void;
  mix(
    out: Address,
    spectra: Address,
    taps: Address,
    size: number,
    channels: number,
    kinds: number,
    dopplers: number,
  ): void;
  unmix(
    taps: Address,
    spectra: Address,
    response: Address,
    size: number,
    channels: number,
    kinds: number,
    dopplers: number,
  ): void;
  timesConjugate(out: Address, x: Address, y: Address, length: number): void;
  timesConjugateAdjoint(byX: Address, byY: Address, slope: Address, x: Address, y: Address, length: number): void;
  largestPower(x: Address, length: number): number;
  powerSum(x: Address, length: number, most: number, squarings: number, weighted: Address): number;
}

/** Bytes in one complex value. */
export const COMPLEX = 16;

/** The vectors of one design. Making another `FilterArena` frees them all. */
export class FilterArena extends Arena<FilterKernel> {
  constructor() {
    super('filters');
  }

  /** Zeroed. */
  vector(length: number): Vector {
    return new Vector(this, this.allocate(COMPLEX * length), length);
  }

  /** A vector that is not zeroed, for large buffers that are written before they are read. */
  uncleared(length: number): Vector {
    return new Vector(this, this.reserve(COMPLEX * length), length);
  }

  /** Vectors of this length as a real space for L-BFGS, with the inner product Re(x^H y). */
  space(length: number): VectorSpace<Vector> {
    return {
      create: () => this.vector(length),
      dot: (x, y) => x.dot(y),
      axpby: (out, a, x, b, y) => void out.set(a, x, b, y),
      axpbyDot: (out, a, x, b, y, z) => out.set(a, x, b, y).dot(z),
    };
  }

  /** The packed lower triangle of a Hermitian matrix of up to `size` rows. */
  triangle(size: number): Vector {
    return this.uncleared(triangleSize(size));
  }
}

/** Values in the first `rows` rows of a packed triangle, which is where the next row begins. */
export function triangleSize(rows: number): number {
  return (rows * (rows + 1)) / 2;
}

/** A run of complex values. A matrix is one that holds its rows end to end. */
export class Vector {
  constructor(
    private readonly memory: FilterArena,
    readonly address: Address,
    readonly length: number,
  ) {}

  /** Real and imaginary parts in turn. Valid until more memory is taken. */
  get parts(): Float64Array {
    return this.memory.doubles.subarray(this.address / 8, this.address / 8 + 2 * this.length);
  }

  /** A view of `length` values from `index` on. */
  slice(index: number, length = this.length - index): Vector {
    return new Vector(this.memory, this.address + COMPLEX * index, length);
  }

  row(index: number, length: number): Vector {
    return this.slice(index * length, length);
  }

  clear(from = 0, to = this.length): this {
    this.memory.doubles.fill(0, this.address / 8 + 2 * from, this.address / 8 + 2 * to);
    return this;
  }

  copy(source: Vector): this {
    this.memory.doubles.copyWithin(this.address / 8, source.address / 8, source.address / 8 + 2 * this.length);
    return this;
  }

  /** Re(this^H other) */
  dot(other: Vector = this): number {
    return this.memory.kernel.realDot(this.address, other.address, this.length);
  }

  /** this = keep y + (re + j im) x */
  set(keep: number, y: Vector, re: number, x: Vector, im = 0): this {
    this.memory.kernel.combine(this.address, keep, y.address, re, im, x.address, this.length);
    return this;
  }

  add(x: Vector, re = 1, im = 0): this {
    return this.set(1, this, re, x, im);
  }

  scale(by: number): this {
    return this.set(by, this, 0, this);
  }

  /** this[j] = rows[j]^H x, for as many rows of x's length as this has values. */
  setOverlaps(rows: Vector, x: Vector): this {
    this.memory.kernel.dots(this.address, rows.address, this.length, x.address, x.length);
    return this;
  }

  /** this = sum_j coefficients[j] rows[j] */
  setCombination(rows: Vector, coefficients: Vector): this {
    const { address, length } = this;
    this.memory.kernel.multiply(
      address,
      0,
      coefficients.address,
      0,
      rows.address,
      length,
      1,
      coefficients.length,
      length,
    );
    return this;
  }

  /** this = (L L^H)^-1 this, for a packed Cholesky factor L. */
  solve(lower: Vector): this {
    this.memory.kernel.choleskySolve(lower.address, this.address, this.length);
    return this;
  }

  /** this = the packed Cholesky factor of the first `size` rows of matrix + ridge I; those before `from` are done. */
  setCholesky(matrix: Vector, size: number, ridge: number, from = 0): this {
    this.memory.kernel.cholesky(this.address, matrix.address, from, size, ridge);
    return this;
  }

  largestPower(): number {
    return this.memory.kernel.largestPower(this.address, this.length);
  }

  /** sum (|x|^2 / most)^(2^squarings), and in `weighted` the direction of its gradient. */
  powerSum(most: number, squarings: number, weighted?: Vector): number {
    return this.memory.kernel.powerSum(this.address, this.length, most, squarings, weighted?.address ?? 0);
  }
}
