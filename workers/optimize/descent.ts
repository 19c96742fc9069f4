import type { Ending } from '../../shared/design/optimize/result.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import type { TaskContext } from '../../shared/task.ts';
import type { ComplexMatrix } from './buffers.ts';
import type { Method, SolverState } from './method.ts';

/**
 * Seconds between progress reports. The interval grows from the shortest to the longest, so a short run still has a
 * plot.
 */
const SHORTEST_INTERVAL = 0.002;
const LONGEST_INTERVAL = 0.1;
/** A fall by this factor is reported however soon it comes. */
const STEEP_FALL = 1000;

/** Seconds on a clock that every thread shares. */
export function clock(): number {
  return (performance.timeOrigin + performance.now()) / 1000;
}

/** When a method has done what it can, short of the target. */
export interface StoppingRule {
  /** Iterations between tests for a stall. */
  window: number;
  /** A method has stalled when its mean fall per iteration is less than this fraction of value + `offset`. */
  tolerance: number;
  offset?: number;
  maxIterations?: number;
}

/** Iterates any method, keeps the best point, reports progress, and decides when to end. */
export class Descent {
  readonly began = clock();
  iterations = 0;
  /** The lowest gap so far. */
  bestGap = Infinity;
  /** Whether the last method used all its iterations while still improving. */
  exhausted = false;
  private readonly best: ComplexMatrix;
  private nextReport = 0;
  private reported = Infinity;

  /** `incumbent` is the lowest gap of the job's earlier starts. While above it, a short descent reports nothing. */
  constructor(
    private readonly state: SolverState,
    private readonly targetGap: number,
    private readonly context: TaskContext,
    private readonly incumbent = Infinity,
  ) {
    this.best = state.space.chips();
  }

  get sequences(): Sequence[] {
    return this.best.read();
  }

  /** Why no more should be done, if that is so. */
  get ending(): Ending | undefined {
    if (this.bestGap <= this.targetGap) return 'target';
    if (this.state.interrupted()) return this.context.stopped() ? 'stopped' : 'time';
    return undefined;
  }

  /** Iterates until the descent ends, the method stalls, or its iterations are spent. */
  run(method: Method, { window, tolerance, offset = 0, maxIterations = Infinity }: StoppingRule): void {
    const { point } = this.state;
    method.begin();
    this.record();
    this.exhausted = false;
    for (let done = 1, windowStart = point.value; !this.exhausted && !this.ending && method.iterate(); done++) {
      this.iterations++;
      this.record();
      if (done % window === 0) {
        if (windowStart - point.value <= window * tolerance * (point.value + offset)) return;
        windowStart = point.value;
      }
      this.exhausted = done >= maxIterations;
    }
  }

  /** Keeps the point, which must have been evaluated, if it is the best so far. */
  record(): void {
    const { point, objective } = this.state;
    if (!(point.gap < this.bestGap)) return;
    this.bestGap = point.gap;
    this.best.copyFrom(point.chips);
    const elapsed = clock() - this.began;
    const due = elapsed >= this.nextReport || this.bestGap <= this.reported / STEEP_FALL;
    if (!due || (this.bestGap >= this.incumbent && elapsed < LONGEST_INTERVAL)) return;
    this.reported = this.bestGap;
    this.nextReport = elapsed + Math.min(LONGEST_INTERVAL, SHORTEST_INTERVAL + elapsed / 5);
    this.context.report({ value: objective.offset + this.bestGap });
  }

  returnToBest(): void {
    this.state.point.chips.copyFrom(this.best);
  }
}
