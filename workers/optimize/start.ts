import type { TaskContext } from '../../shared/contract/define.ts';
import { objectiveOf, valueAtLevel } from '../../shared/optimize/objective.ts';
import { canReachZero, equationCount, fitsMarquardt } from '../../shared/optimize/reach.ts';
import type { DesignRequest } from '../../shared/optimize/request.ts';
import type { StartRequest, StartResult } from '../../shared/optimize/result.ts';
import { clock, Descent, type Patience } from './descent.ts';
import { Lbfgs } from './lbfgs.ts';
import { majoriserOf } from './majorisers.ts';
import { Marquardt } from './marquardt.ts';
import type { Setting } from './method.ts';
import { balancedTerms, createSetting } from './setting.ts';
import { Squarem } from './squarem.ts';
import { startingPoint, withUnitPower } from './starting-point.ts';

/** With no target, a descent aims for sidelobes of this fraction of the peak, some thirty times rounding error. */
const AIM = 1e-14;
/** Sidelobes of this fraction of the peak count as zero. */
const ZERO = 3e-13;

/** The request's own tolerance, or else `usual`, which a target makes a hundred times finer. */
function patience({ tolerance, target }: DesignRequest, offset: number, usual: number): Patience {
  if (tolerance !== undefined) return { window: 10, tolerance, offset };
  return { window: 200, tolerance: target === undefined ? usual : usual / 100 };
}

function majorise(descent: Descent, setting: Setting, request: DesignRequest): void {
  const method = new Squarem(setting, majoriserOf(setting, request));
  descent.run(method, patience(request, setting.objective.offset, 1e-5));
}

/** Where zero is within reach, balanced weights lead to it sooner. The objective's own weights have the last word. */
function automatic(descent: Descent, setting: Setting, request: DesignRequest): void {
  const { objective, evaluator } = setting;
  const lbfgs = new Lbfgs(setting);
  if (canReachZero(objective, request.papr)) {
    const guide = balancedTerms(objective);
    const finish = fitsMarquardt(objective, request.papr);
    evaluator.follow(guide);
    // About as long as Levenberg-Marquardt would itself take.
    const iterations = finish ? 300 + equationCount(objective) ** 2 / 40 : Infinity;
    descent.run(lbfgs, { window: 200, tolerance: Math.max(request.tolerance ?? 0, 2e-4), iterations });
    if (finish && !descent.ending) descent.run(new Marquardt(setting, guide), { window: 10, tolerance: 0.01 });
    if (descent.ending) return;
    evaluator.follow(objective.terms);
    descent.returnToBest();
  }
  descent.run(lbfgs, patience(request, objective.offset, 1e-4));
}

/** One start of a design, from its starting point to its end. */
export function runStart({ request, index, seconds }: StartRequest, context: TaskContext): StartResult {
  const { papr, target, initial, method } = request;
  const objective = objectiveOf(request);
  const setting = createSetting(objective, papr, () => context.stopped() || clock() - descent.began > seconds);
  const { space, limit, evaluator, point } = setting;
  const start = startingPoint(request, index);
  const goal = target === undefined ? valueAtLevel(objective, AIM) : target - objective.offset;
  const descent: Descent = new Descent(setting, goal, context);
  if (initial) {
    // The result is never worse than the given code, once that is within the amplitude limit.
    space.write(point.chips, initial.map(withUnitPower));
    limit.project(point.chips);
    evaluator.evaluate(point);
    descent.record();
  }
  space.write(point.chips, start);
  limit.project(point.chips);
  (method === 'mm' ? majorise : automatic)(descent, setting, request);
  const ended = clock();
  const { sequences, lowest: excess, iterations, began } = descent;
  const ending = excess <= valueAtLevel(objective, ZERO) ? 'zero' : (descent.ending ?? 'converged');
  return { sequences, excess, ending, iterations, began, ended };
}
