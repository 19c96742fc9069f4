import * as z from 'zod';
import { LIMITS } from '../../limits.ts';

export const LAYOUTS = ['rows', 'columns', 'iq-rows', 'iq-columns'] as const;
export const VALUES = ['chips', 'digits', 'bits', 'runs', 'degrees', 'radians', 'turns', 'pi'] as const;
export const DECIMALS = ['point', 'comma'] as const;
export const WORDS = ['numbers', 'digits', 'joined'] as const;
export const EXTRACTS = ['samples', 'pulses'] as const;
export const RADIXES = ['hex', 'octal'] as const;
export const PACKINGS = ['iq', 'qi', 'signed', 'unsigned', 'bits', 'alternating'] as const;
/** Raw formats under the names that `export` gives them, each with its SigMF datatype. */
export const RAW_FORMATS: Record<string, string> = {
  hackrf: 'ci8',
  bladerf: 'ci16_le',
  pluto: 'ci16_le',
  'keysight-mxg': 'ci16_be',
  'keysight-vxg': 'ci16_be',
  'keysight-m8190a': 'ci16_le',
  'keysight-m8190a-real': 'ri16_le',
};

/** A SigMF datatype, little-endian if it does not say, or a key of RAW_FORMATS. */
export function isSampleType(name: string): boolean {
  return Object.hasOwn(RAW_FORMATS, name) || /^[rc]((f32|f64|[iu]32|[iu]16)(_[lb]e)?|[iu]8)$/.test(name);
}

function whole(what: string, least: number, most: number = LIMITS.length): z.ZodInt {
  const message = `${what} is a whole number from ${least} to ${most}.`;
  return z.int(message).min(least, message).max(most, message);
}

const list = (what: string): z.ZodString =>
  z.string().max(LIMITS.name * LIMITS.sequences, `That list of ${what} is too long.`);

/** How to read a file. What is left out is settled by the file itself, or asked. */
export const readOptionsSchema = z
  .object({
    /** Names or positions (from 1) of variables, columns or recordings, separated by commas. */
    variable: list('variables'),
    /** Positions from 1, such as `2,5-8`, among the rows and the columns of values. */
    row: list('rows'),
    column: list('columns'),
    /** Positions of the sequences to keep, once the code is read. */
    pick: list('sequences'),
    /** The name or position of a workbook's sheet. */
    sheet: z.string().max(LIMITS.name, 'That name of a sheet is too long.'),
    /** The name or position of a project's code. */
    code: z.string().max(LIMITS.name, 'That name of a code is too long.'),
    layout: z.enum(LAYOUTS),
    values: z.enum(VALUES),
    /** Digit d stands for exp(2 pi j d / phases). */
    phases: whole('The number of phases', 2),
    decimal: z.enum(DECIMALS),
    /** Whether `1021 1101` is two numbers, two sequences of four digits, or one of eight. */
    words: z.enum(WORDS),
    /** The base of words that have no prefix such as `0x`. */
    radix: z.enum(RADIXES),
    /** Chips in each sequence: the bits of a hexadecimal word, or the pieces that one long sequence is cut into. */
    sequenceLength: whole('The length of a sequence', 1),
    sampleType: z
      .string()
      .refine(
        isSampleType,
        'A sample type is one such as cf32, ci16, ci16_be, ci8, cu8 or ri16, or a device such as pluto.',
      ),
    /** Channels that take turns, sample by sample, in a raw file. */
    interleaved: whole('The number of channels', 1, LIMITS.sequences),
    /** What a word of an FPGA memory holds. `iq` has I in the high half. */
    packing: z.enum(PACKINGS),
    wordBits: whole('The width of a word', 1, 1024),
    /** The file of an FPGA memory that holds Q, when the first holds I. */
    qFile: z.string().min(1, 'Name the file that holds Q.').max(4096, 'That name of a file is too long.'),
    encoding: z.string().max(LIMITS.name),
    extract: z.enum(EXTRACTS),
    samplesPerChip: whole('The number of samples a chip', 1),
  })
  .partial();
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** The options as they are typed on the command line. */
export function flagsOf(options: ReadOptions): string {
  const word = (text: string): string => (/^[\w.,/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return Object.entries(options)
    .map(([key, value]) => `--${key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)} ${word(String(value))}`)
    .join(' ');
}
