// How a request with an alphabet, a mask or a peak goal is split into starts. Work is counted in steps, never in time,
// so that a seed fixes the result.
import { canReachZero } from './feasibility.ts';
import { goalObjective } from './goal.ts';
import { shortened } from './long-pair.ts';
import { freePlan, startsAllowed, type Plan } from './plan.ts';
import { isPlainSequence } from './records.ts';
import { isConstrained, type OptimizeRequest } from './request.ts';

/** The work of one start, in units of roughly a nanosecond. */
export const START_WORK = 1e8;
/** Up to this length, one sequence with free phases is searched until no sidelobe is above 1. */
const BARKER_LENGTH = 36;

/** One start of a design over an alphabet. It does not depend on the alphabet that was asked for. */
export interface DiscreteStart {
  phases: number;
  /** Counts the starts over these phases, from 0. */
  round: number;
}

/** Whether the start can use the kernel for one binary code, whose steps take time in proportion to the length. */
export function isPlainBinary(request: OptimizeRequest, phases: number): boolean {
  return phases === 2 && isPlainSequence(request) && !request.initial;
}

/** The frequencies at which the tabu search checks a notch: 8 in each 1 / length, and both edges. */
export function maskPointCount(width: number, length: number): number {
  return Math.ceil(8 * width * length) + 1;
}

/** The work of one step of a walk, fitted to timings. */
export function stepWork(request: OptimizeRequest, phases: number): number {
  const { length, count, goal, notches = [] } = request;
  if (isPlainBinary(request, phases)) return goal === 'psl' ? 50 + 0.6 * length + length ** 2 / 400 : 15 + 0.8 * length;
  const { terms, maxLag } = goalObjective(request);
  const links = terms.cross ? count : 1;
  const points = notches.reduce((sum, { low, high }) => sum + maskPointCount(high - low, length), 0);
  const lags = 2 * maxLag + 1;
  const gradient = links * Math.min(lags, length) * (phases === 2 ? 0.08 : 0.16) + 0.4 * points;
  const pricing = goal === 'psl' || points > 0 ? 10 * (links * lags * 0.6 + points + 20) : 0;
  return 150 + count * length * (gradient + 0.5 * Math.min(phases, 24)) + 1.5 * count * links * lags + pricing;
}

/** The steps of one start: enough to move every chip, and no more than a tiny problem has codes. */
export function startSteps(request: OptimizeRequest, phases: number): number {
  const chips = request.length * request.count;
  const steps = Math.max(START_WORK / stepWork(request, phases), Math.min(chips, 100));
  return Math.ceil(Math.min(steps, 16 * phases ** chips));
}

/** The alphabet itself and each within it, largest first. */
function alphabetsWithin(alphabet: number): number[] {
  return Array.from({ length: alphabet - 1 }, (_, less) => alphabet - less).filter((q) => alphabet % q === 0);
}

/** The same request for the least energy, with its usual starts. */
function forEnergy(request: OptimizeRequest): OptimizeRequest {
  return { ...request, goal: 'isl', target: undefined, maxSeconds: undefined };
}

/**
 * The default rounds over one alphabet. They ignore the goal, so start i for the peak matches start i for the energy.
 */
function usualRounds(request: OptimizeRequest, phases: number): number {
  const rounds = phases === 2 ? 16 : phases <= 4 ? 10 : phases <= 16 ? 6 : 2;
  const energy = forEnergy(request);
  const work = startSteps(energy, phases) * stepWork(energy, phases);
  return request.starts ?? Math.min(rounds, Math.ceil((1.01 * rounds * START_WORK) / work));
}

function usualStarts(request: OptimizeRequest, alphabet: number): number {
  return alphabetsWithin(alphabet).reduce((sum, phases) => sum + usualRounds(request, phases), 0);
}

/**
 * The usual starts include those of every smaller alphabet within this one, so the result is never worse than theirs.
 * Past them, every other start is over the alphabet itself, and the smaller ones take turns.
 */
export function discreteStart(request: OptimizeRequest, alphabet: number, index: number): DiscreteStart {
  const alphabets = alphabetsWithin(alphabet);
  const rounds = alphabets.map((phases) => usualRounds(request, phases));
  let left = index;
  for (let round = 0; round < Math.max(...rounds); round++) {
    const going = alphabets.filter((_, n) => round < rounds[n]);
    if (left < going.length) return { phases: going[left], round };
    left -= going.length;
  }
  const smaller = alphabets.length - 1;
  if (smaller === 0) return { phases: alphabet, round: index };
  const turn = Math.floor(left / 2);
  const [n, more] = left % 2 === 0 ? [0, turn] : [1 + (turn % smaller), Math.floor(turn / smaller)];
  return { phases: alphabets[n], round: rounds[n] + more };
}

function seeksBarker(request: OptimizeRequest): boolean {
  const { goal, alphabet, starts, length } = request;
  return goal === 'psl' && !alphabet && starts === undefined && length <= BARKER_LENGTH && isPlainSequence(request);
}

/** Whether free phases can bring every sidelobe to zero. The least peak is then the least energy. */
export function canVanish(request: OptimizeRequest): boolean {
  return !request.alphabet && !request.notches?.length && canReachZero(goalObjective(request), request.papr);
}

function startsOf(request: OptimizeRequest): number {
  const { alphabet, starts, target, maxSeconds, length, count, goal } = request;
  if (starts === undefined && (target !== undefined || maxSeconds !== undefined)) return Infinity;
  if (alphabet !== undefined) return usualStarts(request, alphabet);
  if (starts !== undefined) return starts;
  if (seeksBarker(request)) return Infinity;
  if (canVanish(request)) return startsAllowed(shortened(request));
  return Math.min(goal === 'psl' ? 16 : 4, Math.ceil(1024 / (length * count)));
}

/**
 * The energy request that start `index` of a peak request solves first, if any. Every default start for the energy is
 * run in this way, so the peak is never above that of the best energy design. A single unmasked code with a target peak
 * skips this, and reaches the target sooner.
 */
export function energyFirst(request: OptimizeRequest, index: number): OptimizeRequest | undefined {
  if (request.goal !== 'psl') return undefined;
  const energy = forEnergy(request);
  if (canVanish(request)) return energy;
  if (seeksBarker(request) || (request.target !== undefined && isPlainSequence(request))) return undefined;
  return index < (isConstrained(energy) ? startsOf(energy) : freePlan(energy).starts) ? energy : undefined;
}

export function constrainedPlan(request: OptimizeRequest): Plan {
  const { offset, bound } = goalObjective(request);
  return { task: 'constrainedStart', starts: startsOf(request), offset, bound };
}
