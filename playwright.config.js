import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/lib/chromium.js';

export default defineConfig({
  testDir: 'tests',
  reporter: 'dot',
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  snapshotPathTemplate: 'tests/references/{arg}{ext}',
  use: { viewport: { width: 1280, height: 680 }, launchOptions: launchOptions() },
});
