import { pairKey } from '../../shared/codes/pairs/equivalence.ts';
import type { Pair } from '../../shared/codes/pairs/primitives.ts';
import { binaryPairEngine } from '../../workers/search/pairs/binary.ts';
import { fourPhasePairEngine } from '../../workers/search/pairs/four-phase.ts';

export const keysOf = (pairs: Pair[]) => pairs.map(pairKey).sort();

export const pairEngine = (length: number, phases: number) =>
  phases === 2 ? binaryPairEngine(length) : fourPhasePairEngine(length);

/** A whole search on this thread. */
export function searchPairs(length: number, phases: number) {
  const engine = pairEngine(length, phases);
  const found = new Map<string, Pair>();
  for (let unit = 0; unit < engine.units; unit++) {
    for (const pair of engine.searchUnit(unit, () => false) as Pair[]) found.set(pairKey(pair), pair);
  }
  const classes = [...found.values()];
  const count = classes.reduce((sum, pair) => sum + engine.members(pair).length, 0);
  return { classes, count, totals: engine.totals?.(classes) };
}
