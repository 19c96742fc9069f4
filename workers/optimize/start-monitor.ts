import type { StartRequest } from '../../shared/design/optimize/result.ts';
import type { TaskContext } from '../../shared/task.ts';
import { clock } from './descent.ts';

const REPORT_INTERVAL = 0.05;

/** Tells the search of one start when to end, and reports its improvements to the job. */
export class StartMonitor {
  readonly began = clock();
  private lowest: number;
  private nextReport = 0;

  /** The objective is `offset` plus a gap, and the search may end at `targetGap`. */
  constructor(
    private readonly start: StartRequest,
    private readonly context: TaskContext,
    private readonly offset: number,
    readonly targetGap: number,
  ) {
    this.lowest = start.incumbent ?? Infinity;
    // The job's clock starts with its first report.
    context.report({});
  }

  interrupted(): boolean {
    return this.context.stopped() || clock() - this.began > this.start.seconds;
  }

  /** Takes the gap of a code that meets the mask, and reports it if it is the job's lowest and a report is due. */
  improve(gap: number, isLast = false): void {
    if (!(gap < this.lowest || (isLast && gap === this.lowest)) || (clock() < this.nextReport && !isLast)) return;
    this.lowest = gap;
    this.nextReport = clock() + REPORT_INTERVAL;
    this.context.report({ value: this.offset + gap });
  }
}
