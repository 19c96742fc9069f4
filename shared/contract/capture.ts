import * as z from 'zod';
import type { Measurement } from '../analysis/capture/measure.ts';
import type { Verification } from '../analysis/capture/verify.ts';
import { MANIFEST_LIMITS } from '../io/capture/manifest.ts';
import { captureSettingsSchema } from '../io/capture/request.ts';
import { radarSchema } from '../waveform/radar.ts';
import { waveformSpecSchema } from '../waveform/waveform.ts';
import { job } from './define.ts';
import { filesSchema } from './import.ts';

/** Each a file and its companions. */
const capturesSchema = z.array(filesSchema).max(2, 'Give one capture, or V’s and H’s.');
const fileSchema = filesSchema.element;

export const captureOperations = {
  /** The pulses of a loop-back capture, aligned and averaged: a waveform's `measured`. */
  measurePulses: job<Measurement>()(
    captureSettingsSchema.extend({
      ...waveformSpecSchema.pick({ sequences: true, schedule: true, chips: true }).shape,
      ...radarSchema.pick({ chipRate: true, pri: true }).shape,
      captures: capturesSchema.min(1, 'Choose a capture.'),
      offset: z.number('The offset is a frequency.').optional(),
    }),
  ),
  /** Captures, or with none the exported files, against the train of a manifest. */
  verify: job<Verification>()(
    captureSettingsSchema.extend({
      manifest: fileSchema,
      captures: capturesSchema.default([]),
      exported: z.array(fileSchema).max(MANIFEST_LIMITS.files).default([]),
    }),
  ),
};
