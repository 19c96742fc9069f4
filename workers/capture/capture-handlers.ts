import { measurePulses } from '../../shared/analysis/capture/measure.ts';
import { CaptureProgress } from '../../shared/analysis/capture/progress.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { InputError } from '../../shared/errors.ts';
import { groupsIn, loopBackChannels, readingNotes } from '../../shared/io/capture/channels.ts';
import type { VerifyTools } from '../../shared/io/capture/exported-files.ts';
import { verifyFiles } from '../../shared/io/capture/verify.ts';
import { readRecording } from '../../shared/io/import/recording.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { toolsFor } from '../import/tools.ts';
import { checksum } from './checksum.ts';

/** A matrix is read with time along its longer side. A table of many short pulses, or of two real ones, runs otherwise. */
const LAYOUTS_TO_TRY = [undefined, 'rows', 'columns'] as const;

export const captureHandlers = {
  async measurePulses({ captures, options, sampleRate, ...input }, context) {
    const progress = new CaptureProgress(context);
    const tools = await Promise.all(captures.map(toolsFor));
    const schedule = buildSchedule(input.schedule, input.sequences.length);
    const tried = new Set<string>();
    let failure: unknown;
    for (const layout of options.layout ? [options.layout] : LAYOUTS_TO_TRY) {
      progress.report(0, 'Reading the capture');
      try {
        const recordings = captures.map((files, c) => ({
          ...readRecording(files, { ...options, layout }, tools[c]),
          files,
        }));
        const channels = loopBackChannels(groupsIn(recordings, sampleRate), schedule.h !== undefined);
        const shape = channels.map(({ rows }) => [rows.length, rows[0].length]).join();
        if (tried.has(shape) || (failure && channels[0].rows[0].length < chipCount(input))) continue;
        tried.add(shape);
        const { measured, notes } = measurePulses(channels, { ...input, schedule }, progress);
        return { measured, notes: [...readingNotes(recordings), ...notes] };
      } catch (error) {
        progress.throwIfStopped();
        if (!(error instanceof InputError) || tried.size === 0) throw error;
        failure ??= error;
      }
    }
    throw failure;
  },
  async verify(input, context) {
    const tools = await toolsFor(input.captures[0] ?? [input.manifest]);
    const read: VerifyTools['read'] = (files, options) => readRecording(files, options, tools);
    return verifyFiles(input, { checksum, read }, new CaptureProgress(context));
  },
} satisfies Partial<PoolHandlers>;
