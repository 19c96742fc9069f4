// A temporary file or folder is noted in the data folder while it exists, so that the next start finds what a kill left.
import { mkdir, readdir, readFile, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { userDataFolder } from './data-folder.ts';
import { copyBeside, remove } from './file-system.ts';
import { mayBeRunning } from './processes.ts';

const VERSION = 1;

export type Temporary =
  /** Safe to delete: everything in it exists elsewhere or can be made again. */
  | { kind: 'scratch'; path: string }
  /** The new content of `target`, whole once it has `bytes` bytes. */
  | { kind: 'save'; path: string; target: string; bytes: number }
  /** A folder of the user's files, moved out of an export's way. It is never deleted here. */
  | { kind: 'replaced'; path: string };

type Note = Temporary & { version: number; host: string; pid: number };

const notesFolder = (): string => join(userDataFolder(), 'unfinished');
const ignore = (): undefined => undefined;

/** Gives the function that withdraws the note. A data folder that cannot be written stops no save. */
export async function noteTemporary(temporary: Temporary): Promise<() => Promise<void>> {
  const file = join(notesFolder(), `${crypto.randomUUID()}.json`);
  const owner = { version: VERSION, host: hostname(), pid: process.pid };
  await mkdir(dirname(file), { recursive: true, mode: 0o700 })
    .then(() => writeFile(file, JSON.stringify({ ...owner, ...temporary, path: resolve(temporary.path) })))
    .catch(ignore);
  return () => rm(file, { force: true }).catch(ignore);
}

/** Gives what the user should be told. */
async function settle(note: Note): Promise<string | undefined> {
  const { path } = note;
  const found = await stat(path).catch(ignore);
  if (!found) return undefined;
  if (note.kind === 'replaced') {
    if ((await readdir(path)).length === 0) return rmdir(path).then(ignore);
    return `An export to ${dirname(path)} was cut short, so export again. The files that it was replacing are in ${path}.`;
  }
  let offer: string | undefined;
  if (note.kind === 'save' && found.size === note.bytes && !path.startsWith(resolve(userDataFolder()) + sep)) {
    const copy = await copyBeside(path, note.target, 'recovered');
    offer = `A save of ${note.target} was cut short. What it was saving is in ${copy}.`;
  }
  await remove(path);
  return offer;
}

/** Clears what ended processes of this machine left, and says where anything of value is. It never throws. */
export async function clearLeftovers(): Promise<string[]> {
  const messages: string[] = [];
  for (const name of await readdir(notesFolder()).catch(() => [])) {
    const file = join(notesFolder(), name);
    try {
      const note = JSON.parse(await readFile(file, 'utf8')) as Note;
      // A cluster's machines share one home folder.
      if (note.version !== VERSION || note.host !== hostname()) continue;
      if (mayBeRunning(note.pid, (await stat(file)).mtimeMs) || !/^\.?sidelobe-/.test(basename(note.path))) continue;
      // Its disk may be plugged in again.
      await stat(dirname(note.path));
      const message = await settle(note);
      if (message) messages.push(message);
      await rm(file, { force: true });
    } catch {
      // The note is still being written, or cannot be read for now.
    }
  }
  return messages;
}
