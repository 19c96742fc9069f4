// A capture is read a part at a time, so that its length costs no memory.
import { delay, zeros, type Sequence } from '../../dsp/sequence.ts';
import { intervalsWithin, startsOf } from '../../waveform/stagger.ts';

export interface SampleSource {
  length: number;
  /** Samples `from` up to but not including `to`, both within 0 to length. The result may be shared: never change it. */
  read(from: number, to: number): Sequence;
}

export interface Phasor {
  re: number;
  im: number;
}

export const sizeOf = ({ re, im }: Phasor): number => Math.hypot(re, im);
export const phaseOf = ({ re, im }: Phasor): number => Math.atan2(im, re);

export function sampleSourceOf(x: Sequence): SampleSource {
  return { length: x.re.length, read: (from, to) => ({ re: x.re.subarray(from, to), im: x.im.subarray(from, to) }) };
}

/** Any span, with zeros beyond the signal's ends. */
export function spanOf(signal: SampleSource, from: number, to: number): Sequence {
  const [first, last] = [Math.max(0, from), Math.min(signal.length, to)];
  return first < last ? delay(signal.read(first, last), first - from, to - from) : zeros(to - from);
}

/** x[n] size exp(j (phase + 2 pi frequency n)), with the frequency in cycles a sample. */
export function turned(x: Sequence, frequency: number, phase = 0, size = 1): Sequence {
  const out = zeros(x.re.length);
  const [turnRe, turnIm] = [Math.cos(2 * Math.PI * frequency), Math.sin(2 * Math.PI * frequency)];
  let [re, im] = [size * Math.cos(phase), size * Math.sin(phase)];
  for (let n = 0; n < out.re.length; n++) {
    out.re[n] = x.re[n] * re - x.im[n] * im;
    out.im[n] = x.re[n] * im + x.im[n] * re;
    const next = re * turnRe - im * turnIm;
    im = re * turnIm + im * turnRe;
    re = next;
  }
  return out;
}

/** The signal with what was at `frequency`, in cycles a sample, moved to zero. Sample 0 keeps its phase. */
export function mixedDown(signal: SampleSource, frequency: number): SampleSource {
  if (frequency === 0) return signal;
  const read: SampleSource['read'] = (from, to) =>
    turned(signal.read(from, to), -frequency, -2 * Math.PI * ((frequency * from) % 1));
  return { length: signal.length, read };
}

/** I for Q, and Q for I. */
export function swapped(signal: SampleSource): SampleSource {
  const exchange = ({ re, im }: Sequence): Sequence => ({ re: im, im: re });
  return { length: signal.length, read: (from, to) => exchange(signal.read(from, to)) };
}

export function lessConstant(signal: SampleSource, constant: Phasor): SampleSource {
  const less = ({ re, im }: Sequence): Sequence => ({
    re: re.map((value) => value - constant.re),
    im: im.map((value) => value - constant.im),
  });
  return { length: signal.length, read: (from, to) => less(signal.read(from, to)) };
}

/**
 * The positive frequencies, doubled: x + j hilbert(x). With a `side` of -1, the negative ones.
 *
 * @param reach - Samples to each side that the Hilbert transformer takes in.
 */
export function oneSided(signal: SampleSource, side: number, reach = 63): SampleSource {
  const taps = Float64Array.from({ length: reach + 1 }, (_, k) =>
    k % 2 ? ((2 * side) / (Math.PI * k)) * (1 - (k / (reach + 1)) ** 2) ** 4 : 0,
  );
  function read(from: number, to: number): Sequence {
    const { re, im } = spanOf(signal, from - reach, to + reach);
    const out = zeros(to - from);
    for (let n = 0, at = reach; n < to - from; n++, at++) {
      let [sumRe, sumIm] = [re[at], im[at]];
      for (let k = 1; k <= reach; k += 2) {
        sumRe -= taps[k] * (im[at - k] - im[at + k]);
        sumIm += taps[k] * (re[at - k] - re[at + k]);
      }
      out.re[n] = sumRe;
      out.im[n] = sumIm;
    }
    return out;
  }
  return { length: signal.length, read };
}

/** The pulses a period apart, or a list of intervals that repeats, with zeros between. No pulse outlasts its interval. */
export function spacedPulses(pulses: SampleSource[], period: number | number[]): SampleSource {
  const starts = startsOf([period].flat(), pulses.length);
  function read(from: number, to: number): Sequence {
    const out = zeros(to - from);
    for (const { pulse: n, start } of intervalsWithin(starts, from, to)) {
      const [first, last] = [Math.max(0, from - start), Math.min(pulses[n].length, to - start)];
      if (first >= last) continue;
      const { re, im } = pulses[n].read(first, last);
      out.re.set(re, start + first - from);
      out.im.set(im, start + first - from);
    }
    return out;
  }
  return { length: starts[pulses.length], read };
}

/** sum_n a[n] conj(b[n]) */
export function innerProduct(a: Sequence, b: Sequence): Phasor {
  let [re, im] = [0, 0];
  for (let n = 0; n < a.re.length; n++) {
    re += a.re[n] * b.re[n] + a.im[n] * b.im[n];
    im += a.im[n] * b.re[n] - a.re[n] * b.im[n];
  }
  return { re, im };
}
