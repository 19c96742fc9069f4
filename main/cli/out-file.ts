// What every command's --out does: it destroys no file of the user's, and a failed write loses no result.
import { open, readFile, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { userDataFolder } from '../service/data-folder.ts';
import { copyBeside, makeFolder, remove } from '../service/file-system.ts';
import { fileError, saveFile } from '../service/files.ts';
import type { Session } from './session.ts';

/** Endings by which other programs, and import, would expect something else than JSON. */
const OTHER_FORMATS = /^\.(mat|npy|npz|csv|tsv|xlsx|h5|wav|cf32|ci16|coe|mem|mif|sigmf(-\w+)?|sidelobe)$/i;

/** How one of Sidelobe's JSON files begins. */
const headingOf = (content: string | Uint8Array): string | undefined =>
  typeof content === 'string' ? /^\{"format":"sidelobe-\w+",/.exec(content)?.[0] : undefined;

/** Other formats have no place for a mark, so the data folder keeps each such file's size and time. */
async function receiptOf(path: string): Promise<{ file: string; stamp: string }> {
  const [{ size, mtimeMs }, real] = await Promise.all([stat(path), realpath(path)]);
  // Loading this module would slow the start of every command that has no --out.
  const name = process.getBuiltinModule('node:crypto').createHash('sha256').update(real).digest('hex');
  return { file: join(userDataFolder(), 'written', name), stamp: `${size} ${mtimeMs}` };
}

async function keepReceipt(path: string): Promise<void> {
  const { file, stamp } = await receiptOf(path);
  await makeFolder(dirname(file), 0o700);
  await writeFile(file, stamp);
}

/** Whether Sidelobe wrote the file, as the same kind of thing: a code must not replace the list that it came from. */
async function isOwn(path: string, heading: string | undefined): Promise<boolean> {
  if (!heading) {
    const { file, stamp } = await receiptOf(path);
    return stamp === (await readFile(file, 'utf8').catch(() => undefined));
  }
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(heading.length), 0, heading.length, 0)).buffer.toString() === heading;
  } finally {
    await file.close();
  }
}

/** Gives the path of the copy, if one was needed. */
async function keepUsersFile(path: string, heading: string | undefined): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  // /dev/stdout is a regular file when output is redirected to one.
  if (!found?.isFile() || found.size === 0 || /^\/(dev|proc)\/(std|fd\/|self\/)/.test(path)) return undefined;
  try {
    return (await isOwn(path, heading)) ? undefined : await copyBeside(path, path, 'old');
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/**
 * Has `write` replace the file, first copying aside any there that is not an earlier result of the same kind.
 * `write` gives null if it did not.
 */
export async function writeOut<T>(
  session: Session,
  path: string,
  write: () => Promise<T | null>,
  heading?: string,
): Promise<T | null> {
  const kept = await keepUsersFile(path, heading);
  let written: T | null = null;
  try {
    written = await write();
  } finally {
    // The user's file is still in its place.
    if (kept && written === null) await remove(kept).catch(() => undefined);
  }
  if (written === null) return null;
  if (kept) session.warn(`${path} held something else, which is kept as ${kept}.`);
  if (!heading) await keepReceipt(path).catch(() => undefined);
  else if (OTHER_FORMATS.test(extname(path))) session.warn(`${path} holds Sidelobe's JSON, whatever its name says.`);
  return written;
}

export async function saveOut(session: Session, path: string, content: string | Uint8Array): Promise<void> {
  await writeOut(session, path, () => saveFile(path, content), headingOf(content));
}

/**
 * Saves if `out` is given, then has `print` give the result with a last block: "Saved", or after a failed write all of
 * `text`, which can be pasted into a file. That failure is thrown afterwards.
 */
export async function saveAndPrint(
  session: Session,
  out: string | undefined,
  result: { content: (out: string) => string | Uint8Array | Promise<string | Uint8Array>; text: () => string },
  print: (...last: string[]) => void,
): Promise<void> {
  if (!out) return print();
  try {
    await saveOut(session, out, await result.content(out));
  } catch (error) {
    print('Not saved. As a file of its own, what follows opens in Sidelobe:', result.text().trimEnd());
    throw error;
  }
  print(`Saved ${out}`);
}
