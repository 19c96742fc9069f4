// WAV, as SDR programs record it: I left and Q right. RIFF, big-endian RIFX and 64-bit RF64.
import { InputError } from '../../errors.ts';
import { bytesAt, latin1, numbersIn, viewOf, type NumberAt } from './binary.ts';
import type { Contents, ImportFile } from './contents.ts';
import { checkLimit } from './limits.ts';
import { sampledVariable } from './samples.ts';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
/** In RF64, and from a recorder that could not go back to fill it in. */
const UNKNOWN_SIZE = 0xffffffff;

/** `declared` is the size of the data, unless it runs to the file's end. */
function chunksOf({ bytes, cut }: ImportFile, little: boolean): { chunks: Map<string, Uint8Array>; declared?: number } {
  const chunks = new Map<string, Uint8Array>();
  let declared: number | undefined;
  for (let at = 12, count = 0; !chunks.has('data') || !chunks.has('fmt ');) {
    checkLimit('variables', ++count);
    const header = bytesAt(bytes, at, 8, 'the next chunk');
    const name = latin1(header.subarray(0, 4));
    let size = viewOf(header).getUint32(4, little);
    const [left, sizes] = [bytes.length - at - 8, chunks.get('ds64')];
    if (name === 'data') {
      declared =
        size === UNKNOWN_SIZE ? sizes && numbersIn(bytesAt(sizes, 8, 8, 'the ds64 chunk'), 'u8', true)(0) : size;
      size = Math.min(declared ?? left, cut ? left : Infinity);
    }
    chunks.set(name, bytesAt(bytes, at + 8, size, name === 'data' ? 'the data' : 'a chunk'));
    at += 8 + size + (size % 2);
  }
  return { chunks, declared };
}

export interface WavEncoding {
  isFloat: boolean;
  /** Bytes in a number. */
  width: number;
  little: boolean;
}

export interface WavLayout extends WavEncoding {
  channels: number;
  sampleRate: number;
  /** As much of the data as the file's bytes hold, and the size that its header gives. */
  data: Uint8Array;
  declared?: number;
}

/** Scaled to ±1. Only 8-bit PCM is unsigned. */
export function wavValues(data: Uint8Array, { isFloat, width, little }: WavEncoding): NumberAt {
  if (isFloat) return numbersIn(data, `f${width}`, little);
  if (width === 1) return (n) => data[n] / 128 - 1;
  const [low, high] = little ? [0, 2] : [2, 0];
  const stored: NumberAt =
    width === 3
      ? (n) => ((data[3 * n + high] << 24) | (data[3 * n + 1] << 16) | (data[3 * n + low] << 8)) >> 8
      : numbersIn(data, `i${width}`, little);
  return (n) => stored(n) / 2 ** (8 * width - 1);
}

export function isWav({ bytes }: ImportFile): boolean {
  return /^(RIF[FX]|RF64).{4}WAVE/s.test(latin1(bytes.subarray(0, 12)));
}

export function wavLayout(file: ImportFile): WavLayout {
  const little = latin1(file.bytes.subarray(0, 4)) !== 'RIFX';
  const { chunks, declared } = chunksOf(file, little);
  const [layout, data] = ['fmt ', 'data'].map((name) => chunks.get(name) ?? new Uint8Array());
  const field = (at: number, width: number): number =>
    numbersIn(bytesAt(layout, at, width, 'the format'), `u${width}`, little)(0);
  const format = field(0, 2) === EXTENSIBLE ? field(24, 4) : field(0, 2);
  const [channels, sampleRate, frame, width] = [field(2, 2), field(4, 4), field(12, 2), Math.ceil(field(14, 2) / 8)];
  if (format !== PCM && format !== FLOAT)
    throw new InputError('Its samples are compressed. Save it as PCM or float WAV.');
  if (!(format === PCM ? [1, 2, 3, 4] : [4, 8]).includes(width) || frame === 0 || frame !== channels * width) {
    throw new InputError('It is damaged: its channels, sample size and frame size do not agree.');
  }
  return { isFloat: format === FLOAT, width, little, channels, sampleRate, data, declared };
}

export function readWav(file: ImportFile): Contents {
  const { channels, sampleRate, data, ...encoding } = wavLayout(file);
  const frame = channels * encoding.width;
  if (data.length % frame !== 0 && !file.cut)
    throw new InputError('It is cut short or damaged: its last frame is not whole.');
  const [at, frames] = [wavValues(data, encoding), Math.floor(data.length / frame)];
  if (channels % 2 === 1) return { variables: [sampledVariable('', frames, channels, at)], notes: [], sampleRate };
  const variable = sampledVariable(
    '',
    frames,
    channels / 2,
    (n) => at(2 * n),
    (n) => at(2 * n + 1),
  );
  return { variables: [variable], notes: ['Each pair of channels is taken as I (left) and Q (right).'], sampleRate };
}
