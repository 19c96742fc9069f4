import { readFile, stat } from 'node:fs/promises';
import { MAX_SEARCH_FILE_BYTES, type SearchRecord } from '../../../shared/search/record.ts';
import type { ServiceContext } from '../context.ts';
import { fileError } from '../files.ts';

/** A result file or checkpoint, verified in the pool. */
export async function readSearchFile(path: string, context: ServiceContext): Promise<SearchRecord> {
  let text: string;
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_SEARCH_FILE_BYTES) {
      throw new Error(`a search file holds at most ${MAX_SEARCH_FILE_BYTES / 2 ** 20} MiB`);
    }
    text = await readFile(path, 'utf8');
  } catch (error) {
    throw fileError('read', path, error);
  }
  return context.run('verifySearchFile', { text, name: path });
}
