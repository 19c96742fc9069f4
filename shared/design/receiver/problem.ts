// From what the user asks of a receiver to the problem that the solver is given.
import * as z from 'zod';
import { tolerancesSchema } from '../../analysis/error-budget/request.ts';
import { hardwareSchema, type Hardware } from '../../waveform/model.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { chebyshev, chebyshevFromEdge } from '../../dsp/windows/chebyshev.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatDb } from '../../format.ts';
import { bankDopplers } from '../../waveform/bank.ts';
import { samplesPerShortest } from '../../waveform/doppler.ts';
import {
  filterGoalSchema,
  RECEIVER_LIMITS,
  type DesignedReceiver,
  type FilterGoal,
} from '../../waveform/receiver-spec.ts';
import { binomialPattern } from '../../waveform/schedule/patterns.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import { SCHEDULE_LIMITS, type ScheduleSpec } from '../../waveform/schedule/spec.ts';
import { signalChain } from '../../waveform/signal-path.ts';
import type { TapLayout } from '../../waveform/smooth-taps.ts';
import type { Train } from '../../waveform/train.ts';
import { waveformSpecSchema } from '../../waveform/waveform.ts';
import { tapCountFor, tapsPerChipFor } from './tap-layout.ts';

export const receiverRequestSchema = waveformSpecSchema
  .omit({ receiver: true })
  .extend(filterGoalSchema.shape)
  .extend({
    /** The transmitter to design for; the ideal model when left out. */
    hardware: hardwareSchema.optional(),
    /** Also choose the order of the pulses, for these filters. The schedule then gives only the train's shape. */
    chooseOrder: z.boolean().default(false),
    /** The order is then chosen for its level with these errors, and may send reversed sequences too. */
    tolerances: tolerancesSchema.optional(),
  });

export type ReceiverRequest = z.output<typeof receiverRequestSchema>;

export interface ReceiverDesign {
  receiver: DesignedReceiver;
  /** The request's, or the order that was chosen. */
  schedule: ScheduleSpec;
  /** What the user should know of the result, as sentences. */
  notes: string[];
}

export interface FilterProblem extends Pick<FilterGoal, 'range' | 'zone' | 'maxDopplerSidelobe'> {
  train: Train;
  goal: DesignedReceiver['goal'];
  taps: number;
  /** 1 when left out. */
  tapsPerChip?: number;
  /** The code's. */
  chips: number;
  /** In chips. */
  mainLobe: number;
  /** Of the filters to make. */
  dopplers: number[];
  /** Each is also used this far to either side, within the first and last, and must keep to the budget there too. */
  serves?: number;
  /** Under 1, many small filters each get less than the usual minimax work. */
  effort?: number;
  /** dB */
  maxSnrLoss: number;
  /** Receive weights. No filter is left worse than the matched one under any of these that fits the budget. */
  fallbackWeights: number[][];
  /** Complex products that `psl` may spend on all the filters of one polarisation. */
  minimaxWork: number;
}

export interface PolarisationFilters {
  /** For each Doppler, as a `DesignedReceiver` stores them. */
  filters: Sequence[];
  converged: boolean;
  /** Of the worst filter, at the Dopplers that it was designed on: its mean sidelobe energy, and its peak power. */
  energy: number;
  peakPower: number;
}

/** Chirps are given the main lobe of a Hamming window: twice the matched filter's, and half a sample. Low sidelobes cannot be had in less. */
const SAMPLED_WIDENING = 2;
/** In chips. What an amplifier leaves beside the main lobe is too fine for smooth taps to cancel. */
const SMOOTH_MAIN_LOBE = 3;
const MINIMAX_WORK = 1.2e10;

/** No design can know the jitter that is to come. */
export function knownHardware(hardware?: Hardware): Hardware | undefined {
  return hardware && { ...hardware, jitter: undefined, jitterSeed: undefined };
}

/** Alternating states cancel to within 1 / T_{N-1}(1 / cos((pi - w) / 2)) over +-w under these weights. */
function chebyshevWeights(pulses: number, halfWidth: number): number[][] {
  return halfWidth > 0 && halfWidth < Math.PI ? [[...chebyshevFromEdge(pulses, Math.PI - halfWidth)]] : [];
}

function fallbackWeightsFor({ range, bank, maxDopplerSidelobe }: FilterGoal, own: number[]): number[][] {
  const pulses = own.length;
  if (pulses < 3) return [own.map(() => 1)];
  const half = (range[1] - range[0]) / 2;
  return [
    own.map(() => 1),
    ...(own.every((q) => q === own[0]) ? [] : [own]),
    ...chebyshevWeights(pulses, half),
    ...(bank ? chebyshevWeights(pulses, 2 * half) : []),
    binomialPattern(pulses, 2).weights,
    ...(maxDopplerSidelobe === undefined ? [] : [[...chebyshev(pulses, 0.3 - maxDopplerSidelobe)]]),
  ];
}

