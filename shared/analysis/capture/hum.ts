// Hum, a DC offset and other steady tones: fitted between the pulses, and taken out of the whole capture.
import { fft, fftSize } from '../../dsp/fft.ts';
import { clamp } from '../../dsp/interval.ts';
import { addScaled } from '../../dsp/linear-algebra.ts';
import { energy, largest, sequenceOf, zeros, type Sequence } from '../../dsp/sequence.ts';
import { remembered } from '../../remembered.ts';
import { leastSquares, median } from './estimates.ts';
import { turned, type SampleSource } from './sample-source.ts';

/** Samples that share one fit, since mains drifts; those that are fitted to; and those in a cell, which is gap or pulse. */
const SAMPLES = { segment: 2 ** 16, fitted: 2048, cell: 8, least: 32 };
/** A cell with this many times the median power is part of a pulse. A sine's peak has only twice its median. */
const STANDS_OUT = 6;
/**
 * A tone counts if it has this share of what is left between the pulses, and this many times a sample's power. What
 * lies over `highest` cycles a sample is the pulses' own ringing.
 */
const TONE = { share: 0.04, significance: 40, most: 12, highest: 0.45 };
/** Taking hum out may leave this many times the energy, where it happened to oppose the pulses. */
const MOST_GAIN = 1.2;
/** What is this far under the pulses' power is only rounding. */
const ROUNDING = 1e-15;

/** A constant, and at each frequency (a + c t) cos + (b + d t) sin, with t from -1/2 to 1/2 over the segment. */
interface Tones {
  /** In cycles a segment. */
  cycles: number[];
  /** For I and for Q: the constant, then a, b, c and d of each tone. */
  weights: Float64Array[];
}

function fitTones(x: Sequence, cycles: number[], places: number[], taper: Float64Array): Tones {
  const times = Float64Array.from(places, (n) => n / x.re.length - 0.5);
  const columns = [
    times.map(() => 1),
    ...cycles.flatMap((f) => {
      const waves = [Math.cos, Math.sin].map((wave) => times.map((t) => wave(2 * Math.PI * f * t)));
      return [...waves, ...waves.map((wave) => wave.map((value, i) => value * times[i]))];
    }),
  ].map((column) => column.map((value, i) => value * taper[places[i]]));
  const solve = leastSquares(columns);
  return { cycles, weights: [x.re, x.im].map((plane) => solve(Float64Array.from(places, (n) => plane[n] * taper[n]))) };
}

/** A Gauss-Newton step: a frequency that is low by d radians leaves the terms t d (b cos - a sin). */
function refinedCycles({ cycles, weights }: Tones): number[] {
  return cycles.map((f, k) => {
    let [turn, power] = [0, Number.MIN_VALUE];
    for (const plane of weights) {
      const [a, b, c, d] = plane.subarray(1 + 4 * k);
      [turn, power] = [turn + b * c - a * d, power + a * a + b * b];
    }
    return Math.max(0.25, f + clamp(turn / power / (2 * Math.PI), -0.3, 0.3));
  });
}

function lessTones(x: Sequence, { cycles, weights }: Tones): Sequence {
  const { length } = x.re;
  const planes = [x.re, x.im].map((plane, p) => plane.map((value) => value - weights[p][0]));
  const ones = sequenceOf(new Float64Array(cycles.length && length).fill(1));
  cycles.forEach((f, k) => {
    const { re: cos, im: sin } = turned(ones, f / length, -Math.PI * f);
    planes.forEach((plane, p) => {
      const [a, b, c, d] = weights[p].subarray(1 + 4 * k);
      for (let n = 0; n < length; n++) {
        const t = n / length - 0.5;
        plane[n] -= (a + c * t) * cos[n] + (b + d * t) * sin[n];
      }
    });
  });
  return { re: planes[0], im: planes[1] };
}

function cellPowers({ re, im }: Sequence): Float64Array {
  const powers = new Float64Array(Math.ceil(re.length / SAMPLES.cell));
  for (let n = 0; n < re.length; n++) powers[Math.floor(n / SAMPLES.cell)] += re[n] * re[n] + im[n] * im[n];
  return powers;
}

/** 1 at each sample between the pulses, and 0 in them and in the cells beside them. */
function gapMask(x: Sequence): Float64Array {
  const powers = cellPowers(x);
  const most = Math.max(STANDS_OUT * median(powers), ROUNDING * largest(powers));
  const mask = new Float64Array(x.re.length).fill(1);
  powers.forEach((power, cell) => {
    if (power > most) mask.fill(0, Math.max(0, cell - 1) * SAMPLES.cell, (cell + 2) * SAMPLES.cell);
  });
  return mask;
}

function longestRun(mask: Float64Array, value: number): number {
  let [longest, run] = [0, 0];
  for (const one of mask) longest = Math.max(longest, (run = one === value ? run + 1 : 0));
  return longest;
}

