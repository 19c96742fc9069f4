import { chipCount } from '../../codes/code.ts';
import { storedTaps } from '../../waveform/receiver-spec.ts';
import { MIGRATIONS } from './migrations.ts';
import type { Project } from './project.ts';

export const PROJECT_FORMAT = { format: 'sidelobe-project', version: MIGRATIONS.length + 1 } as const;
export const PROJECT_EXTENSION = '.sidelobe';

export const PROJECT_LIMITS = {
  /** Chips in a project, over every sequence of every code, and taps of designed filters. */
  chips: 2 ** 23,
  /** Taps that the window designs, over all the waveforms being compared. They travel with its requests and autosaves. */
  windowTaps: 2 ** 21,
  /** Bytes in a project file. */
  bytes: 250 * 2 ** 20,
  /** Projects in the list of recent ones. */
  recent: 10,
} as const;

export const TOO_MANY_BYTES = `A project file holds at most ${PROJECT_LIMITS.bytes / 2 ** 20} MiB.`;
export const TOO_MANY_CHIPS = `A project holds at most ${PROJECT_LIMITS.chips} chips in all. Export and remove a large code.`;

/** Designed filters' taps count as chips. */
export function totalChips({ codes, waveforms = [] }: Pick<Project, 'codes'> & Partial<Project>): number {
  const taps = waveforms.reduce((sum, { receiver }) => sum + storedTaps(receiver), 0);
  return codes.reduce(
    (sum, code) => sum + code.sequences.length * chipCount(code) + (code.filter?.taps.re.length ?? 0),
    taps,
  );
}

export function isProjectFile(fileName: string): boolean {
  return fileName.toLowerCase().endsWith(PROJECT_EXTENSION);
}

/** A project goes by its file's name. */
export function projectName(fileName: string): string {
  return isProjectFile(fileName) ? fileName.slice(0, -PROJECT_EXTENSION.length) : fileName;
}
