// Limited-memory BFGS with a backtracking line search: Nocedal and Wright, Numerical Optimization, Algorithms 7.4 and 7.5.
// `minimise` is the plain way to call it. `Lbfgs` serves problems with a constraint, a preconditioner or a cheap line search.
import { clamp } from './interval.ts';
import type { VectorSpace } from './vector-space.ts';

/** Armijo's c1: the fraction of the predicted fall that a step must achieve. */
const ARMIJO = 1e-4;
/** The most steps that one line search tries. */
const BACKTRACKS = 20;
/** A step that leaves the function's domain is shortened by this factor. */
const RETREAT = 1 / 3;

/** A function to minimise. It keeps its own current point, so that the point may lie on a manifold. */
export interface LbfgsProblem<V> {
  /** Gives the value at the current point and sets its gradient g. A preconditioned problem also sets P g. */
  differentiate(gradient: V, preconditioned: V): number;
  /** While no curvature is known, the direction is -scale P g. Gives that scale from g . P g. */
  firstScale(squaredGradient: number): number;
  /** Is told the direction before each line search, and may remove from it what a constraint forbids. */
  beginLine?(direction: V): void;
  /** Gives the value at the point + length * direction, or Infinity outside the domain. Sets `step` to the move made. */
  tryStep(direction: V, length: number, step: V): number;
  /** Makes the point that was tried last the current one. */
  acceptStep(length: number): void;
  /** True when a line search should give up. */
  interrupted?(): boolean;
}

export interface LbfgsOptions {
  /** How many correction pairs are kept. */
  memory: number;
  /** Whether the problem sets P g, for a symmetric P that resembles the inverse Hessian. Otherwise P = I. */
  preconditioned?: boolean;
}

/** A gradient or a change of gradient, and P times it. Without a preconditioner the two are one vector. */
interface Gradient<V> {
  plain: V;
  preconditioned: V;
}

interface CorrectionPair<V> {
  /** s: the step. */
  step: V;
  /** y: how the gradient changed over the step. P y is kept too, so that an iteration applies P only once. */
  change: Gradient<V>;
  /** s . y, which is 1 / rho. */
  curvature: number;
  /** The first loop of the recursion leaves this for the second. */
  alpha: number;
}

/** It takes all its vectors when it is made. Call `begin`, then `iterate` for as long as that gives true. */
export class Lbfgs<V> {
  /** At the current point. */
  value = NaN;
  /** A ring with one spare place, `next`, for the step being tried. */
  private readonly history: CorrectionPair<V>[];
  private readonly direction: V;
  private gradient: Gradient<V>;
  private next = 0;
  private stored = 0;
  /** The initial inverse Hessian is gamma P. */
  private gamma = 0;

  constructor(
    private readonly space: VectorSpace<V>,
    private readonly problem: LbfgsProblem<V>,
    private readonly options: LbfgsOptions,
  ) {
    const gradient = (): Gradient<V> => {
      const plain = space.create();
      return { plain, preconditioned: options.preconditioned ? space.create() : plain };
    };
    this.history = Array.from({ length: options.memory + 1 }, () => ({
      step: space.create(),
      change: gradient(),
      curvature: NaN,
      alpha: NaN,
    }));
    this.direction = space.create();
    this.gradient = gradient();
  }

  /** Starts from the problem's current point, and forgets earlier steps. */
  begin(): void {
    this.stored = 0;
    this.differentiate();
  }

  /** Goes on after the function or the point has changed, taking the Hessian to be `factor` times what it was. */
  resume(factor: number): void {
    for (let age = 0; age < this.stored; age++) {
      const pair = this.pair(age);
      const { plain, preconditioned } = pair.change;
      for (const y of new Set([plain, preconditioned])) this.space.axpby(y, factor, y, 0, y);
      pair.curvature *= factor;
    }
    this.gamma /= factor;
    this.differentiate();
  }

  /** Takes one step to a lower value. False if there is none, or if a whole step promises to gain at most `tolerance`. */
  iterate(tolerance = 0): boolean {
    if (this.stored > 0) {
      const slope = this.twoLoopRecursion();
      if (slope < 0 && slope >= -tolerance) return false;
      if (slope < 0 && this.lineSearch(slope)) return true;
      this.stored = 0;
    }
    const slope = this.steepestDescent();
    return slope < -tolerance && this.lineSearch(slope);
  }

  private differentiate(): void {
    this.value = this.problem.differentiate(this.gradient.plain, this.gradient.preconditioned);
  }

  /** The pair `age` steps before the newest. */
  private pair(age: number): CorrectionPair<V> {
    const index = this.next - 1 - age;
    return this.history[index < 0 ? index + this.history.length : index];
  }

  /** Sets the direction to a multiple of -P g, and gives the slope along it. */
  private steepestDescent(): number {
    const { plain, preconditioned } = this.gradient;
    const square = this.space.dot(plain, preconditioned);
    if (!(square > 0)) return 0;
    const scale = this.problem.firstScale(square);
    return this.space.axpbyDot(this.direction, -scale, preconditioned, 0, preconditioned, plain);
  }

