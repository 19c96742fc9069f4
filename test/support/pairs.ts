import { parseDigits } from '../../shared/codes/digits.ts';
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

export const pairOf = (a: string, b: string): Pair => [parseDigits(a), parseDigits(b)];

/** R(1) .. R(N-1) as real and imaginary parts, from the definition. */
function sidelobes(row: Uint8Array, phases: number) {
  const parts = new Array<number>(2 * (row.length - 1)).fill(0);
  for (let lag = 1; lag < row.length; lag++) {
    for (let n = lag; n < row.length; n++) {
      const quarterTurns = (((row[n] - row[n - lag]) * 4) / phases) & 3;
      parts[2 * (lag - 1) + (quarterTurns & 1)] += quarterTurns < 2 ? 1 : -1;
    }
  }
  return parts;
}

export function cancels([a, b]: Pair, phases = 2) {
  const second = sidelobes(b, phases);
  return a.length === b.length && sidelobes(a, phases).every((part, i) => part + second[i] === 0);
}

/** Every ordered pair, by matching the autocorrelations of all sequences. */
export function pairsByBruteForce(length: number, phases: number) {
  const bySidelobes = new Map<string, Uint8Array[]>();
  const rows = Array.from({ length: phases ** length }, (_, index) =>
    Uint8Array.from({ length }, (_, n) => Math.floor(index / phases ** n) % phases),
  );
  const opposites = rows.map((row) => {
    const parts = sidelobes(row, phases);
    bySidelobes.set(parts.join(), [...(bySidelobes.get(parts.join()) ?? []), row]);
    return parts.map((part) => 0 - part).join();
  });
  return rows.flatMap((a, i) => (bySidelobes.get(opposites[i]) ?? []).map((b): Pair => [a, b]));
}
