// A received channel as the kernel takes it: any stretch, as complex64.
import { readSync } from 'node:fs';
import { mixedDown, spanOf, turned, type SampleSource } from '../../shared/analysis/capture/sample-source.ts';
import type { Conversion } from '../../shared/contract/process.ts';
import { interpolate } from '../../shared/dsp/resample.ts';
import { zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { storedNumbers, type StoredSignal } from '../../shared/io/import/stored.ts';

export interface Signal {
  length: number;
  /** Fills `into` with the samples from `from` on, I before Q. Beyond the signal's ends they are zero. */
  fill(into: Float32Array, from: number): void;
}

/** `within` is only asked for samples that there are. */
function padded(length: number, within: Signal['fill']): Signal {
  function fill(into: Float32Array, from: number): void {
    const [first, end] = [Math.max(0, from), Math.min(length, from + into.length / 2)];
    if (end - first < into.length / 2) into.fill(0);
    if (first < end) within(into.subarray(2 * (first - from), 2 * (end - from)), first);
  }
  return { length, fill };
}

type NumberArray = new (buffer: ArrayBuffer, offset: number, length: number) => ArrayLike<number>;
const ARRAYS: Record<string, NumberArray | undefined> = {
  ...{ f4: Float32Array, f8: Float64Array, i1: Int8Array, u1: Uint8Array },
  ...{ i2: Int16Array, u2: Uint16Array, i4: Int32Array, u4: Uint32Array },
};

/** Reads a file that is open. Complex64 goes straight into the kernel's memory. */
export function fileSignal(descriptor: number, stored: StoredSignal): Signal {
  const { file, start, length, re, im, step, type, little, scale, bias, device } = stored;
  const width = Number(type[1]);
  function readInto(bytes: Uint8Array, number: number): void {
    for (let done = 0, got: number; done < bytes.length; done += got) {
      try {
        got = readSync(descriptor, bytes, done, bytes.length - done, start + number * width + done);
      } catch (error) {
        throw new InputError(`Cannot read ${file}: ${messageOf(error)}.`, { cause: error });
      }
      if (got === 0) throw new InputError(`${file} became shorter while it was being read.`);
    }
  }
  if (type === 'f4' && little && step === 2 && im === re + 1) {
    return padded(length, (into, from) =>
      readInto(new Uint8Array(into.buffer, into.byteOffset, into.byteLength), re + 2 * from),
    );
  }

  let buffer = new ArrayBuffer(0);
  const Native = (little || width === 1) && !device ? ARRAYS[type] : undefined;
  function numbers(first: number, count: number): ArrayLike<number> {
    if (buffer.byteLength < count * width) buffer = new ArrayBuffer(count * width);
    const bytes = new Uint8Array(buffer, 0, count * width);
    readInto(bytes, first);
    if (Native) return new Native(buffer, 0, count);
    const [at, decoded] = [storedNumbers(bytes, stored), new Float64Array(count)];
    for (let n = 0; n < count; n++) decoded[n] = at(n);
    return decoded;
  }
  return padded(length, (into, from) => {
    const count = (into.length / 2 - 1) * step + 1;
    if (im === re + 1 && step > 1) {
      const both = numbers(re + from * step, count + 1);
      for (let i = 0, at = 0; i < into.length; i += 2, at += step) {
        into[i] = both[at] * scale + bias;
        into[i + 1] = both[at + 1] * scale + bias;
      }
      return;
    }
    if (im === undefined) into.fill(0);
    (im === undefined ? [re] : [re, im]).forEach((first, part) => {
      const plane = numbers(first + from * step, count);
      for (let i = part, at = 0; i < into.length; i += 2, at += step) into[i] = plane[at] * scale + bias;
    });
  });
}

function interleave({ re, im }: Sequence, into: Float32Array): void {
  for (let n = 0; n < re.length; n++) {
    into[2 * n] = re[n];
    into[2 * n + 1] = im[n];
  }
}

export function signalOf(source: SampleSource): Signal {
  return padded(source.length, (into, from) => interleave(source.read(from, from + into.length / 2), into));
}

function sourceOf(signal: Signal): SampleSource {
  const read: SampleSource['read'] = (from, to) => {
    const [floats, x] = [new Float32Array(2 * (to - from)), zeros(to - from)];
    signal.fill(floats, from);
    for (let n = 0; n < to - from; n++) {
      x.re[n] = floats[2 * n];
      x.im[n] = floats[2 * n + 1];
    }
    return x;
  };
  return { length: signal.length, read };
}

/** I (0) or Q (1) alone, as a real signal. */
export function partOf(signal: Signal, part: number): Signal {
  function fill(into: Float32Array, from: number): void {
    signal.fill(into, from);
    for (let i = 0; i < into.length; i += 2) {
      into[i] = into[i + part];
      into[i + 1] = 0;
    }
  }
  return { length: signal.length, fill };
}

/** Samples that are looked through for one that is not zero. */
const PROBED = { block: 2 ** 14, most: 2 ** 24 };

/** Whether the first samples that are not silent have no imaginary part. */
export function isReal(signal: Signal): boolean {
  const block = new Float32Array(2 * PROBED.block);
  for (let from = 0; from < Math.min(signal.length, PROBED.most); from += PROBED.block) {
    signal.fill(block, from);
    if (block.some(Boolean)) return block.every((value, i) => i % 2 === 0 || value === 0);
  }
  return false;
}

/** Samples of the slower rate to each side that the resampling filter spans, and those that it makes at a time. */
const RESAMPLING = { halfWidth: 32, block: 2 ** 12 };

/**
 * The signal at the receiver's rate. Sample 0 is the one at `start`, so earlier ones are negative. Unless it is
 * resampled, `start` is rounded. The band that is kept is the one about the offset, and it stays there.
 */
export function converted(signal: Signal, { ratio, frequency, start }: Conversion): Signal {
  if (ratio === 1) {
    const first = Math.round(start);
    return { length: signal.length - first, fill: (into, from) => signal.fill(into, first + from) };
  }
  const [mixed, cutoff] = [mixedDown(sourceOf(signal), frequency), Math.min(1, 1 / ratio)];
  const reach = RESAMPLING.halfWidth / cutoff;
  function fill(into: Float32Array, from: number): void {
    for (let done = 0; done < into.length / 2; done += RESAMPLING.block) {
      const [count, at] = [Math.min(RESAMPLING.block, into.length / 2 - done), start + (from + done) * ratio];
      const low = Math.floor(at - reach);
      const span = spanOf(mixed, low, Math.ceil(at + count * ratio + reach));
      const baseband = interpolate(span, at - low, ratio, count, reach, cutoff);
      interleave(turned(baseband, frequency * ratio, 2 * Math.PI * ((frequency * at) % 1)), into.subarray(2 * done));
    }
  }
  return { length: Math.floor((signal.length - start) / ratio + 0.5), fill };
}
