// MAT v7.3 and plain HDF5 files, through h5wasm: the HDF Group's own library as WebAssembly, with no access to the disk.
import type * as H5 from 'h5wasm';
import { InputError } from '../../shared/errors.ts';
import {
  byRows,
  sequenceFrom,
  isNumberType,
  latin1,
  matrixShape,
  numbersIn,
  type NumberAt,
} from '../../shared/io/import/binary.ts';
import type { Contents, Variable } from '../../shared/io/import/contents.ts';
import { checkLimit, IMPORT_LIMITS } from '../../shared/io/import/limits.ts';
import { roleOf, type Role } from '../../shared/io/import/names.ts';
import { listed, quoted } from '../../shared/io/quote.ts';

type Library = typeof H5;

/** Values of H5T_class_t. */
const [INTEGER, FLOAT, COMPOUND, REFERENCE, ENUM] = [0, 1, 6, 7, 8];
const NUMERIC_CLASS = /^(double|single|logical|u?int\d+|cell|struct)$/;
/** Filters below this number are the library's own. The common plug-ins go by their registered numbers. */
const FIRST_PLUGIN = 256;
const PLUGINS: Partial<Record<number, string>> = {
  307: 'bzip2',
  32000: 'LZF',
  32001: 'Blosc',
  32004: 'LZ4',
  32008: 'Bitshuffle',
  32015: 'Zstandard',
};
const DAMAGED = 'It is cut short or damaged, or is packed in a way that is not read: HDF5 cannot unpack it.';
const PATH = 'import.h5';
/** Room for the largest array and for one chunk as large. */
const MAX_MEMORY_BYTES = 2 * IMPORT_LIMITS.bytes;
const PAGE_BYTES = 2 ** 16;
/** For the library itself, its caches and a file's structure; and for its record of each chunk that it reads. */
const WORKING_BYTES = { library: 48 * 2 ** 20, chunk: 2 ** 13 };
/** A chunk is held as stored, inflated into a buffer that doubles, and unshuffled. */
const CHUNK_COPIES = 5;

/** What the memory may grow to now: enough for what the dataset being read declares. */
let allowedBytes = WORKING_BYTES.library;

/**
 * HDF5 inflates a chunk for as long as its stream goes on, whatever size the file declares, and h5wasm has no setting
 * for its memory. So the memory is caught as the module starts, and refuses to grow past what is allowed.
 */
