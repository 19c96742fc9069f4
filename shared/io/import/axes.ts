// The rows and columns of a matrix that hold chips: those asked for, or all but an index or a time in front.
import { stride } from '../../dsp/sequence.ts';
import { significant } from '../../format.ts';
import { sequenceFrom } from './binary.ts';
import type { Variable } from './contents.ts';
import type { Alternative, Likelihood } from './hypotheses.ts';
import type { ReadOptions } from './options.ts';
import { positionsIn, positionsText, upTo } from './positions.ts';

/** Untitled steps below this are seconds. Larger ones may be in any unit. */
const MAX_SECONDS = 0.01;
const TIME_UNITS: Record<string, number> = { '': 1, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6, n: 1e-9, p: 1e-12 };
/** This many evenly rising values are taken for an index or a time, and not for chance. */
const MIN_SURE_RAMP = 5;

const stepOf = (values: Float64Array): number => (values[values.length - 1] - values[0]) / (values.length - 1);

/** Evenly rising values: a chip number or a time. Times may have been rounded, by `slack` of a step. */
export function isRamp(values: Float64Array, slack = 0.5): boolean {
  const step = stepOf(values);
  return values.every((value, n) => n === 0 || Math.abs(value - values[n - 1] - step) < step * slack);
}

/** In hertz, if the title gives the times' unit or they can only be seconds. */
export function sampleRateOf(times: Float64Array, title = ''): number | undefined {
  const prefix = /(?:^|[^\p{L}])([muµμnp]?)s(?:ec(?:onds?)?)?(?!\p{L})/u.exec(title)?.[1];
  const step = stepOf(times);
  if (prefix === undefined && step >= MAX_SECONDS) return undefined;
  return significant(1 / (step * TIME_UNITS[prefix ?? '']), 10);
}

function crop(variable: Variable, rows: number[], columns: number[]): Variable {
  const load: Variable['load'] = () => {
    const { re, im } = variable.load();
    const at = (n: number): number =>
      rows[Math.floor(n / columns.length)] * variable.columns + columns[n % columns.length];
    return sequenceFrom(
      rows.length * columns.length,
      (n) => re[at(n)],
      (n) => im[at(n)],
    );
  };
  return {
    ...variable,
    rows: rows.length,
    columns: columns.length,
    load,
    slice: undefined,
    pulses: variable.pulses && [],
  };
}

/** How likely it is that a line only counts or times the `others`; `sure` leaves nothing to ask. */
function oddsOfAxis(
  line: Float64Array,
  others: Float64Array,
  isLongSide: boolean,
  isColumn: boolean,
): Likelihood | 'sure' | undefined {
  if (line.length < 2 || !isRamp(line, line.length < 32 ? 0.01 : 0.5)) return undefined;
  const [step, first, last] = [stepOf(line), line[0], line[line.length - 1]];
  const least = others.reduce((a, b) => Math.min(a, b));
  const most = others.reduce((a, b) => Math.max(a, b));
  const counts = step === 1 && (first === 0 || first === 1);
  // Phases that rise evenly stay within the range of the other phases.
  const blends = first >= least && last <= most && step >= MAX_SECONDS;
  if (line.length < 3)
    return counts && first === 1 && isColumn && others.length > 4 && others.every((value) => Math.abs(value) === 1)
      ? 'sure'
      : undefined;
  if (line.length >= MIN_SURE_RAMP && isLongSide && isColumn) return counts || !blends ? 'sure' : 'likely';
  if (first < 0 && line.length < MIN_SURE_RAMP) return undefined;
  if (blends) return isLongSide && (isColumn || counts) ? 'likely' : 'remote';
  return step < MAX_SECONDS || (counts && least < 0 && Math.max(most, -least) <= 1) ? 'sure' : 'likely';
}

