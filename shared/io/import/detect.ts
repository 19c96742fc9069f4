// Which reader a file needs, by its first bytes where they tell and otherwise by its name.
import { InputError } from '../../errors.ts';
import { isProjectFile, PROJECT_FORMAT } from '../project/format.ts';
import { latin1 } from './binary.ts';
import type { Contents, ImportFile, Tools } from './contents.ts';
import type { Alternative } from './hypotheses.ts';
import { readMat } from './mat.ts';
import { isMemoryFile } from './memory-files.ts';
import { memoryAlternatives } from './memory.ts';
import { isNpy, readNpy, readNpz } from './npy.ts';
import type { ReadOptions } from './options.ts';
import { readProjectCodes } from './project.ts';
import { rawAlternatives } from './raw.ts';
import { sheetAlternatives } from './sheets.ts';
import { isSigmfPart, readSigmf, readSigmfArchive } from './sigmf.ts';
import { readText } from './text/index.ts';
import { isWav, readWav } from './wav.ts';
import { readWfmx } from './wfmx.ts';
import { readWv } from './wv.ts';
import { zipEntries } from './zip.ts';

const PROJECT_START = new RegExp(`"format":\\s*"${PROJECT_FORMAT.format}"`);
const MEMORY_START = /^\s*(memory_initialization_radix\s*=|(DATA|ADDRESS)_RADIX\s*=)/im;
const UNPACK = 'It is compressed. Unpack it first.';

/** Files that are recognised only to be refused: their first bytes or their name, and the cause. */
const REFUSED: { start?: RegExp; name?: RegExp; cause: string }[] = [
  {
    start: /^ÐÏ\p{Cc}à¡±/u,
    name: /\.(ods|xlsb|numbers)$/i,
    cause:
      'It is a spreadsheet of another kind than .xlsx, or has a password. Save it as .xlsx or CSV, or paste its cells.',
  },
  { start: /^(\p{Cc}[\x8b‹]\p{Cc}|ý7zXZ)/u, cause: UNPACK },
  { name: /\.mkr$/i, cause: 'It holds markers and no samples.' },
];

/** HDF5 may start after a user block of 512 bytes or any larger power of two. MAT v7.3 keeps its header in one. */
export function isHdf5(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at))
    if (bytes[at] === 0x89 && latin1(bytes.subarray(at + 1, at + 6)) === 'HDF\r\n') return true;
  return false;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9 && bytes[3] < 9;
}

function lent<T>(tool: T | undefined): T {
  if (!tool) throw new Error('The reader of this format was not loaded: pass the tools that toolsFor gives.');
  return tool;
}

function archiveAlternatives(bytes: Uint8Array, options: ReadOptions, tools: Tools): Alternative<Contents>[] {
  const entries = zipEntries(bytes);
  if (entries.some(({ name }) => name === 'xl/workbook.xml'))
    return sheetAlternatives(lent(tools.readWorkbook)(bytes), options);
  if (entries.some(({ name }) => name.endsWith('.npy'))) return [{ read: () => readNpz(entries) }];
  throw new InputError(UNPACK);
}

/** What the file holds. Text may be read in several dialects, and a project as any of its codes. */
export function contentAlternatives(files: ImportFile[], options: ReadOptions, tools: Tools): Alternative<Contents>[] {
  const [file] = files;
  const { name, bytes } = file;
  if (options.qFile !== undefined) {
    if (isMemoryFile(name) || MEMORY_START.test(latin1(bytes.subarray(0, 512))) || options.packing)
      return memoryAlternatives(files, options);
    throw new InputError('It is not an FPGA memory (.coe, .mif or .mem), so --q-file does not apply.');
  }
  if (isSigmfPart(name)) return [{ read: () => readSigmf(file, files, tools.sha512) }];
  if (bytes.length === 0) throw new InputError('It is empty.');
  const start = latin1(bytes.subarray(0, 512));
  if (isProjectFile(name) || PROJECT_START.test(start)) return readProjectCodes(bytes, options.code);
  if (options.code !== undefined)
    throw new InputError('It is not a project, so --code does not apply; try --variable.');
  if (isNpy(bytes)) return [{ read: () => readNpy(bytes, file.cut) }];
  if (start.startsWith('{TYPE:')) return [{ read: () => readWv(file) }];
  if (isWav(file)) return [{ read: () => readWav(file) }];
  const raw = rawAlternatives(file, options);
  // Samples may start with any bytes, so a type that was asked for or is in the name comes before the shorter marks.
  if (raw?.length === 1) return raw;
  if (file.cut && !raw) throw new InputError(`It is too long to read whole, and its format cannot be read in part.`);
  if (isHdf5(bytes)) return [{ read: () => lent(tools.readHdf5)(bytes) }];
  const isMat = /^MATLAB \d\.\d MAT-file/.test(start) || (/\.mat$/i.test(name) && start.includes('\0'));
  if (isMat) return [{ read: () => readMat(bytes) }];
  if (start.startsWith('ustar', 257)) return [{ read: () => readSigmfArchive(bytes, tools.sha512) }];
  if (start.startsWith('<DataFile')) return [{ read: () => readWfmx(bytes) }];
  if (raw) return raw;
  const refused = REFUSED.find((kind) => kind.start?.test(start) || kind.name?.test(name));
  if (refused) throw new InputError(refused.cause);
  if (isZip(bytes)) return archiveAlternatives(bytes, options, tools);
  if (isMemoryFile(name) || MEMORY_START.test(start) || options.packing) return memoryAlternatives(files, options);
  const extension = /\.(npy|npz|xlsx|wav|wv|wfmx|sigmf|h5|hdf5)$/i.exec(name)?.[0];
  if (extension) throw new InputError(`It does not start as a ${extension} file does, so it is damaged or misnamed.`);
  return readText(bytes, options);
}
