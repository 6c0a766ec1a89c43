import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { lookup } from 'mrmime';
import { ROOT } from '../../build/target.ts';
import { readProject } from '../conformance/runner/case.mjs';
import { normalize } from '../conformance/runner/normalize.mjs';
import { realBuild } from '../support/real-astro.ts';
import { expect, test } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';
const example = (name) => readProject(path.join(ROOT, 'examples', name));
const text = (content) => Buffer.from(content).toString();

/** Playwright carries typed arrays, but not Buffers. */
const plain = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      name,
      typeof content === 'string' ? content : new Uint8Array(content),
    ]),
  );

/** Every file outside the hashed folder, with HTML reduced to what bundling does not change. */
function comparable(files) {
  const reduce = (name, content) =>
    name.endsWith('.html')
      ? normalize({ status: 200, headers: [['content-type', 'text/html']], body: content }).body
      : text(content);
  return Object.fromEntries(
    Object.entries(files).flatMap(([name, content]) =>
      name.startsWith('_astro/') ? [] : [[name, reduce(name, content).replace(/\/_astro\/[\w.-]+/g, 'ASSET')]],
    ),
  );
}

async function expectSameAsAstro(openSandbox, files) {
  const sandbox = await openSandbox(plain(files));
  const [ours, real] = await Promise.all([sandbox.call('build'), realBuild(files)]);
  expect(comparable(ours.files)).toEqual(comparable(readProject(real.dist)));
  for (const [name, content] of Object.entries(ours.files).filter(([name]) => /\.(html|css|js|xml)$/.test(name))) {
    expect(text(content), name).not.toMatch(/__orrery|\/_image\?/);
    for (const [asset] of text(content).matchAll(/_astro\/[\w.-]+/g))
      expect(Object.keys(ours.files), name).toContain(asset);
  }
  return ours;
}

