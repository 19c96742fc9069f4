import { InputError } from '../../shared/errors.ts';
import type { Project } from '../../shared/io/project/project.ts';
import { readProject } from '../../shared/io/project/read.ts';
import { readImportFiles } from './import-files.ts';

/** For a command or a script, which has no window to keep waiting. The path `-` is standard input. */
export async function readSavedProject(path: string): Promise<Project> {
  const [{ bytes }] = await readImportFiles(path);
  try {
    return readProject(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot take a waveform from ${path}. ${error.message}`, { cause: error });
  }
}
