import promises from './fs-promises.ts';
import * as sync from './fs-sync.ts';

type Callback = (error: unknown, result?: unknown) => void;

const callbacks = Object.fromEntries(
  Object.entries(promises).map(([name, work]) => [
    name,
    (...args: unknown[]) => {
      const done = args.pop() as Callback;
      Reflect.apply(work, undefined, args).then((result: unknown) => done(null, result), done);
    },
  ]),
);

/** Enough of a stream to be a response's body, or to be read with `for await`. */
export async function* createReadStream(...args: Parameters<typeof sync.readFileSync>) {
  yield sync.readFileSync(...args);
}

export const constants = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 };
export const {
  access,
  appendFile,
  copyFile,
  lstat,
  mkdir,
  readFile,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  unlink,
  writeFile,
} = callbacks;
export * from './fs-sync.ts';
export { promises };

export default { ...sync, ...callbacks, constants, createReadStream, promises };
