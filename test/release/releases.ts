// The releases, oldest first. Each has a folder of the questions that it was the first to answer, and one recording.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { commands } from './094b6a6/commands.ts';
import { writeStoredFiles } from './094b6a6/inputs.ts';
import { library } from './094b6a6/library.ts';
import { routes } from './094b6a6/routes.ts';
import { captures } from './53b20b7/captures.ts';
import { chirps } from './53b20b7/chirps.ts';
import { codes } from './53b20b7/codes.ts';
import { exported } from './53b20b7/exports.ts';
import { writeReceiverFiles } from './53b20b7/inputs.ts';
import { receivers } from './53b20b7/receivers.ts';
import { differences } from './pin.ts';
import type { Cases, Files, Product } from './product.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CORRECTIONS = join(import.meta.dirname, 'corrections');

interface Release {
  commit: string;
  /** Has the release write a file of each format that it reads back. */
  writeFiles: (product: Product) => unknown;
  groups: Record<string, Cases>;
}

export const RELEASES: Release[] = [
  { commit: '094b6a6', writeFiles: writeStoredFiles, groups: { command: commands, library, route: routes } },
  {
    commit: '53b20b7',
    writeFiles: writeReceiverFiles,
    groups: { code: codes, chirp: chirps, receiver: receivers, export: exported, capture: captures },
  },
];

/** The files that a release wrote, and what its answers add to those of the releases before it. */
export interface Recording {
  commit: string;
  files: Files;
  answers: Record<string, unknown>;
}

/** Released values that were wrong for one reason. Each is under its case's name and its path in the answer. */
export interface Correction {
  reason: string;
  values: Record<string, { released: unknown; corrected: unknown }>;
}

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
export const recordingPath = ({ commit }: Release) => join(import.meta.dirname, `fixtures/${commit}.json`);
export const readRecording = (release: Release): Recording => readJson(recordingPath(release));
export const filesOf = (recordings: Recording[]): Files => Object.assign({}, ...recordings.map(({ files }) => files));

/** By file name. */
export function readCorrections(): Record<string, Correction> {
  const names = existsSync(CORRECTIONS) ? readdirSync(CORRECTIONS) : [];
  return Object.fromEntries(names.map((name) => [name, readJson(join(CORRECTIONS, name))]));
}

/** Every question, under the name that its answer has in a recording. */
export const casesOf = (releases: Release[]): Cases =>
  Object.fromEntries(
    releases
      .flatMap(({ groups }) => Object.entries(groups))
      .flatMap(([group, cases]) => Object.entries(cases).map(([name, ask]) => [`${group}: ${name}`, ask])),
  );

/** Where a case's pinned answer departs from what the releases gave, as corrected. */
export function departures(recordings: Recording[], corrections: Record<string, Correction>, name: string, answer) {
  const values = Object.values(corrections).flatMap((correction) => Object.entries(correction.values));
  const corrected = Object.fromEntries(values.map(([path, value]) => [path, value.corrected]));
  return recordings.flatMap(({ answers }) =>
    name in answers ? differences(answers[name], answer, name, corrected) : [],
  );
}

/** An object's JSON with one entry a line, so that a diff shows which changed. */
export const jsonLines = (entries: object) =>
  `{\n${Object.entries(entries)
    .map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`)
    .join(',\n')}\n}`;
