import type { Digits } from '../../../shared/codes/digits.ts';
import { isPlainBinary, maskPointCount } from '../../../shared/design/optimize/constrained-plan.ts';
import { goalObjective } from '../../../shared/design/optimize/goal.ts';
import { correlationsOf } from '../../../shared/design/optimize/objective.ts';
import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import { fromDb } from '../../../shared/dsp/decibels.ts';
import { clamp, linspace } from '../../../shared/dsp/interval.ts';
import { largest } from '../../../shared/dsp/sequence.ts';
import { betweenPointsDb } from '../shaped/mask-penalty.ts';
import { emptyKernel, type DiscreteKernel } from './kernel.ts';

/**
 * What a walk must keep of the code that it begins from. A `twinned` pair has y[n] = (-1)^n x[n]. A `designed` code met
 * the mask before it was rounded, so the mask weighs heavily from the first step.
 */
export type Origin = 'twinned' | 'designed';
const DESIGNED_PRESSURE = 100;

/** A tabu search in the kernel, which keeps the best code that it has met. Only one exists on a thread at a time. */
export interface Walker {
  /** Moves to a code, given sequence after sequence. */
  load(digits: Digits, origin?: Origin): void;
  /** Goes on for so many steps, at most WALK_STEPS, or until the best gap is at most `target`. */
  walk(steps: number, target: number): void;
  /** The lowest gap so far, to at least single precision. It is infinite until some code has met the mask. */
  bestGap(): number;
  /** Whether that gap is at most `target`, as nearly as it can tell. */
  hasReached(target: number): boolean;
  bestDigits(): Digits;
}

/** The most steps in one walk. By then the start no longer matters, and a new walk clears the rounding errors. */
export const WALK_STEPS = 20_000;

/** The two codes at `address`: the one to load, and the best. */
function digitsAt({ memory }: DiscreteKernel, address: number, chips: number): [Digits, Digits] {
  return [new Uint8Array(memory.buffer, address, chips), new Uint8Array(memory.buffer, address + chips, chips)];
}

/** The tenures and the shortlists here and below were tuned on the time to reach a target. */
function binaryWalker({ problem, length, goal }: OptimizeRequest, seed: number): Walker {
  const kernel = emptyKernel(seed);
  const [digits, best] = digitsAt(kernel, kernel.binaryPlan(length), length);
  const byPeak = goal === 'psl';
  const tenures = (least: number, spread: number): [number, number] => [
    Math.min(least, length >> 2),
    Math.min(spread, length >> 1),
  ];
  const ofEnergy = tenures(4, 4);
  const ofPeak = length < 128 ? tenures(2, 6) : tenures(1, 4);
  const shortlist = clamp(Math.round(length / 36), 2, 32);
  const floor = length < 512 ? 0 : Math.round(0.15 * length);
  /** Every objective but css counts lags k and -k separately. */
  const sides = problem === 'css' ? 1 : 2;
  const aim = (target: number): number => Math.min(Math.floor((byPeak ? target ** 2 : target / sides) + 1e-9), 2 ** 30);
  let hasDescended = false;
  return {
    load(code) {
      digits.set(code);
      kernel.binaryLoad(byPeak);
      hasDescended = false;
    },
    walk(steps, target) {
      if (!byPeak) return kernel.binaryWalk(steps, ...ofEnergy, aim(target), false);
      // A random code's sidelobes could overflow the peak's cost, and the energy brings them down more cheaply.
      if (!hasDescended) kernel.binaryWalk(length >> 2, ...ofEnergy, 0, true);
      hasDescended = true;
      kernel.binaryPeakWalk(steps, ...ofPeak, aim(target), shortlist, floor);
    },
    bestGap: () => (byPeak ? Math.sqrt(kernel.binaryBest(true)) : sides * kernel.binaryBest(false)),
    hasReached: (target) => kernel.binaryBest(byPeak) <= aim(target),
    bestDigits: () => best.slice(),
  };
}

/** Gives the kernel the objective and the mask. The weights are scaled to at most 1, and `unit` undoes that. */
function plan(kernel: DiscreteKernel, request: OptimizeRequest, phases: number): { address: number; unit: number } {
  const { length, count, goal, notches = [] } = request;
  const { terms, maxLag } = goalObjective(request);
  const correlations = correlationsOf(terms, count);
  const points = notches.flatMap(({ low, high, depthDb }) => {
    const limit = Math.sqrt(length) * fromDb(-depthDb - betweenPointsDb(depthDb, 8));
    const frequencies = low === high ? [low] : linspace([low, high], maskPointCount(high - low, length));
    return Array.from(frequencies, (frequency) => ({ frequency, limit }));
  });
  const linksEach = terms.cross ? count : 1;
  const sizes = [length, count, phases, maxLag, correlations.length, linksEach, points.length] as const;
  const address = kernel.polyphasePlan(...sizes, goal === 'psl');
  const unit = correlations.reduce((most, { weights }) => Math.max(most, largest(weights)), 0);
  const linked = new Array<number>(count).fill(0);
  correlations.forEach(({ weights, pairs }, c) => {
    weights.forEach((w, k) => kernel.setWeight(c, k, w / unit));
    for (const [i, j] of pairs) {
      kernel.setLink(i, linked[i]++, c, j, i === j ? i : count);
      if (i !== j) kernel.setLink(j, linked[j]++, c, count, i);
    }
  });
  points.forEach(({ frequency, limit }, index) => kernel.setMaskPoint(index, frequency, limit));
  return { address, unit };
}

function polyphaseWalker(request: OptimizeRequest, phases: number, seed: number): Walker {
  const { length, count, goal, notches } = request;
  const chips = length * count;
  const kernel = emptyKernel(seed);
  const { address, unit } = plan(kernel, request, phases);
  const [digits, best] = digitsAt(kernel, address, chips);
  const byPeak = goal === 'psl';
  const tenure = Math.min(1, chips >> 2);
  const spread = Math.min(4, chips >> 1);
  let shortlist = 1;
  const floorShare = 0.3;
  const extraMoves = chips >= 512 ? chips >> 4 : 0;
  // Single precision must not hide a target that is met exactly, nor a zero.
  const aim = (target: number): number =>
    clamp(((1 + 1e-5) * (byPeak ? target ** 2 : target)) / unit, 1e-13 * chips ** 2, 1e30);
  let step = 0;
  return {
    load(code, origin) {
      const twinned = origin === 'twinned';
      digits.set(code);
      kernel.polyphaseLoad(twinned, origin === 'designed' ? DESIGNED_PRESSURE : 1);
      shortlist = notches?.length ? 8 : byPeak ? 4 : twinned ? 2 : 1;
      step = 0;
    },
    walk(steps, target) {
      kernel.polyphaseWalk(step, (step += steps), tenure, spread, aim(target), shortlist, floorShare, extraMoves);
    },
    bestGap: () => (unit * kernel.polyphaseBest()) ** (byPeak ? 0.5 : 1),
    hasReached: (target) => kernel.polyphaseBest() <= aim(target),
    bestDigits: () => best.slice(),
  };
}

export function createWalker(request: OptimizeRequest, phases: number, seed: number): Walker {
  return isPlainBinary(request, phases) ? binaryWalker(request, seed) : polyphaseWalker(request, phases, seed);
}
