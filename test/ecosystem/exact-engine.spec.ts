// The sandbox's members, and its faults, on the exact engine.
import { ROOT } from '../../build/target.ts';
import { expect, test as base } from '../browser/support/fixtures.ts';
import { withPackagesOf } from '../conformance/runner/with-packages.mjs';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  served: ({}, use) => withPackagesOf(ROOT, (url, registry) => use({ url, registry })),
  baseURL: ({ served }, use) => use(served.url),
  openExact: ({ openSandbox }, use) => use((files, options) => openSandbox(files, { engine: 'exact', ...options })),
});

const HOME = { 'src/pages/index.astro': '<html><head><title>Home</title></head><body><h1>Home</h1></body></html>' };

const logText = async (sandbox) =>
  (await sandbox.events('logs')).flat().map(({ values }) => values.map(({ text }) => text).join(' '));

test('astro dev answers the members of a sandbox, or says by name that it cannot', async ({ openExact }) => {
  const sandbox = await openExact({
    ...HOME,
    'src/pages/[name].astro': `---
export const getStaticPaths = () => [{ params: { name: 'ash' } }, { params: { name: 'elm' } }];
console.log('rendering', Astro.params.name);
---
<h1>{Astro.url.origin}</h1>`,
    'src/pages/slow.ts': `export const GET = () => new Response(new ReadableStream({
  start: (body) => body.enqueue(new TextEncoder().encode('first')),
}));`,
  });
  const origin = await sandbox.handle.evaluate(({ sandbox }) => sandbox.origin);
  expect((await sandbox.request('/elm')).text).toContain(`>${origin}</h1>`);
  expect((await sandbox.events('tasks')).flat().map(({ label }) => label)).toContainEqual(
    expect.stringMatching(/^Installing .* MB/),
  );
  expect(await logText(sandbox)).toContainEqual(expect.stringMatching(/\[\d+m.* astro .*ready in/s));
  expect(
    (await sandbox.events('logs')).flat().find(({ values }) => values[0].text === 'rendering').location,
  ).toMatchObject({
    file: 'src/pages/[name].astro',
    line: 3,
  });
  expect((await sandbox.events('request')).at(-1).route).toMatchObject({ pattern: '/[name]', params: { name: 'elm' } });
  expect(await sandbox.call('routes')).toContainEqual(
    expect.objectContaining({ file: 'src/pages/[name].astro', paths: ['/ash', '/elm'] }),
  );
  expect(await sandbox.call('info')).toEqual({ output: 'static', integrations: [] });
  await expect(sandbox.call('output', 'src/pages/index.astro')).rejects.toThrow('exact engine cannot serve output()');

  await sandbox.navigate('/');
  expect((await sandbox.call('evaluate', 'document.title', 'browser')).value.text).toBe('Home');
  const firstPiece = async () => new TextDecoder().decode((await (await fetch('/slow')).body.getReader().read()).value);
  expect(await sandbox.preview().evaluate(firstPiece)).toBe('first');

  await sandbox.write({ 'src/pages/index.astro': '---\nconst fine = 1;\nthrow new Error("a <b> broke");\n---' });
  await expect(sandbox.preview().locator('vite-error-overlay')).toContainText('a <b> broke');
  const problem = {
    message: expect.stringContaining('a <b> broke'),
    location: { file: 'src/pages/index.astro', line: 3 },
  };
  expect(await sandbox.problems()).toMatchObject([problem]);
  expect((await sandbox.request('/')).problem).toMatchObject(problem);
  await sandbox.write(HOME);
  await expect(sandbox.preview().locator('h1')).toHaveText('Home');
  await expect.poll(sandbox.problems).toEqual([]);

  await sandbox.write({
    'astro.config.mjs': 'export default { vite: { define: { WORD: 7 } } };',
    'src/pages/index.astro': '<h1>{WORD}</h1>',
  });
  await expect(sandbox.preview().locator('h1')).toHaveText('7');

  // A new import needs another install, which a new worker makes.
  await sandbox.write({
    'src/pages/index.astro': `---\nimport { atom } from 'nanostores';\n---\n<h1>{atom('stored').get()}</h1>`,
  });
  expect((await sandbox.request('/')).text).toContain('stored');
  await expect(sandbox.preview().locator('h1')).toHaveText('stored');
});

test('a build names the place of its error, follows edits, and links a workspace', async ({ openExact }) => {
  const page = (code) =>
    `---\nimport { word } from 'words';\n${code}\n---\n<h1>{word}</h1><style>h1 { color: red }</style>`;
  const sandbox = await openExact({
    'package.json': JSON.stringify({ type: 'module', workspaces: ['words'], dependencies: { astro: '*', words: '*' } }),
    'words/package.json': JSON.stringify({ name: 'words', version: '1.0.0', type: 'module', exports: './index.js' }),
    'words/index.js': `export const word = 'linked';`,
    'src/pages/index.astro': page(`import './missing.js';`),
  });
  await expect(sandbox.call('build')).rejects.toThrow(/missing\.js[^]*src\/pages\/index\.astro/);
  await sandbox.write({ 'src/pages/index.astro': page('') });
  const { files, pages } = await sandbox.call('build');
  expect(Buffer.from(files['index.html']).toString()).toContain('>linked</h1>');
  expect(pages).toMatchObject([{ path: '/', file: 'index.html', js: { raw: 0 } }]);
  expect(pages[0].css.raw).toBeGreaterThan(10);
});

test('a failed download, a broken config and an endless loop each end in a message and a way on', async ({
  openExact,
  served,
}) => {
  const reconnect = served.registry.disconnect();
  const sandbox = await openExact({ ...HOME, 'astro.config.mjs': 'export default {\n  base: nowhere,\n};' });
  expect((await sandbox.request('/')).problem).toMatchObject({ title: 'Registry unreachable', retry: true });
  await reconnect();
  await sandbox.call('retry');
  expect((await sandbox.request('/')).problem).toMatchObject({
    message: expect.stringContaining('nowhere is not defined'),
    location: { file: 'astro.config.mjs', line: 2 },
  });
  await sandbox.write({ 'astro.config.mjs': null, 'src/pages/loop.astro': '---\nfor (;;);\n---' });
  expect((await sandbox.request('/loop')).problem).toMatchObject({ title: 'Endless loop', retry: true });
  expect((await sandbox.request('/')).text).toContain('Home</h1>');
});

test("Cloudflare's adapter is refused before any download, with an offer of the fast engine", async ({
  openExact,
  served,
}) => {
  const config = `\nimport cloudflare from '@astrojs/cloudflare';\nexport default { adapter: cloudflare() };`;
  const sandbox = await openExact({ ...HOME, 'astro.config.mjs': config });
  expect((await sandbox.request('/')).problem).toMatchObject({
    message: expect.stringContaining('workerd'),
    location: { file: 'astro.config.mjs', line: 2 },
    engine: 'fast',
  });
  expect(served.registry.requests).toEqual([]);
});

test('a second visit downloads no package again', async ({ openExact, served }) => {
  const first = await openExact(HOME, { id: 'visited' });
  expect((await first.request('/')).status).toBe(200);
  const [lock] = (await first.events('files')).slice(-1);
  await first.call('destroy');
  expect(served.registry.requests.splice(0).length).toBeGreaterThan(100);
  const second = await openExact({ ...HOME, ...lock }, { id: 'visited' });
  expect((await second.request('/')).status).toBe(200);
  expect(served.registry.requests).toEqual([]);
});
