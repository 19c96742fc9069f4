import { buildAmbiguity } from '../../shared/analysis/ambiguity/build.ts';
import { peakLevels } from '../../shared/analysis/ambiguity/figures.ts';
import { bankFigures } from '../../shared/analysis/bank-figures.ts';
import { blockSizes, cycled, leftoverLossDb, LOW_ENOUGH, repeatedWeights } from '../../shared/design/blocks.ts';
import { ScheduleDesigner } from '../../shared/design/schedule/designer.ts';
import { checkOnCode } from '../../shared/design/schedule/on-code.ts';
import { designPoints } from '../../shared/design/train/design-points.ts';
import { longestBlock, type TrainRequest, type TrainResult } from '../../shared/design/train/request.ts';
import { reversedTrains } from '../../shared/design/train/reversed.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { formatDb } from '../../shared/format.ts';
import type { TaskContext } from '../../shared/task.ts';
import { buildSchedule, listedSpec } from '../../shared/waveform/schedule/build.ts';
import { conventionalPattern, ptmPattern, type Pattern } from '../../shared/waveform/schedule/patterns.ts';
import { snrLossDb, type Schedule, type Slot } from '../../shared/waveform/schedule/schedule.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { pathAt, signalChain } from '../../shared/waveform/signal-path.ts';
import { quantise } from '../../shared/waveform/transmitter/bits.ts';
import { TrainDescent, type Stage } from './train-descent.ts';
import { normWork } from './train-norm.ts';

const stage = (norm: number, density: number, iterations: number): Stage => ({ norm, density, iterations });

/** The descents. Low norms find the valley, and high ones level its peaks. The counts were found by trial. */
const STAGES = {
  weights: [stage(4, 4, 40), stage(16, 4, 40), stage(64, 4, 60)],
  /** For the two orders that lead after those. */
  settling: [stage(64, 4, 400)],
  /** Every start gets these, and only the best goes on. */
  screening: [stage(2, 1.3, 400), stage(8, 2, 250)],
  phases: [stage(8, 2.5, 1000), stage(32, 4, 800)],
  /** After each share of the phases is rounded to the transmitter's bits, the rest make up for it. */
  rounding: stage(32, 4, 150),
};
const ROUNDED_SHARES = [0.25, 0.25, 0.3, 0.3, 0.35, 0.4, 0.4, 0.5, 0.5, 0.5, 1];
/** Complex products for one train's weights, and for all that free phases do. Larger trains get fewer iterations. */
const WORK = { weights: 2e9, phases: 8e10 };
/** Ordinary designs for these shares of the budget are where free phases start. */
const SEED_SHARES = [1, 0.5, 0.25, 0];
/** The trains of least energy that are measured, where their weights stay as they are. */
const MEASURED = 4;
/** Radians. */
const SHAKE = 0.002;
/** Milliseconds between reports. */
const REPORT_EVERY = 150;

type Candidate = Pick<TrainResult, 'sequences' | 'schedule' | 'level'>;

type Context = Pick<TaskContext, 'stopped' | 'report'>;

function measured(request: TrainRequest, schedule: ScheduleSpec, sequences?: Candidate['sequences']): Candidate {
  const { hardware, centre, maxDoppler, zone, bank } = request;
  const chain = signalChain({ sequences: sequences ?? request.sequences, schedule }, hardware);
  const range: Interval = [centre - maxDoppler, centre + maxDoppler];
  const found = { schedule, ...(sequences && { sequences }) };
  if (bank) return { ...found, level: bankFigures(chain, range, zone).anyFilter };
  const ambiguity = buildAmbiguity(pathAt(chain));
  const { sidelobe, cross } = peakLevels(ambiguity, range, zone);
  return { ...found, level: Math.max(sidelobe, cross) / ambiguity.peak };
}

/** A design under way. It keeps the best train so far, by its level on the signal path. */
class TrainDesigner {
  readonly ordinary: Candidate;
  best: Candidate;
  /** The request, with the code as the transmitter's bits leave it. */
  private readonly model: TrainRequest;
  private readonly states: number;
  /** The ordinary design for a budget, from which a search starts. */
  private readonly seedFor: (budget: number) => Pattern;
  private reported = 0;

