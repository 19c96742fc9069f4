import { InputError } from '../../errors.ts';
import { validate } from '../../validate.ts';
import { checksum } from './checksum.ts';
import { PROJECT_FORMAT, PROJECT_LIMITS, TOO_MANY_BYTES, TOO_MANY_CHIPS, totalChips } from './format.ts';
import { projectSchema, type GivenProject } from './project.ts';

/** JSON.stringify drops the sign of zero, and Python reads a bare -0 as the integer 0. */
const numberText = (value: number): string => (Object.is(value, -0) ? '-0.0' : String(value));

const isNumbers = (value: unknown): value is number[] =>
  value instanceof Float64Array || (Array.isArray(value) && value.every((item) => typeof item === 'number'));

/** Indented JSON with each list of numbers on one line, so that versions of a file compare well. */
function jsonText(value: unknown, indent = ''): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (isNumbers(value)) return `[${Array.from(value, numberText).join(',')}]`;
  const isList = Array.isArray(value);
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `\n${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${jsonText(item, `${indent}  `)}`);
  const body = lines.length > 0 ? `${lines.join(',')}\n${indent}` : '';
  return isList ? `[${body}]` : `{${body}}`;
}

/** A project file with `extra` keys, which readers pass over. */
export function writeProjectWith(project: GivenProject, extra: object): Uint8Array<ArrayBuffer> {
  // Nothing is written that could not be read back.
  const { codes, ...settings } = validate(projectSchema, project);
  if (totalChips({ codes, ...settings }) > PROJECT_LIMITS.chips) throw new InputError(TOO_MANY_CHIPS);
  const stored = codes.map(({ sequences, ...code }) => ({ ...code, crc32: checksum(sequences), sequences }));
  const bytes = new TextEncoder().encode(`${jsonText({ ...PROJECT_FORMAT, ...extra, ...settings, codes: stored })}\n`);
  if (bytes.length > PROJECT_LIMITS.bytes) throw new InputError(`${TOO_MANY_BYTES} Export and remove a large code.`);
  return bytes;
}

/**
 * Writes a project in the current version. Chips and taps read back bit for bit.
 *
 * @param project - As `emptyProject` or `readProject` gives, with any changes.
 * @returns The file's bytes.
 * @throws InputError for a project that could not be read back.
 * @example
 * writeFileSync('study.sidelobe', writeProject(emptyProject()));
 */
export function writeProject(project: GivenProject): Uint8Array<ArrayBuffer> {
  return writeProjectWith(project, {});
}
