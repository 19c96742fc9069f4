import { linspace, type Interval } from '../../dsp/interval.ts';
import { magnitudes } from '../../dsp/sequence.ts';
import { SAMPLES_PER_LOBE } from './map.ts';
import { sidelobeLevels } from './sidelobes.ts';
import { isCoPolar, type Ambiguity, type Channel } from './surface.ts';

/** Plain magnitudes against delay (chips) or Doppler (radians per pulse). */
export interface Cut {
  at: Float64Array;
  values: Float64Array;
}

/** The largest co-polar sidelobe (VV, HH) and cross-polar level (VH, HV; 0 for one channel), as plain magnitudes. */
export interface Levels {
  sidelobe: number;
  cross: number;
}

/** Enough for the ripples of a designed schedule, which crowd into its band. */
const FEWEST_DOPPLERS = 513;

export function dopplerGrid(pulses: number, range: Interval): Float64Array {
  if (range[0] === range[1]) return Float64Array.of(range[0]);
  const lobes = ((range[1] - range[0]) * pulses) / (2 * Math.PI);
  return linspace(range, Math.max(FEWEST_DOPPLERS, Math.ceil(lobes * SAMPLES_PER_LOBE) | 1));
}

/** |G| at every delay, at one Doppler. */
export function delayCut(ambiguity: Ambiguity, channel: Channel, theta: number): Cut {
  const surface = ambiguity.surface(channel);
  const values = magnitudes(surface.at(Float64Array.of(theta)).row(0));
  const { origin } = surface;
  return { at: values.map((_, k) => (k - origin) / surface.samplesPerChip), values };
}

/** The largest sidelobe or cross-polar level in the zone, at each Doppler. */
export function worstCut(ambiguity: Ambiguity, channel: Channel, thetas: Float64Array, zone?: number): Cut {
  return { at: thetas, values: sidelobeLevels(ambiguity.surface(channel), channel, 'peak', zone)(thetas) };
}

/** The worse of the co-polar channels, and of the cross-polar ones, by some measure. */
export function worstChannels(ambiguity: Ambiguity, measure: (channel: Channel) => number): Levels {
  const worst = (coPolar: boolean): number =>
    Math.max(0, ...ambiguity.channels.filter((channel) => isCoPolar(channel) === coPolar).map(measure));
  return { sidelobe: worst(true), cross: worst(false) };
}

export function levelsAt(ambiguity: Ambiguity, theta: number, zone?: number): Levels {
  return worstChannels(ambiguity, (channel) => worstCut(ambiguity, channel, Float64Array.of(theta), zone).values[0]);
}
