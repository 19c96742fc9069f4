// Builds and measures one candidate, on this thread.
import { buildAmbiguity } from '../../shared/analysis/ambiguity/build.ts';
import { peakLevels } from '../../shared/analysis/ambiguity/figures.ts';
import { bankFigures, bankLevelsDb, snrLossOf } from '../../shared/analysis/bank-figures.ts';
import { ownZone } from '../../shared/analysis/shared-delay.ts';
import type { Code } from '../../shared/codes/code.ts';
import type { CandidateTask } from '../../shared/contract/recommend.ts';
import {
  designedReceiver,
  filterProblem,
  hardestFilters,
  type ReceiverRequest,
} from '../../shared/design/receiver/problem.ts';
import { bestWindow, chirpFor, longestPair } from '../../shared/design/recommend/codes.ts';
import { trainFor } from '../../shared/design/recommend/plans.ts';
import { hardwareFor, type Candidate } from '../../shared/design/recommend/request.ts';
import { designSchedule } from '../../shared/design/schedule/design.ts';
import { FREE_PHASE_METHOD, trainedCode } from '../../shared/design/train/trained-code.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import type { TaskContext } from '../../shared/task.ts';
import { energyLossDb } from '../../shared/waveform/energy-loss.ts';
import { bankDopplers } from '../../shared/waveform/bank.ts';
import { polarisationsOf } from '../../shared/waveform/pulse.ts';
import type { Radar } from '../../shared/waveform/radar.ts';
import { receiverMultiplies } from '../../shared/waveform/receiver-cost.ts';
import { receiverName } from '../../shared/waveform/receiver-spec.ts';
import { requiredChips, requiredRange } from '../../shared/waveform/requirements.ts';
import { scheduleName, type ScheduleSpec, type SpecOf } from '../../shared/waveform/schedule/spec.ts';
import { pathAt, signalChain } from '../../shared/waveform/signal-path.ts';
import { dopplerPeriod } from '../../shared/waveform/stagger.ts';
import { scheduledPulses } from '../../shared/waveform/train.ts';
import { waveformSpec, type WaveformSettings } from '../../shared/waveform/waveform.ts';
import { chooseOrder } from '../receiver/choose-order.ts';
import { designFilters } from '../receiver/design-filters.ts';
import { designTrain } from '../schedule/design-train.ts';

type Context = Pick<TaskContext, 'stopped' | 'report'>;

/** The least that is kept back from weights and windows, in dB. */
const MATCHED_MARGIN = 0.01;
/** The share of a design's usual work that a candidate gets. It leaves a large bank a few tenths of a decibel higher. */
const WORK_SHARE = { minimax: 1 / 8, train: 1 / 16 };

function codeOf({ plan, code, request }: CandidateTask): Code {
  return code ?? (plan.source === 'chirp' ? chirpFor(request) : longestPair(request));
}

/** The order that needs no design, or the shape of the one that does. */
function plainSchedule({ plan: { order }, request: { pulses, polarimetric } }: CandidateTask): ScheduleSpec {
  if (order === 'simultaneous') return { kind: order, pulses, polarimetric: true, channels: [0, 1] };
  return { kind: order === 'ptm' ? order : 'conventional', pulses, polarimetric };
}

/** For a matched bank, whose filter at one end sees targets the whole width of the range away. */
function weightedSchedule(
  { request }: CandidateTask,
  code: Code,
  maxSnrLoss: number,
  context: Context,
): SpecOf<'designed'> {
  const { pulses, polarimetric, radar } = request;
  const maxDoppler = Math.min(Math.PI, 2 * requiredRange(request, radar)[1]);
  return designSchedule({ count: code.sequences.length, pulses, polarimetric, maxDoppler, maxSnrLoss }, context).spec;
}

/** What is left for weights and windows, after what Doppler within the pulse and the transmitter cost a matched filter. */
function matchedBudget({ request }: CandidateTask, code: Code): number {
  const { radar, maxSnrLoss, pulses } = request;
  const schedule = { kind: 'conventional', pulses, polarimetric: false } as const;
  const chain = signalChain(waveformSpec(code, { schedule, chipRate: ownRate(code, radar) }), hardwareFor(request));
  const dopplers = bankDopplers(pulses, requiredRange(request, radar), dopplerPeriod(radar.stagger, pulses));
  const losses = [dopplers[0], dopplers[dopplers.length - 1]].map((end) => snrLossOf(pathAt(chain, end), 'V'));
  // A tenth more is kept back, since a window's loss and this one do not add exactly.
  return Math.max(0, maxSnrLoss - Math.max(MATCHED_MARGIN, ...losses.map((loss) => 1.1 * loss)));
}

/** A sampled code is sent fast enough for its bandwidth to be the radar's chip rate. */
function ownRate({ sampling }: Code, { chipRate }: Pick<Radar, 'chipRate'>): number | undefined {
  return sampling && chipRate * sampling.oversampling;
}

