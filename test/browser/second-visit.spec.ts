import { expect } from './support/fixtures.ts';
import { test } from './support/registry-fixture.ts';

const FILES = {
  'package.json': JSON.stringify({ type: 'module', dependencies: { word: '1' } }),
  'src/colour.css': 'h1 { color: rgb(1, 0, 0) }',
  'src/pages/index.astro': `---\nimport word from 'word';\n---\n<h1>{word}</h1><p>plain</p><style>@import '../colour.css';</style>`,
};

/** The engine's own records on the preview's origin, by cache. */
const recordsIn = (frame) =>
  frame.evaluate(async () => {
    const count = async (name) => ((await caches.has(name)) ? (await (await caches.open(name)).keys()).length : 0);
    return Promise.all(['orrery-packages-1', 'orrery-results-1', 'orrery-tarballs-1'].map(count));
  });

const hasRecorded = (frame, ...words) =>
  frame.evaluate(async (words) => {
    const read = async (name) => Promise.all((await (await caches.open(name)).matchAll()).map((one) => one.text()));
    const text = [...(await read('orrery-packages-1')), ...(await read('orrery-results-1'))].join();
    return words.every((word) => text.includes(word));
  }, words);

/** Changes a word in a cache's records, as the page's own code could. A forger gives each record its new checksum. */
const tamper = (frame, options) =>
  frame.evaluate(async ({ name, word, replacement, isForged }) => {
    const cache = await caches.open(name);
    for (const key of await cache.keys()) {
      const text = (await (await cache.match(key)).text()).replaceAll(word, replacement);
      const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
      await cache.delete(key);
      await cache.put(isForged ? new URL(digest.toHex(), key.url) : key, new Response(text));
    }
  }, options);

test("a second visit uses what the first has kept, unless it is outdated, damaged or another project's", async ({
  registry,
  openSandbox,
}) => {
  await registry.publish({ 'package.json': { name: 'word', type: 'module' }, 'index.js': 'export default "fern"' });
  let sandbox;
  async function visit(files, id) {
    await sandbox?.call('destroy');
    registry.requests.length = 0;
    sandbox = await openSandbox(files, { id });
    await sandbox.navigate('/');
    expect(await sandbox.problems()).toEqual([]);
    return sandbox.preview().evaluate(() => {
      const [heading, paragraph] = document.querySelectorAll('h1, p');
      return [heading.textContent, getComputedStyle(heading).color, paragraph.textContent];
    });
  }

  expect(await visit(FILES, 'mine')).toEqual(['fern', 'rgb(1, 0, 0)', 'plain']);
  await expect
    .poll(() => hasRecorded(sandbox.preview(), 'word@1.0.0', '"lock"', 'function:server:/project'))
    .toBe(true);
  // The forged word shows that the component is not compiled again.
  await tamper(sandbox.preview(), { name: 'orrery-results-1', word: 'plain', replacement: 'PLAIN', isForged: true });
  expect(await visit(FILES, 'mine')).toEqual(['fern', 'rgb(1, 0, 0)', 'PLAIN']);
  expect(registry.requests).toEqual([]);
  expect((await sandbox.events('files')).at(-1)['package-lock.json']).toContain('node_modules/word');

  await tamper(sandbox.preview(), { name: 'orrery-packages-1', word: 'fern', replacement: 'weed' });
  expect(await visit(FILES, 'other')).toEqual(['fern', 'rgb(1, 0, 0)', 'plain']);
  const restyled = { ...FILES, 'src/colour.css': 'h1 { color: rgb(2, 0, 0) }' };
  expect((await visit(restyled, 'mine')).slice(0, 2)).toEqual(['fern', 'rgb(2, 0, 0)']);
  const edited = { ...FILES, 'src/pages/index.astro': `${FILES['src/pages/index.astro']}<hr>` };
  expect(await visit(edited, 'mine')).toEqual(['fern', 'rgb(1, 0, 0)', 'plain']);
});

test('a project with no id stores nothing, and one with no config never downloads Zod', async ({
  context,
  registry,
  openSandbox,
}) => {
  await registry.publish({ 'package.json': { name: 'word', type: 'module' }, 'index.js': 'export default "fern"' });
  const scripts = [];
  context.on('response', (response) => /\/assets\/.*\.js$/.test(response.url()) && scripts.push(response.url()));
  const hasZod = async () => {
    const texts = await Promise.all(
      scripts.map(async (url) => (await fetch(url.replace(/\/\/[^:/]+/, '//127.0.0.1'))).text()),
    );
    return texts.some((text) => text.includes('$ZodCheckStringFormat'));
  };
  const sandbox = await openSandbox(FILES);
  await sandbox.navigate('/');
  await expect(sandbox.preview().locator('h1')).toHaveText('fern');
  expect(await hasZod()).toBe(false);

  await sandbox.write({ 'astro.config.mjs': 'export default { output: "neither" };' });
  await expect.poll(async () => (await sandbox.problems())[0]?.title).toBe('Invalid configuration');
  expect(await hasZod()).toBe(true);
  expect(await recordsIn(sandbox.preview())).toEqual([0, 0, 0]);
});
