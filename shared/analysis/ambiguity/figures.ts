import type { Interval } from '../../dsp/interval.ts';
import { supremum } from '../../dsp/supremum.ts';
import { rangeAliases } from '../../waveform/doppler.ts';
import { dopplerGrid, worstChannels, type Levels } from './cuts.ts';
import { BlockLevel } from './repeat-sum.ts';
import { mainLobeLevels, sidelobeLevels, type Measure } from './sidelobes.ts';
import { Highest, rangeGrid } from './sparse-peaks.ts';
import type { Ambiguity, Channel, Surface } from './surface.ts';

function worstOver(ambiguity: Ambiguity, doppler: Interval, zone: number | undefined, measure: Measure): Levels {
  function highestOn(surface: Surface, channel: Channel): number {
    const { costly } = surface;
    const repeats = costly || rangeAliases(doppler) ? surface.repeats : undefined;
    const levelsAt = sidelobeLevels(repeats?.block ?? surface, channel, measure, zone);
    if (!repeats && !costly) return supremum(levelsAt, dopplerGrid(ambiguity.pulses, doppler));
    const [highest, grid] = [new Highest(), rangeGrid(repeats?.pulses ?? ambiguity.pulses, doppler)];
    if (!repeats) return highest.offer(levelsAt, grid).refined();
    const filter = { doppler: ambiguity.doppler, peak: 1, ranges: [doppler] };
    repeats.sum.offerHighest(highest, new BlockLevel(levelsAt, grid), [filter]);
    return highest.refined();
  }
  return worstChannels(ambiguity, (channel) => {
    const surface = ambiguity.surface(channel);
    const worst = highestOn(surface, channel);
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
