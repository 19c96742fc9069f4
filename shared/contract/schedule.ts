import * as z from 'zod';
import { dopplerRangeSchema, zoneSchema } from '../ambiguity/region.ts';
import { CHANNELS } from '../ambiguity/surface.ts';
import { sequencesSchema } from '../codes/code.ts';
import { LIMITS } from '../limits.ts';
import type { Signal } from '../physical/signal.ts';
import { sceneSchema, targetSchema } from '../scene/scene.ts';
import type { SceneResult } from '../scene/simulate.ts';
import type { DesignResult } from '../schedules/design/design.ts';
import { designRequestSchema } from '../schedules/design/request.ts';
import { modelSchema } from '../physical/model.ts';
import { radarSchema } from '../radar/radar.ts';
import { scheduleSpecSchema } from '../schedules/spec.ts';
import { call, job, type Reply } from './define.ts';

const comparison = z.object({
  waveforms: z.array(z.object({ sequences: sequencesSchema, schedule: scheduleSpecSchema })).max(LIMITS.waveforms),
  radar: radarSchema,
  model: modelSchema,
});
const cells = z.int().min(1).max(LIMITS.mapSide);
const span = z.tuple([z.number(), z.number()]).refine(([from, to]) => from <= to, 'A span runs from low to high.');
const lagRange = `The first lag must be a whole number from 0 to ${LIMITS.length}.`;
export const firstLagSchema = z.int(lagRange).min(0, lagRange).max(LIMITS.length, lagRange);

export const scheduleOperations = {
  designSchedule: job<DesignResult>()(designRequestSchema),
  signals: call<Reply<Signal>[]>()(comparison.extend({ doppler: dopplerRangeSchema })),
  scenes: call<Reply<SceneResult>[]>()(
    comparison.extend({
      scene: sceneSchema,
      view: z.object({
        channel: z.enum(CHANNELS),
        speed: targetSchema.shape.speed,
        columns: cells,
        rows: cells,
        ranges: span.optional(),
        speeds: span.optional(),
      }),
    }),
  ),
  /** The worst correlation of every two sequences, as simultaneous channels. */
  crossTable: call<number[][]>()(
    z.object({
      sequences: sequencesSchema,
      from: firstLagSchema,
      zone: zoneSchema.optional(),
      bits: modelSchema.pick({ phaseBits: true, amplitudeBits: true }).optional(),
    }),
  ),
};
