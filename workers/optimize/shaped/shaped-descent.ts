import { canReachZero } from '../../../shared/design/optimize/feasibility.ts';
import { goalObjective } from '../../../shared/design/optimize/goal.ts';
import { balancedTerms, type Objective, type Terms } from '../../../shared/design/optimize/objective.ts';
import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import { largest, type Sequence } from '../../../shared/dsp/sequence.ts';
import { amplitudeLimit } from '../amplitude.ts';
import { Descent } from '../descent.ts';
import { QuasiNewton } from '../quasi-newton.ts';
import type { SolverState } from '../method.ts';
import type { StartMonitor } from '../start-monitor.ts';
import { Workspace } from '../workspace.ts';
import { BREAKS_MASK, ShapedObjective } from './shaped-objective.ts';

/** The most updates of the mask's multipliers, and the most times that the floor under the peak is raised. */
const MASK_ROUNDS = 24;
const FLOOR_ROUNDS = 30;

function heaviest(terms: Terms): number {
  return Math.max(...Object.values<Float64Array | undefined>({ ...terms }).map((w) => (w ? largest(w) : 0)));
}

/** Leaves out the last lag where it is one product, and so the same at every phase. */
function withoutFixedLag(objective: Objective): Objective {
  const { terms, count, length } = objective;
  const cut = (weights?: Float64Array): Float64Array | undefined => weights?.slice().fill(0, length - 1);
  const summed = count === 1 ? cut(terms.summed) : terms.summed;
  return { ...objective, terms: { summed, auto: cut(terms.auto), cross: cut(terms.cross) } };
}

/** L-BFGS with free phases, on a peak, a mask or both. It keeps the best point of all its descents. */
export class ShapedDescent {
  readonly descent: Descent;
  readonly state: SolverState<ShapedObjective>;
  private readonly definition: Objective;
  private readonly lbfgs: QuasiNewton;
  private readonly canVanish: boolean;
  /** The most iterations in one run of L-BFGS. */
  private readonly maxIterations: number;

  constructor(
    private readonly request: OptimizeRequest,
    private readonly monitor: Pick<StartMonitor, 'targetGap' | 'interrupted' | 'improve'>,
  ) {
    const { length, count, papr, goal, notches = [] } = request;
    const whole = goalObjective(request);
    this.canVanish = canReachZero(whole, papr);
    this.definition = goal === 'psl' && whole.bound > 0 ? withoutFixedLag(whole) : whole;
    this.maxIterations = Math.max(200, Math.min(2000, 1e6 / (length * count)));
    const space = new Workspace(length, count);
    const objective = new ShapedObjective(space, this.definition, goal === 'psl', notches);
    const interrupted = (): boolean => monitor.interrupted();
    const limit = amplitudeLimit(space, papr);
    this.state = { objective, space, limit, point: space.point(), trial: space.point(), interrupted };
    this.lbfgs = new QuasiNewton(this.state);
    const report = ({ value = Infinity }): void => void (value < BREAKS_MASK && monitor.improve(value));
    this.descent = new Descent(this.state, monitor.targetGap, { stopped: interrupted, report, emit: () => undefined });
  }

  /** Moves to these sequences, brought within the amplitude limit, and keeps them if they are the best. */
  moveTo(sequences: Sequence[]): void {
    const { point, limit, objective } = this.state;
    point.chips.write(sequences);
    limit.project(point.chips);
    objective.evaluate(point);
    this.descent.record();
  }

  /** Descends until ten iterations gain less than `tolerance` of the value each. Leaves the point evaluated. */
  run(tolerance: number, maxIterations = this.maxIterations, window = 10): void {
    this.descent.run(this.lbfgs, { window, tolerance, maxIterations });
    this.state.objective.evaluate(this.state.point);
  }

  /** Weighs the mask so that its gradient is about as large as that of correlations of this weight. */
  private weighMask(weight: number): void {
    this.state.objective.mask?.reset(weight / 10);
  }

  /** Descends, then steps the mask's multipliers and descends again until it is met. */
  private runWithinMask(tolerance: number): void {
    const { objective, point } = this.state;
    const { mask } = objective;
    this.run(tolerance);
    for (let round = 0; mask && mask.overshoot > 1 && round < MASK_ROUNDS && !this.descent.ending; round++) {
      const before = mask.overshoot - 1;
      objective.evaluate(point, true);
      this.run(tolerance);
      if (mask.overshoot - 1 > before / 4) mask.stiffen(3);
    }
  }

  /**
   * Lowers the sidelobe energy. If it can reach zero, that is tried first, on balanced weights if the goal allows them.
   */
  lowerEnergy(tolerance: number, seeksZero = this.canVanish): void {
    const { objective } = this.state;
    const { terms } = this.definition;
    objective.floor = undefined;
    if (seeksZero) {
      const working = this.request.goal === 'psl' ? terms : balancedTerms(this.definition, 1);
      objective.energy.reweight(working);
      this.weighMask(heaviest(working));
      this.run(1e-3, 20 * this.maxIterations, 200);
      objective.energy.reweight(terms);
      if (this.descent.ending) return;
    }
    this.weighMask(heaviest(terms));
    this.runWithinMask(tolerance);
  }

  /** Meets the mask, if there is one. Rounding to an alphabet would undo anything finer than this. */
  lowerRoughly(): void {
    if (this.state.objective.mask) this.lowerEnergy(1e-4, false);
    else this.run(1e-3, this.maxIterations / 4);
  }

  /** Lowers the sum of the sidelobes' fourth powers, and gives the value. */
  lowerFourthPowers(tolerance: number): number {
    const { objective, point } = this.state;
    objective.floor = 0;
    if (objective.mask) {
      objective.evaluate(point);
      this.weighMask(heaviest(this.definition.terms) * objective.peak);
    }
    this.runWithinMask(tolerance);
    return point.value;
  }

  /**
   * From a minimum of the fourth powers, raises the floor towards the least peak nearby. At a minimum, the floor plus
   * sum h^2 / sum h of the excesses h is under that peak's square: Newton's step on the root of the value. So the
   * descent is given up once the floor passes the best peak so far.
   */
  lowerPeak(tolerance: number): void {
    const { objective } = this.state;
    const { descent } = this;
    // Aim just under the target, so that the descent ends below it.
    const aim = this.monitor.targetGap ** 2 * (1 - 1e-9);
    for (let round = 0, floor = 0; round < FLOOR_ROUNDS && objective.excess > 0 && !descent.ending; round++) {
      const under = floor + objective.squaredExcess / objective.excess;
      if (under > descent.bestGap ** 2 * (1 + tolerance)) return;
      if (objective.peak - under < 1e-4 * under && objective.peak > aim * (1 + 1e-3)) return;
      objective.floor = floor = round > 0 && under < aim ? aim : floor + 0.9 * (under - floor);
      this.runWithinMask(tolerance);
    }
  }
}