  constructor(
    private readonly request: TrainRequest,
    private readonly context: Context,
    private readonly workShare: number,
  ) {
    const { sequences, polarimetric, pulses, maxDoppler, centre, maxSnrLoss, bank, hardware } = request;
    const states = (this.states = stateCount(sequences.length, polarimetric));
    this.model = { ...request, sequences: quantise(sequences, hardware) };
    if (states === 1) {
      this.seedFor = () => conventionalPattern(pulses, states);
      this.best = this.ordinary = this.measure(this.specOf(this.seedFor(0)));
      return;
    }
    const designer = new ScheduleDesigner(pulses, states, maxDoppler, context.stopped);
    const { order, weights } = checkOnCode(sequences, request)(designer.design(maxSnrLoss));
    const designed = { kind: 'designed', pulses, polarimetric, order, weights, centre, states } as const;
    this.best = this.ordinary = this.measure({ ...designed, maxDoppler, maxSnrLoss });
    // A filter at one end of a bank sees targets the whole width of the range away.
    const seeder = bank ? new ScheduleDesigner(pulses, states, 2 * maxDoppler, context.stopped) : designer;
    this.seedFor = (budget) => seeder.design(budget);
  }

  /** Searches the reversed sequences, in the first `share` of the progress. Gives the best of them. */
  reverse(share: number): Schedule | undefined {
    const { model, context } = this;
    if (this.states === 1 || context.stopped()) return undefined;
    const progress = (done: number): void => this.report(share * done, 'Choosing which pulses to reverse');
    const fixed = [ptmPattern, conventionalPattern].map((make) => make(model.pulses, this.states));
    const seedsFor = (budget: number): Pattern[] => [this.seedFor(budget), ...(budget === 0 ? fixed : [])];
    const trains = reversedTrains(model, seedsFor, {
      workShare: this.workShare,
      stopped: context.stopped,
      progress: (done) => progress(0.8 * done),
    });
    const effort = this.effort(STAGES.weights, WORK.weights);
    // A few iterations would gain nothing, and a train that large would take much memory.
    const keepsWeights = model.maxSnrLoss === 0 || effort < 0.2;
    for (const train of trains.slice(0, keepsWeights && !context.stopped() ? MEASURED : 1))
      this.offer(listedSpec(train));
    if (keepsWeights || context.stopped()) return trains.at(0);
    const lower = (descent: TrainDescent, stages: Stage[]): number => {
      const afforded = this.effort(stages, WORK.weights);
      return stages.map((one) => descent.run(one, afforded, () => !context.stopped()))[stages.length - 1];
    };
    const weighted = trains.flatMap((train, i) => {
      if (context.stopped()) return [];
      progress(0.8 + (0.15 * i) / trains.length);
      const descent = new TrainDescent(model, train);
      return { train, descent, value: lower(descent, STAGES.weights) };
    });
    for (const { train, descent } of weighted.sort((a, b) => a.value - b.value).slice(0, 2)) {
      lower(descent, STAGES.settling);
      this.offer(listedSpec({ ...train, weights: descent.weights }));
    }
    return trains.at(0);
  }

  /** Frees the phases, from the progress `from` on. */
  free(reversed: Schedule | undefined, from: number): void {
    const { model, context } = this;
    const bits = model.hardware.phaseBits;
    const seeds = SEED_SHARES.map((share) => this.seedFor(share * Math.min(model.maxSnrLoss, 2)));
    const starts = seeds
      .filter(({ order }, i) => seeds.findIndex((seed) => seed.order.join() === order.join()) === i)
      .map((seed) => buildSchedule(this.specOf(seed), model.sequences.length));
    if (reversed) starts.push(reversed);
    const shares = bits ? ROUNDED_SHARES : [];
    const plan = [...starts.flatMap(() => STAGES.screening), ...STAGES.phases, ...shares.map(() => STAGES.rounding)];
    const [effort, total] = [this.effort(plan, WORK.phases), this.workOf(plan)];
    let done = 0;
    const run = (descent: TrainDescent, one: Stage): number => {
      const work = this.workOf([one]);
      const value = descent.run(one, effort, (part) => {
        this.report(from + ((1 - from) * (done + part * work)) / total, 'Turning the phases');
        return !context.stopped();
      });
      done += work;
      return value;
    };
    const screened = starts.flatMap((start) => {
      if (context.stopped()) return [];
      const descent = new TrainDescent(model, start);
      descent.release(SHAKE);
      const values = STAGES.screening.map((one) => run(descent, one));
      return { descent, value: values[values.length - 1] };
    });
    const descent = screened.sort((a, b) => a.value - b.value).at(0)?.descent;
    if (!descent) return;
    const offer = (): void => this.offer(listedSpec(this.ownSlots(descent.weights)), descent.sequences);
    for (const one of STAGES.phases) if (!context.stopped()) run(descent, one);
    offer();
    if (!bits || context.stopped()) return;
    for (const share of shares) {
      descent.round(bits, share);
      run(descent, STAGES.rounding);
      if (context.stopped()) break;
    }
    offer();
  }

