import { digitsToSequence, type Digits, type ExactPhases } from '../codes/digits.ts';
import { fft, fftSize } from '../math/fft.ts';

/** What tells exact codes of one length apart, each the worst over the code's sequences. */
export const FIGURES = ['sidelobe', 'cross', 'pmepr'] as const;
export type Figure = (typeof FIGURES)[number];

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
function largestNorm(counts: Int32Array, lags: number, phases: ExactPhases): number {
  let most = 0;
  for (let at = 0; at < lags * phases; at += phases) {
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
  const power = re.map((part, k) => part * part + im[k] * im[k]);
  let most = power[0];
  for (let k = 0; k < size; k++) {
    const [before, after] = [power[(k + size - 1) % size], power[(k + 1) % size]];
    if (power[k] <= before || power[k] < after) continue;
    most = Math.max(most, power[k] + (after - before) ** 2 / (8 * (2 * power[k] - before - after)));
  }
  return most / row.length;
}

function remember<T>(cache: Map<string, T>, key: string, work: () => T): T {
  const value = cache.get(key) ?? work();
  cache.set(key, value);
  return value;
}

/** Checks and measures the members of one class, which share most of their sequences up to a constant phase. */
export class ClassMeter {
  private readonly counts = new Map<string, Int32Array>();
  private readonly crosses = new Map<string, number>();
  private readonly pmeprs = new Map<string, number>();

  constructor(private readonly phases: ExactPhases) {}

  /** Whether the autocorrelations cancel, in integer arithmetic. */
  isComplementary(rows: Digits[]): boolean {
    const { length } = rows[0];
    const sum = new Int32Array((length - 1) * this.phases);
    for (const row of rows) {
      if (row.length !== length || row.some((digit) => digit >= this.phases)) return false;
      const counts = this.autocorrelation(row, this.keyOf(row));
      for (let at = 0; at < sum.length; at++) sum[at] += counts[at];
    }
    return largestNorm(sum, length - 1, this.phases) === 0;
  }

  /** In the order of `FIGURES`. Sidelobe and cross-correlation are magnitudes, against a peak of N. */
  figures(rows: Digits[]): number[] {
    const { phases } = this;
    const keys = rows.map((row) => this.keyOf(row));
    let [sidelobe, cross, pmepr] = [0, 0, 0];
    rows.forEach((row, m) => {
      sidelobe = Math.max(sidelobe, largestNorm(this.autocorrelation(row, keys[m]), row.length - 1, phases));
      pmepr = Math.max(
        pmepr,
        remember(this.pmeprs, keys[m], () => pmeprOf(row, phases)),
      );
      for (let other = 0; other < m; other++) {
        const work = (): number => largestNorm(rootCounts(row, rows[other], phases), 2 * row.length - 1, phases);
        cross = Math.max(cross, remember(this.crosses, [keys[m], keys[other]].sort().join(), work));
      }
    });
    return [Math.sqrt(sidelobe), Math.sqrt(cross), pmepr];
  }

  private autocorrelation(row: Digits, key: string): Int32Array {
    return remember(this.counts, key, () => rootCounts(row, row, this.phases));
  }

  private keyOf(row: Digits): string {
    const codes = new Array<number>(row.length);
    for (let n = 0; n < row.length; n++) codes[n] = (row[n] - row[0] + this.phases) % this.phases;
    return String.fromCharCode(...codes);
  }
}
