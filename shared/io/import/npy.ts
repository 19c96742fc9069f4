// NumPy's .npy, versions 1 to 3.
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../quote.ts';
import {
  byRows,
  sequenceFrom,
  isNumberType,
  latin1,
  matrixShape,
  numbersIn,
  bytesAt,
  type NumberAt,
} from './binary.ts';
import type { Contents, Variable } from './contents.ts';
import { sampledVariable } from './samples.ts';
import type { ZipEntry } from './zip.ts';

const MAX_HEADER_BYTES = 10_000; // NumPy's own limit

export function isNpy(bytes: Uint8Array): boolean {
  return bytes[0] === 0x93 && latin1(bytes.subarray(1, 6)) === 'NUMPY';
}

export interface NpyLayout {
  /** Of a number, or of each part of a complex one, such as `f4`. */
  type: string;
  little: boolean;
  complex: boolean;
  /** Bytes in a value. */
  size: number;
  dimensions: number[];
  fortran: boolean;
  /** The first byte of the data. */
  start: number;
}

export function npyLayout(bytes: Uint8Array): NpyLayout {
  const major = bytesAt(bytes, 0, 8, 'the NPY header')[6];
  if (major < 1 || major > 3) throw new InputError(`It is NPY version ${major}; versions 1 to 3 are read.`);
  const width = major === 1 ? 2 : 4;
  const headerBytes = numbersIn(bytesAt(bytes, 8, width, 'the NPY header'), `u${width}`, true)(0);
  const header = latin1(bytesAt(bytes, 8 + width, headerBytes, 'the NPY header').subarray(0, MAX_HEADER_BYTES));
  const field = (key: string, value: string): string => {
    const found = new RegExp(`['"]${key}['"]\\s*:\\s*(${value})`).exec(header);
    if (!found) throw new InputError(`It is damaged: the NPY header has no valid "${key}".`);
    return found[1];
  };

  const descr = field('descr', `['"][^'"]*['"]|\\[`).slice(1, -1);
  const [, order, kind, size] = /^([<>|])([biufc])(\d+)$/.exec(descr) ?? [];
  const complex = kind === 'c';
  const type = complex ? `f${Number(size) / 2}` : `${kind === 'b' ? 'u' : kind}${size}`;
  if (!isNumberType(type)) {
    const what = descr === '' ? 'records' : descr.includes('O') ? 'pickled objects' : `values of type ${quoted(descr)}`;
    throw new InputError(`It holds ${what}. Save a plain array: numpy.save(file, numpy.asarray(x, complex)).`);
  }
  const dimensions = (field('shape', '\\([\\dL, ]*\\)').match(/\d+/g) ?? []).map(Number);
  const start = 8 + width + headerBytes;
  const fortran = field('fortran_order', 'True|False') === 'True';
  return { type, little: order !== '>', complex, size: Number(size), dimensions, fortran, start };
}

/** `cut`: the bytes are the start of the file, and the whole rows in them are wanted. */
export function readNpy(bytes: Uint8Array, cut?: boolean): Contents {
  const { type, little, complex, size, dimensions, fortran, start } = npyLayout(bytes);
  if (cut) {
    const slowest = fortran ? dimensions.length - 1 : 0;
    const others = dimensions.reduce((product, length, n) => (n === slowest ? product : product * length), size);
    dimensions[slowest] = Math.min(dimensions[slowest], Math.floor((bytes.length - start) / others));
  }
  const shape = matrixShape(dimensions);
  if (!shape) throw new InputError(`Its array is ${dimensions.join('x')}; a code has one or two dimensions.`);
  const { rows, columns } = shape;

  const data = bytesAt(bytes, start, rows * columns * size, `an array of ${rows}x${columns}`);
  const extra = bytes.length - start - data.length;
  if (extra > 0 && !cut)
    throw new InputError(`It is damaged or holds several arrays: ${extra} bytes follow the first.`);
  const at = numbersIn(data, type, little);
  const plane = (part: NumberAt): NumberAt => (fortran ? byRows(part, rows, columns) : part);
  const [re, im] = complex ? [plane((n) => at(2 * n)), plane((n) => at(2 * n + 1))] : [plane(at)];
  const load: Variable['load'] = () => sequenceFrom(rows * columns, re, im);
  const slice = rows === 1 ? sampledVariable('', columns, 1, re, im).slice : undefined;
  return { variables: [{ name: '', ...shape, load, slice, unit: im && 'chips' }], notes: [] };
}

/** What numpy.savez and savez_compressed write: a ZIP archive with an NPY file for each array. */
export function readNpz(entries: ZipEntry[]): Contents {
  const skipped: string[] = [];
  const variables = entries.flatMap((entry) => {
    const [name, bytes] = [entry.name.replace(/\.npy$/, ''), entry.read()];
    try {
      if (!isNpy(bytes)) throw new InputError('It is not an array.');
      return readNpy(bytes).variables.map((variable) => ({ ...variable, name }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(`${quoted(name)} (${error.message.split('. ')[0].replace(/^I/, 'i').replace(/\.$/, '')})`);
      return [];
    }
  });
  return { variables, notes: skipped.length > 0 ? [`Passed over ${listed(skipped, 4)}.`] : [] };
}
