// Which waveforms are worth building for a request.
import { wideRangeNote } from '../../analysis/bank-figures.ts';
import type { Code } from '../../codes/code.ts';
import { formatCount } from '../../format.ts';
import { bankDopplers } from '../../waveform/bank.ts';
import { RECEIVER_LIMITS } from '../../waveform/receiver-spec.ts';
import { requiredChips, requiredDoppler, requiredRange } from '../../waveform/requirements.ts';
import { SCHEDULE_LIMITS } from '../../waveform/schedule/spec.ts';
import { dopplerPeriod } from '../../waveform/stagger.ts';
import type { SentOptimizeRequest } from '../optimize/request.ts';
import { trainRequestSchema, type TrainRequest } from '../train/request.ts';
import { hardwareFor, RECOMMEND_LIMITS, type RecommendRequest } from './request.ts';

/** The longest exact pair that fits, a chirp, or a code that is optimised first. */
export type CodeSource = 'golay' | 'chirp' | 'qozcp' | 'low-sidelobe';

export interface CandidatePlan {
  source: CodeSource;
  /**
   * `designed` is with receive weights behind a matched filter, and for the taps behind designed ones. A `train` is
   * designed for the physical model.
   */
  order: 'conventional' | 'ptm' | 'designed' | 'simultaneous' | 'train';
  receiver: 'matched' | 'window' | 'designed';
}

/** Longer codes take more than a few seconds to optimise, and gain little on a chirp or a Golay pair. */
const MOST_OPTIMISED_CHIPS = 1024;

/** Taps in one designed filter of one polarisation, with one for each chip. */
function filterTaps(request: RecommendRequest): number {
  return request.pulses * requiredChips(request, request.radar);
}

/** Taps in a bank of those. */
function bankTaps(request: RecommendRequest): number {
  const { pulses, polarimetric, radar } = request;
  const filters = bankDopplers(pulses, requiredRange(request, radar), dopplerPeriod(radar.stagger, pulses)).length;
  return filters * filterTaps(request) * (polarimetric ? 2 : 1);
}

/** The limit that keeps a bank from being designed; undefined if it fits. */
export function bankExcess(request: RecommendRequest): string | undefined {
  const [inBank, inFilter] = [bankTaps(request), filterTaps(request)];
  const faults = [
    request.pulses > RECEIVER_LIMITS.pulses && `they take at most ${RECEIVER_LIMITS.pulses} pulses`,
    inBank > RECOMMEND_LIMITS.bankTaps &&
      `a bank would hold ${formatCount(inBank)} taps, and Recommend stops at ${formatCount(RECOMMEND_LIMITS.bankTaps)}`,
    inFilter > RECEIVER_LIMITS.filterTaps &&
      `one filter would hold ${formatCount(inFilter)} taps, and the limit is ${formatCount(RECEIVER_LIMITS.filterTaps)}`,
    isWide(request) &&
      inBank * lobesOf(request) > RECOMMEND_LIMITS.wideBankWork &&
      `over so wide a range of speeds a bank of ${formatCount(inBank)} taps takes long to design, and cannot cancel`,
  ];
  return faults.find((fault) => fault !== false);
}

export function bankFits(request: RecommendRequest): boolean {
  return bankExcess(request) === undefined;
}

/** One pulse has no order, and at rest alternation is already exact. */
function takesDesignedOrder({ pulses, maxSpeed }: RecommendRequest): boolean {
  return pulses >= 2 && pulses <= SCHEDULE_LIMITS.weightedPulses && maxSpeed > 0;
}