function requireSize({ taps, tapsPerChip }: Required<TapLayout>, chips: number, train: Train, filters: number): void {
  const pulses = train.pulses.V.length;
  const period = samplesPerShortest(train.times) / train.samplesPerChip;
  const total = taps * pulses * filters * (train.pulses.H ? 2 : 1);
  const faults = [
    taps < chips * tapsPerChip &&
      `A filter needs at least ${tapsPerChip > 1 ? `${tapsPerChip} taps` : 'one tap'} for each of the ${chips} chips, not ${taps}.`,
    taps / tapsPerChip > period + 1e-6 && `${taps} taps outlast the PRI, which is ${Math.floor(period + 1e-6)} chips.`,
    pulses > RECEIVER_LIMITS.pulses &&
      `Filters are designed for a block of at most ${RECEIVER_LIMITS.pulses} pulses, not ${pulses}.`,
    taps * pulses > RECEIVER_LIMITS.filterTaps &&
      `A designed filter holds at most ${formatCount(RECEIVER_LIMITS.filterTaps)} taps over all its pulses, not ${formatCount(taps * pulses)}. Use fewer taps or pulses.`,
    total > RECEIVER_LIMITS.bankTaps &&
      `A designed bank holds at most ${formatCount(RECEIVER_LIMITS.bankTaps)} taps, and these ${filters} filters need ${formatCount(total)}. Use fewer taps or pulses, or a narrower Doppler range.`,
  ];
  for (const fault of faults) if (fault) throw new InputError(fault);
}

export function requireAffordable({ maxDopplerSidelobe, maxSnrLoss }: FilterGoal, pulses: number): void {
  if (maxDopplerSidelobe === undefined) return;
  if (pulses < 3) throw new InputError('A train of fewer than 3 pulses has no Doppler sidelobe to limit.');
  const needed = Math.ceil(100 * snrLossDb([...chebyshev(pulses, 0.3 - maxDopplerSidelobe)])) / 100;
  if (maxSnrLoss === undefined || maxSnrLoss >= needed) return;
  throw new InputError(
    `A Doppler sidelobe of ${formatDb(maxDopplerSidelobe)} costs up to ${formatDb(needed, 2)} of SNR by itself. Raise the budget above that, or the limit.`,
  );
}

/** Throws InputError for a request that cannot be met or is past a limit. */
export function filterProblem(request: ReceiverRequest): FilterProblem {
  const { range, bank, zone, maxDopplerSidelobe, sequences, sampling } = request;
  const tapsPerChip = tapsPerChipFor(request);
  // A phase code across the pulses turns the taps as it does the pulses, so they are designed without it.
  const { train, schedule, mainLobe, margin } = signalChain(
    { ...request, pulsePhases: undefined },
    knownHardware(request.hardware),
    tapsPerChip,
  );
  const pulses = schedule.weights.length;
  const sent = sequences[0].re.length + (2 * margin) / train.samplesPerChip;
  const dopplers = bank ? bankDopplers(pulses, range, train.times.period) : [(range[0] + range[1]) / 2];
  const { goal = range[0] < range[1] && pulses > 1 ? 'psl' : 'isl' } = request;
  const taps = tapCountFor(request, tapsPerChip, sent, samplesPerShortest(train.times) / train.samplesPerChip);
  requireSize({ taps, tapsPerChip }, sequences[0].re.length, train, dopplers.length);
  requireAffordable(request, pulses);
  return {
    ...{ train, goal, range, zone, dopplers, maxDopplerSidelobe },
    taps,
    chips: sequences[0].re.length,
    mainLobe: sampling ? Math.min(sent, SAMPLED_WIDENING * mainLobe + 0.5) : mainLobe,
    ...(tapsPerChip > 1 && { tapsPerChip, mainLobe: Math.max(mainLobe, SMOOTH_MAIN_LOBE) }),
    maxSnrLoss: request.maxSnrLoss ?? SCHEDULE_LIMITS.snrLossDb,
    fallbackWeights: fallbackWeightsFor(request, schedule.weights),
    minimaxWork: MINIMAX_WORK,
  };
}

/**
 * Just the filters that are hardest to make, each with its share of the work. A bank's last sees targets furthest away,
 * and the one before it is the furthest out whose whole main lobe in Doppler holds targets.
 */
export function hardestFilters(problem: FilterProblem): FilterProblem {
  const dopplers = problem.dopplers.slice(-2);
  return { ...problem, dopplers, minimaxWork: (problem.minimaxWork * dopplers.length) / problem.dopplers.length };
}

/** The receiver that holds each polarisation's filters. */
export function designedReceiver(
  { bank, maxSnrLoss, hardware }: ReceiverRequest,
  { goal, taps, tapsPerChip, zone, range, maxDopplerSidelobe, mainLobe, dopplers }: FilterProblem,
  [v, h]: PolarisationFilters[],
): DesignedReceiver {
  const filters = dopplers.map((doppler, f) => ({ doppler, v: v.filters[f], h: h?.filters[f] }));
  const asked = { goal, taps, ...(tapsPerChip && { tapsPerChip }), zone, range, bank, maxSnrLoss, maxDopplerSidelobe };
  return { kind: 'designed', ...asked, hardware: knownHardware(hardware), mainLobe, filters };
}
