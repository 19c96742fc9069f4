import * as z from 'zod';
import type { Sequence } from '../dsp/sequence.ts';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { codeFilterSchema, type CodeFilter } from './code-filter.ts';
import { digitsToSequence, isExactlyComplementary, type Digits, type ExactPhases } from './digits.ts';
import { samplingSchema, type Sampling } from './sampling.ts';

/** What made a code: enough to make it again. */
export const recipeSchema = z.object({
  method: z.string().max(LIMITS.name),
  parameters: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.number())])),
  seed: z.number().optional(),
});
export type Recipe = z.infer<typeof recipeSchema>;

/** One or more complex sequences of one length. Its alphabet follows from them: see `alphabetOf`. */
export interface Code {
  name: string;
  sequences: Sequence[];
  recipe: Recipe;
  /** Only for a sampled pulse, such as a chirp. */
  sampling?: Sampling;
  /** The mismatched filter that it was designed with. A waveform of the code starts with it as its receiver. */
  filter?: CodeFilter;
}

/** Squares of correlations must neither overflow nor vanish. */
const CHIP_RANGE = [1e-30, 1e30];

/** Why these sequences are not a code, or undefined if they are. */
function faultOf(sequences: Sequence[]): string | undefined {
  if (sequences.length < 1 || sequences.length > LIMITS.sequences) {
    return `A code holds 1 to ${LIMITS.sequences} sequences, not ${sequences.length}.`;
  }
  const length = sequences[0].re.length;
  if (length < 1 || length > LIMITS.length) return `A sequence holds 1 to ${LIMITS.length} chips, not ${length}.`;
  for (const [m, { re, im }] of sequences.entries()) {
    const which = `Sequence ${m + 1}`;
    if (re.length !== im.length) return `${which} has ${re.length} real and ${im.length} imaginary parts.`;
    if (re.length !== length) return `${which} has ${re.length} chips and sequence 1 has ${length}; they must match.`;
    let peak = 0;
    for (let n = 0; n < length; n++) {
      const size = Math.abs(re[n]) + Math.abs(im[n]);
      if (!Number.isFinite(size)) return `${which}, chip ${n + 1} is not a finite number.`;
      if (size > peak) peak = size;
    }
    if (peak === 0) return `${which} is all zeros.`;
    if (peak < CHIP_RANGE[0] || peak > CHIP_RANGE[1]) return `${which} peaks at ${peak}; scale it to about 1.`;
  }
  return undefined;
}

const plane = z.custom<Float64Array>((value) => value instanceof Float64Array, 'Expected a Float64Array.');

export const sequencesSchema = z.array(z.object({ re: plane, im: plane })).superRefine((sequences, context) => {
  const message = faultOf(sequences);
  if (message) context.addIssue({ code: 'custom', message });
});

export const nameSchema = z.string().max(LIMITS.name, `A name holds at most ${LIMITS.name} characters.`);

export const codeSchema = z.object({
  name: nameSchema,
  sequences: sequencesSchema,
  recipe: recipeSchema,
  sampling: samplingSchema.optional(),
  filter: codeFilterSchema.optional(),
});

export function makeCode(name: string, sequences: Sequence[], recipe: Recipe): Code {
  const fault = faultOf(sequences);
  if (fault) throw new InputError(fault);
  return { name: name.slice(0, LIMITS.name), sequences, recipe };
}

/** The one way an exact code is made, so that none is shown unverified. */
export function makeExactCode(name: string, rows: Digits[], phases: ExactPhases, recipe: Recipe): Code {
  if (!isExactlyComplementary(rows, phases)) throw new Error(`${name} failed exact verification and was withheld.`);
  const sequences = rows.map((row) => digitsToSequence(row, phases));
  return makeCode(name, sequences, recipe);
}

export function chipCount(code: Pick<Code, 'sequences'>): number {
  return code.sequences[0].re.length;
}

/** The form that JSON files and `--json` use. */
export function plainSequences(sequences: Sequence[]): { re: number[]; im: number[] }[] {
  return sequences.map(({ re, im }) => ({ re: Array.from(re), im: Array.from(im) }));
}

const LETTERS = ['x', 'y', 'z', 'w'];

/** x, y, z, w in a code of up to four sequences; s1, s2, ... in a larger one. */
export function sequenceName(index: number, count: number): string {
  return count <= LETTERS.length ? LETTERS[index] : `s${index + 1}`;
}
