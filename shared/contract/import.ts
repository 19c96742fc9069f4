import * as z from 'zod';
import { windowSchema } from '../dsp/windows/index.ts';
import type { Imported } from '../io/import/index.ts';
import { BYTES_MESSAGE, IMPORT_LIMITS } from '../io/import/limits.ts';
import { readOptionsSchema } from '../io/import/options.ts';
import type { GivenFilter } from '../waveform/given-filter.ts';
import { dopplerRangeSchema } from '../waveform/region.ts';
import { waveformSpecSchema } from '../waveform/waveform.ts';
import { call } from './define.ts';

const fileSchema = z.object({
  name: z.string().max(1024, 'A file name holds at most 1024 characters.'),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'Expected a Uint8Array.'),
  cut: z.boolean().optional(),
});

export const filesSchema = z
  .array(fileSchema)
  .min(1, 'Choose a file to import.')
  .max(IMPORT_LIMITS.files, `An import holds at most ${IMPORT_LIMITS.files} files.`)
  .refine((files) => files.reduce((sum, { bytes }) => sum + bytes.length, 0) <= IMPORT_LIMITS.bytes, BYTES_MESSAGE);

export const importOperations = {
  /** Reads the first file as a code; the others are its companions. */
  importCode: call<Imported>()(z.object({ files: filesSchema, options: readOptionsSchema.default({}) })),
  /** Reads the first file as the taps of a filter for this code on this schedule. */
  importTaps: call<GivenFilter>()(
    waveformSpecSchema.pick({ sequences: true, sampling: true, schedule: true }).extend({
      files: filesSchema,
      options: readOptionsSchema.default({}),
      range: dopplerRangeSchema.default([0, 0]),
      dopplerWindow: windowSchema.optional(),
    }),
  ),
};
