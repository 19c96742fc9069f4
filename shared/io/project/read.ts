import * as z from 'zod';
import { InputError, messageOf } from '../../errors.ts';
import { validate } from '../../validate.ts';
import { decodeStrictly } from '../text.ts';
import { checksum } from './checksum.ts';
import { PROJECT_FORMAT, PROJECT_LIMITS, TOO_MANY_BYTES, TOO_MANY_CHIPS, totalChips } from './format.ts';
import { MIGRATIONS, type StoredProject } from './migrations.ts';
import { projectSchema, type Project } from './project.ts';

const plane = z
  .custom<number[]>(
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'number'),
    'expected a list of numbers',
  )
  .transform((values) => Float64Array.from(values));

const sequence = z.object({ re: plane, im: plane });

const storedSchema = z.looseObject({
  codes: z.array(z.looseObject({ crc32: z.string().optional(), sequences: z.array(sequence) })),
});

/** Gives every `{ re, im }` within the waveforms, such as a filter's taps, the typed arrays that it has in memory. */
function withTypedArrays(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withTypedArrays);
  if ('re' in value) return validate(sequence, value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withTypedArrays(item)]));
}

const damaged = (cause: string): InputError => new InputError(`The file is damaged. ${cause}`);

/** Strict, since a guessed code page would change names unnoticed. */
function textOf(bytes: Uint8Array): string {
  const text = decodeStrictly(bytes);
  if (text !== undefined) return text;
  throw new InputError('The file is not Unicode text: it is damaged, or is not a Sidelobe project.');
}

/** Undefined for text that was never a project. */
function jsonOf(text: string): unknown {
  if (!text.trim()) throw new InputError('The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.includes(PROJECT_FORMAT.format)) return undefined;
    // The parser's message quotes the file.
    const cause = `${messageOf(error).replace(/\s+/g, ' ')}.`;
    throw damaged(text.trimEnd().endsWith('\n}') ? cause : 'It is cut short, or is not whole JSON.');
  }
}

/** Runs every step from the file's version to the current one. */
function migrate(stored: StoredProject, version: number): StoredProject {
  try {
    return MIGRATIONS.slice(version - 1).reduce(
      (json, step, n) => ({ ...step(json), version: version + n + 1 }),
      stored,
    );
  } catch (error) {
    throw damaged(error instanceof InputError ? error.message : `It is not a whole version ${version} project.`);
  }
}

/** A project file's JSON, brought up to the current version. Projects, autosaves and imports are all read by this. */
export function parseProjectFile(bytes: Uint8Array): StoredProject {
  if (bytes.length > PROJECT_LIMITS.bytes) throw new InputError(TOO_MANY_BYTES);
  const json = (jsonOf(textOf(bytes)) ?? {}) as StoredProject;
  if (json.format !== PROJECT_FORMAT.format) {
    throw new InputError('The file is not a Sidelobe project. If it holds a code, use Import.');
  }
  const { version } = json;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged('Its version is not a whole number from 1.');
  }
  if (version > PROJECT_FORMAT.version) {
    throw new InputError(
      `A newer Sidelobe wrote it: its format is version ${version}, and this one reads version ${PROJECT_FORMAT.version}. Update Sidelobe.`,
    );
  }
  return migrate(json, version);
}

/** Validates JSON of the current version, and checks each code's chips against their checksum. */
export function projectOf(json: StoredProject): Project {
  let project: Project;
  try {
    const stored = validate(storedSchema, json);
    const codes = stored.codes.map((code) => (code.filter ? { ...code, filter: withTypedArrays(code.filter) } : code));
    project = validate(projectSchema, { ...stored, codes, waveforms: withTypedArrays(stored.waveforms) });
    const changed = stored.codes.findIndex((code) => code.crc32 && code.crc32 !== checksum(code.sequences));
    if (changed >= 0) {
      const advice = 'If they were changed on purpose, delete that line.';
      throw new InputError(`The chips of "${project.codes[changed].name}" do not match their crc32. ${advice}`);
    }
  } catch (error) {
    throw damaged(messageOf(error));
  }
  if (totalChips(project) > PROJECT_LIMITS.chips) throw new InputError(TOO_MANY_CHIPS);
  return project;
}

/**
 * Reads a project file of any released version.
 *
 * @param bytes - The file's bytes.
 * @returns The project.
 * @throws InputError, naming the cause, for a damaged or newer file.
 * @example
 * const { codes } = readProject(readFileSync('study.sidelobe'));
 */
export function readProject(bytes: Uint8Array): Project {
  if (!ArrayBuffer.isView(bytes)) throw new InputError('Give the bytes of the file, not its name or its text.');
  return projectOf(parseProjectFile(bytes));
}
