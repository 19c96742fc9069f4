// The least-squares mismatched filter. With g = conj(taps), t the steering vector and g^H Q g the sidelobe energy, g =
// (Q + lambda I)^-1 t has the least sidelobe energy for its SNR loss. It is found by Davidson's method: the design is
// solved exactly in a small subspace, which fixes lambda, and conjugate gradients on the residual widen that subspace.
// The filters of all a bank's Doppler bins share the subspace.
import type { DopplerLimit } from './doppler-limit.ts';
import type { FilterArena, Vector } from './vectors.ts';
import { denseCost, densePreconditioner, slowTimePreconditioner, type Preconditioner } from './preconditioners.ts';
import { ReducedProblem } from './reduced-problem.ts';
import type { SidelobeOperator } from './sidelobe-operator.ts';
import { Subspace } from './subspace.ts';

/** A filter is done once a correction would lower its sidelobe energy by less than this share: 0.01 dB. */
const TOLERANCE = 2e-3;
/** The most corrections to one filter. The subspace also has room for those of earlier filters. */
const MOST_ROUNDS = 24;
export const SPARE_DIMENSIONS = 2 * MOST_ROUNDS + 4;
/** Q may be factored whole up to MOST_DENSE unknowns (256 MiB). Up to ALWAYS_DENSE that is always quickest. */
const MOST_DENSE = 4096;
const ALWAYS_DENSE = 192;
/** The most complex products that conjugate gradients spend on one polarisation when Q is too large to factor. */
const MOST_WORK = 3e10;
const FEWEST_ITERATIONS = 60;
/**
 * Over the trace of Q's diagonal block. A long train cancels so well that lambda falls to rounding error, and an
 * inverse taken there magnifies the rounding in the seeds until they hold nothing else.
 */
const LEAST_TUNING = 1e-11;
/** A sidelobe energy under this share of the peak's, -140 dB, is near Q's rounding. It gets one short correction. */
const NEGLIGIBLE = { energy: 1e-14, iterations: 8 };

export class LeastSquares {
  /** False once a filter has been left before it converged. */
  converged = true;
  private preconditioner: Preconditioner;
  private isDense = false;
  private tunedTo?: number;
  private readonly subspace: Subspace;
  private readonly reduced: ReducedProblem;
  /** The subspace's size with only its seeds. */
  private seeded = 0;
  /** Conjugate-gradient iterations so far, summed over all filters. */
  private iterations = 0;
  private readonly buffers: Record<
    'residual' | 'correction' | 'direction' | 'preconditioned' | 'image' | 'rest' | 'part',
    Vector
  >;
  private readonly small: [Vector, Vector, Vector];

  /** The zero-delay echoes at the Dopplers `seeds` span the main lobe's rows, which are left out of Q. */
  constructor(
    private readonly memory: FilterArena,
    private readonly operator: SidelobeOperator,
    private readonly seeds: Float64Array,
    private readonly filters: number,
    private readonly stopped: () => boolean,
    private readonly limit?: DopplerLimit,
  ) {
    const capacity = Math.min(operator.unknowns, seeds.length + SPARE_DIMENSIONS);
    const vector = (): Vector => memory.vector(operator.unknowns);
    this.buffers = {
      residual: vector(),
      correction: vector(),
      direction: vector(),
      preconditioned: vector(),
      image: vector(),
      rest: vector(),
      part: vector(),
    };
    this.small = [memory.vector(capacity), memory.vector(capacity), memory.vector(capacity)];
    this.subspace = new Subspace(memory, operator, capacity);
    this.reduced = new ReducedProblem(memory, this.subspace, operator.trace, limit);
    this.preconditioner = slowTimePreconditioner(memory, operator);
    if (operator.unknowns <= ALWAYS_DENSE) this.useDense();
  }

  get lambda(): number {
    return this.reduced.lambda;
  }

  /** Complex products in one `precondition`. */
  get preconditionCost(): number {
    return this.preconditioner.cost + 6 * this.subspace.size * this.operator.unknowns;
  }

  /** Puts in g the filter with t^H g = 1 and |g|^2 at most `mostNorm`. After Stop it is still within that. */
  solve(g: Vector, t: Vector, mostNorm: number): void {
    const { subspace, reduced, buffers } = this;
    reduced.multipliers = new Float64Array(0);
    if (this.tunedTo === undefined) this.reseed(t);
    if (subspace.size > this.seeded + MOST_ROUNDS) subspace.size = this.seeded;
    subspace.add(t);
    const allowance = this.iterations + Math.max(FEWEST_ITERATIONS, MOST_WORK / this.filters / this.iterationCost);
    for (let round = 0; ; round++) {
      const y = reduced.solve(t, mostNorm);
      const peak = t.dot(g.setCombination(subspace.basis, y));
      if (this.stopped() || round === MOST_ROUNDS || this.iterations >= allowance) {
        this.converged = false;
        break;
      }
      const drift = Math.abs(Math.log(this.tuning / (this.tunedTo ?? 1)));
      if (drift > Math.log(this.preconditioner.tolerates)) {
        // New seeds can be worse than the old, and lambda would then go round in circles, so the filter so far is kept.
        this.reseed(t, this.iterations > 0 || round > 3 || reduced.lambda < this.tuning ? g : undefined);
        continue;
      }
      const energy = g.dot(buffers.image.setCombination(subspace.images, y));
      this.findResidual(g, t);
      // t^H g is the reciprocal of the whole cost, energy + lambda |g|^2. This is the sidelobe energy's share of it.
      const enough = TOLERANCE * Math.max(energy, 1e-4 * peak);
      const isNegligible = !this.isDense && energy < NEGLIGIBLE.energy * peak ** 2;
      const { gain, stalled } = this.correct(
        enough,
        isNegligible ? this.iterations + NEGLIGIBLE.iterations : allowance,
      );
      const widened = gain > enough / 8 && subspace.add(buffers.correction);
      if (stalled && !isNegligible && this.useDense()) this.reseed(t, g);
      else if (isNegligible || (!stalled && (gain < enough || !widened))) {
        if (widened) g.setCombination(subspace.basis, reduced.solve(t, mostNorm));
        break;
      }
    }
    g.scale(1 / t.dot(g));
  }

