import * as z from 'zod';
import type { Channel } from '../analysis/ambiguity/surface.ts';
import type { DwellTaps } from '../analysis/process/dwell-receiver.ts';
import type { ReceiverSource } from '../io/capture/radar-receiver.ts';
import { captureSettingsSchema } from '../io/capture/request.ts';
import { exportRequestSchema } from '../io/export/request.ts';
import type { ImportFile } from '../io/import/contents.ts';
import type { ReadOptions } from '../io/import/options.ts';
import type { StoredRecording } from '../io/import/stored.ts';
import { thetaSchema } from '../waveform/region.ts';
import { coordinatedJob, task } from './define.ts';
import type { WriteFailure } from './export.ts';
import { fileHandleIdSchema } from './file-handle.ts';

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

/** All that a thread needs to make its share of the maps. */
export interface ProcessPlan {
  summary: MapSummary;
  taps: DwellTaps;
  /** Samples from one dwell to the next. */
  dwell: number;
  realPair: boolean;
  /** For each channel: see `Conversion` in workers/process/signals.ts. */
  conversions: { ratio: number; frequency: number; gain: number; start: number }[];
  /** What one thread's work takes. */
  workBytes: number;
}

export const processOperations = {
  /** Writes the maps of a recording to the file `place`, whole or not at all. After Stop it gives null. */
  process: coordinatedJob<MapSummary | null>()(
    processSettingsSchema.extend({
      receiver: z.union([z.object({ manifest: fileHandleIdSchema }), z.object({ waveform: exportRequestSchema })]),
      recordings: z.array(fileHandleIdSchema).min(1, 'Give a recording.').max(2, 'Give one recording, or V’s and H’s.'),
      place: fileHandleIdSchema,
    }),
  ),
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
