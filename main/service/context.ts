import type {
  CoordinatedJobName,
  Input,
  Item,
  Name,
  Output,
  PoolName,
  ServiceCallName,
} from '../../shared/contract/index.ts';
import type { Progress } from '../../shared/task.ts';
import type { FileHandles } from './file-handles.ts';
import type { JobLabel, Jobs } from './jobs.ts';
import type { KeyedMutex } from './keyed-mutex.ts';
import type { RunOptions } from './pool.ts';

/** What a handler in the service is given. */
export interface ServiceContext {
  fileHandles: FileHandles;
  jobs: Jobs;
  /** For work that this service does one at a time. */
  mutex: KeyedMutex;
  /** The user's folder for autosaves and checkpoints. It may not exist yet. */
  dataFolder: string;
  /** How many tasks the job pool runs at once. */
  threads: number;
  /** Runs a pool operation. Within a job it goes to the job pool, and Stop reaches it. */
  run<N extends PoolName>(name: N, input: Input<N>, options?: RunOptions<N>): Promise<Output<N>>;
  /** Validates the input of `label.operation`, starts that job and gives its id. */
  startJob(label: JobLabel, input: unknown): string;
}

/** How a running job reports its progress and learns of Stop. */
export interface JobControl<I> {
  /** Aborted by Stop: return the best so far. */
  signal: AbortSignal;
  report(progress: Progress): void;
  emit(items: I[]): void;
}

export type JobContext<N extends Name> = ServiceContext & JobControl<Item<N>>;

/** The handlers that run in the service. An area's table `satisfies Partial<ServiceHandlers>`. */
export type ServiceHandlers = {
  [N in ServiceCallName]: (input: Input<N>, context: ServiceContext) => Output<N> | Promise<Output<N>>;
} & {
  [N in CoordinatedJobName]: (input: Input<N>, context: JobContext<N>) => Promise<Output<N>>;
};
