// The speeds that a scene's maps show, and those that the radar or a designed bank cannot serve.
import type { Target } from '../../shared/analysis/scene/scene.ts';
import type { SceneResult } from '../../shared/analysis/scene/simulate.ts';
import { speedNote } from '../../shared/analysis/target-motion.ts';
import type { Reply } from '../../shared/contract/define.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { formatQuantity } from '../../shared/format.ts';
import { speedToTheta, thetaToSpeed, type Radar } from '../../shared/waveform/radar.ts';
import { foldNote } from '../../shared/waveform/timing.ts';
import type { ComparedWaveform } from '../state/workbench.svelte.ts';

type Echo = Pick<Target, 'name' | 'speed'>;

/**
 * In m/s: those that the designed banks cover, and every echo's. Over all speeds a bank's map would be a sliver.
 * Undefined, for all of them, where there is no bank or an echo aliases.
 */
export function bankSpeeds(waveforms: ComparedWaveform[], echoes: Echo[], radar: Radar): Interval | undefined {
  const ends = waveforms.flatMap(({ receiver }) =>
    receiver?.kind === 'designed' && receiver.filters.length > 1 ? receiver.range : [],
  );
  if (ends.length === 0 || aliasWarnings(echoes, radar).length > 0) return undefined;
  const speeds = [...ends.map((theta) => thetaToSpeed(theta, radar)), ...echoes.map(({ speed }) => speed)];
  return [Math.min(...speeds), Math.max(...speeds)];
}

export function aliasWarnings(echoes: Echo[], radar: Radar): string[] {
  return echoes.flatMap(({ name, speed }) => {
    const note = foldNote(speedToTheta(speed, radar), radar);
    return note ? `${name}: ${note}` : [];
  });
}

/** The scene's echoes are narrowband too. This is of the fastest. */
export function motionWarnings(waveforms: ComparedWaveform[], echoes: Echo[], radar: Radar): string[] {
  const note = speedNote(waveforms, radar, Math.max(0, ...echoes.map(({ speed }) => Math.abs(speed))));
  return note ? [note] : [];
}

/** A designed bank has no filter for a target beyond the speeds that it was designed for. */
export function unservedWarnings(
  waveforms: ComparedWaveform[],
  targets: Echo[],
  replies?: Reply<SceneResult>[],
): string[] {
  return waveforms.flatMap(({ name }, i) => {
    const reply = replies?.[i];
    const served = reply?.ok ? reply.value.served : undefined;
    if (!served) return [];
    const missed = targets.filter(({ speed }) => speed < served[0] || speed > served[1]);
    const [from, to] = served.map((end) => formatQuantity(end, 'speed', 3));
    const names = missed.map((one) => one.name).join(', ');
    return missed.length ? `${name} has filters only from ${from} to ${to}, and none for: ${names}.` : [];
  });
}
