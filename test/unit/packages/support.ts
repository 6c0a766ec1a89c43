import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { Reporter } from '../../../compiler-wasm/core/reporter.ts';
import { createInstaller } from '../../../compiler-wasm/packages/install/installer.ts';
import { requirementsOf } from '../../../compiler-wasm/packages/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

const asContent = (content) =>
  typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content);

/** An object is written as JSON. */
export const asFiles = (contents) =>
  Object.fromEntries(Object.entries(contents).map(([path, content]) => [path, asContent(content)]));

/** A file system with just these files in the project. */
export function filesOf(contents) {
  const files = new FileSystem();
  for (const [path, content] of Object.entries(asFiles(contents))) files.write(`/project/${path}`, content);
  return files;
}

export const surroundingsOf = (contents = {}) => ({
  files: filesOf(contents),
  reporter: new Reporter(() => {}),
  network: fetch,
  kept: { ready: Promise.resolve(), isThrowaway: false },
});

/** An installer for a project. `follow` goes down a chain of imports from it, and gives the last one's version. */
export function installing(registry, contents, { network = fetch, ...options } = {}) {
  const surroundings = surroundingsOf(contents);
  const { files, reporter } = surroundings;
  const { install } = createInstaller({ ...surroundings, network });
  async function folderOf(...names) {
    let folder = '/project';
    for (const name of names) {
      const local = (await requirementsOf(files)).localFolder(folder, name);
      folder = local ?? (await install({ registry: registry.url, ...options }, folder, name));
    }
    return folder;
  }
  return {
    files,
    reporter,
    folderOf,
    follow: async (...names) => JSON.parse(files.text(`${await folderOf(...names)}/package.json`)).version,
    read: async (name, path) => files.text(`${await folderOf(name)}/${path}`),
    lock: () => JSON.parse(files.text('/project/package-lock.json')),
    write: (path, content) => files.write(`/project/${path}`, asContent(content)),
  };
}

/** Runs npm's own installer on these files, and gives a function like `follow`. */
export async function installWithNpm(registry, contents) {
  const folder = scratchFolder(onTestFinished, asFiles(contents));
  const flags = ['--registry', registry.url, '--cache', '.cache', '--no-audit', '--no-fund', '--no-update-notifier'];
  await promisify(execFile)('npm', ['install', ...flags], { cwd: folder, shell: process.platform === 'win32' });
  return (...names) => {
    const manifest = names.reduce(
      (from, name) => createRequire(from).resolve(`${name}/package.json`),
      path.join(folder, 'package.json'),
    );
    return JSON.parse(fs.readFileSync(manifest, 'utf8')).version;
  };
}
