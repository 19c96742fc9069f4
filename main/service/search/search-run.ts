import { MAX_LISTED_ROWS, type ListedClass } from '../../../shared/contract/search.ts';
import { FIGURES } from '../../../shared/search/figures.ts';
import { classKey, sortedClasses, type FoundClass, type SearchRecord } from '../../../shared/search/record.ts';
import { gapsIn, rangeTotal, tidyRanges, unitsInShard, type Range } from '../../../shared/search/units.ts';
import type { ServiceContext } from '../context.ts';

const BATCH_SECONDS = 0.2;
const CLASSES_PER_TASK = 128;

interface RunOptions {
  run: ServiceContext['run'];
  threads: number;
  signal: AbortSignal;
  /** Streams each class once it is verified. */
  emit?: (listed: ListedClass[]) => void;
}

/** Deals a shard's units to the pool, and keeps what has been done and found. */
export class SearchRun {
  /** Units timed on threads that were already set up, and the seconds they took. */
  readonly sample = { units: 0, seconds: 0 };
  readonly size: number;
  readonly found: FoundClass[];
  private done: Range[];
  private readonly waiting: Range[];
  private readonly seen: Set<string>;
  private readonly halted = new AbortController();
  private readonly signal: AbortSignal;
  private readonly startedAt = performance.now();
  private rowsLeft = MAX_LISTED_ROWS;

  constructor(
    private readonly start: SearchRecord,
    private readonly options: RunOptions,
  ) {
    this.size = unitsInShard(start.units, start.shard);
    this.done = start.done;
    this.waiting = gapsIn(start.done, this.size);
    this.found = [...start.found];
    this.seen = new Set(start.found.map(classKey));
    this.signal = AbortSignal.any([options.signal, this.halted.signal]);
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get unitsLeft(): number {
    return this.size - rangeTotal(this.done);
  }

  /** From the mean time of the sampled units; undefined while there are none. */
  get secondsLeft(): number | undefined {
    const { units, seconds } = this.sample;
    if (this.unitsLeft === 0) return 0;
    return units ? ((seconds / units) * this.unitsLeft) / Math.min(this.options.threads, this.unitsLeft) : undefined;
  }

  record(): SearchRecord {
    const { start, done } = this;
    return { ...start, done, seconds: start.seconds + this.seconds, found: sortedClasses(this.found) };
  }

  halt(): void {
    this.halted.abort();
  }

  /** Works until all is done, or Stop, `halt` or a failure ends it. No task is still running when it settles. */
  async finish(): Promise<void> {
    if (this.options.emit) await this.examine(this.start.found.map(({ sequences }) => sequences));
    const lanes = Array.from({ length: Math.min(this.options.threads, this.unitsLeft) }, () =>
      this.lane().catch((error: unknown) => {
        this.halt();
        throw error;
      }),
    );
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
  }

  private async lane(): Promise<void> {
    const { problem, shard } = this.start;
    for (let batch = 1; this.waiting.length > 0 && !this.signal.aborted;) {
      const range = this.take(batch);
      const result = await this.options.run('searchUnits', { problem, shard, range }, { signal: this.signal });
      const reached = range[0] + result.finished;
      if (reached < range[1]) this.waiting.unshift([reached, range[1]]);
      if (!result.cold) {
        this.sample.units += result.finished;
        this.sample.seconds += result.seconds;
      }

      // Units count as done only once their new classes are kept, so a checkpoint never skips a class.
      const unseen = result.classes.filter((sequences) => !this.seen.has(classKey({ sequences })));
      for (const sequences of unseen) this.seen.add(classKey({ sequences }));
      if (await this.examine(unseen, this.found)) this.done = tidyRanges([...this.done, [range[0], reached]]);

      const paced = (BATCH_SECONDS * result.finished) / (result.seconds || Number.MIN_VALUE);
      const share = rangeTotal(this.waiting) / (2 * this.options.threads);
      batch = Math.max(1, Math.floor(Math.min(8 * batch, paced, share)));
    }
  }

  private take(units: number): Range {
    const [from, end] = this.waiting[0];
    const to = Math.min(end, from + units);
    if (to === end) this.waiting.shift();
    else this.waiting[0] = [to, end];
    return [from, to];
  }

  /** Verifies classes, streams them, and adds them to `kept`. False if Stop left some out. */
  private async examine(classes: string[][], kept: FoundClass[] = []): Promise<boolean> {
    const { run, emit } = this.options;
    for (let at = 0; at < classes.length; at += CLASSES_PER_TASK) {
      if (at > 0 && this.signal.aborted) return false;
      const { found, listed } = await run('examineClasses', {
        problem: this.start.problem,
        classes: classes.slice(at, at + CLASSES_PER_TASK),
        rows: emit && this.rowsLeft,
      });
      kept.push(...found);
      for (const { figures } of listed) this.rowsLeft -= figures.length / FIGURES.length;
      emit?.(listed);
    }
    return true;
  }
}
