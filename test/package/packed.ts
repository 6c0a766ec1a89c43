// What the package's tests share. They run in one process, so the package is packed once.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../build/target.ts';
import { scratchFolder } from '../support/scratch.ts';

// Commands run on the machine's own Node, not the newer one in node_modules. Packages come from the cache that `npm ci`
// filled.
export const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_[a-z]|NODE_TEST)/.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  ORRERY_COMPRESS: '0',
};

/** Gives a function that runs a command in a folder, and resolves to what it printed. */
export const runnerWith =
  (env) =>
  (cwd, command, ...args) =>
    promisify(execFile)(command, args, { cwd, env }).then(
      ({ stdout }) => stdout.trim(),
      (cause) => Promise.reject(new Error(cause.message + cause.stdout)),
    );

export const run = runnerWith(env);

async function pack() {
  const folder = scratchFolder((cleanUp) => process.on('exit', cleanUp));
  const printed = await run(ROOT, 'npm', 'pack', '--loglevel=error', `--pack-destination=${folder}`);
  return path.join(folder, printed.split('\n').at(-1));
}

let tarball;

/** Resolves to the path of the package's tarball. */
export const packed = () => (tarball ??= pack());
