// The words of an FPGA memory file: Xilinx .coe, Intel .mif, or Verilog's $readmemh and $readmemb.
import { InputError } from '../../errors.ts';
import { REAL } from '../numbers/complex.ts';
import { quoted } from '../quote.ts';
import { checkLimit } from './limits.ts';

export interface MemoryWords {
  words: bigint[];
  /** The widths in bits that the file allows, widest first. Empty for decimals, which allow any. */
  widths: number[];
  /** Of a .mem file, which does not state it. */
  radix?: number;
  /** A filter's coefficients that are written with a point or an exponent, in place of words. */
  reals?: number[];
  /** Decimals that carry their own sign, so that none is in two's complement. */
  signed?: boolean;
  /** The last word alone has fewer digits. Verilog pads it, but the file may have been cut within it. */
  shortLast?: boolean;
}

const RADIXES: Record<number, { prefix: string; pattern: RegExp }> = {
  2: { prefix: '0b', pattern: /^[01]{1,1024}$/ },
  8: { prefix: '0o', pattern: /^[0-7]{1,342}$/ },
  10: { prefix: '', pattern: /^[-+]?\d{1,309}$/ },
  16: { prefix: '0x', pattern: /^[\da-f]{1,256}$/i },
};
const MIF_RADIXES: Record<string, number> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };

function wordOf(token: string, radix: number): bigint {
  const { prefix, pattern } = RADIXES[radix];
  if (!pattern.test(token)) throw new InputError(`${quoted(token)} is not a word in base ${radix}.`);
  return BigInt(prefix + token);
}

function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  for (const [token] of text.matchAll(/[^\s,]+/g)) checkLimit('lines', tokens.push(token));
  return tokens;
}

/** Words of n hexadecimal digits are 4n bits wide, or up to 3 fewer if their top bits are all zero. */
function memoryOf(tokens: string[], radix: number): MemoryWords {
  const words = tokens.map((token) => wordOf(token, radix));
  if (radix === 10) return { words, widths: [], signed: words.some((word) => word < 0n) };
  const step = Math.log2(radix);
  const most = step * tokens.reduce((longest, { length }) => Math.max(longest, length), 0);
  const widths = Array.from({ length: step }, (_, n) => most - n);
  return { words, widths: widths.filter((width) => words.every((word) => word >> BigInt(width) === 0n)) };
}

function coefficientOf(token: string): number {
  if (token.length <= 400 && REAL.test(token) && Number.isFinite(Number(token))) return Number(token);
  throw new InputError(`The coefficient ${quoted(token)} is not a number.`);
}

function readCoe(text: string): MemoryWords {
  // What follows a semicolon on its line is a comment, unless it sets another keyword.
  const plain = text
    .replace(/^[ \t]*;.*/gm, ';')
    .replace(/;(?![ \t]*(?:memory_init|coefdata|coefficient_width|radix))[^\r\n]*/gi, ';');
  const radix = Number(/radix\s*=\s*(\d+)/i.exec(plain)?.[1]);
  if (![2, 10, 16].includes(radix))
    throw new InputError('It is cut short or damaged: it sets no radix of 2, 10 or 16.');
  const start = /(?:memory_initialization_vector|coefdata)\s*=/i.exec(plain);
  const body = start ? plain.slice(start.index + start[0].length).replace(/,\s*;(?=\s*[-+.\w])/g, ',') : '';
  const end = body.indexOf(';');
  if (end < 0) throw new InputError('It is cut short or damaged: it has no vector of words that ends in a semicolon.');
  if (/,\s*,/.test(body.slice(0, end))) throw new InputError('A word is missing between two commas.');
  const tokens = tokensOf(body.slice(0, end));
  if (!/^coefdata/i.test(start?.[0] ?? '')) return memoryOf(tokens, radix);
  if (radix === 10 && tokens.some((token) => /[.e]/i.test(token)))
    return { words: [], widths: [], reals: tokens.map(coefficientOf) };
  const memory = memoryOf(tokens, radix);
  if (radix === 10) return { ...memory, signed: true };
  const width = Number(/coefficient_width\s*=\s*(\d+)/i.exec(plain)?.[1]);
  return width >= 1 && width <= 1024 ? { ...memory, widths: [width] } : memory;
}

