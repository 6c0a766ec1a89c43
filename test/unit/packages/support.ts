import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { Reporter } from '../../../compiler-wasm/core/reporter.ts';

/** A file system with just these files in the project. An object is written as JSON. */
export function filesOf(contents) {
  const files = new FileSystem();
  for (const [path, content] of Object.entries(contents))
    files.write(`/project/${path}`, typeof content === 'string' ? content : JSON.stringify(content));
  return files;
}

export const surroundingsOf = (contents = {}) => ({
  files: filesOf(contents),
  reporter: new Reporter(() => {}),
  network: fetch,
  kept: { ready: Promise.resolve(), isThrowaway: false },
});
