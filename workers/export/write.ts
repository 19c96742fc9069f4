import { createHash } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Input, Output, PoolContext } from '../../shared/contract/index.ts';
import { reportOf } from '../../shared/io/export/report.ts';
import { exportSpectrum } from '../../shared/io/export/spectrum.ts';
import type { ChecksumName } from '../../shared/io/formats/checksum.ts';
import type { OutputFile } from '../../shared/io/formats/format.ts';
import { manifestFile } from '../../shared/io/export/manifest.ts';
import { planWithScripts } from '../../shared/io/export/scripts.ts';

const BATCH = { bytes: 2 * 2 ** 20, chunks: 1024 };
const REPORT_MS = 100;

interface Batch {
  chunks: Uint8Array[];
  bytes: number;
}

/** The chunks in groups that are worth a system call. They are not copied. */
function* batchesOf(file: OutputFile): Generator<Batch> {
  let batch: Batch = { chunks: [], bytes: 0 };
  for (const chunk of file.chunks()) {
    batch.chunks.push(chunk);
    batch.bytes += chunk.length;
    if (batch.bytes < BATCH.bytes && batch.chunks.length < BATCH.chunks) continue;
    yield batch;
    batch = { chunks: [], bytes: 0 };
  }
  if (batch.bytes > 0) yield batch;
}

async function writeBatch(handle: FileHandle, { chunks, bytes }: Batch): Promise<void> {
  const { bytesWritten } = await handle.writev(chunks);
  // A full disk first shows as a short write. Writing the rest brings out the error.
  if (bytesWritten < bytes) await handle.writeFile(Buffer.concat(chunks).subarray(bytesWritten));
}

function hasher(name: ChecksumName): { update(bytes: Uint8Array): unknown; digest(form: 'hex'): string } {
  if (name !== 'crc32') return createHash(name);
  let crc = 0;
  // zlib takes an empty buffer as a request to start again.
  return { update: (bytes) => bytes.length > 0 && (crc = crc32(bytes, crc)), digest: () => crc.toString(16) };
}

/** `take` sees each batch while it is being written, and gives false to stop. Gives whether the file is whole. */
async function writeFile(path: string, file: OutputFile, onBatch: (batch: Batch) => boolean): Promise<boolean> {
  const handle = await open(path, 'wx');
  let writing = Promise.resolve();
  let total = 0;
  try {
    for (const batch of batchesOf(file)) {
      await writing;
      writing = writeBatch(handle, batch);
      if (!onBatch(batch)) return false;
      total += batch.bytes;
    }
  } finally {
    await writing.finally(() => handle.close());
  }
  if (total !== file.size) throw new Error(`${file.name} came to ${total} bytes, not ${file.size}, and was withheld.`);
  return true;
}

/** Writes into a staging folder, which the service then empties or removes. */
export async function writeExport(
  { request, levels, spectrum }: Input<'exportWrite'>,
  { handlePath, stopped, report }: PoolContext<'exportWrite'>,
): Promise<Output<'exportWrite'>> {
  if (handlePath === undefined) throw new Error('An export needs a folder.');
  const plan = planWithScripts(request);
  const { checksums } = plan.playback;
  const files = [
    ...plan.files,
    manifestFile(plan, levels, reportOf(plan, levels, spectrum ?? exportSpectrum(plan, request).spectrum)),
  ];
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let [done, reportedAt] = [0, -Infinity];
  for (const file of files) {
    const hash = hasher(checksums.nameFor(file));
    const onBatch = ({ chunks, bytes }: Batch): boolean => {
      for (const chunk of chunks) hash.update(chunk);
      done += bytes;
      if (performance.now() - reportedAt > REPORT_MS) {
        reportedAt = performance.now();
        report({ fraction: done / total, message: file.name });
      }
      return !stopped();
    };
    try {
      if (!(await writeFile(join(handlePath, file.name), file, onBatch))) break;
      checksums.set(file, hash.digest('hex'));
    } catch (error) {
      const { code, message, syscall } = error as NodeJS.ErrnoException;
      if (!code || !syscall) throw error;
      return { file: file.name, code, message };
    }
  }
  return null;
}
