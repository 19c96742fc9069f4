// Where the samples of a raw, SigMF, WAV or NPY recording lie, so that it can be read a block at a time.
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { matrixShape, numbersIn, type NumberAt } from './binary.ts';
import type { ImportFile } from './contents.ts';
import { isNpy, npyLayout } from './npy.ts';
import { RAW_FORMATS, type ReadOptions } from './options.ts';
import { upTo } from './positions.ts';
import { DECODERS, rawAlternatives, statedType } from './raw.ts';
import { sampleBytes } from './samples.ts';
import { isSigmfPart, readSigmf, sigmfDatasets } from './sigmf.ts';
import { isWav, wavLayout, wavValues } from './wav.ts';

/** The start of a file, with the size of the whole. */
export interface FileHead extends ImportFile {
  size: number;
}

/** A value is the stored number times `scale`, plus `bias`. */
export interface Encoding {
  /** Kind and bytes, such as `i2`. */
  type: string;
  little: boolean;
  scale: number;
  bias: number;
  /** A device's format whose words need decoding first. */
  device?: string;
}

/** One channel. Its places and `step` count numbers, from the byte `start`. */
export interface StoredSignal extends Encoding {
  file: string;
  start: number;
  length: number;
  /** Where the first sample's parts are. A real signal has no `im`. */
  re: number;
  im?: number;
  /** From one sample to the next. */
  step: number;
}

export interface StoredRecording {
  signals: StoredSignal[];
  sampleRate?: number;
  /** Whether pairs of real channels were taken as I and Q only because that is usual. */
  paired?: boolean;
  /** Files whose SHA-512 is recorded. */
  hashes: { file: string; sha512: string }[];
}

/** The stored numbers in bytes, before scaling. */
export function storedNumbers(bytes: Uint8Array, { type, little, device }: Encoding): NumberAt {
  const at = type === 'i3' ? wavValues(bytes, { isFloat: false, width: 3, little }) : numbersIn(bytes, type, little);
  return device ? (n) => DECODERS[device](at(n)) : at;
}

/** Integers are scaled to ±1, about mid-range if unsigned. */
function fullScale(kind: string, width: number, little: boolean): Encoding {
  const type = `${kind}${width}`;
  return { type, little, scale: kind === 'f' || type === 'i3' ? 1 : 2 ** (1 - 8 * width), bias: kind === 'u' ? -1 : 0 };
}

/** Channels that take turns, sample by sample, in `bytes` bytes. */
function interleaved(
  data: Encoding & Pick<StoredSignal, 'file' | 'start'>,
  bytes: number,
  channels: number,
  parts: number,
): StoredSignal[] {
  const [step, frame] = [channels * parts, channels * parts * Number(data.type[1])];
  if (bytes % frame !== 0) {
    throw new InputError(`It is cut short, or of another type: its size is not a multiple of ${frame} bytes a sample.`);
  }
  const length = bytes / frame;
  return upTo(channels).map((c) => ({
    ...data,
    length,
    step,
    re: c * parts,
    im: parts > 1 ? c * parts + 1 : undefined,
  }));
}

function ofDatatype(file: string, bytes: number, datatype: string, channels: number, device?: string): StoredSignal[] {
  const parts = datatype[0] === 'c' ? 2 : 1;
  const encoding = fullScale(datatype[1], sampleBytes(datatype) / parts, !datatype.endsWith('be'));
  return interleaved({ ...encoding, device, file, start: 0 }, bytes, channels, parts);
}

function requireBytes({ size }: FileHead, start: number, bytes: number): void {
  if (start + bytes <= size) return;
  const [stated, left] = [bytes, Math.max(0, size - start)].map((count) => formatCount(count));
  throw new InputError(`It is cut short: its header gives ${stated} bytes of samples, and ${left} are there.`);
}

