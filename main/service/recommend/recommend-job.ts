import { speedNote } from '../../../shared/analysis/target-motion.ts';
import type { Code } from '../../../shared/codes/code.ts';
import type { CandidateTask } from '../../../shared/contract/recommend.ts';
import { optimizeRequestSchema } from '../../../shared/design/optimize/request.ts';
import {
  gainNote,
  GOOD_ENOUGH_DB,
  requestNotes,
  variationsOf,
  type Variation,
} from '../../../shared/design/recommend/notes.ts';
import {
  candidatePlans,
  isWide,
  optimisationFor,
  quickPlan,
  TRAIN_PLAN,
  type CandidatePlan,
  type CodeSource,
} from '../../../shared/design/recommend/plans.ts';
import {
  compareCandidates,
  type Candidate,
  type Recommendation,
  type RecommendRequest,
} from '../../../shared/design/recommend/request.ts';
import { staggerNote } from '../../../shared/design/recommend/stagger.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatDb } from '../../../shared/format.ts';
import { validate } from '../../../shared/validate.ts';
import { unambiguousSpeed } from '../../../shared/waveform/timing.ts';
import type { JobContext, ServiceHandlers } from '../context.ts';
import { optimize } from '../optimize/multistart.ts';

type Context = JobContext<'recommend'>;

/** A loss this far over the budget, in dB, is only rounding. */
const BUDGET_SLACK = 1e-6;

function isOverBudget({ snrLossDb }: Candidate, { maxSnrLoss }: RecommendRequest): boolean {
  return snrLossDb > maxSnrLoss + BUDGET_SLACK;
}

/** The plain matched filter under equal weights. What it loses is the Doppler's and the transmitter's doing. */
function spendsNothing({ receiver, schedule }: Candidate): boolean {
  return !receiver && (!('weights' in schedule) || schedule.weights.every((q) => q === schedule.weights[0]));
}

/** Works through the items in order, as many at a time as there are threads, until Stop. */
async function inLanes<T>(items: T[], { threads, signal }: Context, work: (item: T) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const lane = async (): Promise<void> => {
    for (let item; !signal.aborted && (item = waiting.shift()) !== undefined;) await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(threads, items.length) }, lane));
}

/** Gives each optimised source's code, which is made once however many plans use it. */
function codeMaker(request: RecommendRequest, context: Context): (source: CodeSource) => Promise<Code | undefined> {
  const made = new Map<CodeSource, Promise<Code>>();
  const quietly = { ...context, threads: 1, report: () => undefined, emit: () => undefined };
  return async (source) => {
    const asked = optimisationFor(source, request);
    if (asked && !made.has(source)) {
      made.set(
        source,
        optimize(validate(optimizeRequestSchema, asked), quietly).then(({ code }) => code),
      );
    }
    return made.get(source);
  };
}

/** Each change is tried on the best plan, and on a Golay train with designed filters, which wins in a narrow range. */
async function gainNotes(best: CandidateTask, level: number, context: Context): Promise<string[]> {
  const estimate = (task: CandidateTask): Promise<number> =>
    context.run('estimateCandidate', task).catch((error: unknown) => {
      if (error instanceof InputError) return Infinity;
      throw error;
    });
  const variations = variationsOf(best.request, best.plan);
  const notes = new Map<Variation, string>();
  await inLanes(variations, context, async (variation) => {
    const { request } = variation;
    const plan = quickPlan(best.plan, request);
    const golay = quickPlan({ source: 'golay', order: 'conventional', receiver: 'designed' }, request);
    const own = await estimate({ ...best, plan, request });
    const triesGolay = request.designedFilters && golay.receiver === 'designed' && !isWide(request);
    const reached = Math.min(own, triesGolay ? await estimate({ request, plan: golay }) : Infinity);
    if (reached < Infinity)
      notes.set(variation, gainNote(variation, reached, level, plan !== best.plan || own === Infinity));
  });
  return context.signal.aborted ? [] : variations.flatMap((variation) => notes.get(variation) ?? []);
}

async function recommend(request: RecommendRequest, context: Context): Promise<Recommendation> {
  const { run, report, emit, signal } = context;
  const plans = candidatePlans(request);
  const codeFor = codeMaker(request, context);
  const built = new Map<Candidate, CandidateTask>();
  const leftOut = new Set<string>();
  let done = 0;
  report({ fraction: 0, message: 'Building the candidates' });
  const build = async (plan: CandidatePlan): Promise<void> => {
    try {
      const task = { request, plan, code: await codeFor(plan.source) };
      const candidate = signal.aborted ? undefined : await run('buildCandidate', task);
      if (!candidate) return;
      if (isOverBudget(candidate, request) && !spendsNothing(candidate)) {
        leftOut.add(`${candidate.name} was left out: it loses ${formatDb(candidate.snrLossDb, 2)}, over the budget.`);
      } else {
        built.set(candidate, task);
        emit([candidate]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leftOut.add(`A candidate was left out. ${error.message}`);
    }
    report({ fraction: ++done / (plans.length + 3), message: `${built.size} candidates` });
  };
  await inLanes(plans, context, build);
  const isSettled = ({ receiver, anyFilterDb }: Candidate): boolean =>
    receiver?.kind === 'designed' && anyFilterDb <= GOOD_ENOUGH_DB;
  if (![...built.keys()].some(isSettled)) await inLanes([TRAIN_PLAN], context, build);
  const candidates = [...built.keys()].sort(compareCandidates);
  if (candidates.length === 0 && !signal.aborted) throw new InputError([...leftOut].join(' '));
  const task = built.get(candidates[0]);
  const limited = task && !signal.aborted && candidates[0].anyFilterDb > GOOD_ENOUGH_DB;
  if (limited) report({ message: 'Trying a shorter PRI, more pulses and more budget' });
  const gains = limited ? await gainNotes(task, candidates[0].anyFilterDb, context) : [];
  const stopped = signal.aborted ? ['Stopped: the list is not whole.'] : [];
  const motion = speedNote(candidates, request.radar, request.maxSpeed);
  const overBudget =
    candidates.some((candidate) => isOverBudget(candidate, request)) &&
    'Some plain matched filters lose more than the budget, through Doppler within the pulse or the transmitter alone.';
  const aliases = request.maxSpeed > unambiguousSpeed(request.radar);
  const stagger = aliases && !signal.aborted ? await run('staggerOffer', request) : undefined;
  const notes = [
    ...stopped,
    ...requestNotes(request),
    stagger && staggerNote(stagger),
    motion,
    overBudget,
    ...gains,
    ...leftOut,
  ];
  return { candidates, notes: notes.filter((note) => typeof note === 'string'), ...(stagger && { stagger }) };
}

export const recommendJobs = { recommend } satisfies Partial<ServiceHandlers>;
