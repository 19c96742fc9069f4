// Several starts of the FM design, of which the most promising is finished.
import { TIGHT_BUDGET, type FmProblem } from '../../shared/design/fm/problem.ts';
import { taperedSweep } from '../../shared/design/fm/sweeps.ts';
import { clamp } from '../../shared/dsp/interval.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import type { TaskContext } from '../../shared/task.ts';
import { FmCost } from './cost.ts';
import { Descent } from './descent.ts';

/** The powers of the Hamming window that the first sweeps' spectra are. Further starts lie between them. */
const TAPERS = [0.8, 0.3, 1.2, 0];
/** The widest sweep that is tried, over B, and the factor that narrows it until it keeps the band. */
const SWEEP = { widest: 1.1, narrowing: 0.97, narrowest: 0.05, narrowestForMask: 0.65 };

/** Work is counted in values of the transform, for each Doppler and three more for the filter. */
const USUAL_WORK = 6e7;
const EVALUATIONS = { least: 480, most: 3000 };
/** Each start gets this share of the evaluations. There are fewer starts if that is too few to tell them apart. */
const TRIAL = { share: 0.12, least: 100 };
/** Norms of order 2^(squarings + 1), each with its share of a trial's evaluations or of the rest. */
type Stages = [squarings: number, share: number][];
const TRIAL_STAGES: Stages = [
  [0, 0.6],
  [2, 0.4],
];
const FINAL_STAGES: Stages = [
  [2, 0.5],
  [4, 0.35],
  [5, 0.15],
];
/** In dB: a level between the samples may be this much higher than the descent sees. */
const UNSEEN_DB = 2;
/** No hardware gains from a level below this. */
const LOW_ENOUGH_DB = -140;
const REPORT_MS = 100;

export interface SearchOptions {
  starts: number;
  effort: number;
  targetDb?: number;
}

export interface Found {
  taps: Sequence;
  /** The spline's coefficients, unless the pulse was fixed. */
  phase?: Float64Array;
  evaluations: number;
}

const taperOf = (start: number): number => TAPERS[start] ?? 1.5 * ((start * 0.618034) % 1);

/** The widest sweep that keeps the band and, unless that takes too much of it, the mask. */
function firstSweep(cost: FmCost, knots: number, timeBandwidth: number, taper: number): Float64Array {
  const sweep = taperedSweep(knots, timeBandwidth, taper);
  let inBand: Float64Array | undefined;
  for (
    let width = SWEEP.widest;
    width > (inBand ? SWEEP.narrowestForMask : SWEEP.narrowest);
    width *= SWEEP.narrowing
  ) {
    const coefficients = sweep.map((phase) => width * phase);
    const { band, mask } = cost.tryPhase(coefficients);
    if (band > 0) continue;
    if (mask <= 0) return coefficients;
    inBand ??= coefficients;
  }
  return inBand ?? sweep.map((phase) => SWEEP.narrowest * phase);
}

export function search(
  problem: FmProblem,
  { starts, effort, targetDb = LOW_ENOUGH_DB }: SearchOptions,
  context: Pick<TaskContext, 'stopped' | 'report'>,
): Found {
  const { pulse, samples, oversampling } = problem;
  const cost = new FmCost(problem);
  const affordable = USUAL_WORK / (cost.space.size * (cost.sidelobes.dopplers + 3));
  const usual = effort * clamp(affordable, EVALUATIONS.least, EVALUATIONS.most);
  const trials = pulse.kind === 'free' && TRIAL.share * usual >= TRIAL.least ? starts : 1;
  const trial = Math.max(TRIAL.share * usual, Math.min(TRIAL.least, usual / 2));
  const rest = usual - trial * Math.min(trials, 3);
  let [message, reported] = ['', -Infinity];
  const descent: Descent = new Descent(cost, () => {
    if (performance.now() > reported + REPORT_MS) {
      reported = performance.now();
      const fraction = Math.min(1, descent.evaluations / (trials * trial + rest));
      context.report({ fraction, message, ...(descent.score < 0 && { value: descent.score }) });
    }
    return descent.score <= targetDb - UNSEEN_DB || context.stopped();
  });
  const run = (stages: Stages, evaluations: number): void => {
    for (const [squarings, share] of stages) descent.run(squarings, share * evaluations);
  };
  let found: (Omit<Found, 'evaluations'> & { score: number }) | undefined;
  const keepBest = (): Omit<Found, 'evaluations'> => {
    if (!found || descent.score < found.score) found = { ...cost.read(descent.best), score: descent.score };
    return found;
  };
  // Every larger budget tries the same starts in the same way, so that chance does not undo what more budget gains.
  cost.budget = Math.min(problem.maxSnrLoss, TIGHT_BUDGET);
  const leader = { point: cost.points.create(), origin: new Float64Array(), value: Infinity, start: 0 };
  for (let start = 0; start < trials && (start === 0 || !descent.isOver()); start++) {
    message = trials > 1 ? `start ${start + 1} of ${trials}` : 'designing';
    cost.start(
      descent.point,
      pulse.kind === 'free' ? firstSweep(cost, pulse.knots, samples / oversampling, taperOf(start)) : undefined,
    );
    descent.begin();
    run(TRIAL_STAGES, trial);
    keepBest();
    if (start > 0 && descent.value >= leader.value) continue;
    Object.assign(leader, { origin: cost.phase?.origin.slice(), value: descent.value, start });
    cost.points.axpby(leader.point, 1, descent.point, 0, descent.point);
  }
  if (!descent.isOver()) {
    if (trials > 1) message = `finishing start ${leader.start + 1}`;
    if (leader.start < trials - 1) {
      cost.start(descent.point, leader.origin);
      cost.points.axpby(descent.point, 1, leader.point, 0, leader.point);
      descent.begin();
    }
    cost.budget = problem.maxSnrLoss;
    run(FINAL_STAGES, rest);
  }
  const { taps, phase } = keepBest();
  return { taps, phase, evaluations: descent.evaluations };
}
