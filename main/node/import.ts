import type { Code } from '../../shared/codes/code.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import { outcomeOf } from '../../shared/io/import/explain.ts';
import type { Imported } from '../../shared/io/import/index.ts';
import { readOptionsSchema, type ReadOptions } from '../../shared/io/import/options.ts';
import { validate } from '../../shared/validate.ts';
import { readImport } from '../service/import-files.ts';
import { checkedPath, refuseUnknownKeys, serviceFor } from './host.ts';
import type { RunOptions } from './run-options.ts';

export type ImportRequest = ReadOptions & { file: string };
export type ImportResult = Imported & { code: Code; sequences: Sequence[] };

/**
 * Reads a code from any file that `sidelobe inspect` reads.
 *
 * @param request - The path of the `file`, and any of the command's options for reading it, such as `variable`,
 *   `layout`, `values` and `phases`. A path alone will do.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The `code` and its `sequences`, `notes` on what was assumed, and every possible reading (`readings`).
 * @throws InputError for a file that cannot be read, or can be read in several ways: the message gives the options of
 *   each. Half a file is no code, so if `signal` aborts it throws the signal's reason, once the step in hand has ended.
 * @example
 * const { code, notes } = await importCode({ file: 'pair.csv', layout: 'columns' });
 */
export async function importCode(request: ImportRequest | string, options: RunOptions = {}): Promise<ImportResult> {
  if (typeof request === 'string') return importCode({ file: request }, options);
  const service = serviceFor(request, options);
  const { file, ...given } = request;
  const readOptions = validate(readOptionsSchema, given);
  refuseUnknownKeys(given, readOptions);
  const began = performance.now();
  const reach = (fraction: number, message: string): void => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ seconds: (performance.now() - began) / 1000, fraction, message });
  };
  reach(0, 'Reading the file');
  if (given.qFile !== undefined) checkedPath('qFile', given.qFile);
  const input = await readImport(checkedPath('file', file), readOptions);
  reach(0.5, 'Finding the code');
  const imported = await service.call('importCode', input);
  reach(1, 'Done');
  const { code, readings } = imported;
  if (code) return { ...imported, code, sequences: code.sequences };
  const choices = readings.map((one) => `  ${JSON.stringify(one.options)}  ${one.label}: ${outcomeOf(one)}`);
  throw new InputError(`${file} can be read in more than one way. Add one of:\n${choices.join('\n')}`);
}
