// SigMF 1.x: a recording (metadata and data), a collection of recordings, or a tar archive of either.
import { parseTar } from 'nanotar';
import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { quoted } from '../quote.ts';
import { decodeText } from '../text.ts';
import { bytesAt } from './binary.ts';
import type { Contents, ImportFile, Tools, Variable } from './contents.ts';
import { checkLimit } from './limits.ts';
import { interleavedSamples, sampleBytes } from './samples.ts';

type Sha512 = Tools['sha512'];

const size = z.int().min(0);
/** A sample's index runs to 2^63 - 1, as when it counts from 1970, and a double would round it. */
const index = z
  .union([z.number().refine(Number.isInteger), z.string().regex(/^\d{16,20}$/)], 'expected a whole number')
  .transform((value) => BigInt(value))
  .refine((value) => value >= 0n && value < 2n ** 63n, 'expected a number from 0 to 2^63 - 1');
/** Such indices are put in quotes before the JSON is parsed, which keeps every digit. */
const LONG_INDEX = /("core:(?:offset|sample_start)"\s*:\s*)(\d{16,20})(?:\.0+)?(?![\d.eE])/g;
const metaSchema = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:version': z.string().default('1'),
    'core:num_channels': size.min(1).default(1),
    'core:sample_rate': z.number().positive().optional().catch(undefined),
    'core:offset': index.default(0n),
    'core:sha512': z.string().optional(),
    'core:dataset': z.string().optional(),
    'core:metadata_only': z.boolean().optional(),
    'core:trailing_bytes': size.default(0),
    'core:extensions': z.array(z.object({ name: z.string(), optional: z.boolean() })).default([]),
  }),
  captures: z.array(z.object({ 'core:sample_start': index, 'core:header_bytes': size.default(0) })).default([]),
  annotations: z.array(z.object({ 'core:sample_start': index, 'core:sample_count': size.optional() })).default([]),
});
type Meta = z.infer<typeof metaSchema>;

const streamSchema = z.union([
  z.object({ name: z.string(), hash: z.string().optional() }),
  z.tuple([z.string(), z.string()]).transform(([name, hash]) => ({ name, hash })),
]);
const collectionSchema = z.object({ collection: z.object({ 'core:streams': z.array(streamSchema) }) });

const PART = /\.sigmf-(meta|data|collection)$/i;
const partOf = (name: string): string | undefined => PART.exec(name)?.[1].toLowerCase();
const baseOf = (name: string): string => name.replace(PART, '');
const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

export function isSigmfPart(name: string): boolean {
  return PART.test(name);
}

