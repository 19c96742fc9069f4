import type { Shape, Triad } from '../../shared/codes/triads/shape.ts';
import { compareTriads, distinctTriads } from '../../shared/codes/triads/equivalence.ts';
import { triadEngine } from '../../workers/search/triads/engine.ts';

/** Every class of a shape, in order, from all the engine's units on this thread. */
export function searchTriads(shape: Shape): Triad[] {
  const engine = triadEngine(shape);
  const found = Array.from({ length: engine.units }, (_, unit) => engine.searchUnit(unit, () => false)!);
  return distinctTriads(found.flat()).sort(compareTriads);
}
