// Reads an amplifier's AM/AM and AM/PM: a row for each input level, as a network analyser's power sweep gives them.
import { InputError } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { validate } from '../validate.ts';
import { AMPLIFIER_LIMITS, amplifierTableSchema, type AmplifierTable } from '../waveform/amplifier.ts';
import { quoted } from './quote.ts';
import { decodeText, joinQuotedLines, normaliseText } from './text.ts';

const LAYOUT = 'Give the input in dB, the output in dB and, if it is known, the phase in degrees.';
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
/** A spreadsheet's errors, such as #N/A, are no comments. */
const COMMENT = /^(?!#(N\/A|[A-Z/0]+[!?])$)([#!%]|\/\/|sep=)/;
/** Tried in this order, so that a decimal comma is no separator where there is another. */
const SEPARATORS = [/;/, /\t/, /\|/, /,/, /\s+/];
const NAMES = {
  phase: /phase|pm|deg|rad|°/i,
  gain: /gain|s21/i,
  output: /out|am\W?am/i,
  input: /(^|[^a-z])p?in([^a-z]|$)|input|drive/i,
};

interface Line {
  number: number;
  cells: string[];
}

const isData = ({ cells }: Line): boolean => cells.filter((cell) => NUMBER.test(cell)).length >= 2;

/** The lines that hold something, under the separator that gives the most rows of numbers. */
function linesOf(text: string): Line[] {
  const rows = joinQuotedLines(normaliseText(text)).split('\n');
  const readings = SEPARATORS.map((separator) => {
    const outsideQuotes = new RegExp(`${separator.source}(?=[^"]*(?:"[^"]*"[^"]*)*$)`);
    return rows.flatMap((row, i) => {
      if (row.length > 1000) throw new InputError(`Line ${i + 1} is too long for a table. ${LAYOUT}`);
      const cells = row.replace(/^ /, '').split(outsideQuotes);
      const bare = cells.map((cell) => cell.replace(/^[\s"']+|[\s"']+$/g, ''));
      return bare.some(Boolean) ? [{ number: i + 1, cells: bare }] : [];
    });
  });
  const score = (lines: Line[]): number => lines.filter(isData).length;
  return readings.reduce((best, lines) => (score(lines) > score(best) ? lines : best));
}

/** Which column holds what: by the header's names if they say, and otherwise by their order. */
function columnsOf(header: string[], filled: number[]): Partial<Record<keyof typeof NAMES, number>> {
  const named: ReturnType<typeof columnsOf> = {};
  for (const column of filled) {
    const name = (Object.keys(NAMES) as (keyof typeof NAMES)[]).find((one) => NAMES[one].test(header[column] ?? ''));
    if (name) named[name] ??= column;
  }
  if (named.input !== undefined && (named.output ?? named.gain) !== undefined) return named;
  if (filled.length > 3) throw new InputError(`It has ${filled.length} columns, and no header names them. ${LAYOUT}`);
  const [input, second, phase] = filled;
  return named.gain === second ? { input, gain: second, phase } : { input, output: second, phase };
}

function rowsOf(text: string): AmplifierTable['rows'] {
  const lines = linesOf(text);
  const isComment = ({ cells }: Line): boolean => COMMENT.test(cells[0]);
  const first = lines.findIndex((line) => isData(line) && !isComment(line));
  if (first < 0) throw new InputError(`It holds no rows of numbers. ${LAYOUT}`);
  const body = lines.slice(first).filter((line) => !isComment(line) && line.cells.some((cell) => /\d/.test(cell)));
  const columns = [...body.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)).cells.keys()];
  const filled = columns.filter((column) => body.some(({ cells }) => NUMBER.test(cells[column] ?? '')));
  // Units may stand on a line of their own, under the names.
  const above = lines.slice(0, first).filter(({ cells }) => filled.every((column) => cells[column]));
  const header = columns.map((c) => above.map(({ cells }) => cells[c] ?? '').join(' '));
  const { input = 0, output, gain = 1, phase } = columnsOf(header, filled);
  const linear = [input, output ?? gain].find((c) => /\b(m?[VW]|volts?|watts?|lin|linear)\b/i.test(header[c]));
  if (linear !== undefined) throw new InputError(`The column ${quoted(header[linear])} is not in dB. ${LAYOUT}`);
  const toRadians = phase !== undefined && /rad/i.test(header[phase]) ? 1 : Math.PI / 180;
  const rows = body.map(({ number, cells }): AmplifierTable['rows'][number] => {
    const at = (column: number): number => {
      if (NUMBER.test(cells[column] ?? '')) return Number(cells[column].replace(',', '.'));
      throw new InputError(`Line ${number} has ${quoted(cells[column] ?? '')} where a number belongs.`);
    };
    return [
      at(input),
      output === undefined ? at(input) + at(gain) : at(output),
      phase === undefined ? 0 : toRadians * at(phase),
    ];
  });
  rows.sort((a, b) => a[0] - b[0]);
  // An analyser wraps the phase at ±180°.
  for (let i = 1; i < rows.length; i++) {
    rows[i][2] -= 2 * Math.PI * Math.round((rows[i][2] - rows[i - 1][2]) / (2 * Math.PI));
  }
  return rows;
}

/** Throws InputError, naming the file and the cause. */
export function readAmplifierTable({ name, bytes }: { name: string; bytes: Uint8Array }): AmplifierTable {
  try {
    if (bytes.length > AMPLIFIER_LIMITS.fileBytes) throw new InputError('An amplifier’s table holds at most 1 MiB.');
    const rows = rowsOf(decodeText(bytes).text);
    const table = validate(amplifierTableSchema, { name: name.slice(0, LIMITS.name), rows });
    // A column of gains, or of volts, would otherwise pass for outputs in dB.
    const [from, to] = [rows[0], rows.find(([input]) => input >= rows[0][0] + 3)];
    if (!to) throw new InputError(`Its inputs span less than 3 dB. ${LAYOUT}`);
    const slope = (to[1] - from[1]) / (to[0] - from[0]);
    if (slope > 0.5) return table;
    throw new InputError(
      `Its output starts to rise by ${formatNumber(slope, 2)} dB for each dB of input, and not by about 1. Start the table below saturation, and head a column of gains “gain”.`,
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read ${name}. ${error.message}`) : error;
  }
}
