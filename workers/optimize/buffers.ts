// Typed views of the kernel's memory. Nothing outside this file does arithmetic on addresses.
import { zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import type { VectorSpace } from '../../shared/dsp/vector-space.ts';
import { Arena } from '../arena.ts';
import type { Address, ArrayLayout, Kernel } from './kernel.ts';

const DOUBLE = Float64Array.BYTES_PER_ELEMENT;
/** Complex values lie two to a block, re0 re1 im0 im1, so an imaginary part is this many doubles past its real part. */
const IMAGINARY = 2;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Doubles that hold `length` complex values, in whole blocks. */
function complexDoubles(length: number): number {
  return 2 * roundUp(length, 2);
}

/** Which double is the real part of complex value n. */
function realIndex(n: number): number {
  return 2 * n - (n & 1);
}

/** Doubles in any layout, as a vector. The operands of one operation have the same layout and size. */
export class Vector<L extends ArrayLayout = ArrayLayout> {
  readonly bytes: number;

  constructor(
    protected readonly memory: OptimizeArena,
    readonly address: Address<L>,
    doubles: number,
  ) {
    this.bytes = DOUBLE * doubles;
  }

  clear(): void {
    this.memory.kernel.clear(this.address, this.bytes);
  }

  copyFrom(source: Vector<L>): void {
    this.memory.kernel.copy(this.address, source.address, this.bytes);
  }

  /** The inner product of the doubles. Like `axpby`, it needs a multiple of four of them. */
  dot(other: Vector<L>): number {
    return this.memory.kernel.dot(this.address, other.address, this.bytes);
  }

  /** this = a x + b y. Gives the new this . z, which costs no second pass. */
  axpby(a: number, x: Vector<L>, b: number, y: Vector<L>, z: Vector<L> = this): number {
    return this.memory.kernel.axpby(this.address, a, x.address, b, y.address, z.address, this.bytes);
  }

  /** The address of double `index`. */
  protected at<M extends ArrayLayout>(index: number): Address<M> {
    return (this.address + DOUBLE * index) as Address<M>;
  }
}

/** One set of functions for every space, so that V8 inlines them. */
const OPERATIONS: Omit<VectorSpace<Vector>, 'create'> = {
  dot: (x, y) => x.dot(y),
  axpby: (out, a, x, b, y) => void out.axpby(a, x, b, y),
  axpbyDot: (out, a, x, b, y, z) => out.axpby(a, x, b, y, z),
};

/** The vectors that `create` makes, as a space for L-BFGS. Each must hold a multiple of four doubles. */
export function kernelSpace<V extends Vector>(create: () => V): VectorSpace<V> {
  return { create, ...OPERATIONS };
}

export class RealVector extends Vector<'real'> {
  get(index: number): number {
    return this.memory.doubles[this.address / DOUBLE + index];
  }

  set(index: number, value: number): void {
    this.memory.doubles[this.address / DOUBLE + index] = value;
  }

  write(values: ArrayLike<number>): void {
    this.memory.doubles.set(values, this.address / DOUBLE);
  }

  /** The address of the values from `index` on. */
  from(index: number): Address<'real'> {
    return this.at(index);
  }

  /** Views of the first `count` runs of `length` values: a matrix's rows. */
  rows(count: number, length: number): RealVector[] {
    return Array.from({ length: count }, (_, m) => new RealVector(this.memory, this.at(m * length), length));
  }
}

export class ComplexVector extends Vector<'complex'> {
  /** The real parts and the imaginary parts. */
  readonly planes: readonly [Address<'plane'>, Address<'plane'>] = [this.at(0), this.at(IMAGINARY)];

  constructor(
    memory: OptimizeArena,
    address: Address<'complex'>,
    readonly length: number,
  ) {
    super(memory, address, complexDoubles(length));
  }

  re(n: number): number {
    return this.memory.doubles[this.address / DOUBLE + realIndex(n)];
  }

  im(n: number): number {
    return this.memory.doubles[this.address / DOUBLE + realIndex(n) + IMAGINARY];
  }

  set(n: number, re: number, im: number): void {
    const { doubles } = this.memory;
    const index = this.address / DOUBLE + realIndex(n);
    doubles[index] = re;
    doubles[index + IMAGINARY] = im;
  }

  write({ re, im }: Sequence): void {
    const { doubles } = this.memory;
    const first = this.address / DOUBLE;
    for (let n = 0; n < re.length; n++) {
      const index = first + realIndex(n);
      doubles[index] = re[n];
      doubles[index + IMAGINARY] = im[n];
    }
  }

  read(): Sequence {
    const { doubles } = this.memory;
    const first = this.address / DOUBLE;
    const { re, im } = zeros(this.length);
    for (let n = 0; n < re.length; n++) {
      const index = first + realIndex(n);
      re[n] = doubles[index];
      im[n] = doubles[index + IMAGINARY];
    }
    return { re, im };
  }
}

/**
 * Complex vectors of one length, end to end: a code's sequences, or their spectra. The padding is zero and stays so.
 */
export class ComplexMatrix extends Vector<'complex'> {
  readonly rows: ComplexVector[];

  /** The number of complex values with padding: a multiple of 4, so that one real for each also fills whole blocks. */
  static paddedSize(count: number, length: number): number {
    return roundUp(count * roundUp(length, 2), 4);
  }

  constructor(memory: OptimizeArena, address: Address<'complex'>, count: number, length: number) {
    super(memory, address, 2 * ComplexMatrix.paddedSize(count, length));
    const stride = complexDoubles(length);
    this.rows = Array.from({ length: count }, (_, m) => new ComplexVector(memory, this.at(m * stride), length));
  }

  write(sequences: Sequence[]): void {
    sequences.forEach((x, m) => this.rows[m].write(x));
  }

  read(): Sequence[] {
    return this.rows.map((row) => row.read());
  }
}

/** Vectors in the optimiser's kernel. They come zeroed, and last until `close`. */
export class OptimizeArena extends Arena<Kernel> {
  constructor() {
    super('optimize');
  }

  realVector(length: number): RealVector {
    return new RealVector(this, this.zeros(length), length);
  }

  complexVector(length: number): ComplexVector {
    return new ComplexVector(this, this.zeros(complexDoubles(length)), length);
  }

  complexMatrix(count: number, length: number): ComplexMatrix {
    return new ComplexMatrix(this, this.zeros(2 * ComplexMatrix.paddedSize(count, length)), count, length);
  }

  private zeros<L extends ArrayLayout>(doubles: number): Address<L> {
    return this.allocate(DOUBLE * doubles) as Address<L>;
  }
}
