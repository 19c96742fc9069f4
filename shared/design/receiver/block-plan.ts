// How a long train's filters are made of a block's: which blocks can be used, and at which Dopplers they need taps.
import { chebyshev } from '../../dsp/windows/chebyshev.ts';
import type { WindowSpec } from '../../dsp/windows/index.ts';
import { InputError } from '../../errors.ts';
import { bankDopplers } from '../../waveform/bank.ts';
import { middleOf, neighboursOf } from '../../waveform/echo.ts';
import { pulseLength } from '../../waveform/pulse.ts';
import { RECEIVER_LIMITS, type DesignedReceiver } from '../../waveform/receiver-spec.ts';
import { periodOf, trainRepeats } from '../../waveform/repeats.ts';
import { buildSchedule, listedSpec } from '../../waveform/schedule/build.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import { SCHEDULE_LIMITS, type ScheduleSpec } from '../../waveform/schedule/spec.ts';
import { stateCount } from '../../waveform/schedule/states.ts';
import { signalChain } from '../../waveform/signal-path.ts';
import { tapSpan } from '../../waveform/smooth-taps.ts';
import type { Train } from '../../waveform/train.ts';
import { blockSizes, cycled, leftoverLossDb } from '../blocks.ts';
import {
  designedReceiver,
  filterProblem,
  knownHardware,
  requireAffordable,
  type FilterProblem,
  type PolarisationFilters,
  type ReceiverRequest,
} from './problem.ts';

/** What a request's filters are designed on. */
export interface BlockPlan {
  /** Of the whole train. */
  schedule: ScheduleSpec;
  /** Left out, the train is designed whole. */
  block?: number;
  /** Whether least squares is already low enough, so that few sets and little work will do. */
  isAmple?: boolean;
}

/** A train of up to this many pulses is always designed whole. */
export const DESIGNED_WHOLE = 32;

/** dB lost midway between two sets that are pi / B apart. It falls with the square of their spacing. */
const SCALLOPING_DB = 0.9;
/** The share of the budget that this may take, and the fewest sets in pi / B. */
const SPACING = { usual: { share: 0.03, sets: 4 }, ample: { share: 0.15, sets: 2 } };

/** The first pulses of a schedule. */
function firstPulses({ schedule, sequences }: ReceiverRequest, pulses: number): ScheduleSpec {
  if (schedule.kind === 'conventional' || schedule.kind === 'simultaneous') return { ...schedule, pulses };
  const { v, h, weights, centre } = buildSchedule(schedule, sequences.length);
  const first = weights.slice(0, pulses);
  const own = first.some(Boolean) ? first : first.fill(1);
  return listedSpec({ v: v.slice(0, pulses), h: h?.slice(0, pulses), weights: own, centre });
}

/** A block's order for the whole train, with equal weights: designed taps hold their own. */
export function repeatedSchedule(block: ScheduleSpec, pulses: number, count: number): ScheduleSpec {
  const weights = cycled([1], pulses);
  // Polarimetric states are negated in odd pulses, so an odd block would not repeat as an order of states.
  if (block.kind === 'designed' && (!block.polarimetric || block.pulses % 2 === 0 || block.pulses === pulses)) {
    return { ...block, pulses, order: cycled(block.order, pulses), weights };
  }
  const { v, h, centre } = buildSchedule(block, count);
  return listedSpec({ v: cycled(v, pulses), h: h && cycled(h, pulses), weights, centre });
}

function sentTrain(request: ReceiverRequest): Train {
  return signalChain({ ...request, pulsePhases: undefined }, knownHardware(request.hardware)).train;
}

/** The blocks that a request's filters can be designed on, shortest first. The whole train may be the last. */
export function possibleBlocks(request: ReceiverRequest): number[] {
  const { schedule, sequences, chooseOrder, maxDopplerSidelobe, maxSnrLoss = SCHEDULE_LIMITS.snrLossDb } = request;
  const { pulses, polarimetric } = schedule;
  if (pulses <= DESIGNED_WHOLE) return [pulses];
  const train = sentTrain(request);
  // An order that is still to be chosen needs only the timing to repeat.
  const repeating = chooseOrder ? { ...train, pulses: { V: cycled([train.pulses.V[0]], pulses) } } : train;
  const period = periodOf(repeating);
  const step = chooseOrder ? period * stateCount(sequences.length, polarimetric) : period;
  const isWholePossible = pulses <= RECEIVER_LIMITS.pulses;
  const onePulse = { ...request, schedule: firstPulses(request, 1), bank: false, maxDopplerSidelobe: undefined };
  const span = pulseLength(train.pulses) + tapSpan(filterProblem(onePulse)) * train.samplesPerChip;
  // A block's design leaves out the echoes of the blocks beside it.
  if (isWholePossible && neighboursOf(train.times, span - 1).length > 1) return [pulses];
  if (maxDopplerSidelobe !== undefined) {
    if (isWholePossible || step === 1) return [isWholePossible ? pulses : 1];
    throw new InputError(
      `Beyond ${RECEIVER_LIMITS.pulses} pulses, filters repeat a block, whose Doppler sidelobes cannot be limited. Use fewer pulses, or one sequence in every pulse.`,
    );
  }
  const sizes = [...(step === 1 ? [1] : []), ...blockSizes(pulses, RECEIVER_LIMITS.pulses, step)];
  const repeated = sizes.filter((size) => trainRepeats(repeating, size));
  if (repeated.length === 0 && period > RECEIVER_LIMITS.pulses) {
    throw new InputError(
      `Filters for more than ${RECEIVER_LIMITS.pulses} pulses repeat a block, and this train does not repeat within so many. Use the conventional schedule, or let the order be designed.`,
    );
  }
  const affordable = [...repeated, ...(repeated.length > 0 ? [] : [period])].filter(
    (size) => leftoverLossDb(pulses, size) <= maxSnrLoss,
  );
  if (affordable.length > 0) return affordable;
  if (leftoverLossDb(pulses, step) <= maxSnrLoss) return [step];
  throw new InputError(
    `${pulses} pulses are no whole number of blocks, and those left over cost more SNR than the budget. Use a multiple of ${step} pulses, or raise the budget.`,
  );
}

