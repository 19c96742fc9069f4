import * as z from 'zod';
import { sequencesSchema, type Code } from '../codes/code.ts';
import { samplingSchema } from '../codes/sampling.ts';
import { measuredSchema } from './measured.ts';
import { radarSchema } from './radar.ts';
import { receiverSpecSchema } from './receiver-spec.ts';
import { scheduleSpecSchema } from './schedule/spec.ts';
import { chipSettingsSchema } from './transmitter/chip-shape.ts';
import { pulsePhasesSchema } from './transmitter/pulse-phases.ts';

/** What a waveform adds to its code. Projects, requests and exports all hold these. */
export const waveformSettingsSchema = z.object({
  schedule: scheduleSpecSchema,
  /** The matched filter when left out. */
  receiver: receiverSpecSchema.optional(),
  /** This waveform's own, in place of the radar's. */
  chipRate: radarSchema.shape.chipRate.optional(),
  /** In the physical model, these are sent in place of the modelled pulses. */
  measured: measuredSchema.optional(),
  /** A phase code across the pulses, on top of the schedule. */
  pulsePhases: pulsePhasesSchema.optional(),
  ...chipSettingsSchema.shape,
});

export type WaveformSettings = z.output<typeof waveformSettingsSchema>;

/** A code on a schedule, with its receiver. */
export const waveformSpecSchema = waveformSettingsSchema.extend({
  sequences: sequencesSchema,
  sampling: samplingSchema.optional(),
  /** The radar's, for the ideal model. The physical one takes it from the hardware. */
  stagger: radarSchema.shape.stagger,
});

export type WaveformSpec = z.output<typeof waveformSpecSchema>;

export function waveformSpec(
  { sequences, sampling }: Pick<Code, 'sequences' | 'sampling'>,
  settings: WaveformSettings,
): WaveformSpec {
  const keys = Object.keys(waveformSettingsSchema.shape) as (keyof WaveformSettings)[];
  const given = keys.filter((key) => settings[key] !== undefined).map((key) => [key, settings[key]]);
  return { ...(Object.fromEntries(given) as WaveformSettings), sequences, sampling };
}
