// The words of one FPGA memory, or of two that hold I and Q.
import { InputError } from '../../errors.ts';
import { quoted } from '../quote.ts';
import { decodeText } from '../text.ts';
import type { ImportFile } from './contents.ts';
import { readMemoryWords, type MemoryWords } from './memory-words.ts';
import { roleOf } from './names.ts';
import type { ReadOptions } from './options.ts';

export function isMemoryFile(name: string): boolean {
  return /\.(coe|mif|mem)$/i.test(name);
}

/** Whether two names are those of the I and the Q of one code, such as `rom_i.mem` and `rom_q.mem`. */
export function areIAndQ(i: string, q: string): boolean {
  const [first, second] = [roleOf(i), roleOf(q)];
  return isMemoryFile(i) && first.role === 're' && second.role === 'im' && first.stem === second.stem;
}

const valuesOf = ({ reals, words }: MemoryWords): number[] => reals ?? words.map(Number);
const countOf = ({ reals, words }: MemoryWords): number => (reals ?? words).length;
const inTurn = <T>(i: T[], q: T[]): T[] => i.flatMap((value, n) => [value, q[n]]);

function wordsIn({ bytes }: ImportFile, options: ReadOptions, radix?: number): MemoryWords {
  const memory = readMemoryWords(decodeText(bytes, options.encoding).text, radix);
  if (countOf(memory) === 0) throw new InputError('It holds no words.');
  return memory;
}

function notesOn({ name }: ImportFile, { shortLast }: MemoryWords): string[] {
  const note = `The last word of ${name} has fewer digits than the others, and was padded with zeros as Verilog does. Check that the file is whole.`;
  return shortLast ? [note] : [];
}

/** Two memories as one that holds I and Q in turn. They share a width. */
function joined(i: MemoryWords, q: MemoryWords): MemoryWords {
  if (i.reals ?? q.reals) {
    if (i.widths.length + q.widths.length > 0)
      throw new InputError('Of I and Q, one holds real numbers and one words.');
    return { words: [], widths: [], reals: inTurn(valuesOf(i), valuesOf(q)) };
  }
  const words = inTurn(i.words, q.words);
  // Leading zeros may be left out, so the file with the longer words tells the width.
  const { widths } = (i.widths[0] ?? 0) >= (q.widths[0] ?? 0) ? i : q;
  const fitting = widths.filter((width, n) => n === 0 || words.every((word) => word >> BigInt(width) <= 0n));
  return { words, widths: fitting, signed: !!i.signed || !!q.signed };
}

/** The first file's words, in turn with those of the companion that `qFile` names, if it names one. */
export function readMemory([file, ...others]: ImportFile[], options: ReadOptions): MemoryWords & { notes: string[] } {
  const { qFile, packing = 'signed' } = options;
  let i = wordsIn(file, options);
  if (qFile === undefined) {
    const hint =
      'If it holds I alone, add the memory of Q: choose both files together, named as rom_i and rom_q are, or give --q-file.';
    return { ...i, notes: [...notesOn(file, i), ...(roleOf(file.name).role === 're' ? [hint] : [])] };
  }
  const other = others.find(({ name }) => name === qFile);
  if (!other) throw new InputError(`It needs ${quoted(qFile)} too: choose or drop the files together.`);
  if (packing !== 'signed')
    throw new InputError(`I and Q in a file each are signed numbers, so --packing ${packing} does not apply.`);
  let q: MemoryWords;
  try {
    q = wordsIn(other, options, i.radix === 16 ? 16 : undefined);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Q is to come from ${qFile}. ${error.message}`) : error;
  }
  // Words such as 0000 and 0001 look binary until the other file shows that they are not.
  if (i.radix === 2 && q.radix === 16) i = wordsIn(file, options, 16);
  if (countOf(i) !== countOf(q))
    throw new InputError(`It has ${countOf(i)} words and ${qFile} has ${countOf(q)}; I and Q must match.`);
  const notes = [`I is from ${file.name} and Q from ${qFile}.`, ...notesOn(file, i), ...notesOn(other, q)];
  return { ...joined(i, q), notes };
}
