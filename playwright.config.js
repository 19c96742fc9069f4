import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from './scripts/chromium.js';
import { useTemporaryRoot } from './scripts/temporary-root.js';

useTemporaryRoot();

export default defineConfig({
  testDir: 'test/e2e',
  workers: 2,
  reporter: 'list',
  // These only end a hang, so they leave room for a busy machine. No test is tried twice.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 60_000,
    launchOptions: { executablePath: await findChromium(), args: CHROMIUM_FLAGS },
  },
});