function matchedSettings(task: CandidateTask, code: Code, context: Context): WaveformSettings {
  const { plan, request } = task;
  const { radar } = request;
  const budget = matchedBudget(task, code);
  const { window, loss } = plan.receiver === 'window' ? bestWindow(code, budget) : { window: undefined, loss: 0 };
  return {
    schedule: plan.order === 'designed' ? weightedSchedule(task, code, budget - loss, context) : plainSchedule(task),
    receiver: window && { kind: 'matched', window },
    chipRate: ownRate(code, radar),
  };
}

/** With `hardestOnly`, just the bank's hardest filters. */
function designedSettings(task: CandidateTask, code: Code, context: Context, hardestOnly = false): WaveformSettings {
  const { plan, request } = task;
  const { maxSnrLoss, zone, radar } = request;
  const asked: ReceiverRequest = {
    ...waveformSpec(code, { schedule: plainSchedule(task) }),
    ...{ maxSnrLoss, zone, range: requiredRange(request, radar), hardware: hardwareFor(request) },
    ...{ bank: true, chooseOrder: false, goal: 'psl', tapsPerChip: 1 },
  };
  const chosen =
    plan.order !== 'designed'
      ? undefined
      : hardestOnly
        ? weightedSchedule(task, code, 0, context)
        : chooseOrder(asked, context);
  const design = { ...asked, schedule: chosen ?? asked.schedule };
  const usual = filterProblem(design);
  const whole = { ...usual, minimaxWork: WORK_SHARE.minimax * usual.minimaxWork };
  const problem = hardestOnly ? hardestFilters(whole) : whole;
  const filters = polarisationsOf(problem.train.pulses).map((on) => designFilters(problem, on, context));
  return {
    schedule: chosen ? { ...chosen, weights: chosen.weights.map(() => 1) } : asked.schedule,
    receiver: designedReceiver(design, problem, filters),
  };
}

/** A zone is in the radar's chips, of which a sampled code's values are a fraction. */
function zoneOn({ sampling }: Code, zone?: number): number | undefined {
  return ownZone(zone, sampling?.oversampling ?? 1);
}

/** Nothing where there is no order to tell of: one sequence, or one for each pulse. */
function orderName({ sequences, recipe }: Code, schedule: ScheduleSpec): string[] {
  if (sequences.length === 1 || recipe.method === FREE_PHASE_METHOD) return [];
  if (schedule.kind === 'listed') return ['also reversed'];
  return [`${scheduleName(schedule).replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())} schedule`];
}

/** Undefined for a train that is not worth designing, or that ends as the ordinary design. */
function waveformOf(task: CandidateTask, context: Context): { code: Code; settings: WaveformSettings } | undefined {
  const { plan, request } = task;
  const code = codeOf(task);
  if (plan.order !== 'train') {
    return { code, settings: (plan.receiver === 'designed' ? designedSettings : matchedSettings)(task, code, context) };
  }
  const asked = trainFor(request, code, matchedBudget(task, code));
  if (!asked) return undefined;
  const train = designTrain(asked, context, WORK_SHARE.train);
  if (train.schedule.kind !== 'listed') return undefined;
  return { code: trainedCode(code, asked, train), settings: { schedule: train.schedule } };
}

/** Undefined if the plan has nothing to add to the others. */
export function buildCandidate(task: CandidateTask, context: Context): Candidate | undefined {
  const { plan, request } = task;
  const waveform = waveformOf(task, context);
  if (!waveform) return undefined;
  const { code, settings } = waveform;
  const chain = signalChain(waveformSpec(code, settings), hardwareFor(request));
  const range = requiredRange(request, request.radar);
  const { bankSnrLossDb, ...levels } = bankLevelsDb(bankFigures(chain, range, zoneOn(code, request.zone)));
  const longest = requiredChips(request, request.radar) * (code.sampling?.oversampling ?? 1);
  return {
    name: [code.name, ...orderName(code, settings.schedule), receiverName(settings.receiver)].join(', '),
    ...levels,
    snrLossDb: bankSnrLossDb,
    energyLossDb: energyLossDb(scheduledPulses(code.sequences, chain.schedule), longest),
    multiplies: receiverMultiplies(chain, range),
    baseline: plan.source === 'chirp' && plan.order !== 'designed',
    code,
    ...settings,
  };
}

/** About what a plan gives in any filter, in dB: what it gives in the hardest, at the bank's end. */
export function estimateCandidate(task: CandidateTask, context: Context): number {
  const { plan, request } = task;
  const range = requiredRange(request, request.radar);
  const code = codeOf(task);
  const settings =
    plan.receiver === 'designed' ? designedSettings(task, code, context, true) : matchedSettings(task, code, context);
  const chain = signalChain(waveformSpec(code, settings), hardwareFor(request));
  const dopplers = plan.receiver === 'designed' ? chain.filters.map(({ doppler }) => doppler) : [range[1]];
  const levels = dopplers.map((doppler) => {
    const ambiguity = buildAmbiguity(pathAt(chain, doppler), { delays: 'peaks' });
    const { sidelobe, cross } = peakLevels(ambiguity, range, zoneOn(code, request.zone));
    return Math.max(sidelobe, cross) / ambiguity.peak;
  });
  return toDb(Math.max(...levels));
}
