import * as z from 'zod';

/** In m/s: light in a vacuum and in silica fibre (index 1.468), and sound in air at 20 °C, sea water and soft tissue. */
export const WAVE_SPEEDS = { light: 299_792_458, fibre: 204_218_000, air: 343, water: 1500, tissue: 1540 } as const;

const positive = (what: string, low: number, high: number, unit: string): z.ZodNumber => {
  const message = `The ${what} must be between ${low.toExponential()} and ${high.toExponential()} ${unit}.`;
  return z.number(message).min(low, message).max(high, message);
};

export const STAGGER_LIMITS = {
  /** In the list. */
  intervals: 64,
  /** The longest over the shortest. */
  ratio: 100,
} as const;

const listRule = `A list of PRIs holds 2 to ${STAGGER_LIMITS.intervals} intervals.`;
const intervalRule = 'Each interval of a list of PRIs must be above zero.';
const recoveryRule = 'The recovery time must be between 0 and 1e+3 s.';

export const staggerSchema = z
  .array(z.number(intervalRule).min(1e-12, intervalRule).max(1e15, 'An interval is too long.'))
  .min(2, listRule)
  .max(STAGGER_LIMITS.intervals, listRule)
  .refine(
    (list) => list.every((interval) => STAGGER_LIMITS.ratio * interval >= list.reduce((a, b) => Math.max(a, b))),
    {
      message: `The longest PRI of a list may be at most ${STAGGER_LIMITS.ratio} times the shortest.`,
      when: ({ issues }) => issues.length === 0,
    },
  );

export const radarSchema = z.object({
  /** Hz */
  carrier: positive('carrier', 1, 1e15, 'Hz'),
  /** Pulse repetition interval, s. With a stagger, the mean of its intervals. */
  pri: positive('PRI', 1e-12, 1e3, 's'),
  /** The intervals after the pulses in turn, in any unit: only their ratios count. See `priOf` and `intervalsOf`. */
  stagger: staggerSchema.optional(),
  /** Seconds for which the receiver stays off after each pulse; none when left out. */
  recovery: z.number(recoveryRule).min(0, recoveryRule).max(1e3, recoveryRule).optional(),
  /** chips/s */
  chipRate: positive('chip rate', 1e-3, 1e12, 'Hz'),
  /** samples/s */
  sampleRate: positive('sample rate', 1e-3, 1e12, 'Hz'),
  /** m/s; that of light when left out. The transform makes the key optional on the way in only: see `Medium`. */
  waveSpeed: positive('wave speed', 1, 3e8, 'm/s')
    .optional()
    .transform((speed) => speed),
});
export type Radar = z.infer<typeof radarSchema>;

/** The key is never optional in a type, so that no copy of a radar can lose its medium unnoticed. */
export type Medium = Pick<Radar, 'waveSpeed'>;
/** What turns a speed into a Doppler per pulse. */
export type DopplerScale = Pick<Radar, 'carrier' | 'pri' | 'stagger' | 'waveSpeed'>;
/** What turns a delay in chips into a range. */
export type RangeScale = Pick<Radar, 'chipRate' | 'waveSpeed'>;

/** c, in m/s. */
export function waveSpeedOf({ waveSpeed }: Medium): number {
  return waveSpeed ?? WAVE_SPEEDS.light;
}

/** The name of the preset that has this speed, if any. */
export function mediumOf(radar: Medium): string | undefined {
  return Object.entries(WAVE_SPEEDS).find(([, speed]) => speed === waveSpeedOf(radar))?.[0];
}

/** f = 2 v f0 / c in Hz, positive when the target closes. */
export function dopplerFrequency(speed: number, radar: Pick<Radar, 'carrier' | 'waveSpeed'>): number {
  return (2 * speed * radar.carrier) / waveSpeedOf(radar);
}

/** theta = 2 pi f PRI, in radians per pulse. */
export function speedToTheta(speed: number, radar: DopplerScale): number {
  return 2 * Math.PI * dopplerFrequency(speed, radar) * radar.pri;
}

export function thetaToSpeed(theta: number, radar: DopplerScale): number {
  return theta / speedToTheta(1, radar);
}

/** The range that one chip of two-way delay stands for, in metres. */
export function metresPerChip(radar: RangeScale): number {
  return waveSpeedOf(radar) / (2 * radar.chipRate);
}