/** What limits the Doppler sidelobes of a block of one pulse. */
function windowAcrossRepeats({ maxDopplerSidelobe }: ReceiverRequest): WindowSpec | undefined {
  return maxDopplerSidelobe === undefined ? undefined : { name: 'chebyshev', attenuationDb: 0.3 - maxDopplerSidelobe };
}

/** The request for one block, with what is left of the budget. */
export function blockRequest(request: ReceiverRequest, block: number): ReceiverRequest {
  const { schedule, range, maxSnrLoss, maxDopplerSidelobe } = request;
  const { pulses } = schedule;
  if (block === pulses) return request;
  const windowLossDb =
    maxDopplerSidelobe === undefined ? 0 : snrLossDb([...chebyshev(pulses, 0.3 - maxDopplerSidelobe)]);
  return {
    ...request,
    schedule: firstPulses(request, block),
    goal: request.goal ?? (range[0] < range[1] ? 'psl' : 'isl'),
    maxSnrLoss: maxSnrLoss && Math.max(0, maxSnrLoss - leftoverLossDb(pulses, block) - windowLossDb),
    maxDopplerSidelobe: undefined,
  };
}

/** What the solver is given for a plan. A bank gets a set for each filter, or else so many that the budget hardly feels it. */
export function plannedProblem(request: ReceiverRequest, { schedule, block, isAmple }: BlockPlan): FilterProblem {
  if (!block) return filterProblem({ ...request, schedule });
  requireAffordable(request, schedule.pulses);
  const problem = filterProblem(blockRequest({ ...request, schedule }, block));
  const goal = isAmple ? 'isl' : problem.goal;
  if (!request.bank) return { ...problem, goal };
  const { range, train, taps, maxSnrLoss } = problem;
  const { share, sets } = SPACING[isAmple ? 'ample' : 'usual'];
  const duration = block - 1 + 2 * middleOf(train);
  const room = RECEIVER_LIMITS.bankTaps / (taps * block * (train.pulses.H ? 2 : 1));
  const spacedFor = (density: number): number[] =>
    bankDopplers(Math.min(schedule.pulses, density * duration), range, train.times.period);
  let density = Math.min(
    schedule.pulses / Math.max(duration, 1e-9),
    Math.max(sets, Math.sqrt(SCALLOPING_DB / share / maxSnrLoss)),
  );
  while (density > 1 && spacedFor(density).length > room) density /= 1.1;
  const dopplers = spacedFor(density);
  const effort = Math.min(1, 1 / density);
  if (dopplers.length === bankDopplers(schedule.pulses, range, train.times.period).length)
    return { ...problem, goal, effort, dopplers };
  if (SCALLOPING_DB / density ** 2 > maxSnrLoss / 2) {
    throw new InputError(
      'So small an SNR budget needs more sets of taps than a designed bank holds. Raise it, or use fewer taps or pulses.',
    );
  }
  return { ...problem, goal, effort, dopplers, serves: dopplers.length > 1 ? (dopplers[1] - dopplers[0]) / 2 : 0 };
}

/** The schedule that goes with a plan's filters. Those already include the receive weights of an order that was chosen. */
export function plannedSchedule({ chooseOrder }: ReceiverRequest, { schedule }: BlockPlan): ScheduleSpec {
  return chooseOrder && 'weights' in schedule ? { ...schedule, weights: schedule.weights.map(() => 1) } : schedule;
}

/** The receiver that holds each polarisation's filters for a plan. */
export function plannedReceiver(
  request: ReceiverRequest,
  { block }: BlockPlan,
  problem: FilterProblem,
  made: PolarisationFilters[],
): DesignedReceiver {
  const receiver = designedReceiver(request, problem, made);
  if (!block) return receiver;
  const { goal = 'psl' } = blockRequest(request, block);
  const dopplerWindow = windowAcrossRepeats(request);
  return {
    ...receiver,
    goal,
    block,
    ...(dopplerWindow && { dopplerWindow, maxDopplerSidelobe: request.maxDopplerSidelobe }),
  };
}
