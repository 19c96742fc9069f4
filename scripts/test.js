// npm test: sets up, builds, then runs the unit and end-to-end tests.
import { ensureChromium } from './chromium.js';
import { run } from './setup.js';

run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit']);
await ensureChromium();
run(process.execPath, ['node_modules/@playwright/test/cli.js', 'test', '--grep-invert', '@long']);
