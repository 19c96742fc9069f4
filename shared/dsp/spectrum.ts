// The power spectrum of a set of pulses, for each way in which samples stand for a signal, and its widths.
import { fft, fftSize } from './fft.ts';
import type { Interval } from './interval.ts';
import { pulseEdges } from './pulse-edges.ts';
import { largest, type Sequence } from './sequence.ts';

/** Power densities, over the highest of them, at rising frequencies that need not be evenly spaced. */
export interface Spectrum {
  frequencies: Float64Array;
  /** The mean about each frequency. */
  means: Float64Array;
  /** The highest about each frequency. */
  tops: Float64Array;
  /** Whether it ends at a sample rate's limit, beyond which nothing is known. Otherwise it runs on to below -200 dB. */
  isCut: boolean;
}

export interface SpectrumSource {
  /** Of one length. `weight` is each one's share of the power. */
  pulses: { x: Sequence; weight: number }[];
  /** Samples a second. */
  rate: number;
  /** About how many samples there are in 1 / bandwidth. It sets how much detail is kept. */
  perBandwidth: number;
  /** Take the highest of the pulses at each frequency, and not their mean. */
  highest?: boolean;
}

/** One period of a spectrum. Cell i is at i / cells cycles a sample. */
type Period = Pick<Spectrum, 'means' | 'tops'>;

/** Past this many values in all, a transform has 4 bins in 1 / length and not 8. */
const MANY_VALUES = 2 ** 15;
/** The asymptote is followed in steps of this ratio of frequency, down to this share of the peak. */
const TAIL = { step: 1.05, least: 1e-21 };
/** In bandwidths. Rectangular chips of any code are under -40 dB beyond this, and leave under 0.5% of their power there. */
const HELD_SPAN = 52;

/**
 * Turns the transform of a pulse's samples into that of the continuous pulse, within `span` cycles a sample. A hard edge
 * gives the samples 1 / (2j sin(pi d)) and the pulse 1 / (2j pi d), at a distance d from the edge's own frequency.
 */
function unaliasEdges({ re, im }: Sequence, x: Sequence, span: number): void {
  const size = re.length;
  const last = Math.ceil(span * size) + 1;
  pulseEdges(x).forEach((edge, end) => {
    if (edge.size === 0) return;
    const [time, sign] = end ? [x.re.length - 0.5, -1] : [-0.5, 1];
    for (let k = -last; k <= last; k++) {
      const angle = Math.PI * (k / size - edge.frequency);
      const gain = Math.abs(angle) < 1e-6 ? 0 : (sign * edge.size * (1 / angle - 1 / Math.sin(angle))) / 2;
      const phase = edge.phase - (2 * Math.PI * k * time) / size;
      re[k & (size - 1)] += gain * Math.sin(phase);
      im[k & (size - 1)] -= gain * Math.cos(phase);
    }
  });
}

function periodOf(source: SpectrumSource, cellsPerBandwidth: number, continuousSpan?: number): Period {
  const { pulses, perBandwidth, highest } = source;
  const { length } = pulses[0].x.re;
  const wanted = fftSize(cellsPerBandwidth * perBandwidth);
  const size = fftSize(
    Math.max(Math.min(wanted, 64 * length), 512, (length * pulses.length > MANY_VALUES ? 4 : 8) * length),
  );
  const powers = new Float64Array(size);
  for (const { x, weight } of pulses) {
    const transform = fft(x, size);
    if (continuousSpan) unaliasEdges(transform, x, continuousSpan);
    const { re, im } = transform;
    for (let k = 0; k < size; k++) {
      const power = re[k] * re[k] + im[k] * im[k];
      powers[k] = highest ? Math.max(powers[k], power) : powers[k] + weight * power;
    }
  }
  const cells = Math.min(size, wanted);
  const bins = size / cells;
  const [means, tops] = [new Float64Array(cells), new Float64Array(cells)];
  for (let k = 0; k < size; k++) {
    const before = powers[(k - 1) & (size - 1)];
    const power = powers[k];
    const after = powers[(k + 1) & (size - 1)];
    const bend = 2 * power - before - after;
    // A peak between two bins is the top of the parabola through the nearest three.
    const top = power >= before && power >= after && bend > 0 ? power + (after - before) ** 2 / (8 * bend) : power;
    const cell = Math.floor(k / bins + 0.5) & (cells - 1);
    means[cell] += power / bins;
    if (top > tops[cell]) tops[cell] = top;
  }
  return { means, tops };
}

