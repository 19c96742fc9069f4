// What processing reads before its threads start: the manifest with the files that it needs, and a recording's header.
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { CAPTURE_LIMITS } from '../../../shared/analysis/capture/limits.ts';
import type { RecordingFile } from '../../../shared/contract/process.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatOptions, UNTYPED } from '../../../shared/io/capture/exported-files.ts';
import {
  MANIFEST_LIMITS,
  playedFiles,
  readManifest,
  tapFiles,
  type Manifest,
} from '../../../shared/io/capture/manifest.ts';
import type { ImportFile } from '../../../shared/io/import/contents.ts';
import { IMPORT_LIMITS } from '../../../shared/io/import/limits.ts';
import type { ReadOptions } from '../../../shared/io/import/options.ts';
import { isSigmfPart } from '../../../shared/io/import/sigmf.ts';
import { storedRecording } from '../../../shared/io/import/stored.ts';
import { fileError } from '../files.ts';
import { readImportFiles } from '../import-files.ts';

/** Bytes that hold any header, and those that hold SigMF's metadata with an annotation for each of many pulses. */
const HEAD = { usual: 2 ** 20, metadata: 32 * 2 ** 20 };

export async function readExport(
  path: string,
): Promise<{ parsed: Manifest; manifest: ImportFile; exported: ImportFile[] }> {
  const [manifest] = await readImportFiles(path, { head: MANIFEST_LIMITS.bytes });
  const parsed = readManifest(manifest);
  const isOld = parsed.design === undefined;
  const paths = (isOld ? playedFiles(parsed) : tapFiles(parsed)).map(({ name }) => join(dirname(path), name));
  const found = paths.filter((one) => !one.endsWith('.sigmf-meta') && existsSync(one));
  // A sequencer's many segments share the room of two files.
  const head = isOld ? Math.floor(Math.min(1, 2 / found.length) * CAPTURE_LIMITS.bytes) : undefined;
  const exported: ImportFile[] = [];
  for (const one of found) exported.push(...(await readImportFiles(one, { head })));
  return { parsed, manifest, exported };
}

async function headsOf(path: string): Promise<ImportFile[]> {
  const heads = await readImportFiles(path, { head: HEAD.usual }).catch((error: unknown) => {
    if (!isSigmfPart(path)) throw error;
  });
  const isWhole = heads && !heads.some(({ name, cut }) => cut && name.endsWith('-meta'));
  return isWhole ? heads : readImportFiles(path, { head: HEAD.metadata });
}

/** A raw file whose name gives no type, or that the manifest lists, is taken to have the export's. */
export async function locateRecording(path: string, given: ReadOptions, manifest?: Manifest): Promise<RecordingFile> {
  const [folder, listed] = [dirname(path), manifest?.files.find(({ name }) => name === basename(path))];
  const usual = manifest && (listed ?? UNTYPED.test(path)) ? formatOptions(manifest, listed) : {};
  const options = { ...usual, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
  const found = await stat(path).catch((error: unknown) => Promise.reject(fileError('read', path, error)));
  // A pipe can be read only once, from its start.
  if (found.isFile()) {
    const sized = async (file: ImportFile): Promise<ImportFile & { size: number }> => ({
      ...file,
      size: (await stat(join(folder, file.name))).size,
    });
    const stored = storedRecording(await Promise.all((await headsOf(path)).map(sized)), options);
    if (stored) return { folder, stored };
  }
  if (found.size > IMPORT_LIMITS.bytes) {
    throw new InputError(
      `Cannot read ${path}. Over ${IMPORT_LIMITS.bytes / 2 ** 20} MiB, a recording must be raw samples, SigMF, WAV or .npy, which are read a block at a time.`,
    );
  }
  return { whole: await readImportFiles(path), options };
}
