// The files of a loop-back capture as V's pulses and H's.
import type { CapturedChannel } from '../../analysis/capture/measure.ts';
import type { ImportFile } from '../import/contents.ts';
import type { Recording } from '../import/recording.ts';

export interface NamedRecording extends Recording {
  /** The file that was read, then its companions. */
  files: ImportFile[];
}

/** V or H, where a name says: `h`, `rx_h`, `train-v.npy`. */
export function polarisationIn(name: string): string | undefined {
  return /(?:^|[^a-z\d])([vh])(?:\.[\w-]+)?$/i.exec(name)?.[1].toUpperCase();
}

/** Each variable, recording or table of the files, with a name that tells it from the others. */
export function groupsIn(recordings: NamedRecording[], sampleRate?: number): CapturedChannel[] {
  return recordings.flatMap(({ files: [file], groups, sampleRate: own }) => {
    const value = sampleRate ?? own;
    const rate = value === undefined ? undefined : { value, from: sampleRate ? ('given' as const) : ('file' as const) };
    return groups.map(({ name, signals }) => ({
      name: groups.length > 1 ? `${file.name}, ${name}` : file.name,
      rows: signals,
      rate,
    }));
  });
}

/**
 * For two polarisations, two files, variables or channels are V's and H's: by their names if those say, and otherwise in
 * order. Anything else is one table, with a pulse or a train in each row.
 */
export function loopBackChannels(groups: CapturedChannel[], polarimetric: boolean): CapturedChannel[] {
  const [v, h] = ['V', 'H'].map((on) => groups.filter(({ name }) => polarisationIn(name) === on));
  if (v.length === 1 && h.length === 1) return polarimetric ? [...v, ...h] : v;
  if (polarimetric && groups.length === 2) return groups;
  const [first] = groups;
  const rows = groups.flatMap((group) => group.rows);
  if (polarimetric && rows.length === 2)
    return rows.map((row, c) => ({ ...first, name: `${first.name}, ${'VH'[c]}`, rows: [row] }));
  return [{ ...first, name: groups.length > 1 ? `${first.name} and ${groups.length - 1} more` : first.name, rows }];
}

/** What the readers assumed, and which files were only partly read. */
export function readingNotes(recordings: NamedRecording[]): string[] {
  return recordings.flatMap(({ files, notes }) => [
    ...notes,
    ...files.flatMap(({ name, bytes, cut }) =>
      cut ? [`Only the first ${Math.round(bytes.length / 2 ** 20)} MiB of ${name} were read.`] : [],
    ),
  ]);
}
