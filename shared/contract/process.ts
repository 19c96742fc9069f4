import * as z from 'zod';
import type { Channel } from '../analysis/ambiguity/surface.ts';
import type { DwellTaps } from '../analysis/process/dwell-receiver.ts';
import { PROCESS_LIMITS } from '../analysis/process/limits.ts';
import type { MapPicture } from '../analysis/process/map-view.ts';
import type { Complex } from '../analysis/scene/recover.ts';
import type { ReceiverSource } from '../io/capture/radar-receiver.ts';
import { captureSettingsSchema } from '../io/capture/request.ts';
import { exportRequestSchema } from '../io/export/request.ts';
import type { ImportFile } from '../io/import/contents.ts';
import type { ReadOptions } from '../io/import/options.ts';
import type { StoredRecording } from '../io/import/stored.ts';
import { LIMITS } from '../limits.ts';
import { thetaSchema } from '../waveform/region.ts';
import { call, coordinatedJob, serviceCall, task } from './define.ts';
import type { WriteFailure } from './export.ts';
import { fileHandleIdSchema, type FileHandleId } from './file-handle.ts';

const startRule = 'The start is a time from 0 on, or "find".';

export const processSettingsSchema = captureSettingsSchema.extend({
  /** Seconds into the recording at which a train's first pulse starts; or `find`, for its strongest echo or leakage. */
  start: z.union([z.number().min(0, startRule), z.literal('find')], startRule).default(0),
  /** Hz at which the train lies in the recording; by default the export's offset. */
  offset: z.number('The offset is a frequency.').optional(),
  /** Doppler filters to this many radians per pulse, hertz or m/s, each way; by default the export's. */
  maxDoppler: thetaSchema.min(0, 'The largest Doppler is not negative.').optional(),
  maxFrequency: z.number().min(0, 'The largest Doppler is not negative.').optional(),
  maxSpeed: z.number().min(0, 'The largest speed is not negative.').max(3e8, 'That speed is too high.').optional(),
});
export type ProcessSettings = z.output<typeof processSettingsSchema>;

/** What a file of maps holds. */
export interface MapSummary {
  /** Of its complex64 array. */
  shape: [dwells: number, channels: number, filters: number, gates: number];
  /** The first letter is the polarisation that received, the second that of the taps. */
  channels: Channel[];
  /** Of each filter, in Hz; and in m/s, closing, if the carrier is known. */
  dopplers: number[];
  speeds?: number[];
  /** Gate k is at a delay of firstDelay + k / sampleRate seconds. */
  firstDelay: number;
  sampleRate: number;
  /** Hz */
  carrier?: number;
  /** m/s */
  waveSpeed: number;
  /** Seconds into the recording of the first dwell's first pulse, and from one dwell to the next. */
  start: number;
  dwell: number;
  receiver: string;
  notes: string[];
}

/** One file that was named, with its companions: where its samples lie, or else all its bytes. */
export type RecordingFile = { folder: string; stored: StoredRecording } | { whole: ImportFile[]; options: ReadOptions };

/** How a recording is brought to the receiver's rate. */
export interface Conversion {
  /** The recording's samples for each of the receiver's. */
  ratio: number;
  /** The offset, in cycles for each of the recording's samples. */
  frequency: number;
  /** Where the first pulse starts, in the recording's samples. */
  start: number;
}

/** All that a thread needs to make its share of the maps. */
export interface ProcessPlan {
  summary: MapSummary;
  taps: DwellTaps;
  /** Samples from one dwell to the next. */
  dwell: number;
  /** Whether two real channels are expected, so that a stereo file holds V and H. */
  realPair: boolean;
  conversion: Conversion;
  /** What one thread's work takes. */
  workBytes: number;
}

const [index, cells] = [z.int().min(0), z.int().min(1).max(LIMITS.mapSide)];
const span = z.tuple([z.number(), z.number()]).refine(([from, to]) => from <= to, 'A span runs from low to high.');
const dwellSchema = z.object({ place: fileHandleIdSchema, dwell: index });
const partSchema = z
  .instanceof(Uint8Array)
  .refine(({ length }) => length <= PROCESS_LIMITS.uploadBytes, 'That part of a file is too large.');

export const processOperations = {
  /** A scratch folder, with room for so many bytes, that the window sends files to. */
  newUpload: serviceCall<FileHandleId>()(z.object({ bytes: index })),
  /** Starts a file there, or adds its next part. Gives the file's handle. */
  upload: serviceCall<FileHandleId>()(
    z.object({ folder: fileHandleIdSchema, name: z.string().max(255), offset: index, bytes: partSchema }),
  ),
  dropUpload: serviceCall<null>()(z.object({ folder: fileHandleIdSchema })),
  /** Of the file of maps `place`. */
  mapPicture: call<MapPicture>()(
    dwellSchema.extend({
      channel: index,
      columns: cells,
      rows: cells,
      gates: span.optional(),
      filters: span.optional(),
    }),
  ),
  mapCell: call<Complex[]>()(dwellSchema.extend({ filter: index, gate: index })),
  /** Writes the maps of a recording to the file `place`, whole or not at all. After Stop it gives null. */
  process: coordinatedJob<MapSummary | null>()(
    processSettingsSchema.extend({
      receiver: z.union([z.object({ manifest: fileHandleIdSchema }), z.object({ waveform: exportRequestSchema })]),
      recordings: z.array(fileHandleIdSchema).min(1, 'Give a recording.').max(2, 'Give one recording, or V’s and H’s.'),
      place: fileHandleIdSchema,
    }),
  ),
  /** Does nothing, but has a thread start while the plan is being made. */
  processWarmUp: task<null, null>(),
  processPlan: task<
    { source: ReceiverSource; files: RecordingFile[]; settings: ProcessSettings },
    ProcessPlan | null
  >(),
  /** Writes share `part` of `parts` into the file at `handlePath`, from the byte `offset` on. */
  processPart: task<
    { plan: ProcessPlan; files: RecordingFile[]; part: number; parts: number; offset: number },
    WriteFailure | null
  >(),
};
