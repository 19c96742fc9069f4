// What a user must be told of a request: what limits it, and what a change would gain.
import { wideRangeNote } from '../../analysis/bank-figures.ts';
import { formatDb, formatQuantity, ROUNDING_DB } from '../../format.ts';
import { requiredChips, requiredDoppler, requiredRange } from '../../waveform/requirements.ts';
import { SCHEDULE_LIMITS } from '../../waveform/schedule/spec.ts';
import { intervalsOf, shortestInterval } from '../../waveform/stagger.ts';
import { dutyCycle, foldNote, unambiguousRange, unambiguousSpeed } from '../../waveform/timing.ts';
import { bankExcess, quickPlan, type CandidatePlan } from './plans.ts';
import { type RecommendRequest } from './request.ts';

/** From this share of the unambiguous speed on, a target only a little faster than was said would alias. */
const NEAR_ALIASING = 0.75;

/** What can be said before anything is built. */
export function requestNotes(request: RecommendRequest): string[] {
  const { radar, maxSpeed } = request;
  const excess = bankExcess(request);
  const share = maxSpeed / unambiguousSpeed(radar);
  const [speed, limit] = [maxSpeed, unambiguousSpeed(radar)].map((value) => formatQuantity(value, 'speed', 3));
  return [
    foldNote(requiredDoppler(request, radar), radar) ??
      (share >= NEAR_ALIASING
        ? `${speed} is ${Math.round(100 * share)}% of the unambiguous speed, ±${limit}, so it is near aliasing. No receiver then cancels a complementary code in every Doppler filter.`
        : wideRangeNote(requiredRange(request, radar), 2, radar.stagger)),
    request.designedFilters && excess && `Designed filters were not tried: ${excess}.`,
  ].filter((note) => typeof note === 'string');
}

/** A request with one thing changed. */
export interface Variation {
  /** Begins a sentence. */
  change: string;
  request: RecommendRequest;
}

/** A shorter PRI, more pulses and more budget, where the radar allows them, for the plan that did best. */
export function variationsOf(request: RecommendRequest, plan: CandidatePlan): Variation[] {
  const { radar, pulses, maxSnrLoss } = request;
  const shorter = [2, 4]
    .map((times) => ({ ...radar, pri: radar.pri / times }))
    .filter((faster) => dutyCycle(requiredChips(request, radar), { ...faster, pri: shortestInterval(faster) }) <= 0.5)
    .map((faster) => ({
      change: `A PRI of ${intervalsOf(faster)
        .map((interval) => formatQuantity(interval, 'time'))
        .join(', ')}, unambiguous to ${formatQuantity(unambiguousRange(faster), 'distance', 3)},`,
      request: { ...request, radar: faster },
    }));
  // Four times the pulses; or twice, if only that keeps the plan quick to estimate.
  const counts = [4, 2].map((times) => Math.min(SCHEDULE_LIMITS.weightedPulses, times * pulses));
  const more = counts.find((count) => quickPlan(plan, { ...request, pulses: count }) === plan) ?? counts[0];
  const budget = Math.min(SCHEDULE_LIMITS.snrLossDb, maxSnrLoss + 1);
  // At rest the PRI changes no level.
  return [
    ...(request.maxSpeed > 0 ? shorter : []),
    ...(more > pulses
      ? [
          {
            change: `A train of ${more} pulses, lasting ${formatQuantity(more * radar.pri, 'time')},`,
            request: { ...request, pulses: more },
          },
        ]
      : []),
    ...(budget > maxSnrLoss
      ? [{ change: `An SNR budget of ${formatDb(budget)}`, request: { ...request, maxSnrLoss: budget } }]
      : []),
  ];
}

/** Below this level the transmitter's errors, and not the request, are what a radar will meet first. */
export const GOOD_ENOUGH_DB = -80;
/** A smaller gain is not worth a change to the radar. */
const LEAST_GAIN_DB = 1;

/**
 * `level` is what the changed request is estimated to give in any filter, and `best` what this one does. Where a quicker
 * plan stood in for the best, a gain that it finds is real, but its finding none settles nothing.
 */
export function gainNote({ change }: Variation, level: number, best: number, isStandIn: boolean): string {
  if (level < ROUNDING_DB) return `${change} would cancel the sidelobes exactly.`;
  if (best - level >= LEAST_GAIN_DB) {
    return `${change} would gain about ${formatDb(best - level, 0)}, to ${formatDb(level, 0)} in any filter.`;
  }
  return isStandIn
    ? `${change} would give about ${formatDb(level, 0)} with matched filters. A design like the best here may do better, but is too slow to estimate.`
    : `${change} would gain less than ${formatDb(LEAST_GAIN_DB, 0)}.`;
}
