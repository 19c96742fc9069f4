// The mean of the captured pulses of each kind: one value a chip where the chips are flat, and samples where they are not.
import { regrid, resample } from '../../dsp/resample.ts';
import { accumulate, delay, energy, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { climb, mean } from './estimates.ts';
import { onGrid, sincHalfWidth } from './extract.ts';
import type { FoundPulse } from './find-train.ts';
import { spanOf, turned, type SampleSource } from './sample-source.ts';

export interface AveragingInput {
  /** With the frequency offset out. */
  baseband: SampleSource;
  /** The pulses of each kind. Dividing one by its size and phase gives the kind's shape. */
  kinds: Pick<FoundPulse, 'start' | 'size' | 'phase'>[][];
  chips: number;
  samplesPerChip: number;
  /** Chips to take before and after each pulse. */
  tail: number;
  /** The power of a sample's noise, on the scale of the shapes, if the gaps gave it. */
  noise?: number;
  /** The mean power of a chip. */
  power: number;
}

export interface Averaged {
  means: Sequence[];
  samplesPerChip: number;
  tail: number;
  /** The power of the noise in one pulse's mean over a chip; undefined if nothing shows it. */
  chipNoise?: number;
}

/** One pulse as samples that each belong to a chip, counted from the start of the tail; -1 for one that is left out. */
type Binned = { samples: Sequence; chipOf: (n: number) => number };
/** One way to assign a capture's samples to chips: a reading. */
type Reading = (pulse: AveragingInput['kinds'][0][0]) => Binned;

/** Chips are flat if their samples differ by no more than the noise and this share of their power. */
const FLAT = 1e-4;
/** A later reading must have this share of an earlier one's misfit, or less, to replace it. */
const BETTER = 0.8;
/** Shares of a sample that are left out on each side of a chip's edge, and shifts of the edges that are tried. */
const GUARDS = [0.3, 0.55, 1.5];
const SHIFTS = [0, -0.125, 0.125, -0.25, 0.25, -0.375, 0.375, -0.5, 0.5];
/** Samples that readings are compared on. */
const TRIAL_SAMPLES = 2 ** 10;
/** The sinc's half-width for chips of an odd number of samples, which hold power right up to half the sample rate. */
const ODD_REACH = 2048;
/** Shaped chips are kept at no more samples than this. */
const KEPT_SAMPLES_PER_CHIP = 8;
/** A chip of the tail is kept if its power is this many times its noise, and this share of a chip's. Shaped chips keep some. */
const TAIL = { overNoise: 12, least: 1e-8, shaped: 2 };

/** The capture's own samples, less those within `guard` of a chip's edge. */
function rawReading({ baseband, chips, samplesPerChip, tail }: AveragingInput, guard: number, shift?: number): Reading {
  return ({ start, size, phase }) => {
    const edge = (shift === undefined ? Math.round(start) : start + shift) - 0.5 - tail * samplesPerChip;
    const from = Math.ceil(edge);
    const span = spanOf(baseband, from, Math.ceil(edge + (chips + 2 * tail) * samplesPerChip));
    const chipOf = (n: number): number => {
      const chip = Math.floor((from + n - edge) / samplesPerChip);
      const within = from + n - edge - chip * samplesPerChip;
      return Math.min(within, samplesPerChip - within) >= guard ? chip : -1;
    };
    return { samples: turned(span, 0, -phase, 1 / size), chipOf };
  };
}

/** The samples of a band-limited capture, moved to where the pulse begins. */
function sincReading(input: AveragingInput, perChip: number, shift: number): Reading {
  const { baseband, kinds, chips, samplesPerChip, tail } = input;
  const count = (chips + 2 * tail) * perChip;
  const halfWidth = sincHalfWidth(
    count * kinds.flat().length,
    perChip % 2 && input.samplesPerChip === perChip ? ODD_REACH : undefined,
  );
  const grid = { step: samplesPerChip / perChip, lead: tail * perChip, count, halfWidth };
  return (pulse) => ({
    samples: onGrid(baseband, { ...pulse, start: pulse.start + shift }, grid),
    chipOf: (n) => Math.floor(n / perChip),
  });
}

/**
 * A delay by part of a sample loses what lay at half the sample rate, where chips of an odd number of samples are not
 * silent. What is missing shows as (-1)^n through the pulse and its tails, so the tails tell how much to take away.
 */
function lessHalfRate(reading: Reading, tailSamples: number): Reading {
  return (pulse) => {
    const { samples, chipOf } = reading(pulse);
    const [re, im] = [samples.re, samples.im].map((plane) => {
      const [before, after] = [0, plane.length - tailSamples].map((from) =>
        mean(Array.from({ length: tailSamples }, (_, i) => ((from + i) % 2 ? -1 : 1) * plane[from + i])),
      );
      const slope = (after - before) / (plane.length - tailSamples);
      return plane.map((value, n) => value - (n % 2 ? -1 : 1) * (before + slope * (n - (tailSamples - 1) / 2)));
    });
    return { samples: { re, im }, chipOf };
  };
}

interface ChipMeans {
  means: Sequence;
  /** The power of a sample about its chip's mean, within the pulse; undefined if chips have one sample each. */
  roughness?: number;
  /** The power of a sample about its chip's mean, with the power beyond the pulse's ends; Infinity if a chip has no sample. */
  misfit: number;
}

function chipMeans({ samples: { re, im }, chipOf }: Binned, { chips, tail }: AveragingInput): ChipMeans {
  const total = chips + 2 * tail;
  const [means, counts, powers] = [zeros(total), new Float64Array(total), new Float64Array(total)];
  for (let n = 0; n < re.length; n++) {
    const chip = chipOf(n);
    if (chip < 0 || chip >= total) continue;
    counts[chip]++;
    means.re[chip] += re[n];
    means.im[chip] += im[n];
    powers[chip] += re[n] * re[n] + im[n] * im[n];
  }
  let [inside, freedom, outside, beyond] = [0, 0, 0, 0];
  counts.forEach((count, chip) => {
    means.re[chip] /= count;
    means.im[chip] /= count;
    if (chip < tail - 1 || chip > tail + chips) [outside, beyond] = [outside + powers[chip], beyond + count];
    if (chip < tail || chip >= tail + chips) return;
    inside += Math.max(0, powers[chip] - count * (means.re[chip] ** 2 + means.im[chip] ** 2));
    freedom += count - 1;
  });
  const misfit = counts.includes(0) ? Infinity : (inside + outside) / Math.max(1, freedom + beyond);
  return { means, misfit, roughness: freedom >= chips / 4 ? inside / freedom : undefined };
}

function averageOf(pulses: Sequence[]): Sequence {
  return pulses.reduce((sum, x) => accumulate(sum, x, 1 / pulses.length), zeros(pulses[0].re.length));
}

/** The power of a value about the mean of its kind, `tail` values from each end aside; undefined if no kind repeats. */
function scatterOf(kinds: Sequence[][], tail: number): number | undefined {
  const length = kinds[0][0].re.length - 2 * tail;
  const freedom = kinds.reduce((sum, pulses) => sum + (pulses.length - 1) * length, 0);
  const deviations = kinds.flatMap((pulses) => {
    const usual = averageOf(pulses);
    return pulses.map((x) => energy(delay(accumulate(scale(usual, -1), x), -tail, length)));
  });
  return freedom > 0 ? deviations.reduce((sum, one) => sum + one) / freedom : undefined;
}

/**
 * The reading under which the chips are flattest, if they are flat under it. A capture may hold flat chips as they are,
 * or delayed by part of a sample through a sinc, or with a mixed sample at each edge.
 */
function flatReading(input: AveragingInput): { reading: Reading; roughness?: number } | undefined {
  const { kinds, samplesPerChip, chips, power } = input;
  const each = Math.ceil(TRIAL_SAMPLES / (chips * samplesPerChip) / kinds.length);
  const trial = kinds.map((pulses) => pulses.slice(0, each));
  const fitsOf = (reading: Reading): ChipMeans[] => trial.flat().map((pulse) => chipMeans(reading(pulse), input));
  const misfitOf = (reading: Reading): number => mean(fitsOf(reading).map(({ misfit }) => misfit));
  const perChip = Math.round(samplesPerChip);
  const isWhole = Math.abs(samplesPerChip / perChip - 1) < 1e-3;
  const asSampled = rawReading(input, 0);
  const onSamples = trial.flat().every(({ start }) => Math.abs(start - Math.round(start)) < 0.02);
  function* readings(): Generator<Reading> {
    if (onSamples) yield asSampled;
    if (isWhole) {
      const shifted = (shift: number): Reading => {
        const reading = sincReading(input, perChip, shift);
        return perChip % 2 && input.tail > 4 ? lessHalfRate(reading, (input.tail - 2) * perChip) : reading;
      };
      yield shifted(0);
      yield shifted(climb((shift) => -misfitOf(shifted(shift)), 0, [0.02, 0.001]));
    }
    yield asSampled;
    for (const guard of [0, ...GUARDS]) {
      if (guard === 0 || samplesPerChip - 2 * guard >= 1.25) yield* SHIFTS.map((by) => rawReading(input, guard, by));
    }
  }
  let best: { reading: Reading; misfit: number } | undefined;
  for (const reading of readings()) {
    const misfit = misfitOf(reading);
    if (misfit < BETTER * (best?.misfit ?? Infinity)) best = { reading, misfit };
    if (best && best.misfit < 1e-14 * power) break;
  }
  if (!best) return undefined;
  const { reading } = best;
  const known = fitsOf(reading).flatMap(({ roughness }) => roughness ?? []);
  if (known.length === 0) return samplesPerChip < 1.25 ? { reading } : undefined;
  const fine = sincReading(input, Math.ceil(samplesPerChip - 1e-3), 0);
  const sampled = (): Sequence[][] => trial.map((pulses) => pulses.map((pulse) => fine(pulse).samples));
  const noise = input.noise ?? scatterOf(sampled(), input.tail * Math.ceil(samplesPerChip - 1e-3)) ?? 0;
  const roughness = mean(known);
  return roughness <= 1.3 * noise + FLAT * power ? { reading, roughness } : undefined;
}

/** The chips of tail that stand above the noise. */
function neededTail(means: Sequence[], perChip: number, { kinds, tail, power }: AveragingInput, noise = 0): number {
  const chipValues = means.map((x) => regrid(x, 1 / perChip));
  const last = chipValues[0].re.length - 1;
  const floor = mean(kinds.map(({ length }) => noise / length));
  const matters = (chip: number): boolean =>
    mean(chipValues.map(({ re, im }) => re[chip] ** 2 + im[chip] ** 2)) >
    Math.max(TAIL.overNoise * floor, TAIL.least * power);
  let spare = 0;
  while (spare < tail && !matters(spare) && !matters(last - spare)) spare++;
  return tail - spare;
}

export function averagePulses(input: AveragingInput): Averaged {
  const { kinds, chips, samplesPerChip } = input;
  const flat = flatReading(input);
  const fine = Math.ceil(samplesPerChip - 1e-3);
  const perChip = flat ? 1 : Math.min(fine, KEPT_SAMPLES_PER_CHIP);
  const shaped = sincReading(input, fine, 0);
  // Means over spans that are no whole number of samples would differ from place to place within a chip.
  const thinned = fine % perChip ? resample : regrid;
  const pulses = kinds.map((own) =>
    own.map((pulse) =>
      flat ? chipMeans(flat.reading(pulse), input).means : thinned(shaped(pulse).samples, perChip / fine),
    ),
  );
  const sampleNoise = input.noise ?? flat?.roughness;
  const byChip = pulses.map((own) => own.map((x) => regrid(x, 1 / perChip)));
  const chipNoise =
    scatterOf(byChip, input.tail) ?? (sampleNoise === undefined ? undefined : sampleNoise / samplesPerChip);
  const means = pulses.map(averageOf);
  const tail = Math.max(neededTail(means, perChip, input, chipNoise), flat ? 0 : Math.min(input.tail, TAIL.shaped));
  return {
    means: means.map((x) => delay(x, (tail - input.tail) * perChip, (chips + 2 * tail) * perChip)),
    ...{ samplesPerChip: perChip, tail, chipNoise },
  };
}
