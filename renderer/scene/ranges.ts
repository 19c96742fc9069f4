// The echoes of a scene that are eclipsed, or come from beyond the unambiguous range.
import type { Scene } from '../../shared/analysis/scene/scene.ts';
import type { Recovery } from '../../shared/analysis/scene/simulate.ts';
import { formatNumber, formatQuantity } from '../../shared/format.ts';
import type { Radar } from '../../shared/waveform/radar.ts';
import { unambiguousRange } from '../../shared/waveform/timing.ts';

const metres = (range: number): string => formatQuantity(range, 'distance');

/** `recoveries` are the selected waveform's, one for each target. */
export function rangeWarnings(
  { targets, clutter = [], eclipsing }: Scene,
  radar: Radar,
  recoveries: Recovery[] = [],
): string[] {
  const limit = unambiguousRange(radar);
  const beyond = `beyond the unambiguous range of ${metres(limit)}`;
  const ofTargets = targets.flatMap(({ name, range }, t) => {
    const { appearsAt, eclipsed }: Partial<Recovery> = recoveries.at(t) ?? {};
    const where = radar.stagger
      ? 'and its echoes fall at a different range after each interval'
      : `and appears at ${metres(appearsAt ?? range % limit)}`;
    return [
      ...(range >= limit ? [`${name} is ${beyond}, ${where}.`] : []),
      ...(eclipsed
        ? [
            `${formatNumber(100 * eclipsed, 3)}% of the echo of ${name} comes during the selected waveform’s pulses or recovery${eclipsing ? ', and is lost' : '. To see it eclipsed, turn the receiver off under Targets'}.`,
          ]
        : []),
    ];
  });
  const far = clutter.filter(({ range, extent }) => range + extent > limit);
  return [...ofTargets, ...far.map(({ name }) => `${name} reaches ${beyond}, and that part folds over nearer echoes.`)];
}
