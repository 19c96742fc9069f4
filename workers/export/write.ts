import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Input, Output, PoolContext } from '../../shared/contract/index.ts';
import type { ChecksumName } from '../../shared/formats/export/checksum.ts';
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

function hasher(name: ChecksumName): { update(bytes: Uint8Array): unknown; digest(form: 'hex'): string } {
  if (name !== 'crc32') return createHash(name);
  let crc = 0;
  return { update: (bytes) => (crc = crc32(bytes, crc)), digest: () => crc.toString(16) };
}

/** `take` sees each buffer while it is being written, and gives false to stop. Gives whether the file is whole. */
async function writeFile(path: string, file: OutputFile, take: (bytes: Uint8Array) => boolean): Promise<boolean> {
  const handle = await open(path, 'wx');
  let writing = Promise.resolve();
  let total = 0;
  try {
    for (const buffer of gathered(file)) {
      await writing;
      // Unlike write, writeFile carries on after a short write.
      writing = handle.writeFile(buffer);
      if (!take(buffer)) return false;
      total += buffer.length;
    }
  } finally {
    await writing.finally(() => handle.close());
  }
  if (total !== file.size) throw new Error(`${file.name} came to ${total} bytes, not ${file.size}, and was withheld.`);
  return true;
}

/** Writes into a staging folder, which the service then empties or removes. */
export async function writeExport(
  { request, levels }: Input<'exportWrite'>,
  { placePath, stopped, report }: PoolContext<'exportWrite'>,
): Promise<Output<'exportWrite'>> {
  if (placePath === undefined) throw new Error('An export needs a folder.');
  const plan = planExport(request);
  const { checksums } = plan.recording;
  const files = [...plan.files, manifestFile(plan, levels)];
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let [done, reportedAt] = [0, -Infinity];
  for (const file of files) {
    const hash = hasher(checksums.nameFor(file));
    const take = (bytes: Uint8Array): boolean => {
      hash.update(bytes);
      done += bytes.length;
      if (performance.now() - reportedAt > REPORT_MS) {
        reportedAt = performance.now();
        report({ fraction: done / total, message: file.name });
      }
      return !stopped();
    };
    try {
      if (!(await writeFile(join(placePath, file.name), file, take))) break;
      checksums.set(file, hash.digest('hex'));
    } catch (error) {
      const { code, message, syscall } = error as NodeJS.ErrnoException;
      if (!code || !syscall) throw error;
      return { file: file.name, code, message };
    }
  }
  return null;
}
