// Work on a list of Dopplers whose parts need different treatment.
import type { LevelsAt } from './surface.ts';

/** Successive Dopplers, from index `from`, that share a key. */
export interface Run {
  key: number;
  from: number;
  thetas: Float64Array;
}

export function runsOf(thetas: Float64Array, keyOf: (theta: number) => number): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < thetas.length; from = to++) {
    const key = keyOf(thetas[from]) + 0;
    while (to < thetas.length && keyOf(thetas[to]) === key) to++;
    runs.push({ key, from, thetas: thetas.subarray(from, to) });
  }
  return runs;
}

/** Takes the level at each Doppler from the function for its key. */
export function levelsByKey(keyOf: (theta: number) => number, levelsFor: (key: number) => LevelsAt): LevelsAt {
  return (all) => {
    const levels = new Float64Array(all.length);
    for (const { key, from, thetas } of runsOf(all, keyOf)) levels.set(levelsFor(key)(thetas), from);
    return levels;
  };
}
