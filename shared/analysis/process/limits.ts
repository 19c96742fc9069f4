export const PROCESS_LIMITS = {
  /** Bytes that one thread's spectra, taps and outputs take. A dwell that needs more is refused. */
  workBytes: 1536 * 2 ** 20,
  /** Range gates in a map. */
  gates: 2 ** 24,
  /** How many times the export's rate a recording's may be. */
  rateRatio: 1024,
  /** A larger SigMF recording is not held to its SHA-512. */
  hashedBytes: 128 * 2 ** 20,
  /** Bytes in one part of a file that the window sends. */
  uploadBytes: 16 * 2 ** 20,
} as const;
