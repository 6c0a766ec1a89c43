import os from 'node:os';
import { defineConfig } from 'vitest/config';

/** A test that fakes timers, or changes a global or a prototype, belongs in one of these folders. */
const CHANGES_GLOBALS = 'test/unit/{cli,embed,host,inspect,node,packages,project,twins}/**/*.test.ts';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'isolated', include: [CHANGES_GLOBALS] } },
      // These files share their threads, so each large library is loaded once for all of them.
      {
        extends: true,
        test: { name: 'shared', include: ['test/unit/**/*.test.ts'], exclude: [CHANGES_GLOBALS], isolate: false },
      },
    ],
    testTimeout: 30_000,
    // A thread for each test file starts much faster than a process does.
    pool: 'threads',
    // By default Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: os.availableParallelism(),
    tags: [
      {
        name: 'end-to-end',
        description:
          'Runs `astro`, `orrery`, a registry or the whole TypeScript service, which is slow. `test:product` runs these, and `npm test` does not.',
        timeout: 180_000,
      },
    ],
  },
});
