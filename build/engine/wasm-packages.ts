// Packages that declare `cpu: wasm32` are in the lock file, but npm does not install them on a normal machine.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';

const STORE = path.join(ROOT, 'node_modules/.cache/wasm-packages');

/**
 * Returns the folder of a locked package. If it is missing, the package is fetched and checked against the lock file's
 * hash.
 */
export function wasmPackage(name: string): string {
  const { version, integrity } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8')).packages[
    `node_modules/${name}`
  ];
  const folder = path.join(STORE, version, 'node_modules', name);
  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const scratch = fs.mkdtempSync(path.join(STORE, 'download-'));
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: scratch, encoding: 'utf8', shell: process.platform === 'win32' });
  // Override `--dry-run` and `--pack-destination`, which would be inherited from an `npm pack` that runs this build.
  run('npm', 'pack', `${name}@${version}`, '--loglevel=error', '--dry-run=false', '--pack-destination=.');
  const [tarball] = fs.readdirSync(scratch);
  const hash = `sha512-${createHash('sha512')
    .update(fs.readFileSync(path.join(scratch, tarball)))
    .digest('base64')}`;
  if (hash !== integrity) throw new Error(`${name}@${version} does not have the hash that package-lock.json records.`);
  run('tar', '-xzf', tarball);
  fs.renameSync(path.join(scratch, 'package'), folder);
  fs.rmSync(scratch, { recursive: true });
  return folder;
}

export const wasmPackages: Plugin = {
  name: 'wasm-packages',
  setup(build) {
    build.onResolve({ filter: /^@[^/]+\/[^/]+-wasm32-wasi\/.+\.wasm$/ }, ({ path: specifier }) => ({
      path: path.join(wasmPackage(path.posix.dirname(specifier)), path.posix.basename(specifier)),
    }));
  },
};
