import { InputError } from '../../errors.ts';
import { formatQuantity, significant } from '../../format.ts';
import type { Radar } from '../../waveform/radar.ts';
import { intervalsOf, priOf, startsOf, type Pri } from '../../waveform/stagger.ts';
import { requirePulseFits } from '../../waveform/timing.ts';
import type { LengthRule } from './format.ts';

/** The radar's times as whole samples, and the chip rate and PRI that those are. */
export interface Timing extends Pick<Radar, 'chipRate' | 'pri' | 'sampleRate'> {
  /** Whole unless the export is resampled. */
  samplesPerChip: number;
  /** With a stagger it is the mean, and need not be whole. */
  samplesPerPri: number;
  /** The samples from each pulse to the next. The list repeats, and starts again with each train. */
  stagger?: number[];
}

type Spacing = Pick<Timing, 'samplesPerPri' | 'stagger'>;

/** The samples from each pulse to the next, as a list that repeats. */
export function sampleIntervals({ samplesPerPri, stagger }: Spacing): number[] {
  return stagger ?? [samplesPerPri];
}

/** Each pulse's first sample, and last the train's length. */
export function startSamples(timing: Spacing, pulses: number): number[] {
  return startsOf(sampleIntervals(timing), pulses);
}

export const hertz = (value: number): string => formatQuantity(value, 'frequency', 12);
export const seconds = (value: number): string => formatQuantity(value, 'time', 12);

/** The whole number that a ratio stands for when its terms were typed to six digits or more. */
export function whole(ratio: number): number | undefined {
  const nearest = Math.round(ratio);
  return Math.abs(ratio - nearest) <= Math.min(5e-6 * nearest, 0.02) ? nearest : undefined;
}

export function wholeIntervals(radar: Pri, sampleRate: number): boolean {
  return intervalsOf(radar).every((interval) => whole(sampleRate * interval));
}

/** The counts that meet a rule on each side of a ratio, as `a or b`. */
function nearestChoices(ratio: number, { least, multiple }: LengthRule, show: (count: number) => string): string {
  const below = Math.floor(ratio / multiple) * multiple;
  const first = Math.ceil(least / multiple) * multiple;
  return (below < first ? [first] : [below, below + multiple]).map(show).join(' or ');
}

const ANY: LengthRule = { least: 1, multiple: 1 };

const OR_RESAMPLE = 'Resampling (--resample) allows any.';

/**
 * With `resample`, a chip is any number of samples from one up, and the PRI moves to the nearest whole sample. Without,
 * it throws InputError, with the nearest values that fit, unless a chip and the PRI are each whole samples.
 */
export function timingOf(
  chips: number,
  { chipRate, sampleRate, ...radar }: Pick<Radar, 'chipRate' | 'pri' | 'stagger' | 'sampleRate'>,
  resample = false,
): Timing {
  const [perChip, lengths] = [sampleRate / chipRate, intervalsOf(radar).map((interval) => sampleRate * interval)];
  const samplesPerChip = whole(perChip) || (resample ? perChip : undefined);
  const rounded = lengths.map((length) => (resample ? Math.max(1, Math.round(length)) : whole(length)));
  const { pri: samplesPerPri, stagger } = priOf(rounded.map((count, i) => count ?? lengths[i]));
  const shown = (ratio: number): number => significant(ratio, 12);
  if (!samplesPerChip) {
    const rates = nearestChoices(perChip, ANY, (count) => hertz(count * chipRate));
    const chipRates = nearestChoices(perChip, ANY, (count) => hertz(sampleRate / count));
    throw new InputError(
      `A chip is ${shown(perChip)} samples, and must be a whole number. Use a sample rate of ${rates}, or a chip rate of ${chipRates}.${perChip > 1 ? ` ${OR_RESAMPLE}` : ''}`,
    );
  }
  if (samplesPerChip < 1) {
    throw new InputError(
      `A chip is ${significant(perChip, 4)} samples, so some chips would be left out. Use a sample rate of at least ${hertz(chipRate)}, or lower the chip rate.`,
    );
  }
  const actual = {
    sampleRate,
    chipRate: Number.isInteger(samplesPerChip) ? sampleRate / samplesPerChip : chipRate,
    pri: samplesPerPri / sampleRate,
    ...(stagger && { stagger }),
  };
  requirePulseFits(chips, actual);
  const perPri = lengths.find((_, i) => !rounded[i]);
  if (perPri !== undefined) {
    const pris = nearestChoices(perPri, ANY, (count) => seconds(count / sampleRate));
    throw new InputError(
      `${stagger ? 'An interval of the' : 'The'} PRI is ${shown(perPri)} samples, and must be a whole number. Use a PRI of ${pris}. ${OR_RESAMPLE}`,
    );
  }
  return { ...actual, samplesPerChip, samplesPerPri };
}

export function ruleText({ least, multiple }: LengthRule): string {
  return `at least ${least} samples, in multiples of ${multiple}`;
}

/** The fewest whole trains that meet a length rule. Padding would lengthen the PRI across the loop point. */
export function repeatsFor(samples: number, { least, multiple } = ANY): number {
  let step = 1;
  while ((step * (samples % multiple)) % multiple !== 0) step++;
  return step * Math.ceil(least / (step * samples));
}

/** A sequencer's segment is one PRI, and cannot be repeated to fit. */
export function requireSegmentFits({ samplesPerPri, stagger, sampleRate }: Timing, rule = ANY): void {
  if (stagger)
    throw new InputError('A sequencer’s segments are all one PRI long. With a stagger, export the whole train.');
  if (repeatsFor(samplesPerPri, rule) === 1) return;
  const pris = nearestChoices(samplesPerPri, rule, (count) => seconds(count / sampleRate));
  throw new InputError(
    `A segment is one PRI of ${samplesPerPri} samples, and this device takes ${ruleText(rule)}. Use a PRI of ${pris}, or export the whole train.`,
  );
}
