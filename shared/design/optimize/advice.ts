import { formatCount } from '../../format.ts';
import { shortened } from './long-pair.ts';
import { objectiveOf, type Objective, type ObjectiveSpec } from './objective.ts';
import { canReachZero, equationCount, fitsMarquardt, isTight, isTightPair, unknownCount } from './feasibility.ts';
import type { BestKnown } from './records.ts';
import type { OptimizeRequest } from './request.ts';

type Spec = ObjectiveSpec & Pick<OptimizeRequest, 'papr' | 'method' | 'initial'>;

export interface Advice {
  /** Why the request is not expected to reach zero, and what would. It can be run all the same. */
  warning?: string;
  /** The widest zone that reliably reaches zero at this length, number of sequences and PAPR limit. */
  widestZone: number;
  /** With no warning: what to expect, if that is not zero. */
  note?: string;
  bestKnown?: BestKnown;
}

/** Pairs up to this length take under a minute or so. The time grows as the fourth power of the length. */
const QUICK_PAIR = 400;

function reliablyReachesZero(objective: Objective, papr: number): boolean {
  return canReachZero(objective, papr) && (!isTight(objective, papr) || isTightPair(objective, papr));
}

function widestZoneOf(spec: Spec): number {
  const fits = (zone: number): boolean =>
    reliablyReachesZero(objectiveOf({ ...spec, zone, lags: undefined, weights: undefined }), spec.papr);
  let [low, high] = [0, spec.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The next length whose pair is quick to optimise. One always exists, because the length limit is a power of two. */
function nextQuickLength(spec: Spec): number {
  let { length } = spec;
  while (shortened({ ...spec, length, zone: undefined }).length > QUICK_PAIR) length++;
  return length;
}

function pairWarning(spec: Spec): string | undefined {
  if (spec.method === 'mm') return 'MM seldom brings a pair to zero. The automatic method does.';
  const solved = shortened(spec);
  if (solved.length <= QUICK_PAIR) return undefined;
  const cause = fitsMarquardt(objectiveOf(solved), 1)
    ? 'A pair of this length can take minutes to reach zero, so raise the time limit'
    : 'A pair of this length gets low sidelobes, but not zero';
  const { zone = spec.length, lags, weights, initial } = spec;
  const whole = zone === spec.length && !lags && !weights && !initial;
  const longer = whole ? `a length of ${nextQuickLength(spec)}, ` : '';
  return `${cause}. For zero in seconds, try ${longer}a PAPR limit of 1.1, or three sequences.`;
}

/** Why the request is not expected to reach zero, and what would. */
export function warningFor(spec: Spec): string | undefined {
  const { problem, length, count, papr } = spec;
  const objective = objectiveOf(spec);
  if (count === 1 && objective.maxLag === length - 1) {
    return 'One sequence cannot have zero sidelobes at every lag, so they will only be lowered. Two or more can cancel.';
  }
  if (problem === 'corr') {
    const bound = formatCount(objective.bound);
    return `No set has zero correlations at every lag. Their energy is at least ${bound}, and that is the aim.`;
  }
  if (isTightPair(objective, papr)) return pairWarning(spec);
  if (reliablyReachesZero(objective, papr)) return undefined;
  const edge = canReachZero(objective, papr);
  const [equations, unknowns] = [equationCount(objective), unknownCount(objective, papr)];
  const cause =
    edge || equations > unknowns
      ? `it sets ${equations} conditions on about ${unknowns} free values`
      : `nothing can cancel the one product at lag ${length - 1}`;
  const looser = [1.5, 2, 5].find((limit) => reliablyReachesZero(objective, limit));
  const widestZone = widestZoneOf(spec);
  const fewer = spec.lags || spec.weights ? 'fewer lags' : widestZone > 1 && `a zone of at most ${widestZone}`;
  const remedies = [fewer, looser && `a PAPR limit of ${looser}`];
  const others = remedies.filter(Boolean).join(', ');
  return `This ${edge ? 'may end just above' : 'is not expected to reach'} zero: ${cause}. Try ${others && `${others}, or `}longer sequences.`;
}

export function adviceFor(spec: Spec): Advice {
  return { warning: warningFor(spec), widestZone: widestZoneOf(spec) };
}
