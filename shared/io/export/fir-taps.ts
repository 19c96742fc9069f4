// The taps for a block that convolves: reversed and conjugated, in the taps' format and in FIR Compiler's own.
import { conjugateReverse, type Sequence } from '../../dsp/sequence.ts';
import { concat, utf8, type ByteSource } from '../formats/byte-source.ts';

/** The manifest's `receiver.fir`. */
export interface FirSheet {
  /** Laid out as `receiver.files`, and with the same steps. */
  v: string;
  h?: string;
  /** Taps a second: the rate that the block runs at. */
  rate: number;
  /** An echo at zero delay peaks this many of the block's samples after its first chip's first. */
  delay: number;
  /** One coefficient set for each pulse of each set of taps. A tap is its word times its set's step. */
  compiler: { v: string; h?: string; bits: number; sets: number; steps: number[] };
}

/** AMD PG149, "Filter Coefficient Data": real and imaginary parts alternate, and each set follows the one before. */
export function firCompilerFile(words: Sequence[]): ByteSource {
  const lines = (taps: Sequence, row: number): Uint8Array => {
    const { re, im } = conjugateReverse(taps);
    const pairs = Array.from(re, (real, k) => `${real},${im[k]}`);
    return utf8(`${pairs.join(',\n')}${row + 1 < words.length ? ',' : ';'}\n`);
  };
  return concat('radix=10;\ncoefdata=\n', {
    size: words.reduce((sum, taps, row) => sum + lines(taps, row).length, 0),
    *chunks() {
      for (const [row, taps] of words.entries()) yield lines(taps, row);
    },
  });
}

/** For the manifest's `receiver.apply`. */
export function firSteps({
  written,
  blockRam,
  tapsPerChip,
}: {
  written: boolean;
  blockRam: boolean;
  tapsPerChip: number;
}): string[] {
  const input =
    tapsPerChip > 1
      ? 'x[m] = Σ_i e_n[i] B(K t − m − 0.5), at K values a chip'
      : 'x[m] = Σ_i e_n[i] g(t − m), the echo through the filter matched to one chip, at one value a chip';
  const lead = tapsPerChip > 1 ? 'K receiver.lead' : 'receiver.lead';
  const files = written
    ? 'The files of receiver.fir hold the taps in that order, and receiver.fir.delay is D.'
    : 'Export with --fir-taps for files in that order, and for FIR Compiler’s own .coe.';
  return [
    `A FIR block convolves, y[m] = Σ_k c[k] x[m − k], so the taps as listed compress nothing in it. Load c[k] = conj(h_n[M − 1 − k]) for pulse n, with M = receiver.taps. Its input is ${input}; or run it at the sample rate, with w_n reversed and conjugated. Pulse n’s share of G at a delay of d taps is then y[d + D], with D = M − 1 − ${lead}, apart from the block’s own latency. ${files}`,
    ...(blockRam
      ? ['The .coe files of receiver.files are a block RAM’s contents. FIR Compiler does not read them.']
      : []),
  ];
}
