// Runs a project under the real `astro dev`, behind the same interface as product.mjs.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CACHE, ROOT } from '../../../build/target.ts';
import { astroEnv } from '../../support/real-astro.ts';

const home = path.join(CACHE, 'conformance');

/** A case may use only the packages that come with Orrery, which are these. */
const PROVIDED =
  /^(astro|@astrojs\/(markdown-\w+|mdx|node|p?react|rss|sitemap|solid-js|svelte|vue)|@tailwindcss\/vite|tailwindcss|lit|nanostores|p?react|react-dom|sass|solid-js|svelte|vue)$/;
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
export const manifest = {
  type: 'module',
  dependencies: Object.fromEntries(Object.entries(devDependencies).filter(([name]) => PROVIDED.test(name))),
};

/** Links each package into the project, where npm would have put it. */
function linkPackages(root, packages) {
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  for (const name of fs.readdirSync(path.join(packages, 'node_modules')).filter((name) => !name.startsWith('.')))
    fs.symlinkSync(path.join(packages, 'node_modules', name), path.join(root, 'node_modules', name));
}

function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file);
    else fs.writeFileSync(file, content);
  }
}

/** What a build wrote, by paths in the project. */
function readOutput(root) {
  const options = { cwd: root, withFileTypes: true, exclude: ({ name }) => name === 'node_modules' };
  const entries = fs
    .globSync(['dist/**', '.vercel/output/**', '.netlify/v1/**'], options)
    .filter((entry) => entry.isFile());
  const names = entries.map(({ parentPath, name }) => path.resolve(root, parentPath, name));
  return Object.fromEntries(names.map((name) => [path.relative(root, name), fs.readFileSync(name)]));
}

function send(url, { method = 'GET', headers = {}, body } = {}) {
  return new Promise((resolve, reject) => {
    const request = http.request(url, { method, headers, timeout: 30_000 }, async (response) => {
      const pairs = Object.entries(response.headersDistinct).flatMap(([name, values]) =>
        values.map((value) => [name, value]),
      );
      const chunks = await response.toArray().catch(() => []);
      resolve({ status: response.statusCode, headers: pairs, body: Buffer.concat(chunks) });
    });
    request
      .on('timeout', () => request.destroy(new Error('no answer in 30 s')))
      .on('error', reject)
      .end(body);
  });
}

/**
 * Starts `astro dev` on the files, or builds and previews them if `mode` is `build`. After each write it waits for
 * `settleMs`, so that Astro's file watcher can notice the change. `packages` is the folder in which a case's own
 * packages are installed. Without a browser, only requests and writes work.
 */
export async function openReference(browser, files, settleMs = 0, packages, mode = 'dev') {
  fs.mkdirSync(home, { recursive: true });
  const root = fs.mkdtempSync(path.join(packages ?? home, 'project-'));
  // Astro finds the framework packages to bundle through the project's own package.json.
  writeFiles(root, { 'package.json': JSON.stringify(manifest), ...files });
  if (packages) linkPackages(root, packages);
  const server = fork(path.join(import.meta.dirname, 'astro-process.mjs'), [root, mode], {
    cwd: root,
    stdio: process.env.VERBOSE ? 'inherit' : 'ignore',
    env: astroEnv,
    execArgv: [],
  });
  const exited = once(server, 'exit');
  const [{ port, error, buildError }] = await Promise.race([
    once(server, 'message'),
    exited.then(() => [{ error: 'it exited' }]),
  ]);
  const stop = async () => {
    // Asked first, so that an adapter can end its own child processes.
    if (server.connected) server.disconnect();
    const forcing = setTimeout(() => server.kill('SIGKILL'), 5000);
    await exited;
    clearTimeout(forcing);
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  };
  if (error) {
    await stop();
    throw new Error(`astro ${mode} did not start: ${error}`);
  }
  const origin = `http://127.0.0.1:${port}`;
  const page = await browser?.newPage();
  return {
    origin,
    request: (url, init) => send(origin + url, init),
    write: (changes) => sleep(settleMs, writeFiles(root, changes)),
    build: async () => (buildError ? { error: buildError } : { files: readOutput(root) }),
    navigate: (url) => page.goto(origin + url),
    frame: () => page.mainFrame(),
    close: () => Promise.resolve(page?.close()).then(stop),
  };
}
