// Runs the real `astro` command on a set of files, with nothing sent beyond loopback.
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { CACHE, ROOT } from '../../build/target.ts';
import type { Files } from '../../protocol/files.ts';
import { runnableFiles } from '../../project/archive/runnable.ts';
import { writeFiles } from './scratch.ts';

const HOME = path.join(CACHE, 'real-astro');
const installed = (name: string) => path.join(ROOT, 'node_modules', name);
// Astro needs a newer Node than the one that may be running the tests.
const NODE = installed('node/bin/node');
const ASTRO = installed('astro/bin/astro.mjs');

// Made afresh, since Vitest's own variables (NODE_ENV, MODE, BASE_URL) would change what Astro does.
export const astroEnv = {
  PATH: path.dirname(NODE) + path.delimiter + process.env.PATH,
  HOME: process.env.HOME,
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_COLOR: '1',
};

function fingerprint(files: Files) {
  const hash = createHash('sha1');
  for (const name of Object.keys(files).sort()) hash.update(`\0${name}\0`).update(files[name]);
  for (const name of Object.keys(JSON.parse(Buffer.from(files['package.json']).toString()).dependencies ?? {})) {
    const manifest = installed(`${name}/package.json`);
    if (fs.existsSync(manifest)) hash.update(fs.readFileSync(manifest));
  }
  return hash.digest('hex').slice(0, 16);
}

/**
 * Runs `astro build`, once for the same files and package versions. Resolves to the output folder and what was printed,
 * and rejects with what was printed. A package.json is added where there is none; packages are the repository's.
 */
export async function realBuild(projectFiles: Files) {
  const files = runnableFiles({ files: projectFiles });
  const root = path.join(HOME, `build-${fingerprint(files)}`);
  const logFile = path.join(root, 'build.log');
  if (!fs.existsSync(logFile)) {
    fs.rmSync(root, { recursive: true, force: true });
    writeFiles(root, files);
    const { stdout, stderr } = await promisify(execFile)(NODE, [ASTRO, 'build'], { cwd: root, env: astroEnv }).catch(
      (cause) => {
        throw new Error(`astro build failed:\n${cause.stdout}${cause.stderr}`, { cause });
      },
    );
    fs.writeFileSync(logFile, stdout + stderr);
  }
  return { root, dist: path.join(root, 'dist'), log: fs.readFileSync(logFile, 'utf8') };
}

// Vite moves on to the next port when this one is taken.
const address = { host: '127.0.0.1', port: 20_000 + (process.pid % 20_000) };

/** For `astro dev`. Without the first, it may put itself in the background, where it could not be stopped. */
export const devFlags = ['--ignore-lock', `--host=${address.host}`, `--port=${address.port}`];

/** Starts a command that ends up in Astro's dev server, and waits for its address. */
export async function startDev(root: string, [command, ...args]: string[]) {
  const child = spawn(command, args, { cwd: root, env: astroEnv, detached: true });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += stripVTControlCharacters(String(chunk));
      const printed = /(http:\/\/127\.0\.0\.1:\d+(?:\/\S*)?)\s/.exec(output);
      if (printed) resolve(printed[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`astro dev did not start:\n${output}`)), reject);
  });
  return {
    url,
    log: () => output,
    async stop() {
      // The whole group, since npm starts Astro through a shell.
      if (child.exitCode === null) process.kill(-child.pid!, 'SIGKILL');
      await closed;
    },
  };
}
