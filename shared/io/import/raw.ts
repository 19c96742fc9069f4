// Raw IQ: samples with no header. The type comes from `sampleType` or the file's name, or is asked.
import { InputError } from '../../errors.ts';
import { numbersIn } from './binary.ts';
import type { Contents, ImportFile } from './contents.ts';
import type { Alternative } from './hypotheses.ts';
import { RAW_FORMATS, type ReadOptions } from './options.ts';
import { interleavedSamples, sampleBytes } from './samples.ts';

/** The extensions of UHD, GNU Radio, bladeRF-cli, rtl_433 and inspectrum that name one type. */
const BY_EXTENSION: [RegExp, string][] = [
  [/\.(cf32|fc32|cfile)$/i, 'cf32'],
  [/\.(cf64|fc64)$/i, 'cf64'],
  [/\.(ci32|cs32|sc32)$/i, 'ci32'],
  [/\.(ci16|cs16|sc16)$/i, 'ci16'],
  [/\.sc16q11$/i, 'bladerf'],
  [/\.(ci8|cs8|sc8)$/i, 'ci8'],
  [/\.(cu8|uc8)$/i, 'cu8'],
  [/\.iqbin$/i, 'keysight-m8190a'],
  [/\.f32$/i, 'rf32'],
  [/\.s16$/i, 'ri16'],
];
const UNTYPED = /\.(bin|raw|iq|dat|wfm)$/i;
const OFFERED = {
  cf32: 'float32 I and Q (GNU Radio, UHD)',
  cf64: 'float64 I and Q',
  ci16: 'little-endian int16 I and Q (UHD, bladeRF, Pluto)',
  ci16_be: 'big-endian int16 I and Q (Keysight MXG and VXG)',
  'keysight-m8190a': '15 bits and a marker (Keysight M8190A)',
  ci8: 'int8 I and Q (HackRF)',
  cu8: 'uint8 I and Q (RTL-SDR)',
  ri8: 'an int8 for each chip',
};
export const DECODERS: Record<string, (stored: number) => number> = {
  // Q11: 2048 stands for 1.
  bladerf: (stored) => 16 * stored,
  // The lowest bit is a marker.
  'keysight-m8190a': (stored) => stored & ~1,
  'keysight-m8190a-real': (stored) => stored & ~3,
};
const INSPECTED_BYTES = 2 ** 16;

function readRaw({ bytes, cut }: ImportFile, type: string, channels = 1): Contents {
  const datatype = Object.hasOwn(RAW_FORMATS, type) ? RAW_FORMATS[type] : type;
  const frame = channels * sampleBytes(datatype);
  if (bytes.length % frame !== 0 && !cut) {
    throw new InputError(`It is cut short, or is not ${type}: its size is not a multiple of ${frame} bytes a sample.`);
  }
  return { variables: [interleavedSamples('', bytes, datatype, channels, DECODERS[type])], notes: [] };
}

/** Other bytes taken for floats give sizes that no signal has. A byte for each chip is 1 or -1. */
function mayBe(type: string, bytes: Uint8Array): boolean {
  if (type === 'ri8') return bytes.subarray(0, INSPECTED_BYTES).every((byte) => byte === 1 || byte === 0xff);
  if (type[1] !== 'f') return true;
  const width = sampleBytes(type) / 2;
  const at = numbersIn(bytes, `f${width}`, true);
  const sizes = Array.from({ length: Math.min(bytes.length, INSPECTED_BYTES) / width }, (_, n) => Math.abs(at(n)));
  return sizes.every((size) => size < 1e12) && (sizes.some((size) => size > 1e-12) || !sizes.some(Boolean));
}

/** The type that was asked for, or that the file's name gives. */
export function statedType({ name }: ImportFile, options: ReadOptions): string | undefined {
  return options.sampleType ?? BY_EXTENSION.find(([pattern]) => pattern.test(name))?.[1];
}

/** Undefined for a file that is not raw samples. */
export function rawAlternatives(file: ImportFile, options: ReadOptions): Alternative<Contents>[] | undefined {
  const type = statedType(file, options);
  if (type) return [{ read: () => readRaw(file, type, options.interleaved) }];
  if (!UNTYPED.test(file.name)) return undefined;
  // Text goes under these names too, `.dat` above all. UTF-16 text has a digit or a space in most of its pairs.
  const start = file.bytes.subarray(0, 4096);
  const printable = start.filter((byte) => (byte >= 32 && byte < 127) || (byte >= 9 && byte <= 13)).length;
  const isUtf16 =
    2 * printable >= start.length - 8 && start.filter((byte) => byte === 0).length + printable >= start.length - 8;
  const hasControls = start.some((byte) => byte < 9 || byte === 127);
  if ((!hasControls && printable > 0.7 * start.length) || (isUtf16 && start.some((byte) => byte > 47 && byte < 58)))
    return undefined;
  return Object.entries(OFFERED)
    .filter(([sampleType]) => mayBe(sampleType, file.bytes))
    .map(([sampleType, label]) => ({
      read: () => readRaw(file, sampleType, options.interleaved),
      options: { sampleType },
      label,
    }));
}
