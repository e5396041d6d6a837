import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS } from './e2e/support/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  // Firefox and WebKit have their own command, `npm run test:browsers`.
  testIgnore: 'other-browsers/**',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      // e2e/support/run.ts finds the browser and sets this.
      executablePath: process.env.LEEWAY_CHROMIUM,
      args: CHROMIUM_FLAGS,
    },
    // Each test would otherwise fetch every part of the app. The offline tests allow them.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
