import * as z from 'zod';
import { CHANNELS } from '../../analysis/ambiguity/surface.ts';
import { emissionMaskSchema } from '../../analysis/emission-mask.ts';
import { BUDGET_MEASURES, budgetRequestSchema } from '../../analysis/error-budget/request.ts';
import { DEFAULT_SCENE, sceneSchema } from '../../analysis/scene/scene.ts';
import { codeSchema } from '../../codes/code.ts';
import { LIMITS } from '../../limits.ts';
import { DEFAULT_MODEL, modelSchema } from '../../waveform/model.ts';
import { radarSchema } from '../../waveform/radar.ts';
import { dopplerRangeSchema, thetaSchema, zoneSchema } from '../../waveform/region.ts';
import { requirementsSchema } from '../../waveform/requirements.ts';
import { waveformSettingsSchema } from '../../waveform/waveform.ts';

const id = z.string().min(1).max(64);

const waveformSchema = waveformSettingsSchema.extend({
  id,
  codeId: id,
  /** The user's name for it, in place of the one made from its parts. */
  name: z.string().min(1).max(LIMITS.name).optional(),
  /** It keeps its place and colour, but is left out of the plots, the figures and the report. */
  hidden: z.boolean().optional(),
  /** It came with the opening example and has not been changed, so it is the first to make room. */
  example: z.boolean().optional(),
  /** Which of the four colours and line styles it keeps in every plot. */
  colour: z
    .int()
    .min(0)
    .max(LIMITS.waveforms - 1),
  /** Checksums of the code, schedule and measured pulses that its filters were designed for. Left out, they are the present ones. */
  designedFor: z.object({ code: id, schedule: id, measured: id.optional(), chips: id.optional() }).optional(),
});

const floorRange = 'The floor of the scale must be between −320 and −10 dB.';

export const viewSchema = z.object({
  channel: z.enum(CHANNELS),
  /** Figures cover lags |k| < zone, in the radar's chips; every lag when null. */
  zone: zoneSchema.nullable(),
  /** The zone came with the opening example, and goes once it would flatter the user's own work. */
  exampleZone: z.boolean().optional(),
  /** In radians per pulse. Its ends are equal where the targets have one speed. */
  doppler: dopplerRangeSchema,
  /** The plots look through the Doppler filter tuned to this; by default, each receiver's middle one. */
  filterDoppler: thetaSchema.optional(),
  /** Cuts along delay are drawn as their envelopes. */
  envelopes: z.boolean().optional(),
  units: z.enum(['normalised', 'time', 'range']),
  floorDb: z.number().min(-320, floorRange).max(-10, floorRange),
});

const budgetSettingsSchema = budgetRequestSchema
  .pick({ tapBits: true, droopToleranceDb: true, phaseDroopTolerance: true, driveToleranceDb: true })
  .extend({ measure: z.enum(BUDGET_MEASURES) });

const distinct = (values: unknown[]): boolean => new Set(values).size === values.length;

export const projectSchema = z
  .object({
    codes: z
      .array(codeSchema.extend({ id, hidden: z.boolean().optional() }))
      .max(LIMITS.codes, `A project holds at most ${LIMITS.codes} codes.`),
    waveforms: z.array(waveformSchema).max(LIMITS.waveforms, `At most ${LIMITS.waveforms} waveforms are compared.`),
    radar: radarSchema,
    /** What the radar must do, once the user has said. */
    requirements: requirementsSchema.optional(),
    /** What every waveform's spectrum is held against. */
    emissionMask: emissionMaskSchema.optional(),
    model: modelSchema,
    view: viewSchema,
    scene: sceneSchema,
    /** What the error budget assumes, once the user has changed it. */
    errorBudget: budgetSettingsSchema.optional(),
  })
  .refine(
    ({ codes, waveforms }) => distinct(codes.map((code) => code.id)) && distinct(waveforms.map((one) => one.id)),
    'Two codes or two waveforms share an id.',
  )
  .refine(
    ({ codes, waveforms }) => waveforms.every(({ codeId }) => codes.some((code) => code.id === codeId)),
    'A waveform names a code that the project does not hold.',
  );

/** Never changed in place: an edit makes a new one that shares what it can, which is what makes undo cheap. */
export type Project = z.infer<typeof projectSchema>;
/** As a script may write it, with the wave speed left out. */
export type GivenProject = Omit<Project, 'radar'> & { radar: z.input<typeof radarSchema> };
export type ProjectCode = Project['codes'][number];
export type ProjectWaveform = Project['waveforms'][number];
export type View = Project['view'];

/**
 * Makes a project to fill in.
 *
 * @returns One with no codes or waveforms, and the default radar, model, view and scene.
 * @example
 * const project = { ...emptyProject(), codes: [{ ...constructCode({ length: 64 }), id: 'golay' }] };
 */
export function emptyProject(): Project {
  return {
    codes: [],
    waveforms: [],
    radar: { carrier: 10e9, pri: 100e-6, chipRate: 10e6, sampleRate: 40e6, waveSpeed: undefined },
    model: DEFAULT_MODEL,
    view: { channel: 'VV', zone: null, doppler: [-0.25, 0.25], units: 'normalised', floorDb: -120 },
    scene: DEFAULT_SCENE,
  };
}
