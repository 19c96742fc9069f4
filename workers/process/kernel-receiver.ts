import type { DwellTaps } from '../../shared/analysis/process/dwell-receiver.ts';
import { filterBank, type FilterBank } from '../../shared/analysis/process/filter-bank.ts';
import { InputError } from '../../shared/errors.ts';
import { KernelArithmetic, LANES, type KernelMatrix } from './kernel-arithmetic.ts';
import type { Segments } from './segments.ts';
import type { Signal } from './signals.ts';

/** One segment of range gates, in one dwell of one received signal. */
export interface Segment {
  signal: Signal;
  /** The sample at which the first pulse's echo starts, for the segment's first gate. */
  origin: number;
  /** Where in the outputs that gate goes, for the V taps and the first filter. */
  at: number;
}

/** Samples of a signal that are read at a time, unless one transform takes more. */
const READ = 2 ** 15;
/** Where a whole run of segments needs no more samples than this, they are read once for all. */
const HELD = 2 ** 20;
/** Samples that cost as much to read needlessly as another read does. */
const SKIPPED = 512;

/** Pulses whose echoes are read together. */
interface Run {
  first: number;
  end: number;
}

function runsOf(starts: number[], size: number): Run[] {
  const runs: Run[] = [];
  starts.forEach((start, n) => {
    const last = runs.at(-1);
    if (last && start - starts[n - 1] <= size + SKIPPED && start - starts[last.first] + size <= READ) last.end++;
    else runs.push({ first: n, end: n + 1 });
  });
  return runs;
}

/** A receiver in the kernel's memory. A thread has one at a time. */
export class KernelReceiver {
  private readonly arithmetic: KernelArithmetic;
  private readonly bank: FilterBank<KernelMatrix>;
  private readonly spectra: KernelMatrix;
  private readonly runs: Run[];
  /** The samples that were read for each lane, as complex64. */
  private readonly read: KernelMatrix;
  /** The addresses of the samples that are held for a whole run, and of the outputs. */
  private readonly held: number;
  private readonly address: number;

  /** @param values - How many complex values the outputs hold. */
  constructor(
    private readonly taps: DwellTaps,
    private readonly segments: Segments,
    private readonly values: number,
  ) {
    const { size } = segments;
    const arithmetic = (this.arithmetic = new KernelArithmetic(size));
    // The H taps' filters follow the V taps' in one list.
    const sets = taps.sets.flatMap((own, on) =>
      own.map((set) => ({
        ...set,
        filters: set.filters.map((filter) => ({ ...filter, index: on * taps.dopplers.length + filter.index })),
      })),
    );
    this.bank = filterBank(arithmetic, sets);
    this.spectra = arithmetic.matrix(taps.starts.length, size);
    this.runs = runsOf(taps.starts, size);
    this.read = arithmetic.matrix(LANES, Math.max(READ, size) / LANES);
    this.held = arithmetic.arena.reserve(8 * HELD);
    this.address = arithmetic.arena.reserve(8 * values);
  }

  /** As complex64. */
  get outputs(): Float32Array {
    return this.arithmetic.floats(this.address, 2 * this.values);
  }

  /** Writes each segment's gates to the outputs: a row for each taps' polarisation and filter, `pitch` values apart. */
  run(segments: Segment[], pitch: number): void {
    const { kernel } = this.arithmetic;
    const held = this.hold(segments);
    for (let first = 0; first < segments.length; first += LANES) {
      const lanes = segments.slice(first, first + LANES);
      if (held) this.transform(0, this.taps.starts.length, held.slice(first, first + LANES));
      else this.readAndTransform(lanes);
      // A lane with no segment repeats the first.
      const [a, b = a, c = a, d = a] = lanes.map(({ at }) => this.address + 8 * at);
      this.bank(this.spectra, this.segments.gates, (filter, matrix, row, gate, count) => {
        const at = 8 * (filter * pitch + gate);
        if (kernel.unpack(matrix.address + row * matrix.pitch, count, a + at, b + at, c + at, d + at)) return;
        throw new InputError(
          'The recording holds values that are not finite numbers, or are too large. Its sample type may be another.',
        );
      });
    }
  }

  close(): void {
    this.arithmetic.arena.close();
  }

  /** Reads all that the segments need, and gives the address of each one's first sample; unless that is too much or too sparse. */
  private hold(segments: Segment[]): number[] | undefined {
    const [{ starts, lead }, { size }] = [this.taps, this.segments];
    const [from, last] = segments.reduce(
      ([low, high], { origin }) => [Math.min(low, origin), Math.max(high, origin)],
      [Infinity, -Infinity],
    );
    const signals = [...new Set(segments.map(({ signal }) => signal))];
    const span = last - from + starts[starts.length - 1] + size;
    if (span * signals.length > Math.min(HELD, segments.length * starts.length * (size + SKIPPED))) return undefined;
    signals.forEach((signal, c) =>
      signal.fill(this.arithmetic.floats(this.held + 8 * c * span, 2 * span), from - lead),
    );
    return segments.map(({ signal, origin }) => this.held + 8 * (signals.indexOf(signal) * span + origin - from));
  }

  private readAndTransform(lanes: Segment[]): void {
    const [{ starts, lead }, { size }, { address, pitch }] = [this.taps, this.segments, this.read];
    const addresses = lanes.map((_, lane) => address + lane * pitch);
    for (const { first, end } of this.runs) {
      const floats = 2 * (starts[end - 1] - starts[first] + size);
      lanes.forEach(({ signal, origin }, lane) =>
        signal.fill(this.arithmetic.floats(addresses[lane], floats), origin + starts[first] - lead),
      );
      this.transform(first, end, addresses);
    }
  }

  /** The spectra of pulses [first, end), from each lane's samples of the first. */
  private transform(first: number, end: number, [a, b = a, c = a, d = a]: number[]): void {
    const [{ kernel, size }, { starts }, { address, pitch }] = [this.arithmetic, this.taps, this.spectra];
    for (let n = first; n < end; n++) {
      const at = 8 * (starts[n] - starts[first]);
      kernel.pack(address + n * pitch, size, a + at, b + at, c + at, d + at);
      kernel.forward(address + n * pitch, size);
    }
  }
}
