// What a receiver that works by fast convolution computes with. Recordings use a WebAssembly kernel's arithmetic.
import { fft, inverseFft } from '../../dsp/fft.ts';
import { addRotated, multiplyConjugate, zeros, type Sequence } from '../../dsp/sequence.ts';

/** For `count` columns from `first` on: a linear map from the first rows of one matrix to those of another, from its column 0. */
export type ColumnMap<Matrix> = (from: Matrix, first: number, count: number, to: Matrix) => void;

/** A column times `before` is padded to `size`, a power of two. Output f is after[f] times value bins[f] of its transform. */
export interface ColumnTransform {
  size: number;
  before: Sequence;
  /** If given, the values are those of the column's circular correlation with these, in place of its transform. */
  taps?: Sequence;
  bins: number[];
  after: Sequence;
  /** Whether the outputs are added to what is there. */
  adds: boolean;
}

export interface Arithmetic<Matrix> {
  /** Values in a spectrum: a power of two. */
  size: number;
  matrix(rows: number, columns: number): Matrix;
  /** In place, from a spectrum that `correlator` gave to its delays. */
  inverse(matrix: Matrix, row: number): void;
  /** Gives a function that sets a row to sum_n spectra[first + n] conj(FFT(taps[n])). */
  correlator(taps: Sequence[]): (spectra: Matrix, first: number, to: Matrix, row: number) => void;
  /** Output f is sum_n weightsOf(f)[n] times row n. */
  weightedSums(outputs: number, weightsOf: (f: number) => Sequence): ColumnMap<Matrix>;
  transform(transform: ColumnTransform): ColumnMap<Matrix>;
}

function part({ re, im }: Sequence, first: number, count: number): Sequence {
  return { re: re.subarray(first, first + count), im: im.subarray(first, first + count) };
}

function transformColumns({ size, before, taps, bins, after, adds }: ColumnTransform): ColumnMap<Sequence[]> {
  const [column, factors] = [zeros(before.re.length), taps && fft(taps, size)];
  return (from, first, count, to) => {
    for (let k = 0; k < count; k++) {
      for (let n = 0; n < column.re.length; n++) {
        const [re, im] = [from[n].re[first + k], from[n].im[first + k]];
        column.re[n] = re * before.re[n] - im * before.im[n];
        column.im[n] = re * before.im[n] + im * before.re[n];
      }
      const spectrum = fft(column, size);
      const { re, im } = factors ? inverseFft(multiplyConjugate(spectrum, factors)) : spectrum;
      for (let f = 0; f < bins.length; f++) {
        to[f].re[k] = (adds ? to[f].re[k] : 0) + re[bins[f]] * after.re[f] - im[bins[f]] * after.im[f];
        to[f].im[k] = (adds ? to[f].im[k] : 0) + re[bins[f]] * after.im[f] + im[bins[f]] * after.re[f];
      }
    }
  };
}

/** In double precision, on a sequence for each row. It keeps no spectra of whole blocks of taps, since a scene has one dwell. */
export function plainArithmetic(size: number): Arithmetic<Sequence[]> {
  let latest: { taps: Sequence; spectrum: Sequence }[] = [];
  /** A code's few shapes come again and again. */
  function spectrumOf(taps: Sequence): Sequence {
    const known = latest.find((one) => one.taps === taps);
    if (!known) latest = [{ taps, spectrum: fft(taps, size) }, ...latest.slice(0, 15)];
    return (known ?? latest[0]).spectrum;
  }
  return {
    size,
    matrix: (rows, columns) => Array.from({ length: rows }, () => zeros(columns)),
    inverse: (matrix, row) => void (matrix[row] = inverseFft(matrix[row])),
    correlator: (taps) => (spectra, first, to, row) => {
      const [re, im] = [to[row].re.fill(0), to[row].im.fill(0)];
      taps.forEach((own, n) => {
        const [x, h] = [spectra[first + n], spectrumOf(own)];
        for (let k = 0; k < size; k++) {
          re[k] += x.re[k] * h.re[k] + x.im[k] * h.im[k];
          im[k] += x.im[k] * h.re[k] - x.re[k] * h.im[k];
        }
      });
    },
    weightedSums(outputs, weightsOf) {
      const weights = Array.from({ length: outputs }, (_, f) => weightsOf(f));
      return (from, first, count, to) => {
        const rows = from.map((row) => part(row, first, count));
        weights.forEach(({ re, im }, f) => {
          const sum = { re: to[f].re.fill(0), im: to[f].im.fill(0) };
          for (let n = 0; n < re.length; n++) addRotated(sum, rows[n], re[n], im[n]);
        });
      };
    },
    transform: transformColumns,
  };
}
