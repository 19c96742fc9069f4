// An emission mask's points, as they are typed or kept in a table: a frequency and a level on each line.
import { emissionMaskSchema, type EmissionMask } from '../../analysis/emission-mask.ts';
import { InputError, messageOf } from '../../errors.ts';
import { formatNumber, formatQuantity } from '../../format.ts';
import { validate } from '../../validate.ts';
import { decodeText, joinQuotedLines, normaliseText } from '../text.ts';
import { parseQuantity } from './quantity.ts';

export const MASK_FILE_BYTES = 2 ** 20;

const STARTS_AS_NUMBER = /^[+-]?[.,]?\d/;
/** Not a spreadsheet's error, such as #DIV/0!. */
const COMMENT = /^(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|%|```)/;
const FREQUENCY_TITLE = /freq|offset|hz(?![a-z])/i;
const LEVEL_TITLE = /(?<![a-z])db|level|limit|atten/i;

/** The cells that are not empty. The first of these signs that stands outside quotes divides them. */
function cellsOf(line: string): string[] {
  const unquoted = line.replace(/"[^"]*"/g, '');
  const hasDecimalCommas = /\d,\d.* [+-]?\d/.test(unquoted) && !/, /.test(unquoted);
  const sign = ['\t', ';', '|', ':', hasDecimalCommas ? '\t' : ','].find((one) => unquoted.includes(one));
  const cells = sign
    ? (line.match(new RegExp(`(?:"[^"]*"|[^"${sign}])+`, 'g')) ?? [])
    : line.split(STARTS_AS_NUMBER.test(line.replace(/^"/, '')) ? / (?="?[+-]?[.,]?\d)/ : / (?![([])/);
  return cells.map((cell) => cell.replaceAll('"', '').trim()).filter(Boolean);
}

/**
 * Reads lines such as `12 MHz, -40`, or one line such as `8MHz:-20,12MHz:-40`. Titles may come first, and give the unit
 * of bare frequencies, which is otherwise the hertz. Levels that are all positive are attenuations.
 */
export function parseMaskPoints(typed: string): EmissionMask {
  const text = joinQuotedLines(normaliseText(typed)).trim();
  const lines = text.split(!text.includes('\n') && text.includes(':') ? /[,;]/ : '\n');
  const points: [number, number][] = [];
  let [unit, isLevelFirst] = ['', false];
  lines.forEach((line, n) => {
    const cells = cellsOf(line.replace(/(?<=\d.*)(?:#|\/\/).*/, '').trim());
    // A level beside a frequency that cannot be read is a damaged point, and no title.
    const hasLevel = /[,;\t|]|\s-/.test(line) && STARTS_AS_NUMBER.test(cells[1] ?? '') && !COMMENT.test(cells[0]);
    if (points.length === 0 && !STARTS_AS_NUMBER.test(cells[0] ?? '') && !hasLevel) {
      unit = /(?<![a-z\d] ?)[kmg]?hz(?![a-z])|(?<=[a-z] )[kmg]?hz(?![a-z])/i.exec(line)?.[0] ?? unit;
      if (cells.length > 1) isLevelFirst = LEVEL_TITLE.test(cells[0]) && FREQUENCY_TITLE.test(cells[1]);
      if (/dB[mW]/.test(line))
        throw new InputError('Its levels are absolute. Give them in dB over the spectrum’s peak.');
      return;
    }
    if (cells.length === 0 || COMMENT.test(cells[0])) return;
    try {
      // Further columns may hold remarks, but more numbers would leave a doubt.
      if (cells.length < 2 || cells.slice(2).some((cell) => STARTS_AS_NUMBER.test(cell)))
        throw new InputError('It needs a frequency and a level, such as 12 MHz, -40.');
      const [frequency, level] = isLevelFirst ? [cells[1], cells[0]] : cells;
      points.push([
        parseQuantity(/[\d.]$/.test(frequency) ? `${frequency} ${unit}` : frequency, 'frequency'),
        parseQuantity(level.replace(/dB(?:c|r|pp)$/i, 'dB'), 'decibels'),
      ]);
    } catch (error) {
      throw new InputError(
        `${lines.length > 1 && text.includes('\n') ? 'Line' : 'Point'} ${n + 1}: ${messageOf(error)}`,
      );
    }
  });
  if (points.every(([, level]) => level >= 0)) for (const point of points) point[1] = 0 - point[1];
  if (points.length > 1 && points[0][0] > points[points.length - 1][0]) points.reverse();
  const mask = validate(emissionMaskSchema, { kind: 'points', points });
  const [[first, firstLevel], [last, lastLevel]] = [points[0], points[points.length - 1]];
  // Read as distances, a table of radio frequencies would limit nothing near the carrier, and every waveform would pass.
  if (first > last / 2 && points.some(([, level]) => level > Math.max(firstLevel, lastLevel))) {
    throw new InputError('These look like radio frequencies. Give each as its distance from the carrier.');
  }
  return mask;
}

export function readMaskFile({ name, bytes }: { name: string; bytes: Uint8Array }): EmissionMask {
  try {
    if (bytes.length > MASK_FILE_BYTES) throw new InputError('A mask’s file holds at most 1 MiB.');
    const { text } = decodeText(bytes);
    if (text.includes('\0')) throw new InputError('It is not text. Save the mask as CSV.');
    return parseMaskPoints(`${text}\n`);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read the mask in ${name}. ${error.message}`) : error;
  }
}

/** Text that `parseMaskPoints` reads back. */
export function maskPointsText(points: [number, number][]): string {
  return points
    .map(([hertz, level]) => `${formatQuantity(hertz, 'frequency', 10)}, ${formatNumber(level)} dB`)
    .join('\n');
}
