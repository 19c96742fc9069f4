// The design within a subspace V: y = (V^H Q V + lambda I)^-1 V^H t, at the least lambda that the SNR budget allows.
import type { DopplerLimit } from './doppler-limit.ts';
import { triangleSize, type FilterArena, type Vector } from './vectors.ts';
import type { Subspace } from './subspace.ts';

/** The bounds of lambda, as multiples of the trace of Q's diagonal block. A smaller lambda is lost in Q's rounding. */
const [LEAST_LAMBDA, MOST_LAMBDA] = [1e-14, 1e8];
/** The search for lambda ends with this share of the allowed loss unspent. */
const UNSPENT = 2e-4;
/** Multipliers aim this far under the Doppler limit's power, and are updated so often between searches for lambda. */
const AIM = 0.94;
const UPDATES = 8;
const MOST_SEARCHES = 40;

export class ReducedProblem {
  lambda: number;
  /** The Cholesky factor of V^H Q V + lambda I, after `solve`. */
  readonly lower: Vector;
  /** For each point of a Doppler limit, the weight of its power, over lambda. */
  multipliers = new Float64Array(0);
  private readonly target: Vector;
  private readonly solution: Vector;
  private readonly penalised?: { overlaps: Vector; weighted: Vector; responses: Vector; penalty: Vector; sum: Vector };

  constructor(
    memory: FilterArena,
    private readonly subspace: Subspace,
    private readonly trace: number,
    private readonly limit?: DopplerLimit,
  ) {
    const { capacity } = subspace;
    this.lambda = 1e-8 * trace;
    this.lower = memory.triangle(capacity);
    [this.target, this.solution] = [0, 1].map(() => memory.vector(capacity));
    this.penalised = limit && {
      overlaps: memory.vector(capacity * limit.capacity),
      weighted: memory.vector(limit.capacity),
      responses: memory.vector(limit.capacity),
      penalty: memory.triangle(capacity),
      sum: memory.triangle(capacity),
    };
  }

  /** Gives y, for the steering vector t and the most that |g|^2 may be when t^H g = 1. */
  solve(t: Vector, mostNorm: number): Vector {
    const { size, basis, gram } = this.subspace;
    const target = this.target.slice(0, size).setOverlaps(basis, t);
    const y = this.solution.slice(0, size);
    if (this.limit?.count) this.solveLimited(this.limit, target, y, mostNorm);
    else this.search(target, y, mostNorm, (lambda) => y.copy(target).solve(this.lower.setCholesky(gram, size, lambda)));
    return y;
  }

  /** The loss falls as lambda rises. Steps that double bracket the answer, and the Illinois method closes on it. */
  private search(target: Vector, y: Vector, mostNorm: number, solveAt: (lambda: number) => void): void {
    const matched = target.dot();
    const allowed = Math.max(1e-15, mostNorm * matched - 1);
    const overspend = (at: number): number => {
      solveAt((this.lambda = Math.exp(at)));
      return Math.log(Math.max(1e-16, (y.dot() * matched) / target.dot(y) ** 2 - 1) / allowed);
    };
    const [least, most] = [LEAST_LAMBDA, MOST_LAMBDA].map((share) => Math.log(share * this.trace));
    let a = Math.log(this.lambda);
    let atA = overspend(a);
    let [b, atB] = [a, atA];
    for (let step = atA > 0 ? 0.5 : -0.5; atA > 0 === atB > 0; step *= 2) {
      if (atB > 0 ? b >= most - 1e-9 : b <= least + 1e-9 || atB > -UNSPENT) return;
      [a, atA] = [b, atB];
      b = Math.min(most, Math.max(least, b + step));
      atB = overspend(b);
    }
    for (let round = 0; round < 60 && (atB > 0 || atB < -UNSPENT) && Math.abs(a - b) > 1e-9; round++) {
      const c = b - ((atB + UNSPENT / 2) * (b - a)) / (atB - atA);
      const next = (c - a) * (c - b) < 0 ? c : (a + b) / 2;
      const atNext = overspend(next);
      if (atNext > 0 === atB > 0) atA /= 2;
      else [a, atA] = [b, atB];
      [b, atB] = [next, atNext];
    }
    if (atB > 0) overspend(a);
  }

  /** Adds lambda sum_j nu_j |G(0, theta_j)|^2 to the cost, and raises each nu_j by the ratio by which its point is too high. */
  private solveLimited(limit: DopplerLimit, target: Vector, y: Vector, mostNorm: number): void {
    const { size, basis, gram } = this.subspace;
    const { count, power } = limit;
    if (!this.penalised) return;
    const { overlaps, penalty } = this.penalised;
    const [weighted, responses] = [this.penalised.weighted, this.penalised.responses].map((all) => all.slice(0, count));
    const sum = this.penalised.sum.slice(0, triangleSize(size));
    const unknowns = basis.length / this.subspace.capacity;
    for (let i = 0; i < size; i++) overlaps.row(i, count).copy(limit.responsesOf(basis.row(i, unknowns)));
    const slight = 1e-3 / (count * power * target.dot());
    if (this.multipliers.length !== count) this.multipliers = new Float64Array(count).fill(slight);
    const { multipliers } = this;

    const weigh = (): void => {
      for (let i = 0; i < size; i++) {
        const { parts } = weighted.copy(overlaps.row(i, count));
        for (let at = 0; at < parts.length; at++) parts[at] *= multipliers[at >> 1];
        const row = penalty.slice(triangleSize(i), i + 1).setOverlaps(overlaps, weighted).parts;
        for (let at = 1; at < row.length; at += 2) row[at] = -row[at];
      }
    };
    const solveAt = (lambda: number): void =>
      void y.copy(target).solve(this.lower.setCholesky(sum.set(1, gram, lambda, penalty), size, lambda));
    const powers = (): Float64Array => {
      const { parts } = responses.setCombination(overlaps, y).scale(1 / target.dot(y));
      return multipliers.map((_, j) => (parts[2 * j] ** 2 + parts[2 * j + 1] ** 2) / power);
    };

    for (let search = 0; ; search++) {
      weigh();
      this.search(target, y, mostNorm, solveAt);
      if (search === MOST_SEARCHES || (search > 0 && Math.max(...powers()) < (1 + AIM) / 2)) break;
      for (let update = 0; update < UPDATES; update++) {
        powers().forEach(
          (over, j) => (multipliers[j] = Math.max(1e-3 * slight, multipliers[j] * Math.sqrt(over / AIM))),
        );
        weigh();
        solveAt(this.lambda);
      }
    }
    this.lower.setCholesky(gram, size, this.lambda);
  }
}
