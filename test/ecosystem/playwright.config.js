import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.js';

// Each case serves the deployment itself, with a registry of its own.
export default defineConfig({
  ...base,
  testDir: '.',
  projects: undefined,
  outputDir: '../../test-results',
  globalSetup: './set-up.ts',
  timeout: 240_000,
  webServer: undefined,
});
