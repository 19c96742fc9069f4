// A continuous FM pulse: a constant envelope with raised-cosine edges, and a phase that is a uniform cubic B-spline.
import { multiply, phasors, sequenceOf, type Sequence } from '../dsp/sequence.ts';
import type { Code } from './code.ts';

export interface FmShape {
  /** The share of the pulse's width that each edge takes, up to a half. */
  edge: number;
  /** The spline's coefficients, in radians: three more than it has intervals. */
  phase: ArrayLike<number>;
}

/** The times of `count` samples that are centred on a pulse `width` samples wide, as shares of that width. */
export function sampleTimes(count: number, width = count): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => 0.5 + (i + 0.5 - count / 2) / width);
}

export function fmEnvelope(edge: number, times: Float64Array): Sequence {
  const rise = (u: number): number => Math.max(0, Math.min(u / edge, (1 - u) / edge, 1));
  return sequenceOf(times.map((u) => Math.sin((Math.PI / 2) * rise(u)) ** 2));
}

/** The linear map from a spline's coefficients to its values at fixed times from 0 to 1. */
export class SplineBasis {
  /** For each time, the first of its four coefficients, and their weights. */
  private readonly first: Int32Array;
  private readonly weights: Float64Array;

  constructor(coefficients: number, times: Float64Array) {
    const intervals = coefficients - 3;
    this.first = new Int32Array(times.length);
    this.weights = new Float64Array(4 * times.length);
    times.forEach((u, i) => {
      this.first[i] = Math.max(0, Math.min(intervals - 1, Math.floor(u * intervals)));
      const t = u * intervals - this.first[i];
      const s = 1 - t;
      this.weights[4 * i] = (s * s * s) / 6;
      this.weights[4 * i + 1] = 2 / 3 - t * t * (1 - t / 2);
      this.weights[4 * i + 2] = 2 / 3 - s * s * (1 - s / 2);
      this.weights[4 * i + 3] = (t * t * t) / 6;
    });
  }

  values(c: ArrayLike<number>, out: Float64Array = new Float64Array(this.first.length)): Float64Array {
    const { first, weights: w } = this;
    for (let i = 0; i < first.length; i++) {
      const k = first[i];
      out[i] = w[4 * i] * c[k] + w[4 * i + 1] * c[k + 1] + w[4 * i + 2] * c[k + 2] + w[4 * i + 3] * c[k + 3];
    }
    return out;
  }

  /** The transpose: sets a gradient in the coefficients from one in the values. */
  adjoint(byValue: Float64Array, out: Float64Array): void {
    const { first, weights } = this;
    out.fill(0);
    for (let i = 0; i < first.length; i++) {
      for (let m = 0; m < 4; m++) out[first[i] + m] += weights[4 * i + m] * byValue[i];
    }
  }
}

/** `count` samples, centred on the pulse when it is `width` samples wide. */
export function sampleFm({ edge, phase }: FmShape, count: number, width = count): Sequence {
  const times = sampleTimes(count, width);
  return multiply(fmEnvelope(edge, times), phasors(new SplineBasis(phase.length, times).values(phase)));
}

export const FM_METHOD = 'fm';

/** The continuous pulse that a code's recipe holds, provided that the code's values are still its samples. */
export function fmShapeOf({ recipe, sequences }: Pick<Code, 'recipe' | 'sequences'>): FmShape | undefined {
  const { edge, phase } = recipe.parameters;
  if (recipe.method !== FM_METHOD || sequences.length > 1) return undefined;
  if (typeof edge !== 'number' || !Array.isArray(phase) || phase.length < 4) return undefined;
  const [{ re, im }] = sequences;
  const made = sampleFm({ edge, phase }, re.length);
  const isSame = re.every((real, i) => Math.hypot(real - made.re[i], im[i] - made.im[i]) < 1e-9);
  return isSame ? { edge, phase } : undefined;
}
