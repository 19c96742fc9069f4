// Whether the process that wrote a file is still at work.
import { constants, open, rm, type FileHandle } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { isLock } from './file-system.ts';

/** libuv's UV_FS_O_EXLOCK and UV_FS_O_TEMPORARY on Windows: no one else can open the file, and it goes on closing. */
const EXCLUSIVE_AND_TEMPORARY = 0x1000_0000 | 0x40;

const lockOf = (folder: string, pid: number): string => join(folder, `${pid}.lock`);
/** Held for the life of the process. */
const locks = new Map<string, FileHandle>();

/** Process ids are reused after a restart, so the file's time counts too. `writtenAt` is in ms since 1970. */
export function mayBeRunning(pid: number, writtenAt: number): boolean {
  try {
    return writtenAt >= Date.now() - 1000 * uptime() && process.kill(pid, 0);
  } catch {
    // Gone, or another user's and so not the one that wrote here.
    return false;
  }
}

/** Windows' Fast Startup keeps the uptime over a shutdown, so there a process shows that it lives by holding a file. */
export async function showPresence(folder: string): Promise<void> {
  if (process.platform !== 'win32' || locks.has(folder)) return;
  const flags = constants.O_CREAT | constants.O_RDWR | EXCLUSIVE_AND_TEMPORARY;
  const handle = await open(lockOf(folder, process.pid), flags).catch(() => undefined);
  if (handle) locks.set(folder, handle);
}

/** Whether a process that called `showPresence` on this folder is still running. */
export async function isPresent(folder: string, pid: number, writtenAt: number): Promise<boolean> {
  if (!mayBeRunning(pid, writtenAt)) return false;
  if (process.platform !== 'win32') return true;
  try {
    await (await open(lockOf(folder, pid), 'r')).close();
    await rm(lockOf(folder, pid), { force: true });
    return false;
  } catch (error) {
    return isLock(error);
  }
}