  /** Sets the quasi-Newton direction, and gives the slope along it. Each pass also takes the next one's inner product. */
  private twoLoopRecursion(): number {
    const { space, direction, stored } = this;
    const { plain, preconditioned } = this.gradient;
    // The first loop updates q = -g - sum alpha y, and the direction P q. Without a preconditioner they are one vector.
    const isSplit = preconditioned !== plain;
    const q = isSplit ? this.history[this.next].step : direction;
    if (isSplit) space.axpby(direction, -1, preconditioned, 0, preconditioned);
    let product = space.axpbyDot(q, -1, plain, 0, plain, this.pair(0).step);
    for (let age = 0; age < stored; age++) {
      const pair = this.pair(age);
      const { change } = pair;
      const alpha = (pair.alpha = product / pair.curvature);
      if (age === stored - 1) {
        const { gamma } = this;
        product = space.axpbyDot(direction, gamma, direction, -gamma * alpha, change.preconditioned, change.plain);
      } else {
        product = space.axpbyDot(q, 1, q, -alpha, change.plain, this.pair(age + 1).step);
        if (isSplit) space.axpby(direction, 1, direction, -alpha, change.preconditioned);
      }
    }
    for (let age = stored - 1; age >= 0; age--) {
      const { alpha, curvature, step } = this.pair(age);
      const ahead = age > 0 ? this.pair(age - 1).change.plain : plain;
      product = space.axpbyDot(direction, 1, direction, alpha - product / curvature, step, ahead);
    }
    return product;
  }

  /** Backtracks along the direction, by quadratic interpolation, until Armijo's condition holds. */
  private lineSearch(slope: number): boolean {
    const { problem, direction } = this;
    const pair = this.history[this.next];
    problem.beginLine?.(direction);
    for (let tries = 0, length = 1; tries < BACKTRACKS; tries++) {
      const rise = problem.tryStep(direction, length, pair.step) - this.value;
      if (rise < ARMIJO * length * slope) {
        problem.acceptStep(length);
        this.store(pair);
        return true;
      }
      if (problem.interrupted?.()) break;
      length *= Number.isFinite(rise) ? clamp((-0.5 * length * slope) / (rise - length * slope), 0.1, 0.5) : RETREAT;
    }
    return false;
  }

  /** Completes the pair of the step just taken. Its `change` and the gradient swap buffers, which saves a copy. */
  private store(pair: CorrectionPair<V>): void {
    const { space } = this;
    const change = this.gradient;
    this.gradient = pair.change;
    pair.change = change;
    this.differentiate();
    const { plain, preconditioned } = change;
    pair.curvature = space.axpbyDot(plain, 1, this.gradient.plain, -1, plain, pair.step);
    if (preconditioned !== plain) space.axpby(preconditioned, 1, this.gradient.preconditioned, -1, preconditioned);
    const square = space.dot(plain, preconditioned);
    // Without positive curvature the update would point uphill.
    if (!(pair.curvature > 0 && square > 0)) {
      this.stored = 0;
      return;
    }
    this.gamma = pair.curvature / square;
    this.next = (this.next + 1) % this.history.length;
    this.stored = Math.min(this.options.memory, this.stored + 1);
  }
}

/** Gives the value at x, or Infinity outside the domain, and sets the gradient. */
export type SmoothFunction<V> = (x: V, gradient: V) => number;

export interface MinimiseOptions {
  /** Is asked before each iteration, counted from 0, whether to take it. */
  shouldContinue: (iteration: number, value: number) => boolean;
  /** How many correction pairs are kept. */
  memory?: number;
  /** The length of a step down the gradient while no curvature is known, in the units of x. */
  firstStep?: number;
}

/**
 * Lowers f from x, in place, until `shouldContinue` says no or no lower point is found. Gives the value at x.
 *
 * @example minimise(arraySpace(x.length), f, x, { shouldContinue: (iteration) => iteration < 500 })
 */
export function minimise<V>(
  space: VectorSpace<V>,
  f: SmoothFunction<V>,
  x: V,
  { shouldContinue, memory = 16, firstStep = 1e-3 }: MinimiseOptions,
): number {
  const [trial, trialGradient] = [space.create(), space.create()];
  let trialValue = f(x, trialGradient);
  const problem: LbfgsProblem<V> = {
    // The current point is always the one that was evaluated last.
    differentiate(gradient) {
      space.axpby(gradient, 1, trialGradient, 0, trialGradient);
      return trialValue;
    },
    firstScale: (squaredGradient) => firstStep / Math.sqrt(squaredGradient),
    tryStep(direction, length, step) {
      space.axpby(trial, 1, x, length, direction);
      space.axpby(step, 1, trial, -1, x);
      return (trialValue = f(trial, trialGradient));
    },
    acceptStep: () => space.axpby(x, 1, trial, 0, trial),
  };
  const lbfgs = new Lbfgs(space, problem, { memory });
  lbfgs.begin();
  for (let iteration = 0; shouldContinue(iteration, lbfgs.value) && lbfgs.iterate();) iteration++;
  return lbfgs.value;
}
