// Whether zero can be reached, by counting equations against unknowns.
import type { Objective } from './objective.ts';
import { OPTIMIZE_LIMITS } from './request.ts';

function nonZero(weights?: Float64Array): number {
  return weights?.reduce((sum, w) => sum + (w > 0 ? 1 : 0), 0) ?? 0;
}

/** Real equations that hold when every weighted correlation is zero. */
export function equationCount({ terms: { summed, auto, cross }, count }: Objective): number {
  const crossLags = 2 * nonZero(cross) - (cross?.[0] ? 1 : 0);
  return 2 * nonZero(summed) + 2 * count * nonZero(auto) + count * (count - 1) * crossLags;
}

/** Real unknowns that change the correlations' sizes. The share that amplitudes add is fitted to trials. */
export function unknownCount({ length, count }: Objective, papr: number): number {
  return Math.floor(count * (length - 1) * (1 + Math.sqrt(1 - 1 / papr)));
}

/** Whether a random start can be expected to bring every weighted correlation to zero. */
export function canReachZero(objective: Objective, papr: number): boolean {
  const { terms, count, length, maxLag, bound, offset } = objective;
  // At the last lag a correlation is one product of two chips. Only a sum of several correlations can be zero there.
  const lastLag = maxLag === length - 1 && (count === 1 || !terms.summed || !!terms.cross);
  return !lastLag && bound === offset && equationCount(objective) <= unknownCount(objective, papr);
}

/** Whether Levenberg-Marquardt, whose cost is cubic, may be used. */
export function fitsMarquardt(objective: Objective, papr: number): boolean {
  const rows = equationCount(objective);
  const columns = objective.count * objective.length * (papr > 1 ? 2 : 1);
  return rows <= OPTIMIZE_LIMITS.equations && rows * columns <= OPTIMIZE_LIMITS.jacobian;
}

/** Whether the equations leave so little freedom that most starts end in a local minimum, as for a unimodular pair. */
export function isTight(objective: Objective, papr: number): boolean {
  return equationCount(objective) > 0.95 * unknownCount(objective, papr);
}

/** A unimodular complementary pair: tight, yet a steady share of starts reach zero, so restarting gets there. */
export function isTightPair(objective: Objective, papr: number): boolean {
  return objective.count === 2 && !objective.terms.cross && papr === 1 && isTight(objective, papr);
}
