import { defineConfig } from 'vitest/config';
import { useTemporaryRoot } from './scripts/temporary-root.js';

useTemporaryRoot();

// The timeout only ends a hang: no test asserts on time.
const common = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  setupFiles: ['test/support/own-data-folder.ts'],
  env: { SIDELOBE_DIST: `${import.meta.dirname}/dist` },
};
const suite = (name, include, more) => ({ test: { ...common, name, include, ...more } });

/** The replay of the releases, and the sweeps of the designers and searches. */
const LONG = [
  'test/release/**/*.test.ts',
  'test/main/search/{cli,memories}.test.ts',
  'test/main/cli/any-radar.test.ts',
  'test/main/service/recommend.test.ts',
  'test/main/service/optimize/{constrained,papers}.test.ts',
  'test/shared/design/schedule.test.ts',
  'test/shared/analysis/error-budget.test.ts',
  'test/shared/io/import/properties.test.ts',
  'test/workers/receiver/{design-filters,long-trains}.test.ts',
  'test/workers/schedule/design-train.test.ts',
  'test/workers/search/triads/engine.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      suite('unit', ['test/{shared,workers,main,renderer}/**/*.test.ts'], { exclude: LONG }),
      suite('long', LONG),
      suite('interop', ['test/interop/**/*.test.ts']),
      suite('package', ['test/package/**/*.test.ts'], { testTimeout: 900_000, hookTimeout: 900_000 }),
    ],
  },
});
