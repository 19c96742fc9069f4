// The units that delay and Doppler are shown in, and maps and cuts in those units.
import { toDb } from '../dsp/decibels.ts';
import type { Interval } from '../dsp/interval.ts';
import { formatNumber, formatQuantity, unitFor, type QuantityKind } from '../format.ts';
import { metresPerChip, thetaToSpeed, type Radar } from '../waveform/radar.ts';
import type { Cut } from './ambiguity/cuts.ts';
import type { AmbiguityMap } from './ambiguity/map.ts';
import type { Channel } from './ambiguity/surface.ts';
import { scaled, type HeatMapData } from './plot-data.ts';

/** Chips and radians per pulse; time and hertz; or metres and m/s. */
export type AxisUnits = 'normalised' | 'time' | 'range';

/** How chips, or radians per pulse, are shown. */
export interface Axis {
  name: string;
  unit: string;
  label: string;
  /** Shown units in one chip or radian. */
  scale: number;
  /** What its fields read, and how many of that kind's SI unit are in one chip or radian. */
  kind: QuantityKind;
  si: number;
}

export interface Axes {
  delay: Axis;
  doppler: Axis;
}

function axis(name: string, kind: QuantityKind, si: number, range: Interval): Axis {
  const { symbol: unit, size } = unitFor(Math.max(...range.map(Math.abs)) * si, kind);
  return { name, unit, label: `${name} (${unit})`, scale: si / size, kind, si };
}

export const NORMALISED_AXES: Axes = {
  delay: { name: 'Delay', unit: 'chips', label: 'Delay (chips)', scale: 1, kind: 'number', si: 1 },
  doppler: { name: 'Doppler', unit: 'rad/pulse', label: 'Doppler (rad/pulse)', scale: 1, kind: 'angle', si: 1 },
};

/** Whose chips are meant, for when a waveform has a rate of its own. */
function radarChipsText({ chipRate }: Pick<Radar, 'chipRate'>): string {
  return `chips at ${formatQuantity(chipRate, 'frequency')}`;
}

/** The ranges choose the units' prefixes. With `ownRates`, some waveform's chips are not the radar's. */
export function axesFor(units: AxisUnits, radar: Radar, delay: Interval, doppler: Interval, ownRates = false): Axes {
  switch (units) {
    case 'normalised':
      if (!ownRates) return NORMALISED_AXES;
      return { ...NORMALISED_AXES, delay: { ...NORMALISED_AXES.delay, label: `Delay (${radarChipsText(radar)})` } };
    case 'time':
      return {
        delay: axis('Delay', 'time', 1 / radar.chipRate, delay),
        doppler: axis('Doppler', 'frequency', 1 / (2 * Math.PI * radar.pri), doppler),
      };
    case 'range':
      return {
        delay: axis('Range', 'distance', metresPerChip(radar), delay),
        doppler: axis('Closing speed', 'speed', thetaToSpeed(1, radar), doppler),
      };
  }
}

export function valueText(value: number, { scale, unit }: Axis): string {
  return `${formatNumber(value * scale, 4)} ${unit}`;
}

/** With a radar, it says that the lags count its chips. */
export function zoneText(zone: number | null, radar?: Pick<Radar, 'chipRate'>): string {
  return zone === null ? 'every lag' : `|k| < ${zone}${radar ? ` ${radarChipsText(radar)}` : ''}`;
}

export function scaleLabel(channel?: Channel): string {
  return `20 log₁₀ |${channel ?? 'G'}| / peak (dB)`;
}

export function heatOf({ delay, doppler, ...cells }: AmbiguityMap, axes: Axes): HeatMapData {
  return {
    ...cells,
    x: scaled(delay, axes.delay.scale),
    y: scaled(doppler, axes.doppler.scale),
    xLabel: axes.delay.label,
    yLabel: axes.doppler.label,
  };
}

/** A cut relative to the peak, as a curve in dB. */
export function curveOf({ at, values }: Cut, along: Axis): { x: Float64Array; y: Float64Array } {
  return { x: at.map((value) => value * along.scale), y: values.map(toDb) };
}
