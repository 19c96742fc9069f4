import { loadKernel } from '../kernel.ts';

/** An address in the kernel's memory. */
export type Pointer = number;

/** workers/kernels/optimize, where each function is described. */
export interface Kernel {
  memory: WebAssembly.Memory;
  allocate(bytes: number): Pointer;
  release(): void;

  plan(size: number): void;
  forward(array: Pointer): void;
  inverse(array: Pointer): void;

  transformChips(spectrum: Pointer, chips: Pointer, length: number): void;
  recoverChips(chips: Pointer, spectrum: Pointer, length: number): void;
  power(plane: Pointer, spectra: Pointer, count: number, mean: number): void;
  planeEnergy(plane: Pointer): number;
  planeMaximum(plane: Pointer): number;
  filter(out: Pointer, spectrum: Pointer, plane: Pointer, scale: number): void;
  crossSpectrum(out: Pointer, a: Pointer, b: Pointer): void;
  addVariation(out: Pointer, a: Pointer, b: Pointer, da: Pointer, db: Pointer): void;
  pickLags(out: Pointer, lags: Pointer, picks: Pointer, count: number): void;
  crossFilter(outA: Pointer, outB: Pointer, a: Pointer, b: Pointer, gain: Pointer): void;
  weigh(lags: Pointer, weights: Pointer, reach: number, sums: Pointer): void;
  largestLag(lags: Pointer, reach: number): number;
  addMagnitudes(a: Pointer, b: Pointer, lags: Pointer, reach: number, scale: number): void;
  largestWindow(values: Pointer, count: number, length: number): number;

  copy(out: Pointer, source: Pointer, bytes: number): void;
  clear(out: Pointer, bytes: number): void;
  dot(x: Pointer, y: Pointer, bytes: number): number;
  combine(out: Pointer, a: number, x: Pointer, b: number, y: Pointer, z: Pointer, bytes: number): number;

  makeUnimodular(x: Pointer, bytes: number): void;
  phaseGradient(out: Pointer, x: Pointer, g: Pointer, scale: number, bytes: number): void;
  spin(out: Pointer, x: Pointer, angles: Pointer, bytes: number): void;
  turn(out: Pointer, x: Pointer, angles: Pointer, step: number, bytes: number): void;
  limitPeak(x: Pointer, energy: number, peak: number, bytes: number): void;
  holdPeaks(held: Pointer, x: Pointer, g: Pointer, peak: number, bytes: number): void;
  restrict(out: Pointer, v: Pointer, x: Pointer, held: Pointer, peak: number, scale: number, bytes: number): void;
  surrogateTarget(out: Pointer, x: Pointer, g: Pointer, curvature: number, extra: Pointer, bytes: number): void;

  cholesky(out: Pointer, matrix: Pointer, rows: number, damping: number): number;
  solve(lower: Pointer, b: Pointer, rows: number): void;
  linearise(
    out: Pointer,
    ofReal: Pointer,
    ofImaginary: Pointer,
    x: Pointer,
    a: number,
    b: number,
    lag: number,
    length: number,
    scale: number,
  ): void;
}

/** From a complex array's address to that of its imaginary plane. */
export const IMAGINARY = 16;

/** An instance's memory never shrinks, so one that grew past this is not kept. */
const KEPT_BYTES = 2 ** 26;
let spare: Kernel | undefined;

export function openKernel(): Kernel {
  const kernel = spare ?? loadKernel<Kernel>('optimize');
  spare = undefined;
  return kernel;
}

/** Keeps the instance for the next start: with a new one, V8 must compile every call into it again. */
export function closeKernel(kernel: Kernel): void {
  kernel.release();
  if (kernel.memory.buffer.byteLength <= KEPT_BYTES) spare = kernel;
}

/** Where in a complex array's doubles the real part of element n is; its imaginary part is 2 further on. */
export function slot(n: number): number {
  return 2 * n - (n & 1);
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
