// Which way the sequences of a matrix run, and whether neighbours are I and Q.
import type { Conditioned } from '../../analysis/capture/condition.ts';
import { stride, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import type { Variable } from './contents.ts';
import type { Likelihood, Alternative } from './hypotheses.ts';
import type { ReadOptions } from './options.ts';

/** Sequences of one length, whose values may yet be phases or samples rather than chips. */
export interface SequenceSet extends Pick<Variable, 'unit' | 'pulses'> {
  sequences: Sequence[];
  /** What was done to a capture's samples to give these. */
  taken?: Conditioned;
}

type Layout = NonNullable<ReadOptions['layout']>;

const MIN_ALTERNATING_CHIPS = 8;
/** A text with this many signs on a line, and twice as many lines, is an alternating code written a pulse to a line. */
const SURE_ALTERNATING_CHIPS = 64;

const LABELS: Record<Layout, string> = {
  rows: 'a sequence in each row',
  columns: 'a sequence in each column',
  'iq-rows': 'I and Q in pairs of rows',
  'iq-columns': 'I and Q in pairs of columns',
};

/** The sequences as rows or as columns, alone or in I/Q pairs: those that the options and the shape leave open. */
export function layoutAlternatives(
  variable: Variable,
  options: ReadOptions,
  isText: boolean,
): Alternative<SequenceSet>[] {
  const { rows, columns, along, unit, pulses } = variable;
  const values = variable.load();
  const real = !values.im.some(Boolean);
  const arrange = (layout: Layout): SequenceSet => {
    const inRows = (along ?? layout).endsWith('rows');
    const [count, paired] = [inRows ? rows : columns, layout.startsWith('iq')];
    if (paired && (count % 2 !== 0 || !real)) {
      throw new InputError(
        `I/Q pairs need an even number of real ${layout.slice(3)}; it has ${count}${real ? '' : ', complex'}.`,
      );
    }
    if (count > LIMITS.sequences * (paired ? 2 : 1)) {
      throw new InputError(`It is ${rows} by ${columns}, and a code holds at most ${LIMITS.sequences} sequences.`);
    }
    const line = (m: number): Sequence =>
      inRows ? stride(values, m * columns, 1, columns) : stride(values, m, columns, rows);
    if (!paired)
      return { sequences: Array.from({ length: count }, (_, m) => line(m)), unit: real ? unit : 'chips', pulses };
    const sequences = Array.from({ length: count / 2 }, (_, m) => ({ re: line(2 * m).re, im: line(2 * m + 1).re }));
    return { sequences, unit: 'chips', pulses };
  };
  const { layout } = options;
  if (layout) return [{ read: () => arrange(layout) }];
  if (!along && (rows === 1 || columns === 1)) return [{ read: () => arrange(rows === 1 ? 'rows' : 'columns') }];

  const alternative = (layout: Layout, likelihood: Likelihood, label = LABELS[layout]): Alternative<SequenceSet> => ({
    read: () => arrange(layout),
    options: { layout },
    label,
    likelihood,
  });
  const mayPair = (count: number): boolean =>
    real && !unit && count % 2 === 0 && !options.phases && (options.values ?? 'chips') === 'chips';
  if (along) {
    if (!mayPair(along === 'rows' ? rows : columns)) return [{ read: () => arrange(along) }];
    return [
      alternative(along, 'likely', 'a sequence for each name'),
      alternative(`iq-${along}`, 'remote', 'I and Q in turn'),
    ];
  }
  const alternatives: Alternative<SequenceSet>[] = [];
  // A code usually has more chips than sequences. Two chips are too few to count as evidence of the opposite.
  // An alternating code is the exception: it has up to twice as many sequences as chips.
  const manyRows =
    columns >= MIN_ALTERNATING_CHIPS && rows <= (columns < 4 * MIN_ALTERNATING_CHIPS ? 2 * columns : Infinity) && real;
  if (columns >= rows || manyRows) alternatives.push(alternative('rows', 'likely'));
  const isAlternating =
    isText &&
    real &&
    columns >= SURE_ALTERNATING_CHIPS &&
    rows === 2 * columns &&
    values.re.every((x) => Math.abs(x) === 1);
  const asColumns = isAlternating ? 'remote' : 'likely';
  if (rows >= columns) alternatives.push(alternative('columns', asColumns));
  if ((rows >= columns || rows > 2) && mayPair(columns))
    alternatives.push(alternative('iq-columns', rows >= columns ? asColumns : 'remote'));
  if (columns > rows && mayPair(rows)) alternatives.push(alternative('iq-rows', 'remote'));
  if (rows !== columns && !(manyRows && rows > columns) && Math.min(rows, columns) > 2)
    alternatives.push(alternative(rows > columns ? 'rows' : 'columns', 'remote'));
  return alternatives;
}
