// Which delays are the main lobe and which are sidelobes, and the levels over each.
import { lastLagOf } from '../../waveform/region.ts';
import { levelsByKey } from './runs.ts';
import { isCoPolar, type Channel, type DelayAxis, type DelaySpan, type LevelsAt, type Surface } from './surface.ts';

/** The largest |G| over some delays, or sqrt(sum |G|^2). */
export type Measure = 'peak' | 'norm';

/** The main lobe, when its peak is `moved` delays from zero. */
function mainLobeSpan({ origin, mainLobe, mainLobeShift = 0 }: DelayAxis, moved: number): DelaySpan {
  const middle = origin + mainLobeShift + moved;
  return [Math.max(0, middle - mainLobe + 1), Math.min(2 * origin + 1, middle + mainLobe)];
}

/** The delays |k| < zone that count against a channel: all for a cross-polar one, else those outside the main lobe. */
export function sidelobeSpans(axis: DelayAxis, channel: Channel, zone = Infinity, moved = 0): DelaySpan[] {
  const { origin, samplesPerChip } = axis;
  const lastLag = Math.min(origin, lastLagOf(zone, samplesPerChip));
  const [first, end] = [origin - lastLag, origin + lastLag + 1];
  if (!isCoPolar(channel)) return [[first, end]];
  const [from, to] = mainLobeSpan(axis, moved);
  const sides: DelaySpan[] = [
    [first, Math.min(from, end)],
    [Math.max(to, first), end],
  ];
  return sides.filter(([low, high]) => low < high);
}

/** A level over spans that follow the peak, which a swept pulse moves along its ridge. */
function following(surface: Surface, measure: Measure, spansAt: (moved: number) => DelaySpan[]): LevelsAt {
  const known = new Map<number, LevelsAt>();
  const levelsFor = (moved: number): LevelsAt => {
    const spans = spansAt(moved);
    if (measure === 'peak') return (thetas) => surface.at(thetas).peaks(spans);
    if (!known.has(moved)) known.set(moved, surface.normsOver(spans));
    return known.get(moved) as LevelsAt;
  };
  return surface.coupling ? levelsByKey((theta) => Math.round(surface.coupling * theta), levelsFor) : levelsFor(0);
}

/** A co-polar channel's sidelobes in the zone, or all of a cross-polar one there. */
export function sidelobeLevels(surface: Surface, channel: Channel, measure: Measure, zone?: number): LevelsAt {
  return following(surface, measure, (moved) => sidelobeSpans(surface, channel, zone, moved));
}

export function mainLobeLevels(surface: Surface, measure: Measure): LevelsAt {
  return following(surface, measure, (moved) => [mainLobeSpan(surface, moved)].filter(([from, to]) => from < to));
}
