// The memory of a WebAssembly kernel, handed out as buffers that are all freed together.
import { isCurrent, KEPT_BYTES, loadKernel } from './kernel.ts';

/** What a kernel exports from workers/kernels/heap.ts, with its memory. */
export interface HeapKernel {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  reserve(bytes: number): number;
  release(): void;
}

const NO_VIEW = new Float64Array(0);

/** The latest arena of each kernel. The next one takes over its instance, since V8 must compile calls to a new one. */
const latest = new Map<string, Arena<HeapKernel>>();

/**
 * The buffers of one piece of work in the kernel built from workers/kernels/NAME. A thread has one open arena for each
 * kernel: making another frees the buffers of the one before, which then throws if it is read or allocated from.
 */
export class Arena<Kernel extends HeapKernel> {
  readonly kernel: Kernel;
  private view: Float64Array = NO_VIEW;
  private closed = false;

  constructor(private readonly name: string) {
    const former = latest.get(name);
    former?.invalidate();
    this.kernel = former && isCurrent(former.kernel) ? (former.kernel as Kernel) : loadKernel<Kernel>(name);
    this.kernel.release();
    latest.set(name, this);
  }

  /** Whether its buffers still hold their data. */
  get isOpen(): boolean {
    return !this.closed && isCurrent(this.kernel);
  }

  /** The whole memory, indexed by address / 8. Growing the memory empties the view, which is then taken again. */
  get doubles(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.openKernel().memory.buffer);
    return this.view;
  }

  /** The address of zeroed bytes that start on a cache line. */
  allocate(bytes: number): number {
    return this.openKernel().allocate(bytes) >>> 0;
  }

  /** The same without the zeroing, for large buffers that are written before they are read. */
  reserve(bytes: number): number {
    return this.openKernel().reserve(bytes) >>> 0;
  }

  /** Ends the work. A WebAssembly memory never shrinks, so one that grew large is not passed on to the next arena. */
  close(): void {
    if (this.isOpen && this.kernel.memory.buffer.byteLength > KEPT_BYTES) latest.delete(this.name);
    this.invalidate();
  }

  private invalidate(): void {
    this.closed = true;
    this.view = NO_VIEW;
  }

  private openKernel(): Kernel {
    if (this.closed) throw new Error(`An arena of the ${this.name} kernel was used after its buffers were freed.`);
    return this.kernel;
  }
}
