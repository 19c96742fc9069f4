import { setTimeout as sleep } from 'node:timers/promises';
import type { Input } from '../../../shared/contract/index.ts';
import type { SearchRequest, SearchResult } from '../../../shared/contract/search.ts';
import type { SearchEstimate } from '../../../shared/design/search/estimate.ts';
import { mergeRecords } from '../../../shared/design/search/merge.ts';
import { exclusionOf, problemName } from '../../../shared/design/search/problem.ts';
import { fractionDone, memberCount, type SearchRecord } from '../../../shared/design/search/record.ts';
import { countsText } from '../../../shared/design/search/totals.ts';
import { InputError } from '../../../shared/errors.ts';
import type { JobContext, ServiceContext, ServiceHandlers } from '../context.ts';
import { Checkpoint } from './checkpoint.ts';
import { Examiner } from './examiner.ts';
import { readSearchFiles } from './read-file.ts';
import { SearchRun } from './search-run.ts';

const TICK_MS = 100;
const CHECKPOINT_SECONDS = 0.5;
/** Checkpoints are spaced out so that writing them takes at most this share of the time. */
const CHECKPOINT_SHARE = 0.02;
/** A running search gives its first estimate once each thread has timed units for this long. */
const SAMPLE_SECONDS = 0.5;
/** An estimate gives up after this many times its sample's length. */
const SAMPLE_PATIENCE = 10;
/** What a search's threads may hold between them, leaving room below 2 GiB for the service and the results. */
const THREAD_MEMORY = 1.6 * 2 ** 30;
/** The memory of a thread before it holds any tables. */
const BARE_THREAD = 24 * 2 ** 20;

interface Prepared {
  start: SearchRecord;
  threads: number;
  checkpoint?: Checkpoint;
}

async function prepare(request: SearchRequest, context: ServiceContext): Promise<Prepared> {
  const { problem, shard } = request;
  const { units, layout, bytesPerThread } =
    exclusionOf(problem) && !request.ignoreTheorems
      ? { units: 0, layout: 0, bytesPerThread: 0 }
      : await context.run('planSearch', problem);
  const fresh: SearchRecord = { problem, shard, units, layout, done: [], seconds: 0, found: [] };
  const checkpoint = request.checkpoint ? new Checkpoint(request.checkpoint, request, context) : undefined;
  const saved = await checkpoint?.load(fresh);
  const fitting = Math.floor(THREAD_MEMORY / (BARE_THREAD + bytesPerThread));
  const threads = Math.max(1, Math.min(context.threads, fitting));
  return { start: saved && !request.restart ? saved : fresh, threads, checkpoint };
}

/** Runs it to its end, calling `tick` meanwhile. A tick that fails halts it. */
async function supervise(run: SearchRun, tick: () => void | Promise<void>): Promise<void> {
  const finished = run.finish();
  const ended = new AbortController();
  const settled = finished.catch(() => undefined).then(() => ended.abort());
  try {
    while (await sleep(TICK_MS, true, { signal: ended.signal }).catch(() => false)) await tick();
  } finally {
    run.halt();
    await settled;
  }
  await finished;
}

async function resultOf(record: SearchRecord, resumed: number, context: ServiceContext): Promise<SearchResult> {
  const { problem, found } = record;
  const whole = record.shard.count === 1 && fractionDone(record) === 1;
  return { record, resumed, totals: whole ? await context.run('searchTotals', { problem, found }) : {} };
}

async function search(request: Input<'search'>, context: JobContext<'search'>): Promise<SearchResult> {
  const startedAt = performance.now();
  context.report({ message: request.problem.method === 'search' ? 'Timing a sample' : 'Constructing' });
  const { start, threads, checkpoint } = await prepare(request, context);
  const resumed = start.done.length > 0 ? fractionDone(start) : 0;
  // Stopped while it waited its turn: another search may own the checkpoint.
  if (context.signal.aborted) return resultOf(start, resumed, context);
  await checkpoint?.save(start);

  const seconds = start.seconds + (performance.now() - startedAt) / 1000;
  const run = new SearchRun(
    { ...start, seconds },
    { ...context, threads, emit: request.stream ? context.emit : undefined },
  );
  const counts = (): string => countsText(start.problem, memberCount(run.found), run.found.length);
  const saved = { unitsLeft: run.unitsLeft, nextAt: 0 };
  try {
    await supervise(run, async () => {
      if (run.sample.seconds >= SAMPLE_SECONDS * threads) {
        context.report({ fraction: 1 - run.unitsLeft / run.size, secondsLeft: run.secondsLeft, message: counts() });
      } else if (run.found.length > 0) {
        context.report({ message: counts() });
      }
      const now = run.seconds;
      if (!checkpoint || now < saved.nextAt || run.unitsLeft === saved.unitsLeft) return;
      saved.unitsLeft = run.unitsLeft;
      await checkpoint.update(run.record());
      saved.nextAt = now + Math.max(CHECKPOINT_SECONDS, (run.seconds - now) / CHECKPOINT_SHARE);
    });
  } finally {
    await checkpoint?.update(run.record());
  }
  const record = run.record();
  context.report({ fraction: fractionDone(record), secondsLeft: run.secondsLeft, message: counts() });
  return resultOf(record, resumed, context);
}

async function estimate(
  request: Input<'estimateSearch'>,
  context: JobContext<'estimateSearch'>,
): Promise<SearchEstimate> {
  context.report({ message: 'Timing a sample' });
  const { start, threads } = await prepare(request, context);
  const run = new SearchRun(start, { run: context.run, signal: context.signal, threads });
  const { sample } = run;
  await supervise(run, () => {
    const { sampleSeconds } = request;
    if (sample.seconds >= sampleSeconds * threads || run.seconds > SAMPLE_PATIENCE * sampleSeconds) run.halt();
  });
  const { secondsLeft, size: units } = run;
  const seconds = secondsLeft === undefined ? undefined : run.seconds + secondsLeft;
  return { seconds, threads, units, sampled: sample.units, resumed: start.done.length > 0 ? fractionDone(start) : 0 };
}

/** Each search fills the pool and each thread keeps one engine's tables, so two at once would only rebuild them. */
function oneAtATime<T>(
  { mutex, signal, report }: Pick<JobContext<'search'>, 'mutex' | 'signal' | 'report'>,
  work: () => Promise<T>,
): Promise<T> {
  report({ message: 'Waiting for an earlier search' });
  return mutex.runExclusive('search', work, signal);
}

export const searchHandlers = {
  search: (request, context) =>
    request.problem.method === 'construction'
      ? search(request, context)
      : oneAtATime(context, () => search(request, context)),
  estimateSearch: (request, context) => oneAtATime(context, () => estimate(request, context)),
  mergeSearch: async ({ files }, context) => resultOf(mergeRecords(await readSearchFiles(files, context)), 0, context),
  openSearch: async ({ files }, context) => {
    const records = await readSearchFiles(files, context);
    const record = records.length > 1 ? mergeRecords(records) : records[0].record;
    context.report({ message: problemName(record.problem) });
    if (!(await new Examiner(record.problem, context).list(record.found))) {
      throw new InputError('Stopped before every code was listed.');
    }
    return resultOf(record, 0, context);
  },
} satisfies Partial<ServiceHandlers>;
