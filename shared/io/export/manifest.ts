import { chipCount } from '../../codes/code.ts';
import { waveSpeedOf } from '../../waveform/radar.ts';
import { json } from '../formats/byte-source.ts';
import type { OutputFile } from '../formats/format.ts';
import type { LevelRow } from '../../analysis/exported-levels.ts';
import { realLevelsIn } from './levels.ts';
import type { ExportPlan } from './plan.ts';
import { designOf, MANIFEST_FORMAT, manifestVersion } from './rebuild.ts';
import { applySteps, receiverSheet } from './receiver-sheet.ts';
import type { Report } from './report.ts';
import { sampleCount, trainCount } from '../formats/sample-stream.ts';
import { startSamples } from '../formats/timing.ts';

/** Written last, since it holds the other files' checksums. */
export function manifestFile(plan: ExportPlan, levels: LevelRow[], report: Report): OutputFile {
  const { request, format, playback, schedule, timing, samples, table, entries } = plan;
  const { code, rollOff } = request;
  const { chipShape } = samples;
  const [v, h] = entries;
  const design = designOf(plan);
  const starts = startSamples(timing, v.length);
  const manifest = (): object => ({
    ...MANIFEST_FORMAT,
    version: manifestVersion(plan),
    code: { name: code.name, recipe: code.recipe, sequences: code.sequences.length, chips: chipCount(code) },
    radar: { carrier: request.radar.carrier, waveSpeed: waveSpeedOf(request.radar), ...timing },
    export: {
      format: request.format,
      title: format.title,
      layout: format.layout,
      bits: format.precision === 'chosen' ? request.bits : undefined,
      content: request.content,
      chips: request.chips,
      ...(chipShape && {
        rollOff: request.chips === 'band-limited' ? rollOff : undefined,
        smoothed: chipShape.settings.smoothed || undefined,
        tailChips: chipShape.tail,
        chipShape: { samplesPerChip: chipShape.samplesPerChip, values: [...chipShape.values] },
      }),
      predistorted: request.hardware?.predistort || undefined,
      offset: request.offset,
      real: request.real,
      device: plan.device?.title,
      markers: playback.markers ? format.markers : null,
      samplesPerPulse: table[0].samples,
      samples: sampleCount(playback.streams[0]),
      repeats: trainCount(playback.streams[0]),
    },
    scaling: {
      fullScale: samples.fullScale,
      backOffDb: request.backOffDb,
      scale: samples.scale,
      peakDbfs: -playback.headroom.peak,
      rmsDbfs: -playback.headroom.rms,
      rmsOver: request.level,
      betweenSamples: report.peak,
    },
    levels: {
      zone: request.zone ?? null,
      worst: levels.map((row) => ({ ...row, real: undefined })),
      real: realLevelsIn(levels),
      notches: report.notches,
    },
    spectrum: report.spectrum,
    receiver: { ...receiverSheet(plan), apply: applySteps(plan) },
    files: plan.files.map((file) => ({
      name: file.name,
      holds: file.holds,
      bytes: file.size,
      ...playback.checksums.of(file),
    })),
    load: report.load,
    notes: report.notes,
    schedule: {
      recipe: request.schedule,
      table: table.map(({ name }) => name),
      v,
      h,
      weights: schedule.weights,
      centre: schedule.centre,
      ...(timing.stagger && { starts: starts.slice(0, -1), samples: starts.at(-1) }),
      phases: plan.chain.phases,
    },
    design,
  });
  return { name: `${playback.stem}-manifest.json`, holds: 'the manifest', ...json(manifest) };
}
