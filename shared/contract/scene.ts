import * as z from 'zod';
import { CHANNELS } from '../analysis/ambiguity/surface.ts';
import { budgetRequestSchema, type ErrorBudget } from '../analysis/error-budget/request.ts';
import { sceneSchema, targetSchema } from '../analysis/scene/scene.ts';
import type { SceneResult } from '../analysis/scene/simulate.ts';
import { LIMITS } from '../limits.ts';
import { modelSchema } from '../waveform/model.ts';
import { radarSchema } from '../waveform/radar.ts';
import { waveformSpecSchema } from '../waveform/waveform.ts';
import { comparisonSchema } from './analysis.ts';
import { call, job, type Reply } from './define.ts';

const cells = z.int().min(1).max(LIMITS.mapSide);
const span = z.tuple([z.number(), z.number()]).refine(([from, to]) => from <= to, 'A span runs from low to high.');

export const sceneOperations = {
  scenes: call<Reply<SceneResult>[]>()(
    comparisonSchema.extend({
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
  /** One dwell of a waveform's echoes, as a SigMF archive. `name` goes in its description. */
  sceneRecording: job<Uint8Array>()(
    z.object({
      waveform: waveformSpecSchema,
      radar: radarSchema,
      model: modelSchema,
      scene: sceneSchema,
      name: z.string().max(1000),
    }),
  ),
  /** What Doppler and each error of the hardware allow one waveform. Stop ends it with an error, as a part would mislead. */
  errorBudget: job<ErrorBudget>()(budgetRequestSchema),
};