interface Layout {
  /** In cycles a sample: the part that the period gives, once it is multiplied by `gain`. */
  span: Interval;
  gain?: (f: number) => number;
  /** The shape of the spectrum's envelope beyond the span. Left out, the spectrum is cut there. */
  asymptote?: (levelIn: (from: number, to: number) => { f: number; top: number }) => (f: number) => number;
  /** Where even the asymptote is cut. */
  end?: number;
}

/** `count` cells of the period from the `first`, with their frequencies, each times `gain`. */
function repeated(period: Period, first: number, count: number, gain: Layout['gain']): Period & { at: Float64Array } {
  const cells = period.means.length;
  const [at, means, tops] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    at[i] = (first + i) / cells;
    const factor = gain ? gain(at[i]) : 1;
    means[i] = factor * period.means[(first + i) & (cells - 1)];
    tops[i] = factor * period.tops[(first + i) & (cells - 1)];
  }
  return { at, means, tops };
}

function scaledInPlace(values: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
  return values;
}

function laidOut(
  period: Period,
  { rate }: SpectrumSource,
  { span, gain, asymptote, end = Infinity }: Layout,
): Spectrum {
  const cells = period.means.length;
  const first = Math.ceil(span[0] * cells);
  const count = Math.floor(span[1] * cells) - first + 1;
  const { at, means, tops } = repeated(period, first, count, gain);
  const peak = largest(tops);
  const [below, above] = ([-1, 1] as const).map((side) => {
    const tail = { at: [] as number[], means: [] as number[], tops: [] as number[] };
    if (!asymptote) return tail;
    const edge = Math.abs(side < 0 ? at[0] : at[count - 1]);
    /** The indices of the points between two shares of the way out to this side's end. */
    const between = (from: number, to: number): number[] => {
      const [low, high] = [from, to].map((share) => Math.round(share * edge * cells));
      return Array.from({ length: high - low + 1 }, (_, i) => side * (low + i) - first);
    };
    const falls = asymptote((from, to) => {
      const best = between(from, to).reduce((a, b) => (tops[b] > tops[a] ? b : a));
      return { f: Math.abs(at[best]), top: tops[best] };
    });
    // The asymptote goes on from the outermost quarter.
    const outer = between(0.75, 1);
    const top = outer.reduce((most, i) => Math.max(most, tops[i] / falls(Math.abs(at[i]))), 0);
    const mean = outer.reduce((sum, i) => sum + means[i] / falls(Math.abs(at[i])), 0) / outer.length;
    for (let f = edge + 1 / cells, more = true; more; f = Math.min(end, f * TAIL.step)) {
      tail.at.push(side * f);
      tail.means.push(mean * falls(f));
      tail.tops.push(top * falls(f));
      more = f < end && top * falls(f) > TAIL.least * peak;
    }
    return tail;
  });
  const joined = (key: keyof typeof below, middle: Float64Array, factor: number): Float64Array => {
    const all = new Float64Array(below[key].length + count + above[key].length);
    all.set(below[key].toReversed());
    all.set(middle, below[key].length);
    all.set(above[key], below[key].length + count);
    return scaledInPlace(all, factor);
  };
  return {
    frequencies: joined('at', at, rate),
    means: joined('means', means, 1 / peak),
    tops: joined('tops', tops, 1 / peak),
    isCut: !asymptote || end < Infinity,
  };
}

function sincSquared(f: number): number {
  const sinc = f === 0 ? 1 : Math.sin(Math.PI * f) / (Math.PI * f);
  return sinc * sinc;
}

/** Of the samples themselves, over a band in cycles a sample. */
export function sampledSpectrum(source: SpectrumSource, span: Interval = [-0.5, 0.5]): Spectrum {
  return laidOut(periodOf(source, 1024), source, { span });
}

/**
 * Of values that are each held for their whole interval: their own spectrum, repeated under sinc^2. With `hold`, each is
 * that many equal samples in place of a flat interval, and the spectrum is that of those samples.
 */
