import { digitsToSequence, type Digits, type ExactPhases } from '../../codes/digits.ts';
import { fft, fftSize } from '../../dsp/fft.ts';

/**
 * The figures that rank exact codes of one length, each the worst over the code's sequences: the PSL of one sequence
 * alone, the peak cross-correlation of two, and the peak-to-mean envelope power ratio.
 */
export const FIGURES = ['sidelobe', 'cross', 'pmepr'] as const;
export type Figure = (typeof FIGURES)[number];

/** Samples of the spectrum for each chip, in finding its peak. */
const OVERSAMPLING = 16;

/** For each lag of R_ab from 1 - N, how many of its terms are each root of unity. */
function rootCounts(a: Digits, b: Digits, phases: ExactPhases): Int32Array {
  const counts = new Int32Array((2 * a.length - 1) * phases);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      const difference = a[i] - b[j];
      counts[(i - j + a.length - 1) * phases + (difference < 0 ? difference + phases : difference)]++;
    }
  }
  return counts;
}

/** The largest |R(k)|^2 among the first `lags` lags: a whole number in all three alphabets. */
function largestNorm(counts: ArrayLike<number>, lags: number, phases: ExactPhases): number {
  let most = 0;
  for (let at = 0; at < lags * phases; at += phases) {
    // R = u with 2 phases, u + v j with 4, and u + v omega with 3.
    const u = counts[at] - counts[at + (phases === 2 ? 1 : 2)];
    const v = phases === 2 ? 0 : counts[at + 1] - counts[at + phases - 1];
    most = Math.max(most, u * u + v * v - (phases === 3 ? u * v : 0));
  }
  return most;
}

/** max_f |X(f)|^2 / N, by a parabola through each peak of the oversampled spectrum. */
function pmeprOf(row: Digits, phases: ExactPhases): number {
  const size = fftSize(OVERSAMPLING * row.length);
  const { re, im } = fft(digitsToSequence(row, phases), size);
  const power = re;
  for (let k = 0; k < size; k++) power[k] = re[k] * re[k] + im[k] * im[k];
  let most = power[0];
  for (let k = 0; k < size; k++) {
    const before = power[(k - 1) & (size - 1)];
    const after = power[(k + 1) & (size - 1)];
    if (power[k] <= before || power[k] < after) continue;
    most = Math.max(most, power[k] + (after - before) ** 2 / (8 * (2 * power[k] - before - after)));
  }
  return most / row.length;
}

function remember<K, T>(cache: Map<K, T>, key: K, work: () => T): T {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = work()));
  return value;
}

/** A row as text, less its first chip's phase and `slope` steps a chip. */
function keyOf(row: Digits, phases: ExactPhases, slope = 0): string {
  const codes = new Array<number>(row.length);
  for (let n = 0; n < row.length; n++) codes[n] = (row[n] + phases - row[0] + n * (phases - slope)) % phases;
  return String.fromCharCode(...codes);
}

/** What is known of a sequence, up to a constant phase. */
interface Measured {
  row: Digits;
  /** Root counts of its autocorrelation. */
  counts: Int32Array;
  sidelobe: number;
  pmepr?: number;
  /** The largest |R|^2 against other sequences. */
  crosses: Map<Measured, number>;
}

/** Checks and measures the members of one class, which share most of their sequences up to a constant phase. */
export class ClassMeter {
  private readonly measured = new Map<string, Measured>();
  private readonly pmeprs = new Map<string, number>();

  constructor(private readonly phases: ExactPhases) {}

  /** Whether the autocorrelations cancel, in integer arithmetic. */
  isComplementary(rows: Digits[]): boolean {
    const { phases } = this;
    const { length } = rows[0];
    const sum = new Array<number>((length - 1) * phases).fill(0);
    for (const row of rows) {
      if (row.length !== length) return false;
      for (let n = 0; n < length; n++) if (row[n] >= phases) return false;
      const { counts } = this.measure(row);
      for (let at = 0; at < sum.length; at++) sum[at] += counts[at];
    }
    return largestNorm(sum, length - 1, phases) === 0;
  }

  /** In the order of `FIGURES`. Sidelobe and cross-correlation are magnitudes, against a peak of N. */
  figures(rows: Digits[]): number[] {
    const all = rows.map((row) => this.measure(row));
    let [sidelobe, cross, pmepr] = [0, 0, 0];
    all.forEach((one, m) => {
      sidelobe = Math.max(sidelobe, one.sidelobe);
      pmepr = Math.max(pmepr, (one.pmepr ??= this.pmepr(one.row)));
      for (let other = 0; other < m; other++) cross = Math.max(cross, this.cross(one, all[other]));
    });
    return [Math.sqrt(sidelobe), Math.sqrt(cross), pmepr];
  }

  private measure(row: Digits): Measured {
    const { phases } = this;
    return remember(this.measured, keyOf(row, phases), () => {
      const counts = rootCounts(row, row, phases);
      return { row, counts, sidelobe: largestNorm(counts, row.length - 1, phases), crosses: new Map() };
    });
  }

  private cross(a: Measured, b: Measured): number {
    const work = (): number => largestNorm(rootCounts(a.row, b.row, this.phases), 2 * a.row.length - 1, this.phases);
    return b.crosses.get(a) ?? remember(a.crosses, b, work);
  }

  /** A phase ramp only shifts the power spectrum, and conjugate reversal keeps it. */
  private pmepr(row: Digits): number {
    const { phases } = this;
    const [key] = [row, row.toReversed().map((digit) => (phases - digit) % phases)]
      .map((form) => keyOf(form, phases, (form[1 % form.length] + phases - form[0]) % phases))
      .sort();
    return remember(this.pmeprs, key, () => pmeprOf(row, phases));
  }
}
