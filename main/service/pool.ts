import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { Progress, Reply, TaskMessage } from '../../shared/contract/define.ts';
import type { Input, Item, Output, PoolName } from '../../shared/contract/index.ts';
import { fromReply } from '../../shared/contract/reply.ts';
import { messageOf } from '../../shared/errors.ts';

/** A thread that has not answered this long after Stop is ended. */
const STOP_GRACE_MS = 10_000;
/** An idle thread gives its memory back after this long. */
const IDLE_MS = 60_000;
/** Lowers one thread's priority. Windows counts downwards; on macOS it would lower the whole process. */
const BACKGROUND_NICE: Partial<Record<NodeJS.Platform, number>> = { linux: 10, win32: -1 };

export interface RunOptions<N extends PoolName> {
  /** Asks the handler to return early; it still answers. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onItems?: (items: Item<N>[]) => void;
  placePath?: string;
}

/** Worker threads that run the contract's pool handlers. A thread that dies fails its task and is replaced. */
export class Pool {
  private readonly piscina: Piscina;

  constructor(workerFile: string, threads: number, { background }: { background: boolean }) {
    // Found from the worker's file, so that a packaged app starts its threads from outside its archive.
    const library = createRequire(workerFile)('piscina') as { Piscina: typeof Piscina };
    this.piscina = new library.Piscina({
      filename: workerFile,
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_MS,
      // Background threads give way to the window and its analysis.
      niceIncrement: background ? (BACKGROUND_NICE[process.platform] ?? 0) : 0,
    });
    this.piscina.on('error', (error) => console.error(`An idle worker thread failed: ${messageOf(error)}`));
  }

  async run<N extends PoolName>(name: N, input: Input<N>, options: RunOptions<N> = {}): Promise<Output<N>> {
    const { signal, onProgress, onItems, placePath } = options;
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const { port1: inbox, port2: port } = new MessageChannel();
    const deliver = (message: TaskMessage): void =>
      'progress' in message ? onProgress?.(message.progress) : onItems?.(message.items as Item<N>[]);
    inbox.on('message', deliver);

    const kill = new AbortController();
    let grace: NodeJS.Timeout | undefined;
    const askToStop = (): void => {
      Atomics.store(stop, 0, 1);
      grace = setTimeout(() => kill.abort(), STOP_GRACE_MS);
    };
    if (signal?.aborted) askToStop();
    signal?.addEventListener('abort', askToStop);

    let reply: Reply<Output<N>>;
    try {
      const assignment = { name, input, placePath, stop, port };
      reply = (await this.piscina.run(assignment, { transferList: [port], signal: kill.signal })) as typeof reply;
      // The reply can overtake the last messages.
      for (let late; (late = receiveMessageOnPort(inbox));) deliver(late.message as TaskMessage);
    } catch (error) {
      const cause = kill.signal.aborted ? 'It did not answer Stop.' : messageOf(error);
      throw new Error(`A worker thread ended before its work was done. ${cause}`, { cause: error });
    } finally {
      clearTimeout(grace);
      signal?.removeEventListener('abort', askToStop);
      inbox.close();
    }
    return fromReply(reply);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
