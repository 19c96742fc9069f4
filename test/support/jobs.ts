/** Inputs of `startJob`. A single unimodular sequence cannot lose its sidelobes, so this one runs until stopped. */
export const ENDLESS_JOB = {
  operation: 'optimize',
  title: 'Endless',
  input: { problem: 'corr', length: 256, count: 1, starts: 10_000, maxSeconds: 3600 },
};

export const QUICK_JOB = { operation: 'optimize', title: 'Quick', input: { problem: 'css', length: 8, count: 3 } };
