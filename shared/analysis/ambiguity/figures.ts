import type { Interval } from '../../dsp/interval.ts';
import { supremum } from '../../dsp/supremum.ts';
import { dopplerGrid, worstChannels, type Levels } from './cuts.ts';
import { mainLobeLevels, sidelobeLevels, type Measure } from './sidelobes.ts';
import { Highest, rangeGrid } from './sparse-peaks.ts';
import type { Ambiguity } from './surface.ts';

function worstOver(ambiguity: Ambiguity, doppler: Interval, zone: number | undefined, measure: Measure): Levels {
  const grid = dopplerGrid(ambiguity.pulses, doppler);
  return worstChannels(ambiguity, (channel) => {
    const surface = ambiguity.surface(channel);
    const levelsAt = sidelobeLevels(surface, channel, measure, zone);
    const worst = surface.costly
      ? new Highest().offer(levelsAt, rangeGrid(ambiguity.pulses, doppler)).refined()
      : supremum(levelsAt, grid);
    return measure === 'norm' ? worst / Math.sqrt(surface.samplesPerChip) : worst;
  });
}

/** The largest |G| over the zone |k| < Z (every delay by default) and a Doppler range. */
export function peakLevels(ambiguity: Ambiguity, doppler: Interval, zone?: number): Levels {
  return worstOver(ambiguity, doppler, zone, 'peak');
}

/** sqrt(sum_k |G|^2) over the zone, per chip of delay, at its worst Doppler in the range. */
export function integratedLevels(ambiguity: Ambiguity, doppler: Interval, zone?: number): Levels {
  return worstOver(ambiguity, doppler, zone, 'norm');
}

/**
 * ISL is the sidelobes' energy over the main lobe's. This scales integrated levels so that, over the peak, they give
 * it: by 1 for a code at whole chips of delay, whose main lobe is its peak alone.
 */
export function islOf({ sidelobe, cross }: Levels, ambiguity: Ambiguity): Levels {
  const surface = ambiguity.surface('VV');
  if (surface.mainLobe === 1) return { sidelobe, cross };
  const [norm] = mainLobeLevels(surface, 'norm')(Float64Array.of(ambiguity.doppler));
  const by = (ambiguity.peak * Math.sqrt(surface.samplesPerChip)) / norm;
  return { sidelobe: by * sidelobe, cross: by * cross };
}