  /** Solves the last filter again, within the subspace, for another budget. */
  solveAgain(g: Vector, t: Vector, mostNorm: number): void {
    g.setCombination(this.subspace.basis, this.reduced.solve(t, mostNorm));
    g.scale(1 / t.dot(g));
  }

  /** About (Q + lambda I)^-1 x: exact within the subspace, and the preconditioner beyond it (Mandel's balancing). */
  precondition(out: Vector, x: Vector): Vector {
    const { basis, images, size } = this.subspace;
    const { lambda, lower } = this.reduced;
    const { rest, part } = this.buffers;
    const [inside, back, own] = this.small.map((all) => all.slice(0, size));
    inside.setOverlaps(basis, x).solve(lower);
    rest.set(1, x, -1, part.setCombination(images, inside)).add(part.setCombination(basis, inside), -lambda);
    this.preconditioner.apply(out, rest);
    back.setOverlaps(images, out).add(own.setOverlaps(basis, out), lambda).solve(lower);
    return out.add(part.setCombination(basis, inside.add(back, -1)));
  }

  /** The lambda that the preconditioner should have. */
  private get tuning(): number {
    return Math.max(this.reduced.lambda, this.isDense ? 0 : LEAST_TUNING * this.operator.trace);
  }

  private get iterationCost(): number {
    return this.operator.cost + this.preconditionCost;
  }

  private get mayUseDense(): boolean {
    return !this.isDense && this.operator.unknowns <= MOST_DENSE;
  }

  private useDense(): boolean {
    const dense = this.mayUseDense && densePreconditioner(this.memory, this.operator, this.stopped);
    if (dense) [this.preconditioner, this.isDense] = [dense, true];
    return !!dense;
  }

  /** Starts the subspace again from the preconditioned main-lobe rows, which by Woodbury's identity nearly hold the answer. */
  private reseed(t: Vector, best?: Vector): void {
    const { subspace, preconditioner, operator, buffers } = this;
    preconditioner.tune((this.tunedTo = this.tuning));
    subspace.size = 0;
    for (const theta of this.seeds) {
      if (this.stopped()) break;
      subspace.add(preconditioner.apply(buffers.preconditioned, operator.steeringVector(buffers.part, theta)));
    }
    this.seeded = subspace.size;
    subspace.add(t);
    if (best) subspace.add(best);
  }

  /** t - (Q + lambda I) g, less a Doppler limit's penalty. `image` holds Q g. */
  private findResidual(g: Vector, t: Vector): void {
    const { residual, image, part } = this.buffers;
    const { lambda, multipliers } = this.reduced;
    residual.set(1, t, -1, image).add(g, -lambda);
    if (!this.limit?.count) return;
    const responses = this.limit.responsesOf(g);
    responses.parts.forEach((value, at, parts) => (parts[at] = value * multipliers[at >> 1]));
    residual.add(part.setCombination(this.limit.rows, responses), -lambda);
  }

  /** Conjugate gradients on (Q + lambda I) correction = residual. Gives what that adds to t^H g. */
  private correct(enough: number, allowance: number): { gain: number; stalled: boolean } {
    const { residual, correction, direction, preconditioned, image } = this.buffers;
    // Report a stall once iterating for every filter would cost a quarter of a dense Cholesky factor, which then takes
    // over.
    const maxIterations = this.mayUseDense
      ? denseCost(this.operator) / this.iterationCost / (4 * this.filters)
      : Infinity;
    correction.clear();
    let size = residual.dot(this.precondition(direction, residual));
    const gains = [0];
    for (let i = 1; size > 0; i++) {
      this.operator.applyQ(image, direction).add(direction, this.reduced.lambda);
      const step = size / direction.dot(image);
      if (!(step > 0)) break;
      correction.add(direction, step);
      residual.add(image, -step);
      gains.push(gains[i - 1] + step * size);
      this.iterations++;
      // The gain of the last third of the steps estimates what is still to come (Hestenes and Stiefel).
      const lately = gains[i] - gains[Math.max(0, Math.min(i - 2, Math.floor((2 * i) / 3)))];
      if (i >= 2 && lately < Math.max(enough / 50, gains[i] / 1000)) break;
      if (i > Math.max(8, maxIterations) || this.iterations >= allowance || this.stopped())
        return { gain: gains[i], stalled: true };
      const next = residual.dot(this.precondition(preconditioned, residual));
      direction.set(next / size, direction, 1, preconditioned);
      size = next;
    }
    return { gain: gains[gains.length - 1], stalled: false };
  }
}
