// Progress and Stop for work on a capture. Every long step reads samples, so Stop is looked for at each read.
import { InputError } from '../../errors.ts';
import type { TaskContext } from '../../task.ts';
import type { SampleSource } from './sample-source.ts';

export class CaptureStopped extends InputError {}

/** A share of a job. Part of a capture gives no result, so after Stop every method throws `CaptureStopped`. */
export class CaptureProgress {
  constructor(
    private readonly context?: Pick<TaskContext, 'stopped' | 'report'>,
    private readonly from = 0,
    private readonly share = 1,
  ) {}

  throwIfStopped(): void {
    if (this.context?.stopped()) throw new CaptureStopped('Stopped before the whole capture was examined.');
  }

  /** Says what begins now, with `fraction` of this share done. */
  report(fraction: number, message: string): void {
    this.throwIfStopped();
    this.context?.report({ fraction: this.from + fraction * this.share, message });
  }

  /** The index-th of `count` equal parts of this share. */
  part(index: number, count: number): CaptureProgress {
    return new CaptureProgress(this.context, this.from + (index * this.share) / count, this.share / count);
  }

  /** The same samples, which cannot be read after Stop. */
  stoppable(source: SampleSource): SampleSource {
    const read: SampleSource['read'] = (from, to) => {
      this.throwIfStopped();
      return source.read(from, to);
    };
    return { length: source.length, read };
  }
}
