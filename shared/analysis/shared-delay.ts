// Waveforms of different chip rates on one delay axis, which counts the radar's chips.
import type { Interval } from '../dsp/interval.ts';
import { LIMITS } from '../limits.ts';
import type { Radar } from '../waveform/radar.ts';
import { lastLagOf } from '../waveform/region.ts';
import type { WaveformSettings } from '../waveform/waveform.ts';
import type { Cut } from './ambiguity/cuts.ts';
import type { AmbiguityMap, MapWindow } from './ambiguity/map.ts';
import { scaled } from './plot-data.ts';

/** How many of a waveform's own chips last as long as one of the radar's. */
export function rateRatio({ chipRate }: Pick<WaveformSettings, 'chipRate'>, radar: Pick<Radar, 'chipRate'>): number {
  return (chipRate ?? radar.chipRate) / radar.chipRate;
}

/** The zone in a waveform's own chips. */
export function ownZone(zone: number | undefined, ratio: number): number | undefined {
  if (zone === undefined) return undefined;
  const own = 1 + lastLagOf(zone, ratio);
  return own > LIMITS.length ? undefined : own;
}

export function ownWindow(window: MapWindow, ratio: number): MapWindow {
  return { ...window, delay: scaled(window.delay, ratio) };
}

export function sharedMap(map: AmbiguityMap, ratio: number): AmbiguityMap {
  const delay: Interval = [map.delay[0] / ratio, map.delay[1] / ratio];
  return { ...map, delay, samplesPerChip: map.samplesPerChip * ratio };
}

/** For a cut against delay. */
export function sharedCut({ at, values }: Cut, ratio: number): Cut {
  return { at: ratio === 1 ? at : at.map((chips) => chips / ratio), values };
}
