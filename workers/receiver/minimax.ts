// The minimax mismatched filter. From the least-squares filter, L-BFGS lowers the p-norm of the sidelobes, with p
// doubling from 4. The problem is convex. Logarithmic barriers keep every step within the SNR budget and the Doppler
// limit.
import { Lbfgs, type LbfgsProblem } from '../../shared/dsp/lbfgs.ts';
import type { DopplerLimit } from './doppler-limit.ts';
import type { LeastSquares } from './least-squares.ts';
import type { FilterArena, Vector } from './vectors.ts';
import type { SidelobeOperator } from './sidelobe-operator.ts';

/** The complex products to spend on one small filter, and the fewest and most L-BFGS steps for any filter. */
const WORK = { filter: 4e7, steps: [18, 4000] } as const;
/** A barrier's weight is this over p. It leaves the peak about that many nepers high. */
const BARRIER = 0.4;
/** The last p is 2 to this power at most: the peak is then within 0.001 dB of the least. */
const MOST_DOUBLINGS = 14;
/** The descent at one p ends when a step promises to gain less than this over p, in nepers. */
const TOLERANCE = 1e-5;
/** The shares of one doubling's change that are tried as a start on the next. */
const EXTRAPOLATIONS = [0, 0.2, 0.4, 0.6];
/** How many correction pairs L-BFGS keeps. Small filters can afford more. */
export function rememberedSteps(unknowns: number): number {
  return unknowns <= 256 ? 40 : 6;
}

/** The p of the norm whose terms are powers |G|^2 squared so many times. */
function normOrder(squarings: number): number {
  return 2 ** (squarings + 1);
}

/** What one descent minimises: the p-norm for p = 2^(squarings + 1), with t^H g = 1 and |g|^2 < mostNorm. */
interface Goal {
  t: Vector;
  mostNorm: number;
  squarings: number;
}

export class Minimax {
  private readonly buffers: Record<'point' | 'former' | 'trial' | 'change' | 'part' | 'towardPeak', Vector>;
  private readonly responses: Record<'now' | 'along' | 'trial', Vector>;
  private readonly lbfgs: Lbfgs<Vector>;
  private goal: Goal;
  private readonly one: Vector;

  constructor(
    memory: FilterArena,
    private readonly operator: SidelobeOperator,
    private readonly solver: LeastSquares,
    /** The most complex products for one filter. */
    private readonly work: number,
    private readonly stopped: () => boolean,
    private readonly limit?: DopplerLimit,
  ) {
    const vector = (): Vector => memory.vector(operator.unknowns);
    const response = (): Vector => memory.vector(operator.responses);
    this.buffers = {
      point: vector(),
      former: vector(),
      trial: vector(),
      change: vector(),
      part: vector(),
      towardPeak: vector(),
    };
    this.responses = { now: response(), along: response(), trial: response() };
    // Each call of `improve` sets the real goal.
    this.goal = { t: this.buffers.point, mostNorm: 0, squarings: 0 };
    this.lbfgs = new Lbfgs(memory.space(operator.unknowns), this.problem(), {
      memory: rememberedSteps(operator.unknowns),
      preconditioned: true,
    });
    this.one = memory.vector(1);
  }

  /** Lowers the peak sidelobe of g, the filter that the solver has just made for t. It never raises it. `effort` scales the work on a small filter. */
  improve(g: Vector, t: Vector, mostNorm: number, effort = 1): void {
    const { operator, solver, buffers, responses } = this;
    const { point } = buffers;
    const start = operator.responseOf(g);
    let best = start.largestPower();
    const room = mostNorm - 1 / t.dot();
    if (!(best > 0 && room > 0)) return;
    // Begin inside the budget, about where the first barrier will settle.
    solver.solveAgain(point, t, mostNorm - Math.min(room / 2, ((BARRIER / 4) * start.dot()) / solver.lambda));
    operator.apply(responses.now, point);
    solver.precondition(buffers.towardPeak, t);
    buffers.towardPeak.scale(1 / t.dot(buffers.towardPeak));

    // The work is scaled by the FFT's zero padding. Otherwise one tap more could halve the steps and give a higher
    // peak.
    const work = Math.min(this.work, Math.max(effort * WORK.filter * operator.padding, 100 * operator.cost));
    const steps = Math.min(WORK.steps[1], Math.max(WORK.steps[0], work / (operator.cost + solver.preconditionCost)));
    // Each doubling gets about twice as many steps as there are doublings.
    const doublings = Math.min(MOST_DOUBLINGS - 1, Math.max(2, Math.round(Math.sqrt(steps / 2))));
    const keep = (): void => {
      const peak = responses.now.largestPower();
      if (peak < best) [best] = [peak, g.copy(point)];
    };
    for (let squarings = 1; squarings <= doublings && !this.stopped(); squarings++) {
      this.goal = { t, mostNorm, squarings };
      this.descend(Math.ceil(steps / doublings), keep);
      const change = buffers.change.set(1, point, -1, buffers.former);
      buffers.former.copy(point);
      // After the last doubling, extrapolate for a much higher p, whose norm is nearly the peak itself.
      if (squarings > 1) this.extrapolate(change, mostNorm, squarings + (squarings < doublings ? 1 : 4));
      keep();
    }
  }

