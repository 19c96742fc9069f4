import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { ImportFile } from '../../shared/io/import/contents.ts';
import { BYTES_MESSAGE, checkLimit, IMPORT_LIMITS } from '../../shared/io/import/limits.ts';
import type { ReadOptions } from '../../shared/io/import/options.ts';
import { companionsOf } from '../../shared/io/import/sigmf.ts';
import { fileError } from './files.ts';

/** A pipe has no size to check beforehand, so the limit is also held while reading. */
async function readUpTo(path: string, room: number, head = Infinity): Promise<Pick<ImportFile, 'bytes' | 'cut'>> {
  const parts: Buffer[] = [];
  let size = 0;
  try {
    const known = path === '-' ? 0 : Math.min(head, (await stat(path)).size);
    if (known <= room) {
      for await (const part of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
        size += (part as Buffer).length;
        parts.push(part as Buffer);
        if (size > Math.min(room, head)) break;
      }
    }
    size = Math.max(size, known);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (Math.min(size, head) > room) throw new InputError(`Cannot import ${path}. ${BYTES_MESSAGE}`);
  return size > head ? { bytes: Buffer.concat(parts, head), cut: true } : { bytes: Buffer.concat(parts) };
}

/** The file, then those beside it that it needs. The path `-` is standard input. With `head`, only so many bytes of each are read. */
export async function readImportFiles(path: string, { head }: { head?: number } = {}): Promise<ImportFile[]> {
  const files: ImportFile[] = [];
  const names = new Set([basename(path)]);
  let room: number = IMPORT_LIMITS.bytes;
  for (const name of names) {
    checkLimit('files', names.size);
    const { bytes, ...marks } = await readUpTo(files.length === 0 ? path : join(dirname(path), name), room, head);
    room -= bytes.length;
    files.push({ name: path === '-' ? 'standard input' : name, bytes, ...marks });
    for (const companion of companionsOf({ name, bytes })) names.add(companion);
  }
  return files;
}

/** What `importCode` takes for a path. A `qFile` among the options is a path too, and becomes that file's name. */
export async function readImport(
  path: string,
  options: ReadOptions,
): Promise<{ files: ImportFile[]; options: ReadOptions }> {
  const files = await readImportFiles(path);
  if (options.qFile === undefined) return { files, options };
  const [q] = await readImportFiles(options.qFile);
  return { files: [...files, q], options: { ...options, qFile: q.name } };
}
