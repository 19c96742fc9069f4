import * as z from 'zod';
import type { LevelRow } from '../analysis/exported-levels.ts';
import type { ExportPreview } from '../io/export/preview.ts';
import { exportRequestSchema, type ExportRequest } from '../io/export/request.ts';
import type { ExportSpectrum } from '../io/export/spectrum.ts';
import { call, coordinatedJob, task } from './define.ts';
import { fileHandleIdSchema } from './file-handle.ts';

/** Only `written` changes the folder. */
export type ExportResult =
  { status: 'written'; preview: ExportPreview } | { status: 'exists'; existing: string[] } | { status: 'stopped' };

/** A file-system error, which the service puts in the user's terms. */
export interface WriteFailure {
  file: string;
  code: string;
  message: string;
}

export const exportOperations = {
  exportPreview: call<ExportPreview>()(exportRequestSchema),
  /** Writes every file into the folder `place`, or none. */
  export: coordinatedJob<ExportResult>()(
    exportRequestSchema.extend({ place: fileHandleIdSchema, overwrite: z.boolean().default(false) }),
  ),
  exportWrite: task<{ request: ExportRequest; levels: LevelRow[]; spectrum?: ExportSpectrum }, WriteFailure | null>(),
};
