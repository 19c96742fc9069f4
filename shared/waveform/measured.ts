// The pulses as a loop-back capture showed them, which a waveform may send in place of the modelled ones.
import * as z from 'zod';
import { fromDb } from '../dsp/decibels.ts';
import { regrid, resample } from '../dsp/resample.ts';
import { delay, energy, multiplyConjugate, type Sequence } from '../dsp/sequence.ts';
import { InputError } from '../errors.ts';
import { formatDb, formatQuantity } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { MODEL_LIMITS } from './model.ts';
import type { Pulse, Pulses } from './pulse.ts';
import { radarSchema } from './radar.ts';
import { chipsOf, slotName, type Schedule, type Slot } from './schedule/schedule.ts';
import type { ChipSettings } from './transmitter/chip-shape.ts';
import { quarterTurned } from './transmitter/msk.ts';

const plane = z.custom<Float64Array>((value) => value instanceof Float64Array, 'Expected a Float64Array.');

/** The mean of every captured pulse that was meant to be this one. */
const kindSchema = z.object({
  sequence: z.int().min(0).max(LIMITS.sequences),
  reversed: z.boolean(),
  negated: z.boolean(),
  /** Pulses in the mean. */
  count: z.int().min(1),
  samples: z
    .object({ re: plane, im: plane })
    .refine(
      ({ re, im }) => re.length === im.length && re.every(Number.isFinite) && im.every(Number.isFinite),
      'A measured pulse does not hold a finite I and Q for each sample.',
    ),
});

export const measuredSchema = z.object({
  /** The capture's file names. */
  source: z.string().max(LIMITS.name),
  /** At which the pulses were sent. */
  chipRate: radarSchema.shape.chipRate,
  /** 1 if the capture's chips were flat. */
  samplesPerChip: z.int().min(1).max(MODEL_LIMITS.oversampling),
  /** Chips kept before and after each pulse. */
  tail: z.int().min(0).max(MODEL_LIMITS.tail),
  /** About the lowest peak level that filters designed on these pulses reach on the real ones; null if unknown. */
  noiseLimitDb: z.number().nullable(),
  v: z.array(kindSchema).min(1),
  /** Left out where one capture serves both polarisations. */
  h: z.array(kindSchema).min(1).optional(),
});

export type MeasuredPulses = z.output<typeof measuredSchema>;
export type MeasuredKind = z.output<typeof kindSchema>;

/** A measured pulse whose normalised correlation with the intended one is below this is of another code. */
const LEAST_LIKENESS = 0.6;
/** Chips by which shaped chips widen the main lobe. Whatever lies further out is a sidelobe. */
const SHAPED_SPREAD = 2;

/** No converter is this quiet. */
const NOISELESS_DB = -160;

export function measuredSpread({ samplesPerChip, tail }: MeasuredPulses): number {
  return samplesPerChip === 1 ? 0 : Math.max(1, Math.min(tail, SHAPED_SPREAD));
}

/** What must be said beside any level of filters that were designed on these pulses. */
export function noiseNote({ noiseLimitDb }: MeasuredPulses): string {
  if (noiseLimitDb === null) {
    return 'The capture has no repeats or gaps to show its noise, so the real level may be higher than any shown.';
  }
  if (noiseLimitDb < NOISELESS_DB) return 'The capture shows no noise. An error that repeats exactly would not show.';
  return `The capture’s noise limits the real level to about ${formatDb(noiseLimitDb, 0)}, whatever lower level is shown. Ten times the pulses gain 10 dB.`;
}

function isOfCode(
  kind: MeasuredKind,
  { samplesPerChip, tail }: MeasuredPulses,
  sequences: Sequence[],
  shape: ChipSettings['chips'],
): boolean {
  const chips = sequences[0].re.length;
  if (kind.sequence >= sequences.length || kind.samples.re.length !== (chips + 2 * tail) * samplesPerChip) return false;
  const means = delay(regrid(kind.samples, 1 / samplesPerChip), -tail, chips);
  const intended = shape === 'msk' ? quarterTurned(chipsOf(kind, sequences)) : chipsOf(kind, sequences);
  const { re, im } = multiplyConjugate(means, intended);
  const product = Math.hypot(...[re, im].map((part) => part.reduce((sum, value) => sum + value)));
  return product > LEAST_LIKENESS * Math.sqrt(energy(means) * energy(intended));
}

/**
 * The measured pulses in the order of any schedule, at `samplesPerChip`. Where -x was not captured, it is x negated.
 * They are held between their samples, or if `isSmooth` interpolated.
 * Throws InputError if they are of another code or chip rate, or lack a pulse that the schedule sends.
 */
export function measuredTrain(
  measured: MeasuredPulses,
  sequences: Sequence[],
  { v, h }: Schedule,
  {
    chipRate,
    samplesPerChip,
    chips,
    isSmooth,
  }: ChipSettings & { chipRate: number; samplesPerChip: number; isSmooth?: boolean },
): Pulses {
  if (Math.abs(measured.chipRate / chipRate - 1) > 1e-5) {
    const [then, now] = [measured.chipRate, chipRate].map((rate) => formatQuantity(rate, 'frequency', 6));
    throw new InputError(
      `The pulses were measured at a chip rate of ${then}, and it is now ${now}. Capture them again, or remove them.`,
    );
  }
  const sampled = new Map<MeasuredKind, Sequence>();
  for (const kind of [...measured.v, ...(measured.h ?? [])]) {
    if (!isOfCode(kind, measured, sequences, chips)) {
      throw new InputError('The measured pulses are of another code or chip shape. Capture this one, or remove them.');
    }
    sampled.set(kind, (isSmooth ? resample : regrid)(kind.samples, samplesPerChip / measured.samplesPerChip));
  }
  const pulseOf = (slot: Slot, kinds: MeasuredKind[], on: string): Pulse => {
    const alike = kinds.filter(({ sequence, reversed }) => sequence === slot.sequence && reversed === slot.reversed);
    const kind = alike.find(({ negated }) => negated === slot.negated) ?? alike.at(0);
    const samples = kind && sampled.get(kind);
    if (kind && samples) return { samples, reversed: false, gain: kind.negated === slot.negated ? 1 : -1 };
    const held = kinds.map((one) => slotName(one, sequences.length)).join(', ');
    throw new InputError(
      `The schedule sends ${slotName(slot, sequences.length)}${on}, and the capture holds only ${held}. Capture a train that has every pulse${h ? ', on V and on H' : ''}.`,
    );
  };
  return {
    V: v.map((slot) => pulseOf(slot, measured.v, h ? ' on V' : '')),
    ...(h && { H: h.map((slot) => pulseOf(slot, measured.h ?? measured.v, ' on H')) }),
  };
}

/**
 * The least level, over the peak, to plan with. Filters designed on a capture cancel its noise too, which the real
 * pulses do not have. It is 0 for any other receiver.
 */
export function captureFloor({
  measured,
  receiver,
}: {
  measured?: MeasuredPulses;
  receiver?: { kind: string };
}): number {
  return receiver?.kind === 'designed' ? fromDb(measured?.noiseLimitDb ?? -Infinity) : 0;
}
