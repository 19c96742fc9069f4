import { Option, type Command } from 'commander';
import type { Code } from '../../shared/codes/code.ts';
import { InputError } from '../../shared/errors.ts';
import { doubtOf, outcomeOf, verdictOf } from '../../shared/io/import/explain.ts';
import type { Imported, Reading } from '../../shared/io/import/index.ts';
import {
  DECIMALS,
  EXTRACTS,
  flagsOf,
  LAYOUTS,
  PACKINGS,
  RADIXES,
  readOptionsSchema,
  VALUES,
  WORDS,
  type ReadOptions,
} from '../../shared/io/import/options.ts';
import { validate } from '../../shared/validate.ts';
import { count } from './arguments.ts';
import type { Session } from './session.ts';

export type { ReadOptions };

/** The flags that choose how FILE is read. */
export function addReadOptions(command: Command): Command {
  const options = [
    new Option('--variable <names>', 'variables, columns or recordings, by name or position: x,y or 2,3'),
    new Option('--code <name>', 'of a project: the code, by name or position'),
    new Option('--sheet <name>', 'of a workbook: the sheet, by name or position'),
    new Option('--row <positions>', 'rows of values, or codes in a table of them: 3 or 1,5-8'),
    new Option('--column <positions>', 'columns of a matrix'),
    new Option('--pick <positions>', 'the sequences to keep, of those that are read'),
    new Option('--layout <layout>', 'which way sequences run, and whether they are I/Q pairs').choices(LAYOUTS),
    new Option('--values <kind>', 'what real numbers stand for').choices(VALUES),
    new Option('--phases <q>', 'read digit d as exp(2 pi j d / q)').argParser(count),
    new Option('--decimal <sign>', 'the decimal sign').choices(DECIMALS),
    new Option('--words <kind>', 'whether 1021 1101 is two numbers, two sequences or one').choices(WORDS),
    new Option('--radix <base>', 'the base of codes that have no 0x before them').choices(RADIXES),
    new Option(
      '--sequence-length <n>',
      'the chips in a hexadecimal word, or in each piece of one long sequence',
    ).argParser(count),
    new Option('--sample-type <type>', 'of raw IQ: cf32, ci16, ci16_be, ci8, cu8, ri16, or a device such as pluto'),
    new Option('--interleaved <n>', 'of raw IQ: the number of channels').argParser(count),
    new Option('--packing <kind>', 'what a word of an FPGA memory holds').choices(PACKINGS),
    new Option('--word-bits <n>', 'the width of a word of an FPGA memory').argParser(count),
    new Option('--q-file <file>', 'the FPGA memory that holds Q, when the first holds I'),
    new Option('--encoding <name>', 'a legacy code page, such as shift_jis'),
    new Option('--extract <what>', 'of a train: every sample, or the code in its pulses').choices(EXTRACTS),
    new Option('--samples-per-chip <n>', 'keep the middle sample of each chip').argParser(count),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the file:'));
  return command;
}

/** Once a reading is chosen, so many of the others are shown. `inspect` lists them all. */
const MOST_OTHERS = 8;

function choices(all: Reading[], most: number): string {
  const readings = all.slice(0, most);
  const flags = readings.map(({ options }) => flagsOf(options));
  const width = Math.max(...flags.map(({ length }) => length));
  return readings
    .map((reading, n) => `  ${flags[n].padEnd(width)}  ${reading.label}: ${outcomeOf(reading)}`)
    .concat(all.length > most ? `  and ${all.length - most} more, which inspect lists` : [])
    .join('\n');
}

/** Reads a code, and says on standard error how. Where the file leaves a doubt, throws with the flags that settle it. */
export async function importFile(
  session: Session,
  path: string,
  flags: ReadOptions,
  mostOthers = MOST_OTHERS,
): Promise<Imported & { code: Code }> {
  const options = validate(readOptionsSchema, flags);
  // Loaded here, since `optimize` takes these flags and seldom a file.
  const { readImport } = await import('../service/import-files.ts');
  const imported = await session.call('importCode', await readImport(path, options));
  const { code, readings, notes } = imported;
  if (!code) throw new InputError(`${path} ${doubtOf(imported)}. Add one of:\n${choices(readings, Infinity)}`);
  const others = readings.length > 1 ? `To read it another way:\n${choices(readings.slice(1), mostOthers)}` : '';
  for (const note of [...notes, verdictOf(imported), others]) if (note) session.warn(note);
  return { ...imported, code };
}

export async function readCode(session: Session, path: string, options: ReadOptions): Promise<Code> {
  return (await importFile(session, path, options)).code;
}