function parse<S extends z.ZodType>(schema: S, { name, bytes }: ImportFile): z.output<S> {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes).text.replace(LONG_INDEX, '$1"$2"'));
  } catch {
    throw new InputError(`${name} is not valid JSON, as SigMF requires; it may be cut short.`);
  }
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${name} is not valid SigMF: ${path.join('.')}: ${message}.`);
}

/** A file may only name another in its own folder. */
function sibling(owner: string, name: string): string {
  if (/[/\\\0]/.test(name)) throw new InputError(`${owner} names ${quoted(name)}, which is not in its own folder.`);
  return folderOf(owner) + name;
}

function dataName(file: ImportFile, { global }: Meta): string {
  if (global['core:metadata_only']) throw new InputError(`${file.name} is metadata only: it has no samples.`);
  const dataset = global['core:dataset'];
  return dataset === undefined ? `${baseOf(file.name)}.sigmf-data` : sibling(file.name, dataset);
}

function streamsOf(file: ImportFile): { name: string; hash?: string }[] {
  const streams = parse(collectionSchema, file).collection['core:streams'];
  checkLimit('files', streams.length);
  return streams.map(({ name, hash }) => ({ name: sibling(file.name, `${name}.sigmf-meta`), hash }));
}

/** The names of the files beside this one that reading it needs. They may need others in turn. */
export function companionsOf(file: ImportFile): string[] {
  const part = partOf(file.name);
  if (part === 'collection') return streamsOf(file).map(({ name }) => name);
  if (part === 'meta') return [dataName(file, parse(metaSchema, file))];
  return part === 'data' ? [`${baseOf(file.name)}.sigmf-meta`] : [];
}

/** The samples alone, without the headers and trailer of a non-conforming dataset. */
function samplesOf(bytes: Uint8Array, { global, captures }: Meta, frameBytes: number): Uint8Array {
  const body = bytesAt(bytes, 0, Math.max(0, bytes.length - global['core:trailing_bytes']), 'the data');
  if (captures.every((capture) => capture['core:header_bytes'] === 0)) return body;
  const samples = new Uint8Array(body.length);
  let [from, to] = [0, 0];
  const copy = (length: number): void => {
    if (length < 0) throw new InputError('It is damaged: its captures are out of order or lie outside the data.');
    samples.set(bytesAt(body, from, length, 'a capture'), to);
    [from, to] = [from + length, to + length];
  };
  for (const capture of captures) {
    copy(Math.max(0, Number(capture['core:sample_start'] - global['core:offset'])) * frameBytes - to);
    from += capture['core:header_bytes'];
  }
  copy(body.length - from);
  return samples.subarray(0, to);
}

class SigmfReader {
  /** That of the first recording to give one. */
  sampleRate?: number;

  constructor(
    private readonly files: ImportFile[],
    private readonly sha512?: Sha512,
  ) {}

  read(file: ImportFile): Variable[] {
    const part = partOf(file.name);
    if (part === 'meta') return [this.recording(file)];
    const streams = part === 'collection' ? streamsOf(file) : companionsOf(file).map((name) => ({ name }));
    return streams.map((stream) => this.recording(this.find(stream)));
  }

  find({ name, hash }: { name: string; hash?: string }): ImportFile {
    const file = this.files.find((other) => other.name.normalize().toLowerCase() === name.normalize().toLowerCase());
    if (!file) throw new InputError(`It needs ${name} too: choose or drop the files together.`);
    if (hash !== undefined && !file.cut && this.sha512 && this.sha512(file.bytes) !== hash.toLowerCase()) {
      throw new InputError(`${name} is damaged or was changed: it does not match its recorded SHA-512.`);
    }
    return file;
  }

  private recording(file: ImportFile): Variable {
    const meta = parse(metaSchema, file);
    const { global, annotations } = meta;
    if (parseInt(global['core:version']) > 1) {
      throw new InputError(`It is SigMF ${quoted(global['core:version'])}; version 1 is read.`);
    }
    const required = global['core:extensions'].find(({ optional }) => !optional);
    if (required) throw new InputError(`It requires the SigMF extension ${quoted(required.name)}, which is not read.`);
    const datatype = global['core:datatype'];
    if (!/^[rc]((f32|f64|[iu]32|[iu]16)_[lb]e|[iu]8)$/.test(datatype)) {
      throw new InputError(`${quoted(datatype)} is not a SigMF datatype, such as cf32_le or ci16_le.`);
    }
    const columns = global['core:num_channels'];
    const frameBytes = columns * sampleBytes(datatype);
    const data = this.find({ name: dataName(file, meta), hash: global['core:sha512'] });
    const samples = samplesOf(data.bytes, meta, frameBytes);
    const rows = Math.floor(samples.length / frameBytes);
    if (rows * frameBytes !== samples.length && !data.cut) {
      throw new InputError(`${data.name} is cut short: its size is not a multiple of ${frameBytes} bytes a sample.`);
    }
    const pulses = annotations.map((annotation) => {
      const start = Number(annotation['core:sample_start'] - global['core:offset']);
      return { start, length: annotation['core:sample_count'] ?? rows - start };
    });
    if (!data.cut && pulses.some(({ start, length }) => start + length > rows)) {
      throw new InputError(`${data.name} is cut short: it ends at sample ${rows}, before its annotations do.`);
    }

    const name = baseOf(file.name).slice(folderOf(file.name).length);
    this.sampleRate ??= global['core:sample_rate'];
    const within = pulses.filter(({ start, length }) => start >= 0 && start + length <= rows);
    return { ...interleavedSamples(name, samples, datatype, columns), pulses: within };
  }
}

export function readSigmf(file: ImportFile, files: ImportFile[], sha512?: Sha512): Contents {
  const reader = new SigmfReader(files, sha512);
  const variables = reader.read(file);
  return { variables, together: true, notes: [], sampleRate: reader.sampleRate };
}

/** How a recording's samples lie in its data file. */
export interface SigmfDataset {
  /** The data file's name. */
  name: string;
  datatype: string;
  channels: number;
  trailingBytes: number;
  /** Whether headers stand between its captures. */
  hasHeaders: boolean;
  /** The sample at which its last annotation ends. */
  annotated: number;
  sha512?: string;
  sampleRate?: number;
}

/** Each recording that the file stands for. `readSigmf` must have accepted the same files. */
export function sigmfDatasets(file: ImportFile, files: ImportFile[]): SigmfDataset[] {
  if (partOf(file.name) !== 'meta') {
    return companionsOf(file).flatMap((name) => sigmfDatasets(new SigmfReader(files).find({ name }), files));
  }
  const meta = parse(metaSchema, file);
  const { global, captures, annotations } = meta;
  const ends = annotations.map(
    (one) => Number(one['core:sample_start'] - global['core:offset']) + (one['core:sample_count'] ?? 0),
  );
  const dataset = {
    name: dataName(file, meta),
    datatype: global['core:datatype'],
    channels: global['core:num_channels'],
    trailingBytes: global['core:trailing_bytes'],
    hasHeaders: captures.some((capture) => capture['core:header_bytes'] > 0),
    annotated: ends.reduce((last, end) => Math.max(last, end), 0),
  };
  return [{ ...dataset, sha512: global['core:sha512'], sampleRate: global['core:sample_rate'] }];
}

function unpack(bytes: Uint8Array): ImportFile[] {
  let count = 0;
  const filter = ({ type, size }: { type?: string; size: number }): boolean => {
    checkLimit('files', ++count);
    // A negative size would send the library round the same entry for ever.
    if (!(size >= 0)) throw new RangeError();
    return type === 'file';
  };
  try {
    const entries = parseTar(new Uint8Array(bytes).buffer, { filter });
    return entries.map(({ name, data }) => ({ name, bytes: data ?? new Uint8Array() }));
  } catch (error) {
    throw error instanceof RangeError ? new InputError('The archive is cut short or damaged.') : error;
  }
}

export function readSigmfArchive(bytes: Uint8Array, sha512?: Sha512): Contents {
  // macOS adds a ._NAME beside each file.
  const files = unpack(bytes).filter(({ name }) => !/(^|\/)\._/.test(name));
  const collection = files.find(({ name }) => partOf(name) === 'collection');
  if (collection) {
    // A collection stands at the top, and its recordings in any folder.
    const flat = files.map(({ name, bytes }) => ({ name: name.slice(folderOf(name).length), bytes }));
    return readSigmf(flat[files.indexOf(collection)], flat, sha512);
  }
  const reader = new SigmfReader(files, sha512);
  const variables = files.filter(({ name }) => partOf(name) === 'meta').flatMap((file) => reader.read(file));
  if (variables.length === 0) throw new InputError('The archive holds no SigMF recording, or is cut short.');
  return { variables, notes: [], sampleRate: reader.sampleRate };
}
