import { codeSchema, type Code } from '../../shared/codes/code.ts';
import type { Output, Sent } from '../../shared/contract/index.ts';
import { readOptionsSchema, type ReadOptions } from '../../shared/io/import/options.ts';
import { validate } from '../../shared/validate.ts';
import { readImportFiles } from '../service/import-files.ts';
import { checkedPath, refuseUnknownKeys, serviceFor } from './host.ts';
import type { RunOptions } from './run-options.ts';

export type ImportTapsRequest = Omit<ReadOptions, 'code'> &
  Pick<Sent<'importTaps'>, 'schedule' | 'range' | 'dopplerWindow'> & { file: string; code: Code };
export type ImportTapsResult = Output<'importTaps'>;

/**
 * Reads your own filter, as `--taps-file` does: one set of taps for all pulses, centred on the pulse.
 *
 * @param request - The path of the `file`, the `code` that the taps are for, and its `schedule`. Optionally a
 *   `dopplerWindow`, the targets' Doppler `range` in radians per pulse, and options of `importCode` such as `variable`.
 * @param options - `threads`.
 * @returns The `receiver`, for `analyze` or `exportWaveform`, and `notes` on what was assumed.
 * @throws InputError for a file that cannot be read, or taps that cannot serve the train.
 * @example
 * const { receiver } = await importTaps({ file: 'taps.npy', code, schedule, dopplerWindow: { name: 'hann' } });
 */
export async function importTaps(
  request: ImportTapsRequest,
  options: Pick<RunOptions, 'threads'> = {},
): Promise<ImportTapsResult> {
  const service = serviceFor(request, options);
  const { file, code, schedule, range, dopplerWindow, ...given } = request;
  const readOptions = validate(readOptionsSchema, given);
  refuseUnknownKeys(given, readOptions);
  const { sequences, sampling } = validate(codeSchema, code);
  const files = await readImportFiles(checkedPath('file', file));
  return service.call('importTaps', {
    files,
    options: readOptions,
    sequences,
    sampling,
    schedule,
    range,
    dopplerWindow,
  });
}
