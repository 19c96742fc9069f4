// The scenes that Sidelobe supplies, and how they follow the radar until the user changes a target.
import { clamp } from '../../dsp/interval.ts';
import { significant } from '../../format.ts';
import { blindRange } from '../../waveform/blanking.ts';
import { metresPerChip, speedToTheta, type Radar } from '../../waveform/radar.ts';
import { shortestInterval } from '../../waveform/stagger.ts';
import { unambiguousRange } from '../../waveform/timing.ts';
import { CHANNELS } from '../ambiguity/surface.ts';
import { DEFAULT_SCENE, SCENE_LIMITS, type Scene, type Target } from './scene.ts';

type Timing = Omit<Radar, 'sampleRate'>;

/** The radar that the presets' speeds are written for. */
const PRESET_RADAR = { carrier: 10e9, pri: 100e-6, waveSpeed: undefined };

const [LORRY, DRONE] = DEFAULT_SCENE.targets;
/** Keeps the lorry inside a designed bank when its speed is rounded. */
const SHARE_OF_TOP_SPEED = 0.9;
/** Keeps it past the blind range when its range is rounded. */
const BLIND_MARGIN = 1.06;

/** The drone flies away, so it is looked for in a filter that is tuned neither to rest nor to the lorry. */
export const MOVER_SCENE: Scene = { ...DEFAULT_SCENE, targets: [LORRY, { ...DRONE, speed: -8 }] };

/** A Golay pair's length that suits the PRI, and a lag at which its sequences have a sidelobe: where the drone is put. */
export function presetChips(radar: Timing): { length: number; lag: number } {
  return shortestInterval(radar) * radar.chipRate >= 160 ? { length: 64, lag: 13 } : { length: 8, lag: 3 };
}

const valuesOf = (targets: Target[]): string =>
  JSON.stringify(targets.map((t) => [t.name, t.range, t.speed, t.level, CHANNELS.map((c) => t.scattering[c])]));

/**
 * The scene to simulate. An untouched preset has its lorry at a fifth of the unambiguous range or past the blind one, its drone among the
 * lorry's sidelobes, and the same Dopplers per pulse for every radar; but given a top speed, the default lorry drives a
 * little below it. Any other targets are as they were typed.
 */
export function sceneFor(scene: Scene, radar: Timing, maxSpeed?: number): Scene {
  const { targets, followsRadar } = scene;
  const preset = [DEFAULT_SCENE, MOVER_SCENE].find((one) => valuesOf(one.targets) === valuesOf(targets));
  if (!followsRadar || !preset) return scene;
  const farthest = unambiguousRange(radar);
  const gap = Math.min(presetChips(radar).lag * metresPerChip(radar), farthest / 2);
  const clear = BLIND_MARGIN * blindRange(presetChips(radar).length / radar.chipRate, radar);
  const near = significant(Math.max(farthest / 5, Math.min(clear, 0.45 * farthest)), 2);
  const ranges = [near, significant(near + significant(gap, 3), 15)];
  const faster =
    maxSpeed && preset === DEFAULT_SCENE
      ? (SHARE_OF_TOP_SPEED * maxSpeed) / LORRY.speed
      : speedToTheta(1, PRESET_RADAR) / speedToTheta(1, radar);
  return {
    ...scene,
    targets: targets.map((target, t) => ({
      ...target,
      range: ranges[t],
      speed: clamp(significant(target.speed * faster, 2), -SCENE_LIMITS.speed, SCENE_LIMITS.speed),
    })),
  };
}
