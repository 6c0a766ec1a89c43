import { defineConfig } from '@playwright/test';
import { PARTITIONED_STORAGE, chromiumPath } from './test/browser/support/browsers.ts';

/** The tests that run real Astro, or compare with what it gave. */
const CASES = ['conformance.spec.ts', 'build.spec.ts', 'markdown-plugin.spec.ts'];

/** The tests in Firefox and WebKit. */
const BROWSERS = 'three-browsers.spec.ts';

const port = Number(process.env.ORRERY_PORT ?? 4499);

export default defineConfig({
  testDir: 'test/browser',
  // Each test is in one project. `npm test` runs only the first, which is one pass over the main flows.
  projects: [
    { name: 'main', testIgnore: [...CASES, BROWSERS], grep: /@main/ },
    { name: 'product', testIgnore: [...CASES, BROWSERS], grepInvert: /@main/ },
    { name: 'browsers', testMatch: BROWSERS },
    { name: 'cases', testMatch: CASES },
  ],
  fullyParallel: true,
  workers: Number(process.env.ORRERY_WORKERS ?? 2),
  // CI lists a test that passes only on its second try as flaky. Elsewhere it fails, so that the race gets found.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${port}/`,
    launchOptions: { executablePath: chromiumPath(), args: PARTITIONED_STORAGE },
  },
  webServer: { command: `npm start -- --port ${port}`, port, reuseExistingServer: !process.env.CI, timeout: 600_000 },
});
