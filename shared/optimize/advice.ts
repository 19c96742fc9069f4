import { objectiveOf, type ObjectiveSpec } from './objective.ts';
import { canReachZero, equationCount, fitsMarquardt, isTight, unknownCount } from './reach.ts';
import { OPTIMIZE_LIMITS, type DesignRequest } from './request.ts';

type Spec = ObjectiveSpec & Pick<DesignRequest, 'papr' | 'method'>;

/** The widest zone in which the request's correlations can all reach zero; 0 if there is none. */
export function widestZone(spec: Spec): number {
  const fits = (zone: number): boolean =>
    canReachZero(objectiveOf({ ...spec, zone, lags: undefined, weights: undefined }), spec.papr);
  let [low, high] = [0, spec.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function remedies(spec: Spec): string {
  const zone = widestZone(spec);
  const options = [
    zone > 1 && `a zone of at most ${zone}`,
    canReachZero(objectiveOf(spec), 2) ? 'a PAPR limit of 2' : 'longer sequences',
  ];
  return `Try ${options.filter(Boolean).join(', or ')}.`;
}

/** Why a request is not expected to reach zero, and what would; undefined if it is. It can be run all the same. */
export function reachWarning(spec: Spec): string | undefined {
  const { problem, length, count, papr, method } = spec;
  const objective = objectiveOf(spec);
  if (count === 1 && objective.reach === length - 1) {
    return 'One sequence cannot have zero sidelobes at every lag, so they will only be lowered. Two or more can cancel.';
  }
  if (problem === 'corr') {
    return `No set has zero correlations at every lag: their energy is at least ${objective.bound}, which is the aim.`;
  }
  if (!canReachZero(objective, papr)) {
    const [equations, unknowns] = [equationCount(objective), unknownCount(objective, papr)];
    const cause =
      equations > unknowns
        ? `it sets ${equations} conditions on about ${unknowns} free values`
        : `nothing can cancel the one product at lag ${length - 1}`;
    return `This is not expected to reach zero: ${cause}. ${remedies(spec)}`;
  }
  if (problem !== 'css' || !isTight(objective, papr)) return undefined;
  if (method === 'mm') return 'MM seldom brings a pair to zero. The automatic method does, and so do three sequences.';
  if (fitsMarquardt(objective, papr)) return undefined;
  const longest = OPTIMIZE_LIMITS.equations / 2 + 1;
  return `Pairs of over ${longest} chips get low sidelobes, but not zero. Try three sequences, or a PAPR limit of 1.1.`;
}
