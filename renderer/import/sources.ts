import { InputError } from '../../shared/errors.ts';
import type { ImportFile } from '../../shared/io/import/contents.ts';
import { BYTES_MESSAGE, checkLimit, IMPORT_LIMITS } from '../../shared/io/import/limits.ts';
import { areIAndQ } from '../../shared/io/import/memory-files.ts';
import type { ReadOptions } from '../../shared/io/import/options.ts';

const isSigmf = ({ name }: ImportFile): boolean => /\.sigmf-\w+$/i.test(name);

/** Sizes are checked before any file is read. */
export async function loadFiles(files: File[]): Promise<ImportFile[]> {
  checkLimit('files', files.length);
  if (files.reduce((sum, { size }) => sum + size, 0) > IMPORT_LIMITS.bytes) throw new InputError(BYTES_MESSAGE);
  const load = async (file: File): Promise<ImportFile> => {
    const buffer = await file.arrayBuffer().catch(() => {
      throw new InputError(`Cannot read ${file.name}. If it is a folder, choose the files in it.`);
    });
    return { name: file.name, bytes: new Uint8Array(buffer) };
  };
  return Promise.all(files.map(load));
}

/** The parts of a SigMF recording may arrive one at a time; anything else starts afresh. */
export function mergeFiles(held: ImportFile[], added: ImportFile[]): ImportFile[] {
  const kept = held.filter((file) => isSigmf(file) && !added.some(({ name }) => name === file.name));
  return added.every(isSigmf) ? [...added, ...kept] : added;
}

/** The files that each stand for a code: a collection speaks for its recordings, and metadata for its data. */
export function leadingFiles(files: ImportFile[]): ImportFile[] {
  const parts = ['collection', 'meta', 'data'].map((part) =>
    files.filter(({ name }) => name.toLowerCase().endsWith(`.sigmf-${part}`)),
  );
  return [...(parts.find(({ length }) => length > 0) ?? []), ...files.filter((file) => !isSigmf(file))];
}

/** What is sent to read one of them. */
export function withCompanions(file: ImportFile, files: ImportFile[]): ImportFile[] {
  return isSigmf(file) ? [file, ...files.filter((other) => other !== file)] : [file];
}

const qFileOf = (file: ImportFile, files: ImportFile[]): ImportFile | undefined =>
  files.find((other) => areIAndQ(file.name, other.name));

/** The leading files, where an FPGA memory of I also speaks for that of Q. */
export function codeFiles(files: ImportFile[]): ImportFile[] {
  const qFiles = files.map((file) => qFileOf(file, files));
  return leadingFiles(files).filter((file) => !qFiles.includes(file));
}

/** What is sent to read one of them as a code. */
export function importInput(
  file: ImportFile,
  files: ImportFile[],
  options: ReadOptions,
): { files: ImportFile[]; options: ReadOptions } {
  const q = qFileOf(file, files);
  return q
    ? { files: [file, q], options: { ...options, qFile: q.name } }
    : { files: withCompanions(file, files), options };
}
