import { LIMITS } from '../../limits.ts';
import { increaseDimension } from './constructions.ts';
import { checkShape, triadObstruction } from './limits.ts';
import { storedSeeds, TRIADS_SEARCHED_THROUGH } from './seeds.ts';
import type { Triad } from './shape.ts';

export interface TriadExistence {
  status: 'exists' | 'impossible' | 'open';
  reason: string;
}

/** The stored seed that reaches this length in the fewest triplings. */
function planTriad(length: number): { seed: Triad; triplings: number } | undefined {
  for (let rest = length, triplings = 0; Number.isInteger(rest) && rest >= 1; rest /= 3, triplings++) {
    const seed = storedSeeds([rest]).at(0);
    if (seed) return { seed, triplings };
  }
  return undefined;
}

function stepsOf(seedLength: number, triplings: number): string[] {
  const seed = `A triad of length ${seedLength} from the exhaustive search`;
  if (triplings === 0) return [seed];
  const times = ['once', 'twice'][triplings - 1] ?? `${triplings} times`;
  return [seed, `tripled ${times} by Avis and Jedwab's Theorems 13 and 10`];
}

/** One triad of this length and the steps that made it, or undefined where none is known. */
export function triadDigits(length: number): { rows: Triad; steps: string[] } | undefined {
  const plan = length <= LIMITS.length ? planTriad(length) : undefined;
  if (!plan) return undefined;
  let rows = plan.seed;
  while (rows[0].length < length) rows = increaseDimension(rows);
  return { rows, steps: stepsOf(plan.seed[0].length, plan.triplings) };
}

export function triadExistence(length: number): TriadExistence {
  checkShape([length], LIMITS.length, 'A triad');
  const plan = planTriad(length);
  if (plan) return { status: 'exists', reason: `${stepsOf(plan.seed[0].length, plan.triplings).join(', ')}.` };
  const obstruction = triadObstruction(length);
  if (obstruction) return { status: 'impossible', reason: obstruction };
  if (length <= TRIADS_SEARCHED_THROUGH) {
    return { status: 'impossible', reason: `No 3-phase triad has ${length} chips: an exhaustive search finds none.` };
  }
  return { status: 'open', reason: `No 3-phase triad of ${length} chips is known, and none is ruled out.` };
}
