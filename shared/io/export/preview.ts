import type { LevelRow } from '../../analysis/exported-levels.ts';
import { sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import { measureLevels } from './levels.ts';
import { manifestFile } from './manifest.ts';
import { planWithScripts } from './scripts.ts';
import { receiverSheet, type ReceiverSheet } from './receiver-sheet.ts';
import { reportOf, type Report } from './report.ts';
import type { ExportRequest } from './request.ts';
import { sampleCount, trainCount } from '../formats/sample-stream.ts';
import type { Timing } from '../formats/timing.ts';
import { exportSpectrum, type ExportCurves } from './spectrum.ts';

/** Values of each polarisation's first pulse that are plotted. */
const PLOTTED = 2048;

export interface ExportPreview extends Report {
  /** In the order they are written. */
  files: { name: string; holds: string; bytes: number }[];
  bytes: number;
  /** In each train, table or segment. */
  samples: number;
  /** How many times a file holds the train. */
  repeats: number;
  timing: Timing;
  fullScale: number;
  levels: LevelRow[];
  receiver: ReceiverSheet;
  spectrumCurves: ExportCurves;
  /** The first pulse of V, then H, with full scale at 1; only its start if it is not `whole`. */
  firstPulses: { name: string; values: Sequence; hold: number; whole: boolean }[];
}

export function previewExport(request: ExportRequest): ExportPreview {
  const plan = planWithScripts(request);
  const levels = measureLevels(plan);
  const { spectrum, spectrumCurves } = exportSpectrum(plan, request);
  const report = reportOf(plan, levels, spectrum);
  const files = [...plan.files, manifestFile(plan, levels, report)];
  const [stream] = plan.playback.streams;
  return {
    files: files.map(({ name, holds, size }) => ({ name, holds, bytes: size })),
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    samples: sampleCount(stream),
    repeats: trainCount(stream),
    timing: plan.timing,
    fullScale: plan.samples.fullScale,
    levels,
    receiver: receiverSheet(plan),
    ...report,
    spectrumCurves,
    firstPulses: plan.entries.map(([entry]) => {
      const { name, hold, samples, values } = plan.table[entry];
      const { re, im } = values(0, Math.min(PLOTTED, samples / hold));
      // Copies, or the whole sequence would travel with them.
      return { name, hold, values: sequenceOf(re, im), whole: samples / hold <= PLOTTED };
    }),
  };
}
