import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Input, Output, PoolContext } from '../../shared/contract/index.ts';
import type { OutputFile } from '../../shared/formats/export/format.ts';
import { manifestFile } from '../../shared/formats/export/manifest.ts';
import { planExport } from '../../shared/formats/export/plan.ts';

const BUFFER_BYTES = 2 * 2 ** 20;
const REPORT_MS = 100;

/** The chunks gathered into two buffers in turn, so that one can be written while the next fills. */
function* gathered(file: OutputFile): Generator<Uint8Array> {
  const size = Math.min(BUFFER_BYTES, file.size);
  let [filling, spare] = [new Uint8Array(size), new Uint8Array(size)];
  let filled = 0;
  for (const chunk of file.chunks()) {
    for (let from = 0; from < chunk.length;) {
      const part = chunk.subarray(from, from + size - filled);
      filling.set(part, filled);
      from += part.length;
      filled += part.length;
      if (filled < size) continue;
      yield filling;
      [filling, spare, filled] = [spare, filling, 0];
    }
  }
  if (filled > 0) yield filling.subarray(0, filled);
}

/** Gives the file's checksum, or nothing if `advance` said to stop. Hashing overlaps the write. */
async function writeFile(path: string, file: OutputFile, advance: (bytes: number) => boolean): Promise<string | null> {
  const hash = createHash(file.checksum ?? 'sha256');
  const handle = await open(path, 'wx');
  let writing: Promise<void> | undefined;
  let total = 0;
  try {
    for (const buffer of gathered(file)) {
      await writing;
      if (!advance(buffer.length)) return null;
      // Unlike write, writeFile carries on after a short write.
      writing = handle.writeFile(buffer);
      hash.update(buffer);
      total += buffer.length;
    }
  } finally {
    await writing?.finally(() => handle.close());
    await handle.close();
  }
  if (total !== file.size) throw new Error(`${file.name} came to ${total} bytes, not ${file.size}, and was withheld.`);
  return hash.digest('hex');
}

/** Writes into a staging folder, which the service then empties or removes. */
export async function writeExport(
  { request, levels }: Input<'exportWrite'>,
  { placePath, stopped, report }: PoolContext<'exportWrite'>,
): Promise<Output<'exportWrite'>> {
  if (placePath === undefined) throw new Error('An export needs a folder.');
  const checksums = new Map<string, string>();
  const plan = planExport(request, checksums);
  const files = [...plan.files, manifestFile(plan, levels)];
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let [done, reportedAt] = [0, -Infinity];
  for (const file of files) {
    const advance = (bytes: number): boolean => {
      done += bytes;
      if (performance.now() - reportedAt > REPORT_MS) {
        reportedAt = performance.now();
        report({ fraction: done / total, message: file.name });
      }
      return !stopped();
    };
    try {
      const checksum = await writeFile(join(placePath, file.name), file, advance);
      if (checksum === null) break;
      checksums.set(file.name, checksum);
    } catch (error) {
      const { code, message, syscall } = error as NodeJS.ErrnoException;
      if (!code || !syscall) throw error;
      return { file: file.name, code, message };
    }
  }
  return null;
}
