import type { FileSystem } from '../core/files/file-system.ts';
import { createSyncFs } from './fs-sync.ts';

type Callback = (error: unknown, result?: unknown) => void;

const constants = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 };

/** `node:fs` for the packages in the engine's bundle, working on these files. */
export function createFs(files: FileSystem) {
  const sync = createSyncFs(files);
  const { existsSync: _, ...withAsyncForm } = sync;
  const promises = Object.fromEntries(
    Object.entries(withAsyncForm).map(([name, work]) => [
      name.replace(/Sync$/, ''),
      async (...args: unknown[]): Promise<unknown> => Reflect.apply(work, undefined, args),
    ]),
  );
  const callbacks = Object.fromEntries(
    Object.entries(promises).map(([name, work]) => [
      name,
      (...args: unknown[]) => {
        const done = args.pop() as Callback;
        work(...args).then((result) => done(null, result), done);
      },
    ]),
  );

  return { ...callbacks, ...sync, constants, promises };
}
