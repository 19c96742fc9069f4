// A file as the samples of a capture: of any length and scale, and never taken for phases or digits.
import type { SampleSource } from '../../analysis/capture/sample-source.ts';
import { scale, stride, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { axisAlternatives } from './axes.ts';
import type { Contents, ImportFile, Tools, Variable } from './contents.ts';
import { contentAlternatives } from './detect.ts';
import { EMPTY_HYPOTHESIS, expand, type Alternative } from './hypotheses.ts';
import { checkLimit } from './limits.ts';
import { flagsOf, type ReadOptions } from './options.ts';
import { upTo } from './positions.ts';
import { arraysOf, isAxis, joinParts, named, partsWanted, sampleRateIn, variableAlternatives } from './select.ts';

export interface Recording {
  /** One for each variable, SigMF recording or table, with a signal for each channel. I and Q are one signal. */
  groups: { name: string; signals: SampleSource[] }[];
  /** In hertz, if the file says. */
  sampleRate?: number;
  notes: string[];
}

/** No evidence in the samples of a capture can settle a doubt, so every one is asked. */
function only<T>(alternatives: Alternative<T>[]): T {
  const likely = expand([EMPTY_HYPOTHESIS], () => alternatives).filter(({ likelihood }) => likelihood === 'likely');
  if (likely.length === 1 && !likely[0].options.sampleType) return likely[0].value;
  const choices = likely.map(({ options, labels }) => `  ${flagsOf(options)}  ${labels.join('; ')}`);
  throw new InputError(`It can be read in more than one way. Add one of:\n${choices.join('\n')}`);
}

function signalsOf(variable: Variable, layout: ReadOptions['layout']): SampleSource[] {
  const { rows, columns, along, slice } = variable;
  // Titles over many columns may name channels or only number the samples, so such a table runs as it would without them.
  const isTitledMatrix = variable.transposed && rows > 2 && columns > 1;
  const inRows = isTitledMatrix
    ? (layout?.endsWith('columns') ?? columns > rows)
    : ((along ?? layout)?.endsWith('rows') ?? columns >= rows);
  const [count, length] = inRows ? [rows, columns] : [columns, rows];
  if (slice && (along === 'columns' || count === 1) && !layout?.startsWith('iq'))
    return upTo(count).map((m) => ({ length, read: (from, to) => slice(m, from, to) }));
  checkLimit('values', rows * columns);
  const values = variable.load();
  const part = (m: number, from: number, to: number): Sequence =>
    inRows ? stride(values, m * columns + from, 1, to - from) : stride(values, from * columns + m, columns, to - from);
  const real = !values.im.some(Boolean);
  const paired = layout ? layout.startsWith('iq') : count === 2 && real && !along;
  if (!paired) return upTo(count).map((m) => ({ length, read: (from, to) => part(m, from, to) }));
  if (count % 2 === 1 || !real) throw new InputError('I/Q pairs need an even number of real rows or columns.');
  return upTo(count / 2).map((m) => ({
    length,
    read: (from, to) => ({ re: part(2 * m, from, to).re, im: part(2 * m + 1, from, to).re }),
  }));
}

function variablesOf(contents: Contents, options: ReadOptions): Variable[] {
  const arrays = arraysOf(contents);
  const { variable } = options;
  if (arrays.every(({ slice, along }) => slice && along === 'columns'))
    return variable ? named(contents.variables, variable) : arrays;
  if (!contents.together && !variable)
    return joinParts(
      arrays.filter((one) => !isAxis(one, arrays)),
      options,
    );
  // Beside I and Q, the first choice leaves other columns out.
  return [variableAlternatives(contents, options)[0].read()];
}

/**
 * Reads the first file as samples; the others are its companions. Time runs along the longer side of a matrix unless
 * the format or `layout` says otherwise, and two real columns are I and Q.
 * Throws InputError, naming the file and the cause or the options that settle a doubt.
 */
export function readRecording(files: ImportFile[], options: ReadOptions = {}, tools: Tools = {}): Recording {
  if (files.length === 0) throw new InputError('Choose a file to read.');
  try {
    const contents = only(contentAlternatives(files, { ...options, values: 'chips' }, tools));
    const variables = variablesOf(contents, options).map((variable) =>
      variable.slice && !options.row && !options.column
        ? variable
        : only(axisAlternatives(variable, partsWanted(contents, options))),
    );
    const { fullScale } = contents;
    const scaled = (signal: SampleSource): SampleSource =>
      fullScale ? { length: signal.length, read: (from, to) => scale(signal.read(from, to), 1 / fullScale) } : signal;
    return {
      groups: variables.map((one) => ({ name: one.name, signals: signalsOf(one, options.layout).map(scaled) })),
      sampleRate: sampleRateIn(contents) ?? variables.find(({ sampleRate }) => sampleRate)?.sampleRate,
      notes: contents.notes,
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read ${files[0].name}. ${error.message}`) : error;
  }
}
