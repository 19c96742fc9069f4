// The pulses of a capture whose code is not known: found by their power, and told apart by correlation.
import { correlate } from '../../dsp/correlation.ts';
import { regrid } from '../../dsp/resample.ts';
import { conjugateReverse, energy, largest, magnitudes, rotate, type Sequence } from '../../dsp/sequence.ts';
import { conditionings, type Conditioned } from './condition.ts';
import { climb, median } from './estimates.ts';
import { innerProduct, phaseOf, sampleSourceOf, sizeOf, spanOf, turned, type SampleSource } from './sample-source.ts';

export interface Bursts {
  /** Each distinct pulse, in order of first use. */
  pulses: Sequence[];
  /** Pulses in all, on one channel. */
  count: number;
  /** The samples in a chip, or 1 if the pulses are not of flat chips. */
  chipWidth: number;
  /** How the first channel was taken. */
  taken: Conditioned;
}

/** A sample is of a pulse above this share of the largest, and this many times the median size, which is the noise's. */
const LEVEL = { ofPeak: 0.06, ofNoise: 4.5, mostOfPeak: 0.5 };
/** A dip of no more samples than this, or than this share of the pulse beside it, is a carrier's zero or a chip's edge. */
const DIP = { samples: 8, share: 0.2 };
/** Pulses with this normalised correlation are the same one. */
const SAME = 0.9;
/** Chips are flat if their means hold this share of the pulse's energy. A real signal's image leaves their edges rough. */
const FLAT = 0.9;

type Range = [from: number, to: number];

function rangesIn(sizes: Float64Array): Range[] {
  const [peak, noise] = [largest(sizes), median(sizes)];
  // With pulses in half the samples or more, the median is no noise.
  const level = Math.max(
    LEVEL.ofPeak * peak,
    LEVEL.ofNoise * noise < LEVEL.mostOfPeak * peak ? LEVEL.ofNoise * noise : 0,
  );
  const ranges: Range[] = [];
  sizes.forEach((size, n) => {
    if (size <= level) return;
    const last = ranges.at(-1);
    if (last && n - last[1] <= Math.max(DIP.samples, DIP.share * (last[1] - last[0]))) last[1] = n + 1;
    else ranges.push([n, n + 1]);
  });
  const longest = ranges.reduce((most, [from, to]) => Math.max(most, to - from), 0);
  // Short ones are spikes, or pulses that the capture's ends cut.
  return ranges.filter(([from, to]) => to - from > 0.9 * longest - 2);
}

function isSamePulse(a: Sequence, b: Sequence): boolean {
  const [sizes, origin] = [magnitudes(correlate(a, b)), b.re.length - 1];
  return (
    largest(sizes, Math.max(0, origin - 2), Math.min(sizes.length, origin + 3)) >
    SAME * Math.sqrt(energy(a) * energy(b))
  );
}

/** The fewest chips whose means hold the pulses, and the frequency offset in cycles a sample at which they do. */
function flatChips(pulses: Sequence[]): { chips: number; frequency: number } | undefined {
  const [x] = pulses;
  const { length } = x.re;
  const shifted = (by: number): Sequence => spanOf(sampleSourceOf(x), by, length + by);
  const rough = phaseOf(innerProduct(shifted(1), x)) / (2 * Math.PI);
  const level = pulses.map((pulse) => turned(pulse, -rough));
  const shareOf = (own: Sequence, chips: number): number =>
    (energy(regrid(own, chips / length)) * length) / chips / energy(own);
  const shares = (chips: number): number => Math.min(...level.map((own) => shareOf(own, chips)));
  for (let chips = 2; 2 * chips <= length + 1 && chips * length < 2 ** 26; chips++) {
    const share = shares(chips);
    // A smooth pulse is held a little better by each further chip, and a code far worse.
    if (share < FLAT || 1 - shares(chips + 1) < 2 * (1 - share) + 1e-9 || shares(chips - 1) > share) continue;
    const frequency = climb((at) => shareOf(turned(x, -at), chips), rough, [0.05 / length]);
    return { chips, frequency };
  }
  return undefined;
}

/** The frequency within a quarter of a cycle a pulse of zero at which a binary or 4-phase code's chips keep their phases. */
function leftoverFrequency(chips: Sequence): number {
  const { length } = chips.re;
  const fourth = { re: chips.re.slice(), im: chips.im.slice() };
  chips.re.forEach((re, n) => {
    const phase = 4 * Math.atan2(chips.im[n], re);
    [fourth.re[n], fourth.im[n]] = [Math.cos(phase), Math.sin(phase)];
  });
  const ones = { re: new Float64Array(length).fill(1), im: new Float64Array(length) };
  const steadiness = (at: number): number => sizeOf(innerProduct(turned(fourth, -4 * at), ones)) / length;
  const tried = Array.from({ length: 17 }, (_, i) => (i - 8) / 32 / length);
  const best = climb(
    steadiness,
    tried.reduce((a, b) => (steadiness(b) > steadiness(a) ? b : a)),
    [0.005 / length],
  );
  return steadiness(best) > 0.8 ? best : 0;
}

/**
 * Undefined unless pulses of one length stand out of gaps, or the one pulse is on a real carrier. With `isSampled`, no
 * chips are looked for.
 */
export function findBursts(channels: Sequence[], most: number, isSampled = false): Bursts | undefined {
  const ways = channels.map((x) => conditionings(sampleSourceOf(x)).next().value as Conditioned);
  const { length: total } = channels[0].re;
  const whole = (signal: SampleSource): Sequence => signal.read(0, total);
  // An envelope rings before and after its pulse, so the edges are taken from the real samples.
  const sizes = ways.map(({ hum }, c) => magnitudes(hum ? whole(hum.signal) : channels[c]));
  const ranges = rangesIn(sizes[0].map((_, n) => Math.max(...sizes.map((own) => own[n]))));
  const length = median(ranges.map(([from, to]) => to - from));
  const [taken] = ways;
  if (ranges.length === 0 || (length === total && !taken.isEnvelope)) return undefined;

  let pulses: Sequence[] = [];
  const cuts = ranges.map(([from]) => ways.map(({ signal }) => spanOf(signal, from, from + length)));
  const usual = Math.max(...cuts[0].map(energy));
  for (const x of cuts.flat()) {
    const variants = channels.length > 1 ? [x, conjugateReverse(x)] : [x];
    if (energy(x) < 0.1 * usual || pulses.some((known) => variants.some((one) => isSamePulse(one, known)))) continue;
    if (pulses.push(x) > most) return undefined;
  }
  const flat = isSampled ? undefined : flatChips(pulses);
  // Less their commoner value, the chips of a binary code with no gaps look like plain pulses.
  if (!flat && taken.hum && taken.hum.power > 0.05 && total < 4 * length * ranges.length && !taken.isEnvelope)
    return undefined;
  if (flat) {
    const isReal = !pulses.some(({ im }) => im.some(Boolean));
    pulses = pulses.map((x) => regrid(isReal ? x : turned(x, -flat.frequency), flat.chips / length));
    const leftover = isReal ? 0 : leftoverFrequency(pulses[0]);
    pulses = pulses.map((x) => (isReal ? x : turned(x, -leftover)));
    // The carrier's phase is no part of the code.
    if (taken.isEnvelope) pulses = pulses.map((x) => rotate(x, -Math.atan2(x.im[0], x.re[0])));
  }
  return { pulses, count: ranges.length, chipWidth: flat ? length / flat.chips : 1, taken };
}
