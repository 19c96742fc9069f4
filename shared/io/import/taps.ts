// A file as a filter's taps. Every format that holds a code will do, and its numbers are taken as they stand.
import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { isProjectFile } from '../project/format.ts';
import { listed, quoted } from '../quote.ts';
import { decodeText } from '../text.ts';
import { axisAlternatives } from './axes.ts';
import type { Contents, ImportFile, Tools } from './contents.ts';
import { contentAlternatives } from './detect.ts';
import { EMPTY_HYPOTHESIS, expand, type Alternative } from './hypotheses.ts';
import { layoutAlternatives } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { arraysOf, partsWanted, variableAlternatives } from './select.ts';
import { readDocument } from './text/json.ts';
import { isObject } from './text/nested.ts';
import { fromAngles, isAngle } from './values.ts';

/** One way to read the file: rows of taps, of one length. */
export interface TapReading {
  rows: Sequence[];
  /** How, in words; empty when there was nothing to choose. */
  label: string;
}

const TAPS_NAME = /^(?:\w+\.)?(?:taps?|filter|coefs?|coeffs?|coefficients)(?:[_.]?(?:re|im|real|imag|i|q))?$/i;

/** What `optimize fm` prints or saves holds the pulse too, which is all that the reader of codes would find. */
function tapsBesidePulse({ bytes }: ImportFile): Contents | undefined {
  if (!bytes.subarray(0, 16).includes('{'.charCodeAt(0))) return undefined;
  let document: unknown;
  try {
    document = JSON.parse(decodeText(bytes).text);
  } catch {
    return undefined;
  }
  if (!isObject(document)) return undefined;
  const taps = document.taps ?? (isObject(document.filter) ? document.filter.taps : undefined);
  return isObject(taps) ? readDocument({ sequences: [taps] }) : undefined;
}

/** The options with the variable that holds the taps. A pulse and its filter look too alike for anything but a name to tell. */
function withVariable(contents: Contents, options: ReadOptions): ReadOptions {
  if (options.variable !== undefined) return options;
  const arrays = arraysOf(contents);
  const named = arrays.filter(({ name }) => TAPS_NAME.test(name));
  if (named.length > 0 && named.length < arrays.length)
    return { ...options, variable: named.map(({ name }) => name).join(',') };
  if (contents.together || variableAlternatives(contents, options).length === 1) return options;
  const names = listed(
    arrays.map(({ name }) => quoted(name)),
    24,
  );
  throw new InputError(`It holds ${names}. Name the one with the taps "taps", or choose it with --taps-variable.`);
}

/** Every way in which the file may really be meant. Only the pulse can tell them apart: see `givenFilter`. */
export function tapReadings(files: ImportFile[], given: ReadOptions, tools: Tools): TapReading[] {
  if (isProjectFile(files[0].name))
    throw new InputError('It is a project. Export its waveform, and use the taps’ file.');
  const beside = given.variable === undefined ? tapsBesidePulse(files[0]) : undefined;
  const parsed = expand([EMPTY_HYPOTHESIS], (): Alternative<Contents>[] =>
    beside ? [{ read: () => beside }] : contentAlternatives(files, given, tools),
  );
  if (new Set(parsed.map(({ options }) => options.sheet)).size > 1) {
    throw new InputError('It has numbers on several sheets. Save the taps’ sheet alone.');
  }
  const sets = expand(parsed, (contents) => {
    const options = withVariable(contents, given);
    const isText = contents.prose !== undefined;
    const chosen = expand([EMPTY_HYPOTHESIS], () => variableAlternatives(contents, options));
    const cropped = expand(chosen, (variable) => axisAlternatives(variable, partsWanted(contents, options), isText));
    return expand(cropped, (variable) => layoutAlternatives(variable, options, isText)).map(({ value, labels }) => ({
      read: () => value,
      label: labels.join('; '),
    }));
  });
  return sets.map(({ value: { sequences, unit }, labels }) => ({
    rows: isAngle(unit) ? sequences.map((x) => fromAngles(x, unit)) : sequences,
    label: labels.join('; '),
  }));
}
