// Runs the browser tests against the built site. Build it first: `npm run build:site`.
import { defineConfig } from '@playwright/test';
import { findChromium } from './testing/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/serve.ts',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: [['list'], ['./e2e/support/counts.ts']],
  use: {
    // The global setup sets this before the workers read this file again.
    baseURL: process.env.GARLAND_SITE,
    viewport: { width: 1360, height: 850 },
    actionTimeout: 30_000,
    // The offline copy is large, so only the tests of that make one.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
});
