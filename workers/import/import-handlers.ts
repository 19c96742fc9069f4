import type { PoolHandlers } from '../../shared/contract/index.ts';
import { InputError } from '../../shared/errors.ts';
import { importCode } from '../../shared/io/import/index.ts';
import { tapReadings } from '../../shared/io/import/taps.ts';
import { givenFilter } from '../../shared/waveform/given-filter.ts';
import { toolsFor } from './tools.ts';

export const importHandlers = {
  async importCode({ files, options }) {
    const { sha512, ...readers } = await toolsFor(files);
    return importCode(files, options, sha512, readers);
  },

  async importTaps({ files, options, ...request }) {
    const [{ name }] = files;
    try {
      return givenFilter(tapReadings(files, options, await toolsFor(files)), request, name);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Cannot use the taps in ${name}. ${error.message}`) : error;
    }
  },
} satisfies Partial<PoolHandlers>;
