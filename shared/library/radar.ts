import * as z from 'zod';
import { validate } from '../validate.ts';
import { radarSchema, speedToTheta } from '../waveform/radar.ts';

const scaleSchema = radarSchema.partial({ chipRate: true, sampleRate: true }).strict();

export type RadarScale = z.input<typeof scaleSchema>;

/**
 * Turns a target's speed into the Doppler that the other functions take: 4 pi v carrier PRI / c.
 *
 * @param speed - In m/s, positive when the target closes.
 * @param radar - Its `carrier` in hertz, its `pri` in seconds, and its `waveSpeed` in m/s, which is light's if left out.
 * @returns Radians per pulse. Beyond ±pi the target aliases.
 * @example
 * dopplerOf(0.2, { carrier: 5e6, pri: 200e-6, waveSpeed: WAVE_SPEEDS.tissue }); // 1.632
 */
export function dopplerOf(speed: number, radar: RadarScale): number {
  return speedToTheta(validate(z.number('The speed is a number, in m/s.'), speed), validate(scaleSchema, radar));
}
