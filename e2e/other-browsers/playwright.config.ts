// Playwright only runs and reports these tests. It cannot drive a stock Firefox or WebKit, so drivers/ does.
import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './find-browsers.ts',
  // The browsers run side by side, and each starts once.
  projects: ['firefox', 'webkit'].map((name) => ({ name, workers: 1 })),
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
