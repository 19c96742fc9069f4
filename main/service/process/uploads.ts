// The window sends a recording in parts to a scratch folder, since it may be larger than memory and a page names no path.
import { rmSync } from 'node:fs';
import { appendFile, mkdtemp, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/io/quote.ts';
import type { ServiceHandlers } from '../context.ts';
import { requireRoom } from '../export/staging.ts';
import { remove } from '../file-system.ts';
import { fileError } from '../files.ts';
import { noteTemporary } from '../leftovers.ts';

/** A page that is closed or reloaded cannot give its folder back, so older ones are deleted. */
const KEPT_FOLDERS = 4;

/** By path, with what withdraws each one's note. Only these are ever written to or deleted. */
const folders = new Map<string, () => Promise<void>>();

function removeAll(): void {
  for (const path of folders.keys()) {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // Its note stays, and the next start clears it.
    }
  }
}

async function drop(path: string): Promise<null> {
  const withdraw = folders.get(path);
  folders.delete(path);
  if (withdraw) await remove(path).then(withdraw, () => undefined);
  return null;
}

export const uploadCalls = {
  async newUpload({ bytes }, { fileHandles }) {
    await requireRoom(tmpdir(), bytes, ['A copy of the recording', 'use sidelobe process']);
    const path = await mkdtemp(join(tmpdir(), 'sidelobe-'));
    process.off('exit', removeAll).once('exit', removeAll);
    folders.set(path, await noteTemporary({ kind: 'scratch', path }));
    for (const old of [...folders.keys()].slice(0, -KEPT_FOLDERS)) await drop(old);
    return fileHandles.grant(path);
  },
  async upload({ folder, name, offset, bytes }, { fileHandles }) {
    const parent = fileHandles.pathOf(folder);
    if (!folders.has(parent)) throw new InputError('That folder takes no files. Add the recording again.');
    if (/[/\\\0]|^\.*$/.test(name) || (process.platform === 'win32' && name.includes(':'))) {
      throw new InputError(`${quoted(name)} cannot be a file’s name.`);
    }
    const path = join(parent, name);
    const held = offset === 0 ? 0 : (await stat(path).catch(() => undefined))?.size;
    if (held !== offset) throw new InputError(`A part of ${quoted(name)} is missing. Add it again.`);
    await (offset === 0 ? writeFile : appendFile)(path, bytes).catch((error: unknown) => {
      throw fileError('write', path, error);
    });
    return fileHandles.grant(path);
  },
  dropUpload: ({ folder }, { fileHandles }) => drop(fileHandles.pathOf(folder)),
} satisfies Partial<ServiceHandlers>;
