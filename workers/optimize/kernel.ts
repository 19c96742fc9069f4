import type { HeapKernel } from '../arena.ts';

/** How an array's doubles are arranged: see workers/kernels/optimize/simd.ts. */
export type ArrayLayout = 'real' | 'complex' | 'plane';

/** An address in the kernel's memory. The layout exists only for the compiler, which refuses one for another. */
export type Address<L extends ArrayLayout = ArrayLayout> = number & { readonly layout: L };

type Real = Address<'real'>;
type Complex = Address<'complex'>;
type Plane = Address<'plane'>;

/** workers/kernels/optimize, where each function is described. */
export interface Kernel extends HeapKernel {
  plan(size: number): void;
  forward(array: Complex): void;
  inverse(array: Complex): void;

  transformChips(spectrum: Complex, chips: Complex, length: number): void;
  recoverChips(chips: Complex, spectrum: Complex, length: number): void;
  powerSpectrum(out: Plane, spectra: Complex, count: number, mean: number): void;
  planeEnergy(plane: Plane): number;
  planeMaximum(plane: Plane): number;
  filter(out: Complex, spectrum: Complex, plane: Plane, scale: number): void;
  crossSpectrum(out: Complex, a: Complex, b: Complex): void;
  addCrossDerivative(out: Complex, a: Complex, b: Complex, da: Complex, db: Complex): void;
  gatherLags(out: Real, lags: Complex, picks: Real, count: number): void;
  crossFilter(outA: Complex, outB: Complex, a: Complex, b: Complex, gain: Complex): void;
  weightLags(lags: Complex, weights: Complex, maxLag: number, sums: Real): void;
  largestLag(lags: Complex, maxLag: number): number;
  addMagnitudes(a: Real, b: Real, lags: Complex, maxLag: number, scale: number): void;
  toeplitzNorm(values: Real, count: number, length: number): number;

  copy(out: Address, source: Address, bytes: number): void;
  clear(out: Address, bytes: number): void;
  dot(x: Address, y: Address, bytes: number): number;
  axpby(out: Address, a: number, x: Address, b: number, y: Address, z: Address, bytes: number): number;

  projectUnimodular(x: Complex, bytes: number): void;
  phaseGradient(out: Real, x: Complex, g: Complex, scale: number, bytes: number): void;
  embedPhases(out: Complex, x: Complex, angles: Real, bytes: number): void;
  rotatePhases(out: Complex, x: Complex, angles: Real, step: number, bytes: number): void;
  projectPapr(x: Complex, energy: number, peak: number, bytes: number): void;
  findActiveSet(active: Real, x: Complex, g: Complex, peak: number, bytes: number): void;
  projectTangent(out: Complex, v: Complex, x: Complex, active: Real, peak: number, scale: number, bytes: number): void;
  surrogateTarget(out: Complex, x: Complex, g: Complex, curvature: number, extra: Real, bytes: number): void;

  cholesky(out: Real, matrix: Real, rows: number, damping: number): number;
  choleskySolve(lower: Real, b: Real, rows: number): void;
  lineariseLag(
    out: Real,
    ofReal: Complex,
    ofImaginary: Complex,
    x: Complex,
    a: Complex,
    b: Complex,
    lag: number,
    length: number,
    scale: number,
  ): void;
}
