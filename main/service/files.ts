import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../shared/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of that path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** A file-system error in the user's terms. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}

/** Writes the whole file or leaves the old one as it was. */
export async function saveFile(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFileAtomic(path, typeof content === 'string' ? content : Buffer.from(content));
  } catch (error) {
    throw fileError('write', path, error);
  }
}
