// Numbers in bytes, for the binary formats.
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import type { Variable } from './contents.ts';

type Getter = (view: DataView, at: number, little: boolean) => number;

/** IEEE 754 binary16. An infinity comes out as NaN, and is refused like one. */
function float16(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction;
  return bits >> 15 ? -size : size;
}

/** By kind (signed, unsigned, float) and width in bytes, as NumPy names them. */
const GETTERS: Record<string, Getter> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => float16(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The n-th number of the bytes. */
export type NumberAt = (n: number) => number;

/** `type` is a key of GETTERS, such as `f8`; `little` is the byte order; `step` is the bytes from one to the next. */
export function numbersIn(bytes: Uint8Array, type: string, little: boolean, step = Number(type[1])): NumberAt {
  const [view, get] = [viewOf(bytes), GETTERS[type]];
  return (n) => get(view, n * step, little);
}

export function sequenceFrom(length: number, re: NumberAt, im?: NumberAt): Sequence {
  const x = zeros(length);
  for (let n = 0; n < length; n++) x.re[n] = re(n);
  if (im) for (let n = 0; n < length; n++) x.im[n] = im(n);
  return x;
}

/** Reads column-major numbers row by row. */
export function byRows(at: NumberAt, rows: number, columns: number): NumberAt {
  return (n) => at((n % columns) * rows + Math.floor(n / columns));
}

/** An array's dimensions as a matrix, or undefined if more than two of them exceed 1. */
export function matrixShape(
  dimensions: number[],
): Pick<Variable, 'rows' | 'columns' | 'along' | 'transposed'> | undefined {
  const kept = dimensions.filter((size) => size !== 1);
  if (kept.length > 2) return undefined;
  // A column vector is held as a row. Fixing its direction keeps `--layout columns` from cutting it into single chips.
  const isColumn = kept.length === 1 && dimensions[0] > 1;
  return {
    rows: kept.at(-2) ?? 1,
    columns: kept.at(-1) ?? 1,
    along: isColumn ? 'rows' : undefined,
    transposed: isColumn,
  };
}

/** `length` bytes from `start`, which must all be there. */
export function bytesAt(bytes: Uint8Array, start: number, length: number, what: string): Uint8Array {
  if (!(start + length <= bytes.length)) {
    const left = Math.max(0, bytes.length - start);
    throw new InputError(`It is cut short or damaged: ${what} needs ${length} bytes and ${left} are left.`);
  }
  return bytes.subarray(start, start + length);
}

export function latin1(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}
