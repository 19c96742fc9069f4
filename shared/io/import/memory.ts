// What the words of an FPGA memory hold, which no such file says: I and Q, one number, or a bit for each chip.
import { InputError } from '../../errors.ts';
import { sequenceFrom } from './binary.ts';
import type { Contents, ImportFile, Variable } from './contents.ts';
import type { Alternative } from './hypotheses.ts';
import { checkLimit } from './limits.ts';
import { readMemory } from './memory-files.ts';
import type { ReadOptions } from './options.ts';
import { sampledVariable } from './samples.ts';

type Packing = NonNullable<ReadOptions['packing']>;

const LABELS: Record<Packing, string> = {
  iq: 'I in the high half and Q in the low',
  qi: 'Q in the high half and I in the low',
  signed: 'a signed number in each',
  unsigned: 'an unsigned number in each',
  bits: 'a sequence in each, highest bit first (1 is +1)',
  alternating: 'I and Q in turn',
};
/** The widths of I and Q together that decimal words are tried at. */
const USUAL_WIDTHS = [16, 24, 32, 64];

/** Values as I, Q, I, Q and so on, as FIR Compiler takes complex coefficients. */
function alternating(values: number[]): Variable {
  if (values.length % 2 === 1) throw new InputError(`Its ${values.length} values are not pairs of I and Q.`);
  const part = (offset: number) => (n: number) => values[2 * n + offset];
  return sampledVariable('', values.length / 2, 1, part(0), part(1));
}

function unpack(words: bigint[], packing: Packing, width: number): Variable {
  if (words.some((word) => word >> BigInt(width) !== 0n && word >> BigInt(width - 1) !== -1n)) {
    throw new InputError(`Its words do not fit in ${width} bits.`);
  }
  const count = words.length;
  if (packing === 'bits') {
    checkLimit('values', count * width);
    const bit = (n: number): number => Number((words[Math.floor(n / width)] >> BigInt(width - 1 - (n % width))) & 1n);
    return {
      name: '',
      rows: count,
      columns: width,
      along: 'rows',
      unit: 'bits',
      load: () => sequenceFrom(count * width, bit),
    };
  }
  if (packing === 'alternating') return alternating(words.map((word) => Number(BigInt.asIntN(width, word))));
  if (packing === 'signed' || packing === 'unsigned') {
    const value = (n: number): number =>
      Number(packing === 'signed' ? BigInt.asIntN(width, words[n]) : BigInt.asUintN(width, words[n]));
    return { name: '', rows: 1, columns: count, load: () => sequenceFrom(count, value) };
  }
  if (width % 2 === 1) throw new InputError(`Words of ${width} bits have no two halves for I and Q.`);
  const half = width / 2;
  const part = (shift: number) => (n: number) =>
    Number(BigInt.asIntN(half, words[n] >> BigInt(shift))) / 2 ** (half - 1);
  const [high, low] = [part(half), part(0)];
  return packing === 'iq' ? sampledVariable('', count, 1, high, low) : sampledVariable('', count, 1, low, high);
}

/** Whether the samples that are on have one modulus to within the rounding of `step`, and are not all the same. */
function isFlat(variable: Variable, step: number): boolean {
  const { re, im } = variable.load();
  const on = re.map((_, n) => n).filter((n) => re[n] !== 0 || im[n] !== 0);
  const sizes = on.map((n) => Math.hypot(re[n], im[n]));
  const peak = sizes.reduce((a, b) => Math.max(a, b), 0);
  const varies = on.some((n) => Math.hypot(re[n] - re[on[0]], im[n] - im[on[0]]) > peak / 2);
  return varies && sizes.every((size) => peak - size <= Math.min(1.5 * step, peak / 8));
}

