import { closeSync, openSync } from 'node:fs';
import { mapCell, mapPicture } from '../../shared/analysis/process/map-view.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { radarReceiver } from '../../shared/io/capture/radar-receiver.ts';
import { readRecording } from '../../shared/io/import/recording.ts';
import { checksum } from '../capture/checksum.ts';
import { withMaps } from './map-file.ts';
import { planProcess } from './plan.ts';
import { checkHashes, withRecording } from './recordings.ts';
import { converted } from './signals.ts';
import { writeMaps } from './write-maps.ts';

export const processHandlers = {
  mapPicture: (view, { handlePath }) => withMaps(handlePath, (maps) => mapPicture(maps, view)),
  mapCell: ({ dwell, filter, gate }, { handlePath }) =>
    withMaps(handlePath, (maps) => mapCell(maps, dwell, filter, gate)),
  processWarmUp: () => null,
  async processPlan({ source, files, settings }, context) {
    const radar = radarReceiver(source, settings, { checksum, read: readRecording });
    const realPair = radar.real && radar.receiver.sets.length > 1;
    await checkHashes(files);
    const plan = await withRecording(files, realPair, (recording) => planProcess(radar, recording, settings, context));
    return plan && { ...plan, realPair };
  },
  processPart: (input, context) =>
    withRecording(input.files, input.plan.realPair, ({ channels }) => {
      if (context.handlePath === undefined) throw new Error('Maps need a file.');
      const signals = channels.map(({ signal }) => converted(signal, input.plan.conversion));
      let descriptor: number | undefined;
      try {
        descriptor = openSync(context.handlePath, 'r+');
        writeMaps(input, signals, descriptor, context);
        return null;
      } catch (error) {
        const { code, message, syscall } = error as NodeJS.ErrnoException;
        if (!code || !syscall) throw error;
        return { file: context.handlePath, code, message };
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
      }
    }),
} satisfies Partial<PoolHandlers>;
