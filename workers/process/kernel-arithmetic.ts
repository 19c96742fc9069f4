import type { Arithmetic, ColumnMap, ColumnTransform } from '../../shared/analysis/process/arithmetic.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { Arena, type HeapKernel } from '../arena.ts';

/** The address of a matrix's first row, its pitch, and how many rows are used. */
type Rows = [address: number, pitch: number, rows: number];

/** workers/kernels/receive. Arrays are addresses in its memory. */
interface Kernel extends HeapKernel {
  plan(size: number): void;
  forward(row: number, size: number): void;
  inverse(row: number, size: number): void;
  pack(row: number, count: number, a: number, b: number, c: number, d: number): void;
  unpack(row: number, count: number, a: number, b: number, c: number, d: number): number;
  keepSpectrum(factors: number, n: number, rows: number, spectrum: number, size: number): void;
  filter(to: number, ...rest: [...from: Rows, factors: number, size: number]): void;
  weightedSums(...all: [...to: Rows, ...from: Rows, columns: number, weights: number]): void;
  transformColumns(
    ...all: [
      ...to: Rows,
      ...from: Rows,
      ...[
        columns: number,
        work: number,
        size: number,
        before: number,
        factors: number,
        after: number,
        places: number,
        adds: boolean,
      ],
    ]
  ): void;
}

/** Signals that the kernel works on at once. */
export const LANES = 4;
/** Bytes in one complex value of them all. */
export const VALUE = 8 * LANES;

export interface KernelMatrix {
  address: number;
  /** Bytes from one row to the next. */
  pitch: number;
}

function bitReversed(index: number, size: number): number {
  let reversed = 0;
  for (let bit = 1; bit < size; bit *= 2) reversed = 2 * reversed + (index & bit ? 1 : 0);
  return reversed;
}

/** In SIMD WebAssembly and single precision, on four signals at once. A thread has one at a time. */
export class KernelArithmetic implements Arithmetic<KernelMatrix> {
  readonly arena = new Arena<Kernel>('receive');
  readonly kernel = this.arena.kernel;
  /** A row to work in, for each size of transform. */
  private readonly scratch = new Map<number, number>();

  constructor(readonly size: number) {
    this.planned(size);
  }

  /** A view, which is good until more memory is taken. */
  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.kernel.memory.buffer, address, count);
  }

  matrix(rows: number, columns: number): KernelMatrix {
    // Rows a power of two apart would all fall in the same sets of the cache.
    const pitch = (columns + 2) * VALUE;
    return { address: this.arena.reserve(rows * pitch), pitch };
  }

  inverse({ address, pitch }: KernelMatrix, row: number): void {
    this.kernel.inverse(address + row * pitch, this.size);
  }

  correlator(taps: Sequence[]): ReturnType<Arithmetic<KernelMatrix>['correlator']> {
    const { kernel, size } = this;
    const [factors, rows] = [this.spectraOf(taps, size), taps.length];
    return ({ address, pitch }, first, to, row) =>
      kernel.filter(to.address + row * to.pitch, address + first * pitch, pitch, rows, factors, size);
  }

  weightedSums(outputs: number, weightsOf: (f: number) => Sequence): ColumnMap<KernelMatrix> {
    const rows = weightsOf(0).re.length;
    const weights = this.arena.reserve(8 * outputs * rows);
    for (let f = 0; f < outputs; f++) this.write(weightsOf(f), weights + 8 * f * rows);
    return ({ address, pitch }, first, count, to) =>
      this.kernel.weightedSums(to.address, to.pitch, outputs, address + first * VALUE, pitch, rows, count, weights);
  }

  transform({ size, before, taps, bins, after, adds }: ColumnTransform): ColumnMap<KernelMatrix> {
    const [work, factors] = [this.planned(size), taps ? this.spectraOf([taps], size) : 0];
    const places = this.arena.reserve(4 * bins.length);
    new Int32Array(this.kernel.memory.buffer, places).set(taps ? bins : bins.map((bin) => bitReversed(bin, size)));
    const tables = [work, size, this.write(before), factors, this.write(after), places, adds] as const;
    return ({ address, pitch }, first, count, to) => {
      const from = [address + first * VALUE, pitch, before.re.length] as const;
      this.kernel.transformColumns(to.address, to.pitch, bins.length, ...from, count, ...tables);
    };
  }

  /** Makes the FFT's tables if need be, and gives a row of that size. */
  private planned(size: number): number {
    const known = this.scratch.get(size);
    if (known !== undefined) return known;
    this.kernel.plan(size);
    const row = this.arena.reserve(size * VALUE);
    this.scratch.set(size, row);
    return row;
  }

  /** As complex64. Gives the address. */
  private write({ re, im }: Sequence, address = this.arena.reserve(8 * re.length)): number {
    const floats = this.floats(address, 2 * re.length);
    for (let n = 0; n < re.length; n++) {
      floats[2 * n] = re[n];
      floats[2 * n + 1] = im[n];
    }
    return address;
  }

  private spectraOf(taps: Sequence[], size: number): number {
    const [work, factors] = [this.planned(size), this.arena.reserve(8 * size * taps.length)];
    const row = this.floats(work, 2 * LANES * size);
    taps.forEach(({ re, im }, n) => {
      row.fill(0);
      for (let i = 0; i < re.length; i++) {
        row[2 * LANES * i] = re[i];
        row[2 * LANES * i + LANES] = im[i];
      }
      this.kernel.forward(work, size);
      this.kernel.keepSpectrum(factors, n, taps.length, work, size);
    });
    return factors;
  }
}
