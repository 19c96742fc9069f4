export const EXPORT_LIMITS = {
  /** Samples in one file. */
  samples: 2 ** 36,
  /** Samples in all the sequences of a code with band-limited chips, which are held in memory. */
  shapedSamples: 2 ** 22,
  /** Samples in one band-limited chip. */
  shapedSamplesPerChip: 1024,
  /** Samples in all the distinct pulses of a resampled, offset or real export, for its levels to be measured. */
  measuredSamples: 2 ** 20,
  /** The receiver's taps, over every filter, pulse and polarisation. */
  taps: 2 ** 23,
  backOffDb: [0, 60],
  /** Of I and of Q in a memory word. */
  bits: [2, 24],
} as const;
