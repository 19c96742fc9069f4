// The other units that a radar's quantities can be typed in, each with its way to the quantity's own.
import { InputError } from '../../errors.ts';
import type { QuantityKind } from '../../format.ts';
import { validate } from '../../validate.ts';
import {
  metresPerChip,
  radarSchema,
  speedToTheta,
  WAVE_SPEEDS,
  waveSpeedOf,
  type DopplerScale,
  type Medium,
  type Radar,
  type RangeScale,
} from '../../waveform/radar.ts';
import { requiredChips } from '../../waveform/requirements.ts';
import { parseAnyQuantity, parseQuantity } from './quantity.ts';

/** For each kind that may be typed, what turns its SI value into the quantity's own unit. */
export type OtherUnits = Partial<Record<QuantityKind, (typed: number) => number>>;

/** Keeps a ratio that is whole but for rounding on its whole number. */
const SLACK = 1e-6;

/**
 * Reads a quantity of `kind`, or one in other units, and gives it in its own, with the kind that was typed. A bare
 * number is of `kind`, unless `others` lists that too: it is then of their first.
 */
export function parseInUnits(
  text: string,
  kind: QuantityKind,
  others: OtherUnits = {},
): { kind: QuantityKind; value: number } {
  const listed = Object.keys(others) as QuantityKind[];
  const kinds = listed.includes(kind) ? listed : [kind, ...listed];
  const typed = parseAnyQuantity(text, kinds);
  return { kind: typed.kind, value: others[typed.kind]?.(typed.value) ?? typed.value };
}

/** A speed, or the name of a medium, in m/s. */
export function parseWaveSpeed(text: string): number {
  const name = text.trim().toLowerCase().replace('fiber', 'fibre');
  const preset = Object.entries(WAVE_SPEEDS).find(([medium]) => medium === name);
  if (preset) return preset[1];
  if (/\d/.test(name)) return validate(radarSchema.shape.waveSpeed.nonoptional(), parseQuantity(text, 'speed'));
  throw new InputError(`Give a speed, such as 1540 m/s, or one of ${Object.keys(WAVE_SPEEDS).join(', ')}.`);
}

type Conversions<Kind extends QuantityKind> = Record<Kind, (typed: number) => number>;

/** A wavelength in the medium. */
export function carrierUnits(medium: Medium): Conversions<'distance'> {
  return { distance: (wavelength) => waveSpeedOf(medium) / wavelength };
}

/** A PRF, or a range: the shortest PRI in which its echo, of this pulse width, ends before the next pulse begins. */
export function priUnits(medium: Medium, pulseWidth = 0): Conversions<'frequency' | 'distance'> {
  return { frequency: (prf) => 1 / prf, distance: (range) => (2 * range) / waveSpeedOf(medium) + pulseWidth };
}

/** A chip's duration, or the range resolution. */
export function chipRateUnits(medium: Medium): Conversions<'time' | 'distance'> {
  return { time: (chip) => 1 / chip, distance: (resolution) => waveSpeedOf(medium) / (2 * resolution) };
}

/** The most chips that fit a pulse width. */
export function lengthUnits(radar: Pick<Radar, 'chipRate'>): OtherUnits {
  return { time: (pulseWidth) => requiredChips({ pulseWidth }, radar) };
}

/** The least zone that holds every lag short of a delay or a distance. */
export function zoneUnits(radar: RangeScale): OtherUnits {
  return {
    time: (delay) => Math.ceil(delay * radar.chipRate - SLACK),
    distance: (range) => Math.ceil(range / metresPerChip(radar) - SLACK),
  };
}

/** The most pulses that fit a dwell. */
export function pulsesUnits({ pri }: Pick<Radar, 'pri'>): { time: (dwell: number) => number } {
  return { time: (dwell) => Math.floor(dwell / pri + SLACK) };
}

/** From each kind's size in one common unit, in which the quantity's own is 1 unless it is listed. */
function scaledUnits(sizes: Partial<Record<QuantityKind, number>>, own: QuantityKind): OtherUnits {
  const others = Object.entries(sizes).filter(([kind]) => kind !== own);
  return Object.fromEntries(
    others.map(([kind, size]) => [kind, (typed: number) => (typed * size) / (sizes[own] ?? 1)]),
  );
}

/** For a delay that is held in chips, seconds or metres. */
export function delayUnits(radar: RangeScale, own: QuantityKind): OtherUnits {
  return scaledUnits({ count: 1, time: radar.chipRate, distance: 1 / metresPerChip(radar) }, own);
}

/** For a Doppler that is held in radians per pulse, hertz or m/s. */
export function dopplerUnits(radar: DopplerScale, own: QuantityKind): OtherUnits {
  return scaledUnits({ angle: 1, speed: speedToTheta(1, radar), frequency: 2 * Math.PI * radar.pri }, own);
}
