import { polarisationIn } from '../../shared/io/capture/channels.ts';
import {
  isManifest,
  isSameName,
  listedRoleOf,
  MANIFEST_LIMITS,
  readManifest,
} from '../../shared/io/capture/manifest.ts';
import type { ImportFile } from '../../shared/io/import/contents.ts';
import { leadingFiles } from '../import/sources.ts';

async function startOf(file: File, bytes: number): Promise<ImportFile> {
  const buffer = await file
    .slice(0, bytes)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return { name: file.name, bytes: new Uint8Array(buffer), cut: file.size > bytes };
}

/** Tells the manifest and the recordings, V's first, from the export's other files. Its trains count only if nothing else does. */
export async function sortedFiles(files: File[]): Promise<{ manifest?: File; recordings: File[] }> {
  const heads = await Promise.all(files.map((file) => startOf(file, 512)));
  const manifest = files.findLast((_, i) => isManifest(heads[i]));
  const listed = manifest ? readManifest(await startOf(manifest, MANIFEST_LIMITS.bytes)).files : [];
  const isAmong = (list: typeof listed, { name }: ImportFile): boolean =>
    list.some((one) => isSameName(one.name, name));
  const foreign = heads.filter((head) => !isManifest(head) && !isAmong(listed, head));
  const trains = listed.filter((one) => listedRoleOf(one) === 'train');
  const leading = leadingFiles(foreign.length > 0 ? foreign : heads.filter((head) => isAmong(trains, head)));
  const rank = ({ name }: ImportFile): number => Number(polarisationIn(name) === 'H');
  return {
    manifest,
    recordings: leading.toSorted((a, b) => rank(a) - rank(b)).map((head) => files[heads.indexOf(head)]),
  };
}
