// The receiver of --taps-file.
import { Option } from 'commander';
import type { Code } from '../../shared/codes/code.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import type { WindowSpec } from '../../shared/dsp/windows/index.ts';
import { InputError } from '../../shared/errors.ts';
import type { DesignedReceiver } from '../../shared/waveform/receiver-spec.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import type { Session } from './session.ts';

export interface TapsFileOptions {
  tapsFile?: string;
  tapsVariable?: string;
}

export function tapsFileOptions(): Option[] {
  return [
    new Option('--taps-file <file>', 'your own filter, with a tap for each chip, centred on the pulse').conflicts([
      'filter',
      'taps',
      'tapsPerChip',
      'goal',
      'train',
      'maxSnrLoss',
    ]),
    new Option('--taps-variable <names>', 'the variable or columns that hold it'),
  ];
}

/** Undefined without --taps-file. */
export async function resolveTapsFile(
  session: Session,
  { tapsFile, tapsVariable }: TapsFileOptions,
  { sequences, sampling }: Code,
  train: { schedule: ScheduleSpec; range: Interval; dopplerWindow?: WindowSpec },
): Promise<DesignedReceiver | undefined> {
  if (tapsFile === undefined) return undefined;
  const { weights } = buildSchedule(train.schedule, sequences.length);
  if (weights.some((q) => q !== weights[0])) {
    throw new InputError('This schedule has receive weights, which --taps-file would ignore. Use --doppler-window.');
  }
  const { readImportFiles } = await import('../service/import-files.ts');
  const files = await readImportFiles(tapsFile);
  const options = { variable: tapsVariable };
  const { receiver, notes } = await session.call('importTaps', { files, options, sequences, sampling, ...train });
  for (const note of notes) session.warn(`note: ${note}`);
  return receiver;
}
