import os from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.ts'],
    testTimeout: 30_000,
    // A thread for each test file starts much faster than a process does.
    pool: 'threads',
    // By default Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: os.availableParallelism(),
    tags: [
      {
        name: 'end-to-end',
        description:
          'Runs the `astro` or `orrery` command, or type-checks whole examples, which is slow. `npm test` runs these, and `test:quick` does not.',
        timeout: 180_000,
      },
    ],
  },
});