/** The likeliest winners come first, so that the list is useful from its first seconds. */
export function candidatePlans(request: RecommendRequest): CandidatePlan[] {
  const { pulses, polarimetric, phases, radar } = request;
  const designs = request.designedFilters && bankFits(request);
  const optimises = requiredChips(request, radar) <= MOST_OPTIMISED_CHIPS;
  const ordered = takesDesignedOrder(request);
  const pair = ordered ? 'designed' : 'conventional';
  const plans: [
    wanted: boolean,
    ...plan: [CandidatePlan['source'], CandidatePlan['order'], CandidatePlan['receiver']],
  ][] = [
    [designs, 'golay', pair, 'designed'],
    [true, 'golay', 'conventional', 'matched'],
    [!phases, 'chirp', polarimetric ? 'simultaneous' : 'conventional', 'window'],
    [ordered, 'golay', 'designed', 'matched'],
    [pulses >= 4 && pulses % 2 === 0, 'golay', 'ptm', 'matched'],
    [!phases && polarimetric && ordered, 'chirp', 'designed', 'window'],
    [optimises, 'low-sidelobe', polarimetric ? pair : 'conventional', 'matched'],
    [optimises && designs, 'low-sidelobe', polarimetric ? pair : 'conventional', 'designed'],
    [optimises && polarimetric, 'qozcp', pair, 'matched'],
  ];
  return plans.filter(([wanted]) => wanted).map(([, source, order, receiver]) => ({ source, order, receiver }));
}

/** Whether the speeds fill so much of the unambiguous Doppler interval that alternation no longer cancels. */
export function isWide(request: RecommendRequest): boolean {
  return wideRangeNote(requiredRange(request, request.radar), 2) !== undefined;
}

/** It takes longest, and is built only where no designed bank has done well. */
export const TRAIN_PLAN: CandidatePlan = { source: 'golay', order: 'train', receiver: 'matched' };

/** Doppler lobes in half of the range, and the main one. */
function lobesOf(request: RecommendRequest): number {
  return 1 + (request.pulses * requiredDoppler(request, request.radar)) / Math.PI;
}

/** Up to these a train takes seconds: pulses; and with free phases, chips of all pulses and channels times lobes squared. */
const MOST_TRAIN = { pulses: 64, freeWork: 2 ** 20, wideFreeWork: 2 ** 18 };

/** The train that is worth designing from this pair for a bank of matched filters, if any. */
export function trainFor(request: RecommendRequest, { sequences }: Code, maxSnrLoss: number): TrainRequest | undefined {
  const { pulses, polarimetric, phases, zone, radar } = request;
  const work = sequences[0].re.length * pulses * (polarimetric ? 4 : 1) * lobesOf(request) ** 2;
  const isFree = !phases && work <= (isWide(request) ? MOST_TRAIN.wideFreeWork : MOST_TRAIN.freeWork);
  // Reversal cancels Doppler within the pulse, which is not what limits a wide range.
  if (pulses > MOST_TRAIN.pulses || (!isFree && isWide(request))) return undefined;
  const shape = { sequences, pulses, polarimetric, zone, maxSnrLoss, bank: true };
  const kind = isFree ? 'free-phase' : 'reversed';
  const maxDoppler = requiredDoppler(request, radar);
  return trainRequestSchema.safeParse({ ...shape, kind, maxDoppler, hardware: hardwareFor(request) }).data;
}

/** How an optimised source's code is made; undefined for one that is constructed. */
export function optimisationFor(source: CodeSource, request: RecommendRequest): SentOptimizeRequest | undefined {
  const { polarimetric, phases: alphabet, radar } = request;
  const length = requiredChips(request, radar);
  const zone = request.zone && Math.min(length, Math.max(2, request.zone));
  const common = { length, alphabet, starts: 1 };
  if (source === 'qozcp') return { ...common, problem: 'qozcp', zone };
  if (source !== 'low-sidelobe') return undefined;
  return { ...common, problem: 'wecorr', count: polarimetric ? 2 : 1, zone: zone ?? length, goal: 'psl' };
}

/** Taps times pulses times Doppler lobes, up to which filters are quick enough to be designed for an estimate. */
const MOST_ESTIMATE_WORK = 2 ** 18;

/** The plan itself; or a matched one, where its bank would not fit or even an estimate would take long. */
export function quickPlan(plan: CandidatePlan, request: RecommendRequest): CandidatePlan {
  if (plan.order === 'train') return { ...plan, order: takesDesignedOrder(request) ? 'designed' : 'conventional' };
  const work = requiredChips(request, request.radar) * request.pulses * lobesOf(request);
  const isQuick = plan.receiver !== 'designed' || (bankFits(request) && work <= MOST_ESTIMATE_WORK);
  return isQuick ? plan : { ...plan, receiver: 'matched' };
}
