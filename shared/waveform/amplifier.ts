// A memoryless power amplifier: Rapp's with a phase term, or a table of AM/AM and AM/PM.
import * as z from 'zod';
import { fromDb, toDb } from '../dsp/decibels.ts';
import { formatNumber } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { between } from './between.ts';

export const AMPLIFIER_LIMITS = {
  /** The size of the drive, and of a level in a table, in dB. */
  driveDb: 100,
  smoothness: [0.5, 100],
  tableRows: 4096,
  fileBytes: 2 ** 20,
} as const;

export const USUAL_SMOOTHNESS = 3;

const level = (what: string): z.ZodNumber => between(what, -AMPLIFIER_LIMITS.driveDb, AMPLIFIER_LIMITS.driveDb, ' dB');
const rowsRule = `An amplifier’s table has 2 to ${AMPLIFIER_LIMITS.tableRows} rows.`;

export const amplifierTableSchema = z.object({
  name: z.string().max(LIMITS.name),
  /** The input in dB, the output in dB and the output's phase in radians. Each level may have any reference. */
  rows: z
    .array(z.tuple([level('An input level'), level('An output level'), between('A phase', -100, 100, ' rad')]))
    .min(2, rowsRule)
    .max(AMPLIFIER_LIMITS.tableRows, rowsRule)
    .refine(
      (rows) => rows.every(([input], i) => i === 0 || input > rows[i - 1][0]),
      'The input levels of an amplifier’s table must rise from row to row.',
    ),
});
export type AmplifierTable = z.output<typeof amplifierTableSchema>;

export const amplifierFields = z.strictObject({
  /** The level of the input's peak: over Rapp's saturation, or on the scale of the table's inputs. */
  driveDb: level('The drive'),
  /** Rapp's p. The higher it is, the sharper the knee. */
  smoothness: between('The smoothness', ...AMPLIFIER_LIMITS.smoothness).optional(),
  /** The phase that is reached far into saturation, in radians. */
  amPm: between('The AM/PM', -3.142, 3.142, ' rad').optional(),
  /** Takes the place of Rapp's curve. */
  table: amplifierTableSchema.optional(),
  /** How far the true drive lies above the one that predistortion assumes. */
  driveErrorDb: level('The error of the drive').optional(),
});

export const amplifierSchema = amplifierFields
  .refine(
    ({ table, smoothness, amPm }) => !table || (smoothness === undefined && amPm === undefined),
    'An amplifier’s table takes the place of the smoothness and the AM/PM. Give one or the other.',
  )
  .superRefine(({ table, driveDb }, context) => {
    const last = table?.rows.at(-1)?.[0] ?? Infinity;
    if (driveDb <= last) return;
    const message = `The amplifier’s table ends at an input of ${formatNumber(last)} dB, so the drive may be no higher.`;
    context.addIssue({ code: 'custom', message });
  });
export type Amplifier = z.output<typeof amplifierSchema>;

/** For an input of size r, whose peak is 1: the output's size, on any scale, and the phase that it gains in radians. */
export type AmplifierCurve = (r: number) => [size: number, phase: number];

/** Straight lines between the rows, in dB. The gain is constant below the first, and the last line runs on. */
function tableAt({ rows }: AmplifierTable, inputDb: number): [size: number, phase: number] {
  if (inputDb <= rows[0][0]) return [fromDb(rows[0][1] + inputDb - rows[0][0]), rows[0][2]];
  let [low, high] = [0, rows.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rows[middle][0] < inputDb) low = middle;
    else high = middle;
  }
  const share = (inputDb - rows[low][0]) / (rows[high][0] - rows[low][0]);
  const column = (c: number): number => rows[low][c] + share * (rows[high][c] - rows[low][c]);
  return [fromDb(column(1)), column(2)];
}

/** Rapp's is a (1 + a^2p)^(-1 / 2p) exp(j amPm a^2 / (1 + a^2)), with a = r 10^(drive / 20). */
export function amplifierCurve(amplifier: Amplifier): AmplifierCurve {
  const { smoothness = USUAL_SMOOTHNESS, amPm = 0, table, driveErrorDb = 0 } = amplifier;
  const driveDb = amplifier.driveDb + driveErrorDb;
  if (table) return (r) => tableAt(table, toDb(r) + driveDb);
  const drive = fromDb(driveDb);
  return (r) => {
    const a = r * drive;
    // Above saturation the same formula is written in 1 / a, whose power cannot overflow.
    const size = Math.min(a, 1) * (1 + Math.min(a, 1 / a) ** (2 * smoothness)) ** (-0.5 / smoothness);
    return [size, (amPm * a * a) / (1 + a * a)];
  };
}

/** Such as `3 dB of drive, smoothness 3, 10° of AM/PM`. */
export function amplifierText({ driveDb, smoothness = USUAL_SMOOTHNESS, amPm = 0, table }: Amplifier): string {
  const curve =
    table?.name ?? `smoothness ${formatNumber(smoothness, 3)}, ${formatNumber((amPm * 180) / Math.PI, 3)}° of AM/PM`;
  return `${formatNumber(driveDb, 4)} dB of drive, ${curve}`;
}

/** What a level of rectangular chips behind an amplifier rests on. */
export const SMOOTHING_NOTE =
  'Before the amplifier, rectangular chips are smoothed by a Hann window one chip long (a modulator’s edges), and so are taps of one a chip. That widens the main lobe to ±2 chips. For another modulator, use measured pulses.';
