// L-BFGS on the FM cost, which remembers the best point that it has passed.
import { Lbfgs, type LbfgsProblem } from '../../shared/dsp/lbfgs.ts';
import type { FmCost } from './cost.ts';

const MEMORY = 16;
/** Evaluations between two updates of the multipliers and of the main lobes' places. */
const ROUND = 100;
/** The first step's length, in the units of the variables. */
const FIRST_STEP = 0.01;
/** Added to a level, in dB: for breaking a limit at all, for each neper of that, and for each neper at the 3 dB points. */
const FINES = { broken: 300, excess: 1000, width: 1000 };

export class Descent implements LbfgsProblem<number> {
  readonly point: number;
  readonly best: number;
  /** The goal's level at `best` in dB, with fines for the limits that it breaks. */
  score = Infinity;
  evaluations = 0;
  private readonly trial: number;
  private readonly lbfgs: Lbfgs<number>;
  /** Of the trial, if the cost still holds it and its gradient has not been taken. */
  private fresh?: number;

  /** `isOver` is asked after each evaluation. */
  constructor(
    private readonly cost: FmCost,
    readonly isOver: () => boolean,
  ) {
    [this.point, this.best, this.trial] = [0, 1, 2].map(() => cost.points.create());
    this.lbfgs = new Lbfgs(cost.points, this, { memory: MEMORY });
  }

  /** The cost at `point`. */
  get value(): number {
    return this.lbfgs.value;
  }

  /** Starts afresh from `point`. */
  begin(): void {
    this.score = Infinity;
    this.cost.follow(this.point);
    this.lbfgs.begin();
  }

  /** Takes about so many evaluations in the norm of order 2^(squarings + 1). */
  run(squarings: number, evaluations: number): void {
    const { cost, lbfgs } = this;
    const end = this.evaluations + evaluations;
    while (this.evaluations < end && !this.isOver()) {
      const factor = Math.sqrt(2 ** (squarings - cost.sidelobes.squarings));
      cost.sidelobes.squarings = squarings;
      this.evaluate(this.point);
      for (const limit of cost.limits) limit.update();
      cost.follow(this.point);
      this.fresh = undefined;
      lbfgs.resume(factor);
      const rounds = Math.max(1, Math.round((end - this.evaluations) / ROUND));
      const pause = this.evaluations + (end - this.evaluations) / rounds;
      const before = this.evaluations;
      while (this.evaluations < pause && !this.isOver()) if (!lbfgs.iterate()) break;
      if (this.evaluations === before) return;
    }
  }

  differentiate(gradient: number): number {
    const value = this.fresh ?? this.evaluate(this.point);
    this.fresh = undefined;
    this.cost.gradient(gradient);
    return value;
  }

  firstScale(squaredGradient: number): number {
    return Math.min(FIRST_STEP / Math.sqrt(squaredGradient), 0.3 / squaredGradient);
  }

  tryStep(direction: number, length: number, step: number): number {
    const { points } = this.cost;
    points.axpby(step, length, direction, 0, direction);
    points.axpby(this.trial, 1, this.point, 1, step);
    return (this.fresh = this.evaluate(this.trial));
  }

  acceptStep(): void {
    this.cost.points.axpby(this.point, 1, this.trial, 0, this.trial);
  }

  interrupted(): boolean {
    return this.isOver();
  }

  private evaluate(x: number): number {
    const { cost } = this;
    const value = cost.value(x);
    this.evaluations++;
    const { excess, sidelobes } = cost;
    const fine = (excess > 0 ? FINES.broken + FINES.excess * excess : 0) + FINES.width * sidelobes.widthExcess;
    const score = 10 * Math.log10(sidelobes.level) + fine;
    if (score < this.score) {
      this.score = score;
      cost.points.axpby(this.best, 1, x, 0, x);
    }
    return Number.isNaN(value) ? Infinity : value;
  }
}