/** The strongest tone under `below` cycles a sample, in cycles a segment; undefined if none counts. */
function strongestTone(x: Sequence, mask: Float64Array, below: number | undefined, floor: number): number | undefined {
  const masked = { re: x.re.map((value, n) => value * mask[n]), im: x.im.map((value, n) => value * mask[n]) };
  const [held, count] = [energy(masked), mask.reduce((sum, value) => sum + value * value, 0)];
  if (held <= floor * count) return undefined;
  const size = fftSize(1.5 * x.re.length);
  const { re, im } = fft(masked, size);
  const powerAt = (k: number): number => re[k] * re[k] + im[k] * im[k];
  let [top, at] = [0, 0];
  for (let k = 0; k <= (below ?? TONE.highest) * size; k++) {
    const power = powerAt(k) + (k && powerAt(size - k));
    if (power > top) [top, at] = [power, k];
  }
  const counts = top / held > Math.max(TONE.share * count, below === undefined ? TONE.significance : 0);
  return counts ? (at * x.re.length) / size : undefined;
}

/** Takes the strongest tone, fits all so far, and looks for the gaps again in what is left. */
function cleaned(x: Sequence, below?: number): { tones?: Tones; rest: Sequence; mask: Float64Array } {
  const { length } = x.re;
  // With no gaps to fit in, a taper keeps the pulse's own band out of the fit.
  const taper = below === undefined ? undefined : x.re.map((_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);
  const floor = (ROUNDING * largest(cellPowers(x))) / SAMPLES.cell;
  let [rest, mask] = [x, taper ?? gapMask(x)];
  let tones: Tones | undefined;
  const refit = (cycles: number[]): void => {
    const open: number[] = [];
    mask.forEach((weight, n) => weight > 0 && open.push(n));
    // Steps of the golden ratio are never periodic, so no tone aliases.
    const spread = (_: unknown, i: number): number => open[Math.floor(((i * 0.618033988749895) % 1) * open.length)];
    const places = open.length <= SAMPLES.fitted ? open : Array.from({ length: SAMPLES.fitted }, spread);
    tones = fitTones(x, cycles, places, mask);
    for (let step = 0; step < 2 && cycles.length > 0; step++) tones = fitTones(x, refinedCycles(tones), places, mask);
    rest = lessTones(x, tones);
    mask = taper ?? gapMask(rest);
  };
  for (let round = 0; round <= TONE.most; round++) {
    const found = strongestTone(rest, mask, below, floor);
    if (found === undefined) break;
    const isConstant = !tones && found === 0;
    refit(isConstant ? [] : [...(tones?.cycles ?? []), Math.max(0.25, found)]);
    // The fit that uncovered the pulses still had them in it.
    if (!taper) refit(tones?.cycles ?? []);
  }
  return { tones, rest, mask };
}

/** Whether pulses already stand out of gaps, in which any hum would show. */
export function hasGaps(signal: SampleSource): boolean {
  const mask = gapMask(signal.read(0, Math.min(signal.length, SAMPLES.segment)));
  return longestRun(mask, 0) > 0 && longestRun(mask, 1) >= SAMPLES.least;
}

export interface Dehummed {
  signal: SampleSource;
  /** The power that was taken out, over that of the strongest samples that are left. */
  power: number;
  /** Pulses then stand out of gaps that are longer than they are, so what was taken out was no part of them. */
  isSure: boolean;
}

export interface HumOptions {
  /** Samples in a pulse, if known. */
  pulseLength?: number;
  /** For a capture with no gaps: the frequency, in cycles a sample, under which the pulses have nothing. */
  below?: number;
}

/** The capture less its steady tones; undefined if its first segment has none. */
export function withoutHum(signal: SampleSource, { pulseLength = 0, below }: HumOptions = {}): Dehummed | undefined {
  if (signal.length < SAMPLES.least) return undefined;
  const count = Math.max(1, Math.round(signal.length / Math.max(SAMPLES.segment, 4 * pulseLength)));
  const size = Math.ceil(signal.length / count);
  const rawOf = (index: number): Sequence => signal.read(index * size, Math.min(signal.length, (index + 1) * size));
  const raw = rawOf(0);
  const first = cleaned(raw, below);
  // A fit that adds power has taken the chips of a code with no gaps for hum.
  if (!first.tones || energy(first.rest) > MOST_GAIN * energy(raw)) return undefined;
  const tonesOf = remembered((index: number) => (index ? cleaned(rawOf(index), below) : first).tones);
  const segment = remembered((index: number) => {
    const tones = tonesOf(index);
    return tones ? lessTones(rawOf(index), tones) : rawOf(index);
  }, 4);
  function read(from: number, to: number): Sequence {
    const out = zeros(to - from);
    for (let index = Math.floor(from / size); index * size < to; index++) {
      const [start, { re, im }] = [Math.max(0, from - index * size), segment(index)];
      out.re.set(re.subarray(start, to - index * size), index * size + start - from);
      out.im.set(im.subarray(start, to - index * size), index * size + start - from);
    }
    return out;
  }
  const hum = sequenceOf(raw.re, raw.im);
  for (const plane of ['re', 'im'] as const) addScaled(hum[plane], first.rest[plane], -1);
  let strongest = 0;
  for (let index = 0; index < count; index++) strongest = Math.max(strongest, largest(cellPowers(segment(index))));
  const [gap, pulse] = [longestRun(first.mask, 1), longestRun(first.mask, 0)];
  return {
    signal: { length: signal.length, read },
    power: ((energy(hum) / size) * SAMPLES.cell) / strongest,
    isSure: below !== undefined || ((pulse > 0 || count > 1) && gap > Math.max(pulse / 2, 1.1 * pulseLength)),
  };
}
