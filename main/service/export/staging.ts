// Files are written in a hidden folder inside their destination and renamed when all are whole.
import { lstat, mkdir, mkdtemp, rmdir, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { formatBytes } from '../../../shared/format.ts';
import { makeFolder, move, remove } from '../file-system.ts';
import { fileError } from '../files.ts';
import { noteTemporary } from '../leftovers.ts';

/** The names that are taken. A folder is never replaced. */
export async function existingIn(folder: string, names: string[]): Promise<string[]> {
  const existing: string[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const found = await lstat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw fileError('write', path, error);
    });
    if (found?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
    if (found) existing.push(name);
  }
  return existing;
}

/** What is being written, and what else to do if there is no room for it. */
type Wording = [what: string, remedy: string];
const EXPORT: Wording = ['The export', 'export the pulse table'];

export async function requireRoom(folder: string, bytes: number, [what, remedy]: Wording): Promise<void> {
  // Some network file systems do not say, or say that they have no blocks at all.
  const disk = await statfs(folder).catch(() => undefined);
  const free = disk?.blocks ? disk.bavail * disk.bsize : Infinity;
  if (bytes <= free) return;
  throw new InputError(
    `${what} takes ${formatBytes(bytes)}, and ${folder} has ${formatBytes(free)} free. Make room, or ${remedy}.`,
  );
}

/** What stays locked is left for the next start, and fails no export. */
function removeScratch(path: string, withdrawNote: () => Promise<void>): Promise<void> {
  return remove(path).then(withdrawNote, () => undefined);
}

/** Lends `work` an empty folder inside `folder`. Afterwards that is gone, and so are folders made in vain. */
export async function withStaging<T>(
  folder: string,
  bytes: number,
  work: (staging: string) => Promise<T>,
  wording = EXPORT,
): Promise<T> {
  const refuse = (error: unknown): never => {
    throw fileError('write', folder, error);
  };
  const firstMade = await makeFolder(folder).catch(refuse);
  let clear: (() => Promise<void>) | undefined;
  try {
    await requireRoom(folder, bytes, wording);
    const staging = await mkdtemp(join(folder, '.sidelobe-')).catch(refuse);
    const withdraw = await noteTemporary({ kind: 'scratch', path: staging });
    clear = () => removeScratch(staging, withdraw);
    return await work(staging);
  } finally {
    await clear?.();
    // rmdir fails on a folder that holds anything.
    for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made)) {
      await rmdir(made).catch(() => undefined);
    }
  }
}

interface Move {
  name: string;
  from: string;
  to: string;
}

/** Last first. It ends at a failure, so that no old file comes back beside a new one. Gives whether all were undone. */
async function undo(moves: Move[]): Promise<boolean> {
  try {
    for (const { from, to } of moves.toReversed()) await move(to, from);
    return true;
  } catch {
    return false;
  }
}

/**
 * Moves every file, or puts back what was there: a new V must never stand beside an old H. The old files wait in a
 * visible folder of their own, which is deleted only once every new file is in place.
 */
export async function moveInto(folder: string, staging: string, names: string[]): Promise<void> {
  const old = await existingIn(folder, names);
  const aside = join(folder, `sidelobe-replaced-${crypto.randomUUID().slice(0, 8)}`);
  const moves = [
    ...old.map((name) => ({ name, from: join(folder, name), to: join(aside, name) })),
    ...names.map((name) => ({ name, from: join(staging, name), to: join(folder, name) })),
  ];
  const withdraw = await noteTemporary({ kind: 'replaced', path: aside });
  let done = 0;
  try {
    if (old.length > 0) await mkdir(aside);
    for (; done < moves.length; done++) await move(moves[done].from, moves[done].to);
  } catch (error) {
    const failure = fileError('write', join(folder, moves[done].name), error);
    if (await undo(moves.slice(0, done))) {
      await rmdir(aside).catch(() => undefined);
      throw failure;
    }
    const where = old.length > 0 ? ` The old files that could not be put back are in ${aside}.` : '';
    throw new InputError(`${failure.message} The export is incomplete.${where}`, { cause: error });
  } finally {
    await withdraw();
  }
  await removeScratch(aside, await noteTemporary({ kind: 'scratch', path: aside }));
}