/** A matrix without its first columns or its first row, where they are an index or a time. */
function withoutAxis(variable: Variable, rows: number[] | undefined): Alternative<Variable>[] | undefined {
  const values = variable.load();
  const [allRows, allColumns] = [upTo(variable.rows), upTo(variable.columns)];
  const column = (n: number): Float64Array => stride(values, n, variable.columns, variable.rows).re;
  const oddsOfColumn = (n: number): ReturnType<typeof oddsOfAxis> =>
    n + 1 < variable.columns && isRamp(column(n))
      ? oddsOfAxis(
          column(n),
          values.re.filter((_, at) => at % variable.columns > n),
          variable.rows >= variable.columns,
          true,
        )
      : undefined;
  const firstRow = values.re.subarray(0, variable.columns);
  const ofColumn = oddsOfColumn(0);
  const ofRow =
    rows || ofColumn === 'sure' || variable.columns <= variable.rows
      ? undefined
      : oddsOfAxis(firstRow, values.re.subarray(variable.columns), true, false);
  const [odds, key] =
    ofRow && (!ofColumn || ofColumn === 'remote') ? [ofRow, 'row' as const] : [ofColumn, 'column' as const];
  if (!odds) return undefined;
  const lines =
    key === 'row' ? [firstRow] : odds === 'sure' && oddsOfColumn(1) === 'sure' ? [column(0), column(1)] : [column(0)];
  const sampleRate = lines.map((line) => sampleRateOf(line)).find(Boolean);
  const all = key === 'row' ? allRows : allColumns;
  const kept = all.slice(lines.length);
  const what = lines.length > 1 ? 'index and time' : sampleRate || stepOf(lines[0]) !== 1 ? 'time' : 'index';
  const cropped = key === 'row' ? crop(variable, kept, allColumns) : crop(variable, rows ?? allRows, kept);
  const dropped = {
    read: () => ({ ...cropped, sampleRate }),
    label: `without the ${what} in ${key}${lines.length > 1 ? 's 1 and 2' : ' 1'}`,
  };
  if (odds === 'sure') return [dropped];
  return [
    {
      read: () => (rows ? crop(variable, rows, allColumns) : variable),
      options: { [key]: positionsText(all) },
      label: odds === 'likely' ? `every ${key}` : '',
    },
    { ...dropped, options: { [key]: positionsText(kept) }, likelihood: odds },
  ];
}

/** pandas titles columns 0, 1, 2 and so on. Above values that are never zero, that row is seldom chips. */
function withoutNumbering(variable: Variable): Alternative<Variable>[] | undefined {
  const { rows, columns, along } = variable;
  if (along || rows < columns + 3) return undefined;
  const { re, im } = variable.load();
  if (!re.every((value, n) => (n < columns ? value === n && !im[n] : value !== 0 || im[n] !== 0))) return undefined;
  const kept = upTo(rows, 1);
  return [
    { read: () => variable, options: columns > 1 ? { row: positionsText(upTo(rows)) } : {} },
    {
      read: () => crop(variable, kept, upTo(columns)),
      options: { row: positionsText(kept) },
      label: 'without the columns’ numbers in row 1',
      likelihood: columns > 1 ? 'remote' : 'offered',
    },
  ];
}

/** `isText`: only a text has a row of titles. */
export function axisAlternatives(
  variable: Variable,
  { row, column }: Pick<ReadOptions, 'row' | 'column'>,
  isText = false,
): Alternative<Variable>[] {
  const pick = (list: string | undefined, count: number, noun: string): number[] | undefined =>
    list === undefined ? undefined : positionsIn(list, count, noun);
  const [rows, columns] = variable.transposed
    ? [pick(column, variable.rows, 'column'), pick(row, variable.columns, 'row')]
    : [pick(row, variable.rows, 'row'), pick(column, variable.columns, 'column')];
  const isMatrix = !variable.along && variable.rows > 1 && variable.columns > 1;
  const found = isMatrix && !columns ? withoutAxis(variable, rows) : undefined;
  if (found) return found;
  if (!rows && !columns) return (isText && withoutNumbering(variable)) || [{ read: () => variable }];
  return [{ read: () => crop(variable, rows ?? upTo(variable.rows), columns ?? upTo(variable.columns)) }];
}
