import { execFileSync } from 'node:child_process';
import http from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveDevBuild } from '../../../build/dev/dev-host.ts';
import { Rebuilder, type BuildOutcome } from '../../../build/dev/rebuilder.ts';
import { ROOT } from '../../../build/target.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

/** A dev host whose builds end only when the test says so. */
async function start() {
  const folder = scratchFolder(onTestFinished, {
    'index.html': '<p>first',
    'app-worker.js': 'the offline worker',
    'assets/app-1.js': '',
    '__orrery/host.html': '<p>host frame',
  });
  const builds: PromiseWithResolvers<BuildOutcome>[] = [];
  const rebuilder = new Rebuilder(() => builds[builds.push(Promise.withResolvers()) - 1].promise);
  const { url, close } = await serveDevBuild(folder, 0, rebuilder);
  onTestFinished(close);
  const get = (name = '') => fetch(url + name);
  async function build(outcome: BuildOutcome) {
    rebuilder.request();
    builds.at(-1)!.resolve(outcome);
    await rebuilder.settled();
  }
  return { folder, builds, rebuilder, url, get, build, text: async (name = '') => (await get(name)).text() };
}

test('saves during a build lead to one more build, and to one reload after it', async () => {
  const { rebuilder, builds } = await start();
  const onVersion = vi.fn();
  rebuilder.on('version', onVersion);
  for (let save = 0; save < 4; save++) rebuilder.request();
  builds[0].resolve({ changed: true });
  await expect.poll(() => builds.length).toBe(2);
  expect(onVersion).not.toHaveBeenCalled();
  builds[1].resolve({ changed: false });
  await rebuilder.settled();
  expect(builds).toHaveLength(2);
  expect(onVersion).toHaveBeenCalledOnce();
});

test('an open page is told of a new version only when something was rebuilt', async () => {
  const { get, text, build, rebuilder } = await start();
  const events = (await get('__dev/versions')).body!.pipeThrough(new TextDecoderStream()).getReader();
  const next = async () => /^data: (.+)$/m.exec((await events.read()).value!)![1];
  const first = await next();
  expect(await text()).toContain(`data === '${first}' || location.reload()`);
  await build({ changed: false });
  expect(rebuilder.version).toBe(first);
  await build({ changed: true });
  expect(await next()).not.toBe(first);
});

test('a request made during a build gets the new file', async () => {
  const { folder, rebuilder, builds, text } = await start();
  const waits = vi.spyOn(rebuilder, 'settled');
  rebuilder.request();
  const page = text();
  await expect.poll(() => waits).toHaveBeenCalled();
  writeFiles(folder, { 'index.html': '<p>second' });
  builds[0].resolve({ changed: true });
  expect(await page).toContain('<p>second');
});

test('a failed build reloads nothing, and is shown to a new visitor until it is mended', async () => {
  const { build, get, text, rebuilder } = await start();
  const { version } = rebuilder;
  await build({ changed: true, error: 'Unexpected "<"' });
  expect(rebuilder.version).toBe(version);
  expect((await get()).status).toBe(500);
  expect(await text()).toMatch(/Unexpected .*&(lt|#60);.*EventSource/s);
  await build({ changed: false });
  expect(rebuilder.version).not.toBe(version);
  expect(await text()).toContain('<p>first');
});

test('nothing is kept in a cache, by the browser or by the offline worker', async () => {
  const { get, text } = await start();
  expect((await get('assets/app-1.js')).headers.get('cache-control')).toBe('no-cache');
  expect(await text('app-worker.js')).toBe(`addEventListener('install', () => skipWaiting());`);
});

test('the host frame gets no reload script, and a sandbox origin still does not get the app', async () => {
  const { text, url } = await start();
  expect(await text('__orrery/host.html')).toBe('<p>host frame');
  const headers = { host: 'a.sandbox.localhost' };
  const response = await new Promise<http.IncomingMessage>((resolve) => http.get(url, { headers }, resolve));
  expect(response.statusCode).toBe(404);
});

test('a development build shares neither files nor stamps with a production build', () => {
  const script = `const { DIST, STAMPS } = await import('./build/target.ts'); console.log(DIST + '\\n' + STAMPS);`;
  const folders = (ORRERY_DEV: string) =>
    execFileSync(process.execPath, ['-e', script], { cwd: ROOT, env: { ORRERY_DEV }, encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((folder) => path.relative(ROOT, folder).replaceAll(path.sep, '/'));
  expect(folders('')).toEqual(['dist', '.cache/stamps']);
  expect(folders('1')).toEqual(['.cache/dev/dist', '.cache/dev/stamps']);
});