function inSigmf(files: FileHead[]): StoredRecording | undefined {
  const { sampleRate } = readSigmf(files[0], files);
  const datasets = sigmfDatasets(files[0], files);
  if (datasets.some(({ hasHeaders }) => hasHeaders)) return undefined;
  if (datasets.some((one) => one.sampleRate !== undefined && one.sampleRate !== sampleRate)) {
    throw new InputError('Its recordings have different sample rates.');
  }
  const signals = datasets.flatMap(({ name, datatype, channels, trailingBytes, annotated }) => {
    const bytes = (files.find((file) => file.name === name)?.size ?? 0) - trailingBytes;
    const own = ofDatatype(name, Math.max(0, bytes), datatype, channels);
    if (annotated <= own[0].length) return own;
    throw new InputError(`${name} is cut short: it ends at sample ${own[0].length}, before its annotations do.`);
  });
  const hashes = datasets.flatMap(({ name, sha512 }) => (sha512 ? { file: name, sha512 } : []));
  return { signals, sampleRate, hashes };
}

function inWav(file: FileHead): StoredRecording {
  const { isFloat, width, little, channels, sampleRate, data, declared } = wavLayout(file);
  const start = data.byteOffset - file.bytes.byteOffset;
  const bytes = declared ?? file.size - start;
  requireBytes(file, start, bytes);
  const encoding = fullScale(isFloat ? 'f' : width === 1 ? 'u' : 'i', width, little);
  const parts = channels % 2 === 0 ? 2 : 1;
  const signals = interleaved({ ...encoding, file: file.name, start }, bytes, channels / parts, parts);
  return { signals, sampleRate, paired: parts === 2, hashes: [] };
}

/** Time runs along the longer side, and two real rows or columns are I and Q, unless `layout` says otherwise. */
function inNpy(file: FileHead, layout: ReadOptions['layout']): StoredRecording {
  const { type, little, complex, size, dimensions, fortran, start } = npyLayout(file.bytes);
  const shape = matrixShape(dimensions);
  if (!shape) throw new InputError(`Its array is ${dimensions.join('x')}; a recording has one or two dimensions.`);
  const { rows, columns } = shape;
  requireBytes(file, start, rows * columns * size);
  const parts = complex ? 2 : 1;
  const inRows = rows === 1 || (layout?.endsWith('rows') ?? columns >= rows);
  const [count, length] = inRows ? [rows, columns] : [columns, rows];
  const [step, apart] = inRows === fortran ? [count * parts, parts] : [parts, length * parts];
  const paired = layout ? layout.startsWith('iq') : count === 2 && !complex;
  if (paired && (count % 2 === 1 || complex))
    throw new InputError('I/Q pairs need an even number of real rows or columns.');
  const common = { file: file.name, type, little, scale: 1, bias: 0, start, length, step };
  const signals = paired
    ? upTo(count / 2).map((c) => ({ ...common, re: 2 * c * apart, im: (2 * c + 1) * apart }))
    : upTo(count).map((c) => ({ ...common, re: c * apart, im: complex ? c * apart + 1 : undefined }));
  return { signals, paired: paired && !layout, hashes: [] };
}

function inRaw(file: FileHead, options: ReadOptions): StoredRecording | undefined {
  const type = statedType(file, options);
  if (!type) {
    const types = rawAlternatives(file, options)?.map((one) => one.options?.sampleType);
    if (types) throw new InputError(`Its name does not give its sample type. Add --sample-type: ${types.join(', ')}.`);
    return undefined;
  }
  const datatype = Object.hasOwn(RAW_FORMATS, type) ? RAW_FORMATS[type] : type;
  const device = Object.hasOwn(DECODERS, type) ? type : undefined;
  return { signals: ofDatatype(file.name, file.size, datatype, options.interleaved ?? 1, device), hashes: [] };
}

/**
 * Takes the starts of a file and its companions. Undefined if it must be read whole, by `readRecording`.
 * Throws InputError, naming the file and the cause.
 */
export function storedRecording(files: FileHead[], options: ReadOptions): StoredRecording | undefined {
  const [file] = files;
  if (options.variable ?? options.row ?? options.column) return undefined;
  try {
    if (isSigmfPart(file.name)) return inSigmf(files);
    if (file.size === 0) throw new InputError('It is empty.');
    if (isNpy(file.bytes)) return inNpy(file, options.layout);
    return isWav(file) ? inWav(file) : inRaw(file, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read ${file.name}. ${error.message}`) : error;
  }
}
