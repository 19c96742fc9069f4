import { canReachZero, equationCount, fitsMarquardt, isTightPair } from './feasibility.ts';
import { shortened } from './long-pair.ts';
import { objectiveOf } from './objective.ts';
import { OPTIMIZE_LIMITS, type OptimizeRequest } from './request.ts';

/** What a multi-start needs to know of a request. */
export interface Plan {
  task: 'optimizeStart' | 'constrainedStart';
  /** The most starts that it may make. */
  starts: number;
  /** The objective is `offset` plus a start's gap, and is never below `bound`. */
  offset: number;
  bound: number;
}

/** The default number of starts when zero can be reached but the first start missed it. A large problem gets fewer. */
const DEFAULT_STARTS = 8;

export function startsAllowed(request: OptimizeRequest): number {
  const { problem, method, papr, starts } = request;
  const objective = objectiveOf(request);
  if (starts !== undefined) return starts;
  if (method === 'mm' || problem === 'corr' || !canReachZero(objective, papr)) return 1;
  if (!fitsMarquardt(objective, papr)) return 1;
  if (isTightPair(objective, papr)) return OPTIMIZE_LIMITS.starts;
  return Math.min(DEFAULT_STARTS, Math.floor(OPTIMIZE_LIMITS.equations / equationCount(objective)));
}

/** The plan of a request that lowers the sidelobe energy, with free phases and no mask. */
export function freePlan(request: OptimizeRequest): Plan {
  const { offset, bound } = objectiveOf(request);
  return { task: 'optimizeStart', starts: startsAllowed(shortened(request)), offset, bound };
}
