import { addScaled, cholesky, choleskySolve, dot, lowerTriangle, orthogonalise } from '../../dsp/linear-algebra.ts';
import type { DopplerBand } from './band.ts';

/** Weights this far below zero, as a share of the largest, are rounding error. */
const NEGLIGIBLE = 1e-13;
/** The most times that one solve changes which weights are held at zero (the active set). */
const EXCHANGES = 12;

/** A vector over the pulses, as its coefficients in each block of a band and what is left outside the band. */
interface Split {
  inBand: Float64Array[];
  outOfBand: Float64Array;
}

export interface RidgeSolution {
  lambda: number;
  /** r, scaled so that s.r = 1, and its coefficients in the band. */
  vector: Float64Array;
  inBand: Float64Array[];
  /** r^T A r: the mean squared schedule factor. */
  power: number;
  /** N |r|^2: the SNR loss, as a ratio. */
  loss: number;
  /** A lower bound on power + |r|^2 / lambda over all r. */
  value: number;
}

/** x^T M x, from the lower triangle of M. */
export function quadraticForm(lower: Float64Array[], x: Float64Array): number {
  return lower.reduce((sum, row, i) => sum + x[i] * (2 * dot(row, x, i) + row[i] * x[i]), 0);
}

function blockDot(a: Float64Array[], b: Float64Array[]): number {
  return a.reduce((sum, block, i) => sum + dot(block, b[i]), 0);
}

/** Solves r = (I + lambda A)^-1 s for signs s, where r^T A r is the mean squared schedule factor. */
export class RidgeSolver {
  private readonly basis: Float64Array[];
  private readonly target: Split;
  private readonly units = new Map<number, Split>();
  /** The pulses whose weights the last solve held at zero. */
  private held: number[] = [];

  constructor(
    private readonly band: DopplerBand,
    private readonly signs: Float64Array,
    /** With more than two states, a negative weight cannot be had by changing the state. */
    private readonly positive: boolean,
  ) {
    this.basis = band.blocks.flatMap(({ basis }) => basis);
    this.target = this.split(signs);
  }

  /** `factors` are those of I + lambda M, for each of the band's `grams` M. */
  solve(grams: Float64Array[][], factors: Float64Array[][], lambda: number): RidgeSolution {
    const { signs, target } = this;
    const shrink = ({ inBand, outOfBand }: Split): Split => ({
      inBand: inBand.map((part, b) => choleskySolve(factors[b], part)),
      outOfBand,
    });
    const pushed = this.positive ? this.pushedTarget(shrink) : target;
    const solved = shrink(pushed);
    // s^T (I + lambda A)^-1 s, with s pushed by the multipliers.
    const inverseForm = blockDot(solved.inBand, pushed.inBand) + dot(pushed.outOfBand, pushed.outOfBand);
    const vector = this.join(solved);
    if (this.positive) {
      vector.forEach((q, n) => {
        if (q >= 0) return;
        this.unit(n).inBand.forEach((part, b) => addScaled(solved.inBand[b], part, -q));
        vector[n] = 0;
      });
    }
    const total = dot(vector, signs);
    for (const part of [vector, ...solved.inBand]) for (let i = 0; i < part.length; i++) part[i] /= total;
    return {
      lambda,
      vector,
      inBand: solved.inBand,
      power: grams.reduce((sum, gram, b) => sum + quadraticForm(gram, solved.inBand[b]), 0),
      loss: signs.length * dot(vector, vector),
      value: 1 / (lambda * inverseForm),
    };
  }

  /**
   * s + mu, where mu >= 0 are the multipliers that hold the would-be negative weights at zero, by an active set. Any such
   * mu keeps `value` a true bound, so the exchanges may end early.
   */
  private pushedTarget(shrink: (x: Split) => Split): Split {
    const free = this.join(shrink(this.target));
    const columns = new Map<number, Float64Array>();
    let pushed = this.target;
    for (let round = 0; round < EXCHANGES; round++) {
      const { held } = this;
      for (const n of held) if (!columns.has(n)) columns.set(n, this.join(shrink(this.unit(n))));
      const images = held.map((n) => columns.get(n) as Float64Array);
      const system = images.map((image, i) => Float64Array.from(held.slice(0, i + 1), (n) => image[n]));
      const wanted = Float64Array.from(held, (n) => -free[n]);
      const pushes = choleskySolve(cholesky(system, 1, 1e-300, lowerTriangle(held.length)), wanted);
      this.held = held.filter((_, i) => pushes[i] > 0 && pushes[i] < Infinity);
      if (this.held.length < held.length) continue;
      pushed = { inBand: this.target.inBand.map((part) => part.slice()), outOfBand: this.target.outOfBand.slice() };
      const weights = free.slice();
      for (const [i, n] of held.entries()) {
        addScaled(weights, images[i], pushes[i]);
        addScaled(pushed.outOfBand, this.unit(n).outOfBand, pushes[i]);
        for (const [b, part] of this.unit(n).inBand.entries()) addScaled(pushed.inBand[b], part, pushes[i]);
      }
      const least = -NEGLIGIBLE * Math.max(...weights);
      const negative = [...weights.keys()].filter((n) => weights[n] < least && !held.includes(n));
      if (negative.length === 0) break;
      // Fewer at a time as the rounds go on, so that the exchanges do not cycle.
      this.held.push(
        ...negative.sort((m, n) => weights[m] - weights[n]).slice(0, Math.ceil(negative.length / (round + 1))),
      );
    }
    return pushed;
  }

  private unit(n: number): Split {
    const unit = this.units.get(n) ?? this.split(this.signs.map((_, m) => Number(m === n)));
    this.units.set(n, unit);
    return unit;
  }

  private split(x: Float64Array): Split {
    return {
      inBand: this.band.blocks.map(({ basis }) => Float64Array.from(basis, (unit) => dot(unit, x))),
      // A band that spans every vector leaves only rounding error outside it, which no lambda would shrink.
      outOfBand: this.basis.length >= x.length ? new Float64Array(x.length) : orthogonalise(x.slice(), this.basis),
    };
  }

  private join({ inBand, outOfBand }: Split): Float64Array {
    const vector = outOfBand.slice();
    this.band.blocks.forEach(({ basis }, b) => basis.forEach((unit, k) => addScaled(vector, unit, inBand[b][k])));
    return vector;
  }
}

/** The Cholesky factors of I + lambda M. */
export function ridgeFactors(grams: Float64Array[][], lambda: number): Float64Array[][] {
  return grams.map((gram) => cholesky(gram, lambda, 1, lowerTriangle(gram.length)));
}
