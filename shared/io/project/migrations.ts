/** A project file's JSON, of any version. It has not been validated. */
export type StoredProject = Record<string, unknown>;

/**
 * Turns the JSON of one version into that of the next; the reader sets `version`. A step keeps the keys that it does
 * not know, such as `autosave`. It may throw on a damaged file. Each code's `crc32` is checked after the last step.
 */
export type Migration = (stored: StoredProject) => StoredProject;

/**
 * The first step takes version 1 to 2, the second 2 to 3, and so on: adding a step raises the version that is written.
 * A released step never changes, so it spells out its values and imports no defaults.
 */
export const MIGRATIONS: readonly Migration[] = [
  // Version 2 adds only keys that may be left out, such as a waveform's receiver. An older release would drop them unasked.
  (stored) => stored,
  // Version 3 adds the radar's wave speed, which is light's when left out. An older release would take light for it.
  (stored) => stored,
];