async function load(): Promise<Library> {
  const { instantiate } = WebAssembly;
  const limited = async (bytes: BufferSource, imports?: WebAssembly.Imports): Promise<unknown> => {
    const made = await instantiate(bytes, imports);
    const { memory, H5_libinit_g: isHdf5 } = 'instance' in made ? made.instance.exports : ({} as WebAssembly.Exports);
    if (isHdf5 && memory instanceof WebAssembly.Memory) {
      const grow = memory.grow.bind(memory);
      memory.grow = (pages) => {
        if (memory.buffer.byteLength + pages * PAGE_BYTES > allowedBytes) throw new RangeError('Out of memory');
        return grow(pages);
      };
    }
    return made;
  };
  WebAssembly.instantiate = limited as typeof instantiate;
  try {
    const library = await import('h5wasm');
    (await library.ready).activate_throwing_error_handler();
    return library;
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}

/** The type as `numbersIn` names it, or undefined for what is not a number. */
function numberType({ type, size, signed }: H5.Metadata): string | undefined {
  const name = `${type === FLOAT ? 'f' : signed ? 'i' : 'u'}${size}`;
  return [INTEGER, FLOAT, ENUM].includes(type) && isNumberType(name) ? name : undefined;
}

type Part = H5.Metadata & { offset: number };

/**
 * A real type's one part, or a complex type's two: `real` and `imag` from MATLAB, `r` and `i` from h5py, or `I` and `Q`
 * from a recorder, which may keep other numbers beside them.
 */
function partsOf(metadata: H5.Metadata): Part[] | undefined {
  if (metadata.type !== COMPOUND) return numberType(metadata) ? [{ ...metadata, offset: 0 }] : undefined;
  const members = metadata.compound_type?.members ?? [];
  if (!members.every((member) => numberType(member) && member.offset + member.size <= metadata.size)) return undefined;
  // `i` is the imaginary part beside `r`, and the in-phase part beside `q`.
  const hasQ = members.some(({ name }) => roleOf(name).role === 'im');
  const roleIn = (name: string): Role | undefined =>
    /^r$/i.test(name) ? 're' : /^i$/i.test(name) && !hasQ ? 'im' : roleOf(name).role;
  const [re, im] = ['re', 'im'].map((role) => members.filter(({ name }) => roleIn(name) === role));
  return re.length === 1 && im.length === 1 ? [...re, ...im] : undefined;
}

/** Why a dataset cannot be unpacked, if it has a filter that needs a plug-in. */
function filterFault({ filters }: H5.Dataset): string | undefined {
  const filter = filters.find(({ id }) => id >= FIRST_PLUGIN);
  if (!filter) return undefined;
  const name = PLUGINS[filter.id] ?? (filter.name ? quoted(filter.name) : `number ${filter.id}`);
  return `packed with the filter ${name}, which is not read: save it with gzip or with no compression`;
}

class Hdf5Reader {
  readonly variables: Variable[] = [];
  readonly skipped: string[] = [];
  /** Datasets with a plug-in's filter, and their bytes. */
  readonly filtered: { load(): unknown; size: number }[] = [];
  private seen = 0;
  private readonly isMat: boolean;

  constructor(
    private readonly library: Library,
    private readonly bytes: Uint8Array,
  ) {
    this.isMat = latin1(bytes.subarray(0, 6)) === 'MATLAB';
    this.withFile((file) => this.readGroup(file, '', 0));
  }

  /** `cause` is what a failure is put down to. */
  private withFile<T>(use: (file: H5.File) => T, cause = DAMAGED): T {
    const { FS } = this.library.Module;
    FS.writeFile(PATH, this.bytes, { canOwn: true } as object);
    try {
      const file = new this.library.File(PATH, 'r');
      try {
        return use(file);
      } finally {
        file.close();
      }
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(cause);
    } finally {
      FS.unlink(PATH);
    }
  }

  private readGroup(group: H5.Group, prefix: string, depth: number): void {
    // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
    for (const key of group.keys()) if (!key.startsWith('#')) this.read(group.get(key), prefix + key, depth);
  }

  private read(entity: unknown, name: string, depth: number): void {
    checkLimit('variables', ++this.seen);
    const { Dataset, Group } = this.library;
    const skip = (why: string): void => void this.skipped.push(`${quoted(name)} (${why})`);
    if (!(entity instanceof Dataset || entity instanceof Group)) return skip('a link or a type');
    const attributes = this.isMat ? entity.attrs : {};
    const kind = 'MATLAB_class' in attributes ? String(entity.get_attribute('MATLAB_class', true) as string) : 'double';
    if ('MATLAB_empty' in attributes) return;
    if ('MATLAB_sparse' in attributes) return skip('sparse');
    if (!NUMERIC_CLASS.test(kind)) return skip(kind === 'char' ? 'text' : 'an object');
    if (depth > IMPORT_LIMITS.depth) return skip('nested too deeply');
    if (entity instanceof Group) return this.readGroup(entity, `${name}.`, depth + 1);

    const { metadata, path } = entity;
    const stored = metadata.shape ?? [0];
    const count = stored.reduce((a, b) => a * b, 1);
    const chunk = (metadata.chunks ?? stored).reduce((a, b) => a * b, 1);
    if (Math.max(count, chunk) * metadata.size > IMPORT_LIMITS.bytes)
      return skip(`it inflates past the limit of ${IMPORT_LIMITS.bytes / 2 ** 20} MiB`);
    if (metadata.type === REFERENCE && this.isMat) {
      checkLimit('variables', count);
      const cells = [entity.value].flat().filter((cell) => cell instanceof this.library.Reference);
      return cells.forEach((cell, n) => this.read(entity.dereference(cell), `${name}{${n + 1}}`, depth + 1));
    }
    // MATLAB's arrays are column-major, so it stores their dimensions in reverse.
    const shape = matrixShape(this.isMat ? stored.toReversed() : stored);
    const parts = partsOf(metadata);
    const members = metadata.compound_type?.members;
    if (!parts)
      return skip(
        members
          ? `fields ${listed(
              members.map((member) => quoted(member.name)),
              4,
            )}, which are not one I and one Q`
          : 'not numbers',
      );
    if (!shape) return skip(stored.join('x'));
    // h5wasm turns a big-endian type to little-endian as it reads, but leaves one of mixed order alone.
    const little = (members ?? parts).every(({ littleEndian }) => !littleEndian);
    // A chunk that its filter could not shrink is stored as it is, so only reading it shows whether it can be read.
    const fault = filterFault(entity);
    let values: ReturnType<Variable['load']> | undefined;
    const loadBytes = (): Uint8Array =>
      this.withFile(
        (file) => this.dataOf(file, path, count * metadata.size, chunk * metadata.size),
        fault && `${quoted(name)} is ${fault}.`,
      );
    const load: Variable['load'] = () => {
      const data = loadBytes();
      const [re, im] = parts.map((part): NumberAt => {
        const type = numberType(part) ?? '';
        const plane = numbersIn(data.subarray(part.offset), type, little || part.littleEndian, metadata.size);
        return this.isMat ? byRows(plane, shape.rows, shape.columns) : plane;
      });
      return sequenceFrom(count, re, im);
    };
    if (fault) this.filtered.push({ load: loadBytes, size: count * metadata.size });
    this.variables.push({
      name,
      ...shape,
      load: () => (values ??= load()),
      unit: parts.length > 1 ? 'chips' : undefined,
    });
  }

  /** The bytes as they are stored. h5wasm's own `value` makes an array of each complex number. */
  private dataOf(file: H5.File, path: string, size: number, chunkBytes: number): Uint8Array {
    const { Module } = this.library;
    const working = WORKING_BYTES.library + WORKING_BYTES.chunk * Math.ceil(size / chunkBytes);
    allowedBytes = Math.min(MAX_MEMORY_BYTES, working + 2 * size + CHUNK_COPIES * chunkBytes);
    const pointer = Module._malloc(size);
    try {
      if (!pointer) throw new RangeError('Out of memory');
      if (Module.get_dataset_data(file.file_id, path, null, null, null, BigInt(pointer)) < 0) throw new RangeError();
      return Module.HEAPU8.slice(pointer, pointer + size);
    } finally {
      Module._free(pointer);
      allowedBytes = WORKING_BYTES.library;
    }
  }
}

/** The message of the first dataset that fails to load, trying no more bytes than an import holds. */
function firstFailure(datasets: Hdf5Reader['filtered']): string[] {
  let room: number = IMPORT_LIMITS.bytes;
  try {
    for (const dataset of datasets) if ((room -= dataset.size) >= 0) dataset.load();
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

let loading: Promise<Library> | undefined;

export async function loadHdf5Reader(): Promise<(bytes: Uint8Array) => Contents> {
  const library = await (loading ??= load());
  return (bytes) => {
    const { variables, skipped, filtered } = new Hdf5Reader(library, bytes);
    const notes = skipped.length > 0 ? [`Passed over ${listed(skipped, 4)}.`] : [];
    // Among several datasets, one that cannot be read would otherwise drop out of the choice unseen.
    return { variables, notes: variables.length > 1 ? [...notes, ...firstFailure(filtered)] : notes };
  };
}