function readMif(text: string): MemoryWords {
  const plain = text.replace(/--.*|%[^%]*%/g, ' ');
  const setting = (name: string): string =>
    new RegExp(`\\b${name}\\s*=\\s*(\\w+)`, 'i').exec(plain)?.[1].toUpperCase() ?? 'HEX';
  const [width, depth] = [Number(setting('WIDTH')), Number(setting('DEPTH'))];
  const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((name) => MIF_RADIXES[setting(name)]);
  const [begin, end] = [plain.search(/\bBEGIN\b/i), plain.search(/\bEND\s*;/i)];
  if (!(width >= 1 && width <= 1024 && Number.isInteger(depth) && addressRadix && radix && begin >= 0 && end > begin)) {
    throw new InputError(
      'It is cut short or damaged: it needs a WIDTH, a DEPTH, known radixes, and words between BEGIN and END.',
    );
  }
  checkLimit('lines', depth);
  // Quartus takes words that are not given as zeros.
  const words = Array<bigint>(depth).fill(0n);
  let written = 0;
  for (const entry of plain.slice(begin + 'BEGIN'.length, end).split(';')) {
    if (!entry.trim()) continue;
    const found = /^(?:(\w+)|\[\s*(\w+)\s*\.\.\s*(\w+)\s*\])\s*:([^:]+)$/.exec(entry.trim());
    if (!found) throw new InputError(`${quoted(entry.trim())} is not an address and its words.`);
    const values = tokensOf(found[4]).map((token) => wordOf(token, radix));
    const first = Number(wordOf(found[1] ?? found[2], addressRadix));
    const last = found[1] ? first + values.length - 1 : Number(wordOf(found[3], addressRadix));
    if (values.length === 0 || last < first || last >= depth)
      throw new InputError(`${quoted(entry.trim())} does not lie within its DEPTH of ${depth}.`);
    checkLimit('values', (written += last - first + 1));
    for (let n = first; n <= last; n++) words[n] = values[(n - first) % values.length];
  }
  return { words, widths: [width] };
}

/** The words in order of address, from the lowest that is given. A later word replaces an earlier one, as in Verilog. */
function addressed(tokens: string[]): string[] {
  const runs = [{ mark: '@0', address: 0n, words: [] as string[] }];
  for (const token of tokens) {
    if (token[0] === '@') runs.push({ mark: token, address: wordOf(token.slice(1), 16), words: [] });
    else runs[runs.length - 1].words.push(token);
  }
  const filled = runs.filter(({ words }) => words.length > 0);
  const rising = filled.toSorted((a, b) => Number(a.address - b.address));
  const startOf = ({ address }: { address: bigint }): number => Number(address - rising[0].address);
  let end = 0;
  for (const run of rising) {
    if (startOf(run) > end)
      throw new InputError(`The address ${quoted(run.mark)} leaves a gap, whose words have no value.`);
    end = Math.max(end, startOf(run) + run.words.length);
  }
  const memory = Array<string>(end).fill('');
  for (const run of filled) {
    const start = startOf(run);
    run.words.forEach((word, n) => (memory[start + n] = word));
  }
  return memory;
}

/** `text` has no comments. */
function readMem(text: string, knownRadix?: number): MemoryWords {
  if (text.includes('/*')) throw new InputError('It is cut short or damaged: a comment does not end.');
  const tokens = addressed(tokensOf(text.replaceAll('_', '')));
  // Whether it is for $readmemb or $readmemh is not in the file. Hexadecimal samples are never all 0s and 1s for long.
  const radix = knownRadix ?? (tokens.every((token) => /^[01]+$/.test(token)) ? 2 : 16);
  const [size, last] = [tokens[0]?.length, tokens.at(-1) ?? ''];
  const shortLast =
    tokens.length > 1 && last.length < size && tokens.slice(0, -1).every(({ length }) => length === size);
  return { ...memoryOf(tokens, radix), radix, shortLast };
}

/** Verilog's comments become spaces. One that does not end leaves its opening mark. */
function withoutComments(text: string): string {
  return text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, (_, end: string | undefined) => (end === '' ? ' /*' : ' '));
}

/** `radix` is that of a .mem file, if it is known. */
export function readMemoryWords(text: string, radix?: number): MemoryWords {
  // A comment at the head of a .mem file may well say `WIDTH = 16`. The other formats' comments are skipped whole.
  const start = text.slice(0, 2 ** 16).replace(/^[ \t]*(?:;|--).*|\/\/.*|^[ \t]*\/\*[^]*?(?:\*\/|$(?![^]))/gm, ' ');
  if (/^\s*(?:memory_initialization_\w+|radix|coefdata)\s*=/im.test(start)) return readCoe(text);
  return /^\s*(?:WIDTH|DEPTH)\s*=/im.test(start) ? readMif(text) : readMem(withoutComments(text), radix);
}