  /** Every pulse and polarisation sends a sequence of its own: V's first, then H's. */
  private ownSlots(weights: number[]): Schedule {
    const { pulses, polarimetric, centre } = this.request;
    const slots = (first: number): Slot[] =>
      weights.map((_, n) => ({ sequence: first + n, reversed: false, negated: false }));
    return { v: slots(0), ...(polarimetric && { h: slots(pulses) }), weights, centre };
  }

  private specOf({ order, weights }: Pattern): ScheduleSpec {
    const { pulses, polarimetric, centre } = this.request;
    return { kind: 'custom', pulses, polarimetric, order, weights, centre };
  }

  private workOf(stages: Stage[]): number {
    const { model } = this;
    return stages.reduce(
      (sum, one) => sum + one.iterations * normWork(model, designPoints(model, one.density).length),
      0,
    );
  }

  /** The share of these stages' iterations that the work affords. */
  private effort(stages: Stage[], work: number): number {
    return Math.min(1, (this.workShare * work) / this.workOf(stages));
  }

  private measure(schedule: ScheduleSpec, sequences?: Candidate['sequences']): Candidate {
    return measured(this.request, schedule, sequences);
  }

  private offer(schedule: ScheduleSpec, sequences?: Candidate['sequences']): void {
    const candidate = this.measure(schedule, sequences);
    if (candidate.level < this.best.level) this.best = candidate;
  }

  private report(fraction: number, doing: string): void {
    if (performance.now() - this.reported < REPORT_EVERY) return;
    this.reported = performance.now();
    this.context.report({ fraction, message: `${doing}; ${formatDb(toDb(this.best.level))} so far` });
  }
}

function designBlock(request: TrainRequest, context: Context, workShare: number): TrainDesigner {
  const designer = new TrainDesigner(request, context, workShare);
  const share = request.kind === 'reversed' ? 1 : 0.2;
  const reversed = designer.reverse(share);
  if (request.kind === 'free-phase') designer.free(reversed, share);
  return designer;
}

/** A block's design as the whole train. Pulses left over get no weight, if the budget can pay for that. */
function repeated(request: TrainRequest, block: Candidate): Candidate {
  const { pulses, maxSnrLoss } = request;
  const { schedule, sequences } = block;
  if (schedule.pulses === pulses) return block;
  const { v, h, weights: own, centre } = buildSchedule(schedule, (sequences ?? request.sequences).length);
  const weights = (leftoverLossDb(pulses, v.length) <= maxSnrLoss ? repeatedWeights : cycled<number>)(own, pulses);
  return measured(request, listedSpec({ v: cycled(v, pulses), h: h && cycled(h, pulses), weights, centre }), sequences);
}

/**
 * Designs a train for the physical model and the matched filter. Its seeds are fixed, so a request has one result.
 * `workShare` scales what the searches and descents may spend. Ever longer blocks are tried, up to the whole train,
 * until one is low enough.
 */
export function designTrain(request: TrainRequest, context: Context, workShare = 1): TrainResult {
  const { pulses, maxSnrLoss, polarimetric } = request;
  const states = stateCount(request.sequences.length, polarimetric);
  const sizes = blockSizes(pulses, longestBlock(request), states).filter((size) => size >= states);
  const found: { best: Candidate; ordinary: Candidate }[] = [];
  for (const [i, size] of sizes.entries()) {
    const { best, ordinary } = designBlock(
      { ...request, pulses: size, maxSnrLoss: Math.max(0, maxSnrLoss - leftoverLossDb(pulses, size)) },
      {
        stopped: () => context.stopped(),
        report: ({ fraction = 0, ...now }) => context.report({ ...now, fraction: (i + fraction) / sizes.length }),
      },
      workShare,
    );
    found.push({ best: repeated(request, best), ordinary: repeated(request, ordinary) });
    if (found[i].best.level <= LOW_ENOUGH || context.stopped()) break;
  }
  const lowest = (all: Candidate[]): Candidate => all.reduce((a, b) => (b.level < a.level ? b : a));
  // Where two are equal the longer block stays, since the whole train's design may be the ordinary one.
  const best = lowest(found.flatMap((one) => [one.ordinary, one.best]).reverse());
  const { weights } = buildSchedule(best.schedule, (best.sequences ?? request.sequences).length);
  return { ...best, ordinaryLevel: lowest(found.map(({ ordinary }) => ordinary)).level, snrLossDb: snrLossDb(weights) };
}
