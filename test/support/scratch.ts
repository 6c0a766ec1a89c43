import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Files } from '../../protocol/files.ts';

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** Every file under a folder, as bytes. */
export const readFiles = (root: string) =>
  Object.fromEntries(
    fs
      .readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((name) => fs.statSync(path.join(root, name)).isFile())
      .sort()
      .map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(root, name))]),
  );

/** A folder outside the checkout. `after` is the test runner's hook for cleaning up. */
export function scratchFolder(after: (cleanUp: () => void) => void, files: Files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'orrery-test-')));
  after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}
