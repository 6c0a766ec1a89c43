import fs from 'node:fs';
import type { Plugin } from 'esbuild';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Lifts the host frame's time limits, which would take a worker that is paused at a breakpoint for an endless loop. */
export const noTimeLimits: Plugin = {
  name: 'no-time-limits',
  setup(build) {
    const lifted = JSON.stringify({ busyMs: DAY_MS, toolBusyMs: DAY_MS, responseMs: DAY_MS });
    build.onLoad({ filter: /[\\/]protocol[\\/]limits\.ts$/ }, ({ path }) => ({
      contents: `${fs.readFileSync(path, 'utf8')}\nObject.assign(limits, ${lifted});`,
      loader: 'ts',
    }));
  },
};
