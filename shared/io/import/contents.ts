// What every format's reader gives to the later stages.
import type { Code } from '../../codes/code.ts';
import type { Sequence } from '../../dsp/sequence.ts';

export interface ImportFile {
  /** Without its folder. */
  name: string;
  bytes: Uint8Array;
  /** The bytes are only the start of a longer recording. */
  cut?: boolean;
}

/**
 * Readers and hashes that shared/ cannot import, and so takes from its caller. workers/import/tools.ts loads each only
 * when a file needs it.
 */
export interface Tools {
  /** Lower-case hex. Without it, checksums are not verified. */
  sha512?: (bytes: Uint8Array) => string;
  readHdf5?: (bytes: Uint8Array) => Contents;
  readWorkbook?: (bytes: Uint8Array) => Sheet[];
}

/** A workbook's sheet, as the text that copying all its cells would give. */
export interface SheetText {
  text: string;
  /** On formulas that have, or may have, no value. */
  notes: string[];
}

export interface Sheet {
  name: string;
  /** The cells that hold a value, counted far more quickly than they are read. */
  countValues(): number;
  read(): SheetText;
}

/** What a file says its numbers are. `phase` is a phase in a unit that is not given. */
export type Unit = 'chips' | 'digits' | 'bits' | 'runs' | 'degrees' | 'radians' | 'turns' | 'pi' | 'phase';

/** Where a pulse lies in a sampled train. */
export interface SampleRange {
  start: number;
  length: number;
}

/** An array of numbers in a file. */
export interface Variable {
  name: string;
  rows: number;
  columns: number;
  /** Row by row. Called only once the size has been checked. */
  load(): Sequence;
  /** Which way the sequences run, where the format says. */
  along?: 'rows' | 'columns';
  unit?: Unit;
  /** Present for a sampled waveform: its annotated pulses, if any. */
  pulses?: SampleRange[];
  /** Part of one column, for a recording that is too long to load. */
  slice?(column: number, from: number, to: number): Sequence;
  /** The file has columns where this has rows. */
  transposed?: boolean;
  /** In hertz, from a column of times. */
  sampleRate?: number;
}

/** What a reader finds in a file. */
export interface Contents {
  /** The full-scale value. A capture's samples are divided by it, while a code keeps its whole numbers. */
  fullScale?: number;
  variables: Variable[];
  /** The variables are parts of one code, as a table's columns are, rather than a workspace to choose from. */
  together?: boolean;
  /** What was passed over or assumed, as sentences. */
  notes: string[];
  /** Present for text: its titles and comments, which may name a unit or an alphabet. */
  prose?: string;
  /** What a code file, or a row of a table of codes, says about the code. */
  origin?: Partial<Pick<Code, 'name' | 'recipe' | 'sampling' | 'filter'>>;
  /** In hertz, where the file says. */
  sampleRate?: number;
  /** From a table with a code in each row, to which `row` has been applied: some of its rows, or all that were wanted. */
  rowsTaken?: 'some' | 'all';
}