async function visitBuilt(page, files, work) {
  const server = http.createServer((request, response) => {
    const name = request.url.slice(1).replace(/(^|\/)$/, '$1index.html');
    response.writeHead(name in files ? 200 : 404, { 'content-type': lookup(name) ?? 'text/plain' }).end(files[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await work().finally(() => server.close().closeAllConnections());
}

for (const name of ['scratch', 'blog', 'tailwind', 'view-transitions']) {
  test(`the ${name} example builds to the same pages as with astro build`, async ({ openSandbox }) => {
    const { pages } = await expectSameAsAstro(openSandbox, example(name));
    expect(pages[0].html.gzip).toBeGreaterThan(0);
    if (name === 'blog') expect(pages.map(({ js }) => js.raw)).toContain(0);
  });
}

for (const [name, islands] of [
  ['frameworks', 5],
  ['calculators', 2],
]) {
  test(`the ${name} example builds as with astro build, and its islands hydrate from a plain file server`, async ({
    openSandbox,
    page,
  }) => {
    const { files, pages } = await expectSameAsAstro(openSandbox, example(name));
    expect(pages[0].chunks.flatMap(({ broughtBy }) => broughtBy)).toEqual(
      expect.arrayContaining([expect.stringMatching(/^src\/.*\.tsx$/), 'the @astrojs/react renderer']),
    );
    await visitBuilt(page, files, async () => {
      await expect(page.locator('astro-island:not([ssr])')).toHaveCount(islands);
      for (const island of await page.locator('astro-island').all()) {
        const before = await island.textContent();
        await island
          .getByRole('button')
          .filter({ hasText: /[1-9+]|add/i })
          .first()
          .click();
        await expect(island).not.toHaveText(before);
      }
    });
  });
}

test('base, build.format, redirects, middleware, locales and the sitemap come out as with astro build', async ({
  openSandbox,
}) => {
  const { files, pages } = await expectSameAsAstro(openSandbox, {
    'astro.config.mjs': `import sitemap from '@astrojs/sitemap';
export default { site: 'https://kites.example', base: '/docs', build: { format: 'file' }, integrations: [sitemap()],
  redirects: { '/old': '/docs/', '/was/[id]': '/item/[id]' }, i18n: { defaultLocale: 'en', locales: ['en', 'fr'], fallback: { fr: 'en' } } };`,
    'src/middleware.js': `export const onRequest = (context, next) => { context.locals.mode = import.meta.env.MODE; return next(); };`,
    [INDEX]: `<html><head></head><body><p>{Astro.url.href} {Astro.locals.mode} {String(import.meta.env.PROD)}</p><script>document.title = import.meta.env.PROD ? 'built' : 'dev';</script></body></html>`,
    'src/pages/item/[id].astro': `---\nexport const getStaticPaths = () => [{ params: { id: 'a' } }, { params: { id: 'é b' } }];\n---\n<p>{Astro.params.id}</p><style>p { color: #ff0000; }</style>`,
    'src/pages/data.json.js': 'export const GET = ({ url }) => Response.json(url.pathname);',
    'src/pages/404.astro': '<h1>Lost</h1>',
    'public/robots.txt': 'User-agent: *',
  });
  expect(files['index.html']).toContain('<script type="module">document.title="built";</script>');
  expect(files['item/a.html']).toMatch(/<style>p\[data-astro-cid-\w+\]\{color:red\}<\/style>/);
  expect(pages.find(({ file }) => file === 'item/a.html')).toMatchObject({
    path: '/docs/item/a',
    js: { raw: 0, gzip: 0 },
    chunks: [],
  });
});

test('a failed build names the route and the line, and a build can be cancelled', async ({ openSandbox }) => {
  const sandbox = await openSandbox({
    'src/pages/[id].astro': `---\nexport const getStaticPaths = () => ['good', 'bad'].map((id) => ({ params: { id } }));\nif (Astro.params.id === 'bad') throw new Error('no such thing');\n---\n`,
  });
  await expect(sandbox.call('build')).rejects.toThrow('Building /bad failed: no such thing (src/pages/[id].astro:3)');

  await sandbox.write({
    'src/pages/[id].astro': null,
    [INDEX]: '---\nif (import.meta.env.PROD) await new Promise(() => {});\n---\n<h1>Dev</h1>',
  });
  const outcome = await sandbox.handle.evaluate(({ sandbox }) => {
    const controller = new AbortController();
    sandbox.on('tasks', (tasks) => tasks.some(({ label }) => label === 'Rendering /') && controller.abort());
    return sandbox.build({ signal: controller.signal }).catch((error) => error.name);
  });
  expect(outcome).toBe('AbortError');
  await expect.poll(async () => (await sandbox.events('tasks')).at(-1)).toEqual([]);
  expect((await sandbox.request('/')).text).toContain('Dev');
});

test('the preview switches to the built site, where on-demand routes still run and edits still show', async ({
  openSandbox,
}) => {
  const home = (word) =>
    `<h1>${word} {import.meta.env.MODE} {++globalThis.renders || (globalThis.renders = 1)}</h1><a href="/now?q=asked">Now</a>`;
  const sandbox = await openSandbox(
    {
      'astro.config.mjs': `import node from '@astrojs/node'; export default { adapter: node({ mode: 'standalone' }) };`,
      [INDEX]: home('Home'),
      'src/pages/now.astro': `---\nexport const prerender = false;\n---\n<h1>{Astro.url.searchParams.get('q')}</h1><style>h1 { color: blue }</style><script>document.title = 'ran';</script>`,
    },
    { path: '/' },
  );
  const heading = () => sandbox.preview().locator('h1');
  await expect(heading()).toHaveText('Home development 1');
  await sandbox.call('configure', { mode: 'build' });
  await sandbox.call('reload');
  await expect(heading()).toHaveText('Home production 1');
  await sandbox.write({ [INDEX]: home('Edited') });
  await expect(heading()).toHaveText('Edited production 2');
  await sandbox.preview().click('a');
  await expect(heading()).toHaveText('asked');
  await expect(heading()).toHaveCSS('color', 'rgb(0, 0, 255)');
  await expect.poll(() => sandbox.preview().title()).toBe('ran');
  expect((await sandbox.request('/missing')).status).toBe(404);
  expect(Object.keys((await sandbox.call('build')).files)).toEqual(['client/index.html']);
});
