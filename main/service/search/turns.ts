import type { JobContext } from '../context.ts';
import type { Jobs } from '../jobs.ts';

const queues = new WeakMap<Jobs, Promise<unknown>>();

/**
 * Runs `work` once the service's earlier searches have ended, or at once after Stop. Each search fills the pool and
 * each thread keeps one engine's tables, so two at once would only rebuild them in turn.
 */
export function inTurn<T>(
  { jobs, signal, report }: Pick<JobContext<'search'>, 'jobs' | 'signal' | 'report'>,
  work: () => Promise<T>,
): Promise<T> {
  const earlier = queues.get(jobs) ?? Promise.resolve();
  report({ message: 'Waiting for an earlier search' });
  const stopped = new Promise((wake) => (signal.aborted ? wake(0) : signal.addEventListener('abort', wake)));
  const result = Promise.race([earlier, stopped]).then(work);
  queues.set(
    jobs,
    Promise.allSettled([earlier, result]).then(() => undefined),
  );
  return result;
}
