import { closeSync, openSync, readSync } from 'node:fs';
import type { StoredMaps } from '../../shared/analysis/process/map-view.ts';
import { InputError } from '../../shared/errors.ts';
import { npyLayout } from '../../shared/io/import/npy.ts';

const GONE = 'Those maps are no longer there. Add the recording again.';
const HEADER_BYTES = 128;

/** Lends `work` a file that `process` wrote. */
export function withMaps<T>(path: string | undefined, work: (maps: StoredMaps) => T): T {
  let descriptor: number;
  try {
    descriptor = openSync(path ?? '', 'r');
  } catch (error) {
    throw new InputError(GONE, { cause: error });
  }
  function read(bytes: Uint8Array, position: number): Uint8Array {
    try {
      if (readSync(descriptor, bytes, 0, bytes.length, position) === bytes.length) return bytes;
    } catch (error) {
      throw new InputError(GONE, { cause: error });
    }
    throw new InputError(GONE);
  }
  try {
    const { dimensions, size, complex, start } = npyLayout(read(new Uint8Array(HEADER_BYTES), 0));
    if (dimensions.length !== 4 || size !== 8 || !complex) throw new InputError(GONE);
    const shape = dimensions as StoredMaps['shape'];
    let buffer = new ArrayBuffer(0);
    const row: StoredMaps['row'] = (dwell, channel, filter, gate, count) => {
      if ([dwell, channel, filter, gate + count - 1].some((index, i) => index >= shape[i])) {
        throw new InputError('The maps have no such dwell, channel, Doppler filter or range gate.');
      }
      if (buffer.byteLength < 8 * count) buffer = new ArrayBuffer(8 * count);
      read(
        new Uint8Array(buffer, 0, 8 * count),
        start + 8 * (((dwell * shape[1] + channel) * shape[2] + filter) * shape[3] + gate),
      );
      return new Float32Array(buffer, 0, 2 * count);
    };
    return work({ shape, row });
  } finally {
    closeSync(descriptor);
  }
}
