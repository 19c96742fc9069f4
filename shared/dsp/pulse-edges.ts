// A sampled pulse as the continuous one that it stands for: smooth within its length, and zero outside it.
import { clamp } from './interval.ts';
import { interpolate } from './resample.ts';
import { delay, largest, magnitudes, multiply, phasors, sequenceOf, zeros, type Sequence } from './sequence.ts';

/** Just inside an edge, which is half a sample beyond the outermost, the pulse is size exp(j (phase + 2 pi frequency t)). */
export interface PulseEdge {
  size: number;
  phase: number;
  /** In cycles a sample. */
  frequency: number;
}

/** The leading edge and the trailing one, each extrapolated from its two nearest samples. A taper gives a size of 0. */
export function pulseEdges({ re, im }: Sequence): [PulseEdge, PulseEdge] {
  const edge = (outer: number, inward: 1 | -1): PulseEdge => {
    const inner = re.length > 1 ? outer + inward : outer;
    const turn = Math.atan2(
      im[inner] * re[outer] - re[inner] * im[outer],
      re[inner] * re[outer] + im[inner] * im[outer],
    );
    return {
      size: Math.max(0, 1.5 * Math.hypot(re[outer], im[outer]) - 0.5 * Math.hypot(re[inner], im[inner])),
      phase: Math.atan2(im[outer], re[outer]) - turn / 2,
      frequency: (inward * turn) / (2 * Math.PI),
    };
  };
  return [edge(0, 1), edge(re.length - 1, -1)];
}

/** Samples on each side that an interpolated value is made from. */
const HALF_WIDTH = 24;
/** Over the peak: single-precision samples keep an envelope this well. */
const SAME_SIZE = 1e-6;
/** In radians a sample: a frequency that changes by more from one sample to the next is no sweep. */
const MOST_BEND = 1.5;

/**
 * The pulse at `factor` times the rate, with each sample in the middle of its interval. It is continued past its edges
 * first, so a hard edge stays hard and does not ring. Its band is as wide as the old rate, about `centre` cycles a sample.
 */
function interpolatedPulse(x: Sequence, factor: number, centre: number): Sequence {
  const turned = (y: Sequence, cycles: number): Sequence =>
    cycles ? multiply(y, phasors(y.re.map((_, n) => 2 * Math.PI * cycles * (n + 0.5)))) : y;
  const centred = turned(x, -centre);
  const { length } = x.re;
  const continued = delay(centred, HALF_WIDTH, length + 2 * HALF_WIDTH);
  pulseEdges(centred).forEach(({ size, phase, frequency }, end) => {
    for (let i = 0; i < HALF_WIDTH; i++) {
      const [at, t] = end ? [HALF_WIDTH + length + i, i + 0.5] : [HALF_WIDTH - 1 - i, -i - 0.5];
      continued.re[at] = size * Math.cos(phase + 2 * Math.PI * frequency * t);
      continued.im[at] = size * Math.sin(phase + 2 * Math.PI * frequency * t);
    }
  });
  const first = HALF_WIDTH - 0.5 + 0.5 / factor;
  return turned(interpolate(continued, first, 1 / factor, length * factor, HALF_WIDTH), centre / factor);
}

/** Raised-cosine edges that each last `rise` of `length` samples, in the middle of each sample. A rise of 0 is a hard edge. */
function taper(length: number, rise: number): Float64Array {
  const at = (n: number): number => Math.min(1, (Math.min(n, length - 1 - n) + 0.5) / rise);
  return new Float64Array(length).map((_, n) => Math.sin((Math.PI / 2) * at(n)) ** 2);
}

/** The samples that each edge lasts, if the envelope is flat between hard edges or raised cosines. */
function riseOf(sizes: Float64Array, peak: number): number | undefined {
  const first = sizes[0] / peak;
  const rise = first > 1 - SAME_SIZE ? 0 : Math.PI / 4 / Math.asin(Math.sqrt(first));
  const fits = taper(sizes.length, rise).every((size, n) => Math.abs(size - sizes[n] / peak) < SAME_SIZE);
  return fits && rise < Infinity ? rise : undefined;
}

/** The phase, unwrapped outwards from the middle by following the frequency. Undefined if that jumps. */
function smoothPhase({ re, im }: Sequence, centre: number): Float64Array | undefined {
  const phase = re.map((part, n) => Math.atan2(im[n], part));
  const nearest = (angle: number, to: number): number => angle - 2 * Math.PI * Math.round((angle - to) / (2 * Math.PI));
  const middle = phase.length >> 1;
  phase[middle - 1] = nearest(phase[middle - 1], phase[middle] - 2 * Math.PI * centre);
  for (const step of [1, -1]) {
    for (let n = step > 0 ? middle + 1 : middle - 2; n >= 0 && n < phase.length; n += step) {
      const expected = 2 * phase[n - step] - phase[n - 2 * step];
      phase[n] = nearest(phase[n], expected);
      if (Math.abs(phase[n] - expected) > MOST_BEND) return undefined;
    }
  }
  return phase;
}

/** The cubic through the four values nearest to a place. */
function cubicAt(values: Float64Array, at: number): number {
  const k = clamp(Math.floor(at), 1, values.length - 3);
  const u = at - k;
  const outer = (u + 1) * values[k + 2] - (u - 2) * values[k - 1];
  const inner = (u - 1) * values[k] - u * values[k + 1];
  return (u * (u - 1) * outer) / 6 + ((u + 1) * (u - 2) * inner) / 2;
}

/**
 * The continuous pulse at `factor` times the rate of x, whose band is about `centre` cycles a sample. A frequency-modulated
 * pulse is interpolated in its phase, under its exact envelope, which keeps the skirts that pass half the old rate.
 */
export function finerPulse(x: Sequence, factor: number, centre = 0): Sequence {
  const sizes = magnitudes(x);
  const peak = largest(sizes);
  if (peak === 0) return zeros(sizes.length * factor);
  const rise = sizes.length < 4 ? undefined : riseOf(sizes, peak);
  const phase = rise === undefined ? undefined : smoothPhase(x, centre);
  if (rise === undefined || !phase) return interpolatedPulse(x, factor, centre);
  const envelope = taper(sizes.length * factor, rise * factor).map((size) => peak * size);
  return multiply(phasors(envelope.map((_, i) => cubicAt(phase, (i + 0.5) / factor - 0.5))), sequenceOf(envelope));
}