  /**
   * The p-norm's minimum is about 1 / p from the minimax filter, so each doubling of p moves it about half as far as
   * the one before. This continues along the last `change`, by whichever share gives the lowest value at the next p.
   */
  private extrapolate(change: Vector, mostNorm: number, squarings: number): void {
    const { point } = this.buffers;
    const { now, along } = this.responses;
    this.operator.apply(along, change);
    const [{ length }] = EXTRAPOLATIONS.map((one) => ({
      length: one,
      value: this.valueAlong(change, one, mostNorm, squarings),
    })).sort((a, b) => a.value - b.value);
    point.add(change, length);
    now.add(along, length);
  }

  /** The value at point + length * direction. `responses.along` must hold the direction's response. */
  private valueAlong(direction: Vector, length: number, mostNorm: number, squarings: number): number {
    const { buffers, responses } = this;
    const trial = buffers.trial.set(1, buffers.point, length, direction);
    return this.evaluate(trial, responses.trial.set(1, responses.now, length, responses.along), mostNorm, squarings);
  }

  /**
   * ln |G|_p plus the barrier terms, or Infinity outside a barrier. If `gradient` is given it is filled, and `response`
   * is overwritten.
   */
  private evaluate(point: Vector, response: Vector, mostNorm: number, squarings: number, gradient?: Vector): number {
    const p = normOrder(squarings);
    const weight = BARRIER / p;
    const slack = mostNorm - point.dot();
    if (!(slack > 0)) return Infinity;
    const most = response.largestPower();
    const sum = response.powerSum(most, squarings, gradient && response);
    let value = Math.log(most) / 2 + Math.log(sum) / p - weight * Math.log(slack);
    if (gradient)
      this.operator.applyAdjoint(gradient, response).set(1 / (most * sum), gradient, (2 * weight) / slack, point);
    const { limit } = this;
    if (!limit?.count) return value;
    const lobes = limit.responsesOf(point);
    const { parts } = lobes;
    const share = weight / Math.sqrt(limit.count);
    for (let at = 0; at < parts.length; at += 2) {
      const under = limit.power - parts[at] ** 2 - parts[at + 1] ** 2;
      if (!(under > 0)) return Infinity;
      value -= share * Math.log(under);
      parts[at] *= (2 * share) / under;
      parts[at + 1] *= (2 * share) / under;
    }
    gradient?.add(this.buffers.part.setCombination(limit.rows, lobes));
    return value;
  }

  /** Fills the gradient at the point, and its preconditioned form, which leaves t^H g as it is. Gives the value. */
  private differentiate(gradient: Vector, preconditioned: Vector): number {
    const { t, mostNorm, squarings } = this.goal;
    const { point, towardPeak } = this.buffers;
    const value = this.evaluate(point, this.responses.trial.copy(this.responses.now), mostNorm, squarings, gradient);
    // The gradient's part along t only pushes against the constraint t^H g = 1. It is removed first, so that the
    // preconditioner does not magnify it.
    const force = this.one.setOverlaps(towardPeak, gradient).parts;
    gradient.add(t, -force[0], -force[1]);
    const drift = this.one.setOverlaps(t, this.solver.precondition(preconditioned, gradient)).parts;
    preconditioned.add(towardPeak, -drift[0], -drift[1]);
    return value;
  }

  /** The response is linear in the filter, so a line search applies the operator once, to its direction. */
  private problem(): LbfgsProblem<Vector> {
    const { operator, buffers, responses } = this;
    return {
      differentiate: (gradient, preconditioned) => this.differentiate(gradient, preconditioned),
      firstScale: () => responses.now.dot() / normOrder(this.goal.squarings),
      beginLine: (direction) => void operator.apply(responses.along, direction),
      tryStep: (direction, length, step) => {
        step.set(0, direction, length, direction);
        return this.valueAlong(direction, length, this.goal.mostNorm, this.goal.squarings);
      },
      acceptStep: (length) => {
        buffers.point.copy(buffers.trial);
        responses.now.add(responses.along, length);
      },
    };
  }

  /** Descends on the goal for at most so many steps, and calls `moved` after each. */
  private descend(steps: number, moved: () => void): void {
    const { lbfgs } = this;
    const { squarings } = this.goal;
    // Doubling p about doubles the Hessian, so the correction pairs of the last descent still serve.
    if (squarings === 1) lbfgs.begin();
    else lbfgs.resume(2);
    const tolerance = TOLERANCE / normOrder(squarings);
    for (let step = 0; step < steps && lbfgs.value < Infinity && !this.stopped() && lbfgs.iterate(tolerance); step++) {
      moved();
    }
  }
}
