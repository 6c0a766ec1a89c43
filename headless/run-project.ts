import os from 'node:os';
import pLimit from 'p-limit';
import { openProject, type NodeProject } from '../compiler-wasm/entries/node/open-project.ts';
import type { Files } from '../protocol/files.ts';

/** Starts a project, hands it to `work`, and closes it again. */
export type RunProject = <Result>(
  project: { files: Files; strict?: boolean; astro?: string },
  work: (running: NodeProject) => Promise<Result>,
) => Promise<Result>;

/** Each project has a thread and its own copy of the compiler, so more at once would cost too much memory. */
const MOST_AT_ONCE = 4;

/** Returns a `RunProject` that may be called any number of times at once. Projects wait for their turn. */
export function projectRunner(settings: { deployment: string; registry: string }): RunProject {
  const limit = pLimit(Math.min(os.availableParallelism(), MOST_AT_ONCE));
  return (project, work) =>
    limit(async () => {
      const running = await openProject({ ...settings, ...project });
      return work(running).finally(() => running.close());
    });
}
