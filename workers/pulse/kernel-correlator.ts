import { circularLength, type DopplerCorrelator } from '../../shared/analysis/pulse/doppler-correlator.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { Arena, type HeapKernel } from '../arena.ts';
import { transformSize } from '../transform-size.ts';

/** workers/kernels/pulse. Arrays are addresses in its memory. */
interface Kernel extends HeapKernel {
  plan(size: number): void;
  forward(array: number): void;
  correlate(work: number, echo: number, length: number, filter: number, turn: number): void;
  readLags(work: number, start: number, count: number, re: number, im: number): void;
}

/** A kernel that is planned for one size, and its buffers. */
interface Workspace {
  arena: Arena<Kernel>;
  size: number;
  work: number;
  echo: number;
  filter: number;
  re: number;
  im: number;
}

/** Planning the FFT costs as much as a hundred rows of a map, so the last workspace is kept. */
let kept: Workspace | undefined;

function workspaceFor(size: number): Workspace {
  if (kept?.size === size && kept.arena.isOpen) return kept;
  kept?.arena.close();
  const arena = new Arena<Kernel>('pulse');
  arena.kernel.plan(size);
  const [work, echo, filter] = [0, 1, 2].map(() => arena.allocate(16 * size));
  const [re, im] = [0, 1].map(() => arena.allocate(8 * (size + 4)));
  return (kept = { arena, size, work, echo, filter, re, im });
}

/** The kernel holds complex values two to a block: re0 re1 im0 im1. */
function write({ arena, size }: Workspace, array: number, x: Sequence, scale: number): void {
  const doubles = arena.doubles.subarray(array / 8, array / 8 + 2 * size).fill(0);
  for (let n = 0; n < x.re.length; n++) {
    doubles[2 * n - (n & 1)] = x.re[n] * scale;
    doubles[2 * n - (n & 1) + 2] = x.im[n] * scale;
  }
}

/** In SIMD WebAssembly. Calls may share memory, so the function that it gives is good only until the next call. */
export const correlateInKernel: DopplerCorrelator = (echo, taps, first, count) => {
  const space = workspaceFor(transformSize(circularLength(echo, taps, first, count)));
  const { arena, size, work, filter, re, im } = space;
  const { kernel } = arena;
  write(space, space.echo, echo, 1);
  write(space, filter, taps, 1 / size);
  kernel.forward(filter);
  // The kernel copies lags in twos, from an even one.
  const odd = first & 1;
  const [start, copied] = [(((first - odd) % size) + size) % size, (count + odd + 1) & ~1];
  const plane = (address: number): Float64Array => arena.doubles.subarray(address / 8 + odd, address / 8 + odd + count);
  const lags = { re: plane(re), im: plane(im) };
  return (f) => {
    kernel.correlate(work, space.echo, echo.re.length, filter, 2 * Math.PI * (f - Math.round(f)));
    kernel.readLags(work, start, copied, re, im);
    return lags;
  };
};
