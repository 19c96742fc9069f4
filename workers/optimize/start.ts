import { golayFactor, lengthened, shortened } from '../../shared/design/optimize/long-pair.ts';
import { balancedTerms, gapAtLevel, objectiveOf } from '../../shared/design/optimize/objective.ts';
import { canReachZero, equationCount, fitsMarquardt, isTight } from '../../shared/design/optimize/feasibility.ts';
import type { OptimizeRequest } from '../../shared/design/optimize/request.ts';
import type { StartRequest, StartResult } from '../../shared/design/optimize/result.ts';
import type { TaskContext } from '../../shared/task.ts';
import { CorrelationResiduals } from './correlation-residuals.ts';
import { clock, Descent, type StoppingRule } from './descent.ts';
import { QuasiNewton } from './quasi-newton.ts';
import { majoriserOf } from './majorisers.ts';
import { Marquardt } from './marquardt.ts';
import { createSolverState, type CorrelationState } from './solver-state.ts';
import { Squarem } from './squarem.ts';
import { startingPoint, withUnitPower } from './starting-point.ts';

/** With no target, a descent aims for sidelobes of this fraction of the peak, some thirty times rounding error. */
export const DEFAULT_TARGET_LEVEL = 1e-14;
/** Sidelobes of this fraction of the peak count as zero. */
export const CONVERGED_LEVEL = 3e-13;

/** The most chips times iterations for one method, when the request names neither a target nor a tolerance. */
const DEFAULT_WORK = 2e8;

/** The request's own tolerance, or else `usual`, which a target makes a hundred times finer. */
function stoppingRule(
  { tolerance, target, length, count }: OptimizeRequest,
  offset: number,
  usual: number,
): StoppingRule {
  if (tolerance !== undefined) return { window: 10, tolerance, offset };
  if (target !== undefined) return { window: 200, tolerance: usual / 100 };
  const maxIterations = Math.max(1000, DEFAULT_WORK / (length * count));
  return { window: 200, tolerance: usual, offset: offset * 1e-6, maxIterations };
}

function majorise(descent: Descent, state: CorrelationState, request: OptimizeRequest): void {
  const method = new Squarem(state, majoriserOf(state, request));
  descent.run(method, stoppingRule(request, state.objective.offset, 1e-5));
}

/** L-BFGS on balanced weights, then Levenberg-Marquardt if that is slow or stalls. */
function seekZero(descent: Descent, state: CorrelationState, request: OptimizeRequest, lbfgs: QuasiNewton): void {
  const { objective } = state;
  const { definition } = objective;
  const { problem, papr, target, tolerance = 0 } = request;
  // Levenberg-Marquardt's cost is cubic, so it refines the corr objective only when a target asks for that.
  const polish = fitsMarquardt(definition, papr) && (problem !== 'corr' || target !== undefined);
  const tight = isTight(definition, papr);
  // L-BFGS gets about as long as Levenberg-Marquardt would take, unless it is known not to get there.
  const allowance = equationCount(definition) ** 2 / (tight && target === undefined ? 1000 : 40);
  objective.reweight(balancedTerms(definition, 1));
  descent.run(lbfgs, {
    window: 200,
    tolerance: Math.max(tolerance, 1e-3),
    maxIterations: polish ? 300 + allowance : Infinity,
  });
  if (!polish || descent.ending) return;
  // Settling the far lags first, outside in, about doubles the share of starts that end at a complementary pair.
  const working = balancedTerms(definition, tight ? 3 : 1);
  objective.reweight(working);
  descent.run(new Marquardt(state, new CorrelationResiduals(state, working)), { window: 10, tolerance: 0.01 });
}

/**
 * Seeks zero first, if the objective can reach it. Otherwise, or failing that, descends on the objective's own weights.
 */
function automatic(descent: Descent, state: CorrelationState, request: OptimizeRequest): void {
  const { objective } = state;
  const { definition } = objective;
  const lbfgs = new QuasiNewton(state);
  if (canReachZero(definition, request.papr)) {
    seekZero(descent, state, request, lbfgs);
    if (descent.ending) return;
    objective.reweight(definition.terms);
    descent.returnToBest();
  }
  descent.run(lbfgs, stoppingRule(request, objective.offset, 1e-4));
}

function descend({ request, index, seconds, incumbent }: StartRequest, context: TaskContext): StartResult {
  const { papr, target, initial, method } = request;
  const definition = objectiveOf(request);
  const state = createSolverState(definition, papr, () => context.stopped() || clock() - descent.began > seconds);
  const { space, limit, objective, point } = state;
  const start = startingPoint(request, index);
  const targetGap = target === undefined ? gapAtLevel(definition, DEFAULT_TARGET_LEVEL) : target - objective.offset;
  const descent: Descent = new Descent(state, targetGap, context, incumbent);
  if (initial) {
    // The result is never worse than the given code, once that is within the amplitude limit.
    point.chips.write(initial.map(withUnitPower));
    limit.project(point.chips);
    objective.evaluate(point);
    descent.record();
  }
  point.chips.write(start);
  limit.project(point.chips);
  (method === 'mm' ? majorise : automatic)(descent, state, request);
  const ended = clock();
  const { sequences, bestGap: gap, iterations, began } = descent;
  space.close();
  if (gap < (incumbent ?? Infinity)) context.report({ value: objective.offset + gap });
  const ending =
    gap <= gapAtLevel(definition, CONVERGED_LEVEL)
      ? 'zero'
      : (descent.ending ?? (descent.exhausted ? 'iterations' : 'converged'));
  return { sequences, gap, ending, iterations, began, ended };
}

/** One start of a multi-start, from its starting point to its end. */
export function runStart(start: StartRequest, context: TaskContext): StartResult {
  const factor = golayFactor(start.request);
  if (factor === 1) return descend(start, context);
  const short = descend(
    {
      ...start,
      request: shortened(start.request, factor),
      incumbent: start.incumbent && start.incumbent / factor ** 2,
    },
    { ...context, report: ({ value = 0 }) => context.report({ value: factor ** 2 * value }) },
  );
  return { ...short, sequences: lengthened(short.sequences, factor), gap: factor ** 2 * short.gap };
}
