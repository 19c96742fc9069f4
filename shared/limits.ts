/** Limits that every operation shares. docs/limits.md lists them all. */
export const LIMITS = {
  /** Chips in one sequence. */
  length: 65_536,
  /** Sequences in one code. */
  sequences: 64,
  /** Pulses in one train. */
  pulses: 4096,
  /** Waveforms in one comparison. */
  waveforms: 4,
  /** Jobs running or remembered. */
  jobs: 32,
  /** Threads in the job pool. */
  threads: 1024,
  /** Characters in a name. */
  name: 200,
  /** Bytes in one request from the window. */
  requestBytes: 256 * 2 ** 20,
} as const;
