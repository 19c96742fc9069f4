import * as z from 'zod';
import { nameSchema } from '../../codes/code.ts';

export const SCENE_LIMITS = {
  targets: 16,
  /** Patches of clutter. */
  clutter: 4,
  /** Complex products that one patch's echo takes, from one polarisation into one. */
  clutterWork: 2 ** 28,
  /** Samples received on one polarisation, over the whole train. */
  samples: 2 ** 22,
  /** Those samples, times the filters of a designed bank. */
  bankSamples: 2 ** 25,
  /** The size of a level, in dB. */
  levelDb: 300,
  /** The size of the real or imaginary part of a scattering coefficient. */
  coefficient: 1e6,
  /** m */
  range: 1e12,
  /** m/s */
  speed: 1e6,
} as const;

const within = (what: string, low: number, high: number, unit = ''): z.ZodNumber => {
  const message = `${what} must be between ${low} and ${high}${unit}.`;
  return z.number(message).min(low, message).max(high, message);
};
const level = within('A level', -SCENE_LIMITS.levelDb, SCENE_LIMITS.levelDb, ' dB');
const part = within('Each part of a scattering coefficient', -SCENE_LIMITS.coefficient, SCENE_LIMITS.coefficient);
const complex = z.tuple([part, part]);
const seedRange = 'A seed is a whole number from 0 to 4294967295.';

export const targetSchema = z.object({
  name: nameSchema,
  range: within('A range', 0, SCENE_LIMITS.range, ' m'),
  /** Positive when the target closes. */
  speed: within('A speed', -SCENE_LIMITS.speed, SCENE_LIMITS.speed, ' m/s'),
  /** Scales the scattering matrix, in dB. */
  level,
  /** As [re, im]. VH scatters into V from an incident H, as in Pezeshki et al. (40). */
  scattering: z.object({ VV: complex, VH: complex, HV: complex, HH: complex }),
});
export type Target = z.infer<typeof targetSchema>;

/** Scatterers that fill a span of range, such as ground, sea or rain. */
export const clutterSchema = z.object({
  name: nameSchema,
  /** Where it begins, in m. */
  range: targetSchema.shape.range,
  /** Its length in range, in m. */
  extent: within('An extent', 0, SCENE_LIMITS.range, ' m'),
  /** The mean of its closing speeds, which are normally distributed. */
  speed: targetSchema.shape.speed,
  /** Their standard deviation, in m/s. */
  spread: within('A spread of speeds', 0, SCENE_LIMITS.speed, ' m/s'),
  /** The mean power from the range that one of the radar's chips spans, in dB against the echo of a 0 dB target. */
  level,
  /** VV and HH are the same. VH and HV are the same too, independent of those, and this many dB above them; or none. */
  crossPolar: level.optional(),
});
export type Clutter = z.infer<typeof clutterSchema>;

export const sceneSchema = z.object({
  targets: z.array(targetSchema).max(SCENE_LIMITS.targets, `A scene holds at most ${SCENE_LIMITS.targets} targets.`),
  /** Whether the targets, if they are still a preset's, are fitted to the radar: see `sceneFor`. */
  followsRadar: z.boolean().optional(),
  /** Whether the receiver is off while pulses are sent. Left out, as in released projects, it always listens. */
  eclipsing: z.boolean().optional(),
  clutter: z
    .array(clutterSchema)
    .max(SCENE_LIMITS.clutter, `A scene holds at most ${SCENE_LIMITS.clutter} patches of clutter.`)
    .optional(),
  /** Noise power in the bandwidth of one of the radar's chips, in dB against the echo of a 0 dB target; null for none. */
  noise: level.nullable(),
  seed: z
    .int(seedRange)
    .min(0, seedRange)
    .lt(2 ** 32, seedRange),
});
export type Scene = z.infer<typeof sceneSchema>;

/** At 10 GHz, a PRI of 100 us and 10 Mchip/s, the lorry's range sidelobes hide the drone unless the schedule is designed. */
export const DEFAULT_SCENE: Scene = {
  targets: [
    {
      name: 'Lorry',
      range: 3000,
      speed: 10,
      level: 0,
      scattering: { VV: [1, 0], VH: [0.1, 0.1], HV: [0.1, 0.1], HH: [-0.9, 0] },
    },
    {
      name: 'Drone',
      range: 3195,
      speed: 0,
      level: -60,
      scattering: { VV: [1, 0], VH: [0, 0.3], HV: [0, 0.3], HH: [0.6, 0] },
    },
  ],
  followsRadar: true,
  eclipsing: true,
  noise: -60,
  seed: 1,
};
