/** Limits that every operation shares. docs/limits.md lists them all. */
export const LIMITS = {
  /** Chips in one sequence. */
  length: 65_536,
  /** Sequences in one code. */
  sequences: 256,
  /** Sequences in a code that is optimised or constructed. */
  designedSequences: 64,
  /** Pulses in one train. */
  pulses: 4096,
  /** A target's speed over the unambiguous one. */
  aliasing: 200,
  /** Waveforms in one comparison. */
  waveforms: 4,
  /** Codes in one project. */
  codes: 256,
  /** Cells of a map, each way. */
  mapSide: 4096,
  /** Dopplers in one list of cuts. */
  cuts: 4096,
  /** The highest Taylor coefficient that is plotted. */
  taylorOrder: 32,
  /** Jobs running or remembered. */
  jobs: 32,
  /** Threads in the job pool. */
  threads: 1024,
  /** Characters in a name. */
  name: 200,
  /** Bytes in one request from the window. */
  requestBytes: 256 * 2 ** 20,
} as const;