export function heldSpectrum(source: SpectrumSource, hold = Infinity): Spectrum {
  const period = periodOf(source, 256);
  // A pulse of many samples in 1 / bandwidth has images at each multiple of their rate, so a few of those are taken too.
  const span = Math.max(HELD_SPAN / source.perBandwidth, Math.min(8, 2 ** 15 / period.means.length));
  // Samples alias, which leaves their skirts up to pi / 2 times as high.
  const most = hold < Infinity ? (span * Math.PI) / 2 : span;
  const half = Math.min(hold / 2, most);
  return laidOut(period, source, {
    span: [-half, half],
    gain: hold < Infinity ? (f) => sincSquared(f) / sincSquared(f / hold) : sincSquared,
    asymptote: hold / 2 > most ? () => (f) => 1 / (f * f * sincSquared(f / hold)) : undefined,
    end: hold / 2,
  });
}

/**
 * Of the continuous pulses that the samples stand for, which must be fine enough not to alias within `half` cycles a
 * sample. Beyond that the spectrum falls as it does in its last octave: by 20, 40 or 60 dB a decade, rounded down.
 *
 * @param wereHeld - Whether the samples are held values that have since been filtered.
 */
export function smoothSpectrum(source: SpectrumSource, half: number, wereHeld = false): Spectrum {
  return laidOut(periodOf(source, 1024, wereHeld ? undefined : half), source, {
    span: [-half, half],
    gain: wereHeld ? sincSquared : undefined,
    asymptote(levelIn) {
      const [near, far] = [levelIn(0.25, 0.5), levelIn(0.55, 1)];
      const measured = Math.log(near.top / far.top) / Math.log(far.f / near.f) / 2;
      const order = [3, 2].find((whole) => measured > whole - 0.15) ?? 1;
      return (f) => f ** (-2 * order);
    },
  });
}

/** The band that leaves `tail` of the power below it, and as much above. */
export function powerBand({ frequencies, means }: Spectrum, tail: number): Interval {
  const last = frequencies.length - 1;
  const between = (i: number, j: number): number =>
    (Math.abs(frequencies[j] - frequencies[i]) * (means[i] + means[j])) / 2;
  let total = 0;
  for (let i = 0; i < last; i++) total += between(i, i + 1);
  const edge = (from: number, step: 1 | -1): number => {
    for (let i = from, left = tail * total; ; i += step) {
      const power = between(i, i + step);
      if (power >= left) return frequencies[i] + (left / power) * (frequencies[i + step] - frequencies[i]);
      left -= power;
    }
  };
  return [edge(0, 1), edge(last, -1)];
}

/** The band outside which the spectrum stays under `share` of its peak. */
export function bandAbove({ frequencies, tops }: Spectrum, share: number): Interval {
  const edge = (inside: number, outside: number): number => {
    if (outside < 0 || outside >= tops.length) return frequencies[inside];
    const part = (tops[inside] - share) / (tops[inside] - tops[outside]);
    return frequencies[inside] + part * (frequencies[outside] - frequencies[inside]);
  };
  const [first, last] = [tops.findIndex((top) => top >= share), tops.findLastIndex((top) => top >= share)];
  return [edge(first, first - 1), edge(last, last + 1)];
}

/** The index of the first point that is not below a frequency. */
function firstFrom({ frequencies }: Spectrum, frequency: number): number {
  let low = 0;
  for (let high = frequencies.length; low < high;) {
    const middle = (low + high) >> 1;
    if (frequencies[middle] < frequency) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The density at a frequency, on the straight line between the nearest points. It is 0 beyond them all. */
export function densityAt(spectrum: Spectrum, frequency: number): number {
  const { frequencies, tops } = spectrum;
  const i = firstFrom(spectrum, frequency);
  if (frequencies[i] === frequency) return tops[i];
  if (i === 0 || i === tops.length) return 0;
  const part = (frequency - frequencies[i - 1]) / (frequencies[i] - frequencies[i - 1]);
  return tops[i - 1] + part * (tops[i] - tops[i - 1]);
}

/** The highest density within a band. */
export function highestIn(spectrum: Spectrum, [from, to]: Interval): number {
  const inside = largest(spectrum.tops, firstFrom(spectrum, from), firstFrom(spectrum, to));
  return Math.max(inside, densityAt(spectrum, from), densityAt(spectrum, to));
}