/** Real coefficients have no width, and are either a real sequence or I and Q in turn. */
function realAlternatives(values: number[], notes: string[], wanted?: Packing): Alternative<Contents>[] {
  if (wanted && wanted !== 'signed' && wanted !== 'alternating')
    throw new InputError(`Its coefficients are real numbers and not words, so --packing ${wanted} does not apply.`);
  const { length } = values;
  const real: Variable = { name: '', rows: 1, columns: length, load: () => sequenceFrom(length, (n) => values[n]) };
  return (wanted ? [wanted] : (['signed', 'alternating'] as const)).map((packing, n) => ({
    read: () => ({ variables: [packing === 'signed' ? real : alternating(values)], notes, prose: '' }),
    options: wanted ? {} : { packing },
    label: packing === 'signed' ? 'real coefficients' : LABELS.alternating,
    likelihood: n === 0 ? 'likely' : 'offered',
  }));
}

export function memoryAlternatives(files: ImportFile[], given: ReadOptions): Alternative<Contents>[] {
  const { words, widths: allowed, reals, signed, notes } = readMemory(files, given);
  const options: ReadOptions = given.qFile === undefined ? given : { ...given, packing: 'alternating' };
  if (reals) return realAlternatives(reals, notes, options.packing);
  const bitsOf = (word: bigint): number => (word < 0n ? 2n * ~word : word).toString(2).length;
  const needed = words.reduce((most, word) => Math.max(most, bitsOf(word)), 1);
  // Beside a minus sign, 32768 is not -32768: it needs a bit more.
  const room = needed + Number(!!signed && words.some((word) => word > 0n && bitsOf(word) === needed));
  const decimal = allowed.length === 0 && !options.wordBits;
  const widths = options.wordBits
    ? [options.wordBits]
    : decimal
      ? [USUAL_WIDTHS.find((width) => width >= room) ?? room]
      : allowed;
  const hasMinus = words.some((word) => word < 0n);
  const usable = (packing: Packing, width: number): boolean => {
    if (options.packing)
      return packing === options.packing && (widths.length === 1 || width % 2 === 0 || packing.length > 2);
    if (packing === 'iq' || packing === 'qi')
      return width % 2 === 0 && width >= 4 && !hasMinus && !(decimal && needed <= 8);
    if (packing === 'alternating') return !!signed && words.length % 2 === 0;
    if (packing === 'bits') return width > 2 && !decimal && words.length <= 256;
    return packing === 'signed' ? width > 1 : !hasMinus && width === widths[0];
  };
  // Any even count of numbers could be I and Q in turn, so that reading is taken only on request.
  const isAside = (packing: Packing): boolean => packing === 'alternating' && !options.packing;
  const ways = (Object.keys(LABELS) as Packing[]).flatMap((packing) =>
    widths
      .filter((width) => usable(packing, width))
      .map((width) => {
        const variable = unpack(words, packing, width);
        const step = packing === 'iq' || packing === 'qi' ? 2 ** (1 - width / 2) : 1;
        return {
          packing,
          width,
          variable,
          flat: packing !== 'bits' && packing !== 'unsigned' && !isAside(packing) && isFlat(variable, step),
        };
      }),
  );
  // A code has constant modulus, which the wrong packing or width would spoil. One or two words are too few to test
  // that.
  let likely = words.length > 2 && needed > 2 ? ways.filter(({ flat }) => flat) : [];
  // With one half all zeros, the other is I, and the word read as one number is the same code again.
  const real = likely.find(({ packing, variable }) => packing.length === 2 && !variable.load().im.some(Boolean));
  // Nothing in the samples tells I from Q. I above Q is what Sidelobe writes.
  if (real) likely = [real];
  else if (!options.packing) likely = likely.filter(({ packing }) => packing !== 'qi');
  return ways
    .filter((way) => likely.length === 0 || likely.includes(way) || way.width === likely[0].width)
    .map((way) => ({
      read: () => ({
        variables: [way.variable],
        notes,
        prose: '',
        fullScale: way.packing === 'signed' || way.packing === 'alternating' ? 2 ** (way.width - 1) : undefined,
      }),
      options: { ...(!options.packing && { packing: way.packing }), ...(widths.length > 1 && { wordBits: way.width }) },
      label: `${way.width}-bit words, ${given.qFile === undefined ? LABELS[way.packing] : 'I and Q in a file each'}`,
      likelihood: (likely.length === 0 && !isAside(way.packing)) || likely.includes(way) ? 'likely' : 'offered',
    }));
}
