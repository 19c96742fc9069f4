import { NOTCH_GRID, type Notch } from '../../../shared/analysis/notch.ts';
import { fromDb } from '../../../shared/dsp/decibels.ts';
import type { ComplexVector } from '../buffers.ts';
import type { Point } from '../objective-function.ts';
import type { Workspace } from '../workspace.ts';

/** The penalty begins this far under the limit, so that a descent crosses the limit and does not only approach it. */
const AIM_DB = 0.3;

/**
 * How far a notch's ripple can rise between the points of a grid so many times finer than 1 / length. The ripples
 * beside the edge of a deeper notch are narrower, as a Chebyshev window's are.
 */
export function betweenPointsDb(depthDb: number, fineness: number): number {
  return (0.05 + 0.006 * depthDb) * (NOTCH_GRID / fineness) ** 2;
}

/** The frequencies (k + shift) / size that lie in the mask, for one shift. */
interface Comb {
  /** exp(2 pi j shift n / size) for each chip n, and its conjugate. */
  up: ComplexVector;
  down: ComplexVector;
  /** Where in a spectrum each frequency lies, and the limit on |X| there. */
  places: number[];
  limits: number[];
  /** The Lagrange multipliers divided by the weight, laid out as [sequence][frequency]. */
  shifts: Float64Array;
}

function limitAt(notches: Notch[], frequency: number, step: number, length: number): number {
  const holds = ({ low, high }: Notch): boolean => (((frequency - low + step) % 1) + 1) % 1 <= high - low + 2 * step;
  const depthDb = Math.max(...notches.filter(holds).map((notch) => notch.depthDb));
  return depthDb > 0 ? Math.sqrt(length) * fromDb(-depthDb - betweenPointsDb(depthDb, NOTCH_GRID)) : Infinity;
}

/**
 * The augmented Lagrangian of a spectral mask: weight * sum max(0, |X(f)| - aim + shift)^2, over each sequence and a
 * grid that reaches one point past each edge. The grid is made of several transforms of the objective's own size, each
 * of the chips shifted a little further in frequency.
 */
export class MaskPenalty {
  weight = 1;
  /** At the point last seen: the largest |X| over its limit. The mask is met at 1 or less. */
  overshoot = Infinity;
  private readonly combs: Comb[] = [];
  private readonly chips: ComplexVector;
  private readonly spectrum: ComplexVector;
  private readonly slopes: ComplexVector;

  /** `size` is that of the transform which the kernel has planned. */
  constructor(
    private readonly space: Workspace,
    notches: Notch[],
    size: number,
  ) {
    const { length, count, kernel } = space;
    [this.chips, this.spectrum, this.slopes] = [0, 1, 2].map(() => space.complexVector(size));
    // The FFT leaves spectra in scrambled order. The spectrum of a one-chip delay shows which frequency each bin holds.
    this.spectrum.set(1, 1, 0);
    kernel.forward(this.spectrum.address);
    const { re, im } = this.spectrum.read();
    const bins = re.map((real, place) => Math.round((-Math.atan2(im[place], real) * size) / (2 * Math.PI)));
    const combs = Math.ceil((NOTCH_GRID * length) / size);
    for (let comb = 0; comb < combs; comb++) {
      const all = bins.map((bin) => limitAt(notches, (bin + comb / combs) / size, 1 / (combs * size), length));
      const places = [...all.keys()].filter((place) => all[place] < Infinity);
      if (places.length === 0) continue;
      const [up, down] = [space.complexVector(size), space.complexVector(size)];
      for (let n = 0; n < length; n++) {
        const angle = (2 * Math.PI * comb * n) / (combs * size);
        up.set(n, Math.cos(angle), Math.sin(angle));
        down.set(n, Math.cos(angle), -Math.sin(angle));
      }
      const limits = places.map((place) => all[place]);
      this.combs.push({ up, down, places, limits, shifts: new Float64Array(count * places.length) });
    }
  }

  /** Adds the penalty to a point's value and gradient. With `learns`, the multipliers take their step as well. */
  add(point: Point, learns = false): void {
    const { kernel, count } = this.space;
    const { chips, spectrum, slopes, weight } = this;
    const aim = fromDb(-AIM_DB);
    let overshoot = 0;
    for (let m = 0; m < count; m++) {
      const [row, gradient] = [point.chips.rows[m], point.gradient.rows[m]];
      kernel.copy(chips.address, row.address, row.bytes);
      for (const { up, down, places, limits, shifts } of this.combs) {
        kernel.crossSpectrum(spectrum.address, chips.address, up.address);
        kernel.forward(spectrum.address);
        slopes.clear();
        let sum = 0;
        for (let n = 0, at = m * places.length; n < places.length; n++, at++) {
          const re = spectrum.re(places[n]);
          const im = spectrum.im(places[n]);
          const size = Math.sqrt(re * re + im * im);
          const excess = Math.max(0, size - aim * limits[n] + shifts[at]);
          overshoot = Math.max(overshoot, size / limits[n]);
          if (learns) shifts[at] = Math.min(excess, aim * limits[n]);
          if (excess === 0 || size === 0) continue;
          sum += excess * excess;
          slopes.set(places[n], (excess * re) / size, (excess * im) / size);
        }
        if (sum === 0) continue;
        point.value += weight * sum;
        kernel.inverse(slopes.address);
        kernel.crossSpectrum(slopes.address, slopes.address, down.address);
        gradient.axpby(1, gradient, weight, slopes);
      }
    }
    this.overshoot = overshoot;
  }

  /** Multiplies the weight, and keeps the multipliers. */
  stiffen(factor: number): void {
    this.weight *= factor;
    for (const { shifts } of this.combs) for (let n = 0; n < shifts.length; n++) shifts[n] /= factor;
  }

  reset(weight: number): void {
    this.weight = weight;
    for (const { shifts } of this.combs) shifts.fill(0);
  }
}
