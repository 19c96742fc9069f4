// The codes that one choice of a file's variables can give, each with its evidence.
import { conditioningNotes } from '../../analysis/capture/condition.ts';
import { makeCode, type Code } from '../../codes/code.ts';
import { describeCode } from '../../codes/describe.ts';
import { recogniseSampling } from '../../codes/recognise.ts';
import { areSame } from '../../dsp/sequence.ts';
import { formatQuantity } from '../../format.ts';
import { axisAlternatives } from './axes.ts';
import type { Contents, ImportFile, Variable } from './contents.ts';
import { cutAlternatives } from './cut.ts';
import { COMPLEMENTARY, CONSTANT_MODULUS, hasConstantModulus, looksComplementary, type Contender } from './evidence.ts';
import { byLikelihood, expand, type Alternative, type Hypothesis } from './hypotheses.ts';
import type { Reading } from './index.ts';
import { layoutAlternatives } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { pulseAlternatives } from './pulses.ts';
import { partsWanted, sampleRateIn } from './select.ts';
import { hasManySizes, valueAlternatives } from './values.ts';

const PREVIEW = { sequences: 4, chips: 64 };
const MANY_SIZES =
  'Its values are real and of several sizes, and are taken as amplitudes. If they are phases, add --values degrees, radians, turns or pi.';

export interface CandidateReading extends Contender {
  reading: Reading;
  code: Code;
  notes: string[];
  sampleRate?: number;
}

export type Source = Hypothesis<{ contents: Contents; variable: () => Variable }>;

/** Takes each hypothesis through a stage, whose result is added to what it holds. */
function stage<T, U>(
  hypotheses: Hypothesis<T>[],
  alternativesOf: (value: T) => Alternative<U>[],
): Hypothesis<Omit<T, keyof U> & U>[] {
  return expand(hypotheses, (value) =>
    alternativesOf(value).map((one) => ({ ...one, read: () => ({ ...value, ...one.read() }) })),
  );
}

function under<K extends string, T>(key: K, alternatives: Alternative<T>[]): Alternative<Record<K, T>>[] {
  return alternatives.map((one) => ({ ...one, read: () => ({ [key]: one.read() }) as Record<K, T> }));
}

function shown({ sequences, sampling }: Code): Pick<Reading, 'summary' | 'preview'> {
  const preview = sequences
    .slice(0, PREVIEW.sequences)
    .map(({ re, im }) => ({ re: re.slice(0, PREVIEW.chips), im: im.slice(0, PREVIEW.chips) }));
  return { summary: describeCode(sequences, sampling), preview };
}

/** The candidate with only some of its sequences. `pick` is the option that asked for them. */
export function withSequences(candidate: CandidateReading, indices: number[], pick?: string): CandidateReading {
  const { recipe, sequences } = candidate.code;
  const code = {
    ...candidate.code,
    sequences: indices.map((m) => sequences[m]),
    recipe: pick ? { ...recipe, parameters: { ...recipe.parameters, pick } } : recipe,
  };
  return { ...candidate, code, reading: { ...candidate.reading, ...shown(code) } };
}

/** The distinct codes, likeliest first. */
export function candidatesOf(sources: Source[], file: ImportFile, options: ReadOptions): CandidateReading[] {
  const cropped = stage(sources, ({ contents, variable }) =>
    under('variable', axisAlternatives(variable(), partsWanted(contents, options), contents.prose !== undefined)),
  );
  const arranged = stage(cropped, ({ variable, contents }) =>
    under('set', layoutAlternatives(variable, options, contents.prose !== undefined)),
  );
  const interpreted = stage(arranged, ({ set, contents }) =>
    under('set', valueAlternatives(set, options, contents.prose)),
  );
  const extracted = stage(interpreted, ({ set, contents }) =>
    under('set', pulseAlternatives(set, options, !contents.origin)),
  );
  const cut = stage(extracted, ({ set }) => under('set', cutAlternatives(set, options.sequenceLength)));
  // A list of many codes shows no unlikely readings of each.
  const kept = cut.filter(({ likelihood, value }) => likelihood === 'likely' || value.contents.rowsTaken !== 'some');
  const stem = file.name.replace(/(?<=.)\.[\w-]+$/, '');
  const codes = stage(kept, ({ set, contents }) => [
    {
      read: () => ({
        code: makeCode(contents.origin?.name || stem, set.sequences, { method: 'import', parameters: {} }),
      }),
    },
  ]);

  const candidates: CandidateReading[] = [];
  for (const { value, likelihood, labels, evidence: fromFile, options: chosen } of codes.sort(byLikelihood)) {
    const { contents, variable, set } = value;
    const { sequences } = value.code;
    const repeats = ({ code }: CandidateReading): boolean => areSame(code.sequences, sequences);
    if (candidates.some(repeats)) continue;
    const given = Object.entries({ ...options, ...chosen }).filter(([, setting]) => setting !== undefined);
    // A code file's own recipe and sampling hold only for its own chips.
    const origin = given.every(([key]) => key === 'code' || key === 'pick') ? contents.origin : undefined;
    const recipe = origin?.recipe ?? {
      method: 'import',
      parameters: { file: file.name, ...Object.fromEntries(given) },
    };
    // What Sidelobe designed has one value a chip unless it says otherwise, however smooth it came out.
    const isKnown = origin?.sampling !== undefined || recipe.method !== 'import';
    const recognised = isKnown ? undefined : recogniseSampling(sequences);
    const sampling = origin?.sampling ?? recognised?.sampling;
    const code = {
      ...value.code,
      recipe,
      ...(sampling && { sampling }),
      ...(origin?.filter && { filter: origin.filter }),
    };
    const reading = { label: labels.join('; '), name: code.name, options: chosen, ...shown(code) };

    const evidence = [...fromFile];
    if (!sampling && looksComplementary(reading.summary)) evidence.push(COMPLEMENTARY);
    // Phases have one modulus whatever they are, so for them it proves nothing.
    if (set.unit !== 'phase' && hasConstantModulus(sequences)) evidence.push(CONSTANT_MODULUS);
    const sampleRate = sampleRateIn(contents) ?? variable.sampleRate;
    const notes = [
      ...contents.notes,
      ...(set.taken ? conditioningNotes('the file', set.taken, set.taken.tuning, sampleRate) : []),
      !set.unit && !options.values && hasManySizes(sequences) && MANY_SIZES,
      sampleRate && `The file gives a sample rate of ${formatQuantity(sampleRate, 'frequency', 7)}.`,
      recognised?.note,
    ].filter((note) => typeof note === 'string');
    // The chips cannot show which of a project's codes is meant, so the user must choose.
    candidates.push({
      reading,
      code,
      notes,
      sampleRate,
      likelihood,
      evidence: chosen.code === undefined ? evidence : [],
    });
  }
  return candidates;
}
