import { expect, test } from './support/fixtures.ts';

const component = (frontmatter, markup = '<h1>Page</h1>') => `---\n${frontmatter}\n---\n${markup}`;
const INDEX = 'src/pages/index.astro';

test('an error names its file and line wherever it is thrown, and mending the cause clears it', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({
    [INDEX]: component(`import Card from '../Card.astro';`, '<h1>Top</h1>\n<Card />'),
  });
  const first = async () => (await sandbox.problems())[0];
  await sandbox.navigate('/');
  expect(await first()).toMatchObject({
    message: expect.stringContaining('../Card.astro'),
    location: { file: INDEX, line: 2 },
  });
  const host = sandbox.preview().parentFrame();
  await expect(host.getByRole('alert')).toContainText(`> 2 | import Card from '../Card.astro';`);
  await host.getByRole('button', { name: `${INDEX}:2` }).click();
  await expect.poll(() => sandbox.events('reveal')).toMatchObject([{ file: INDEX, line: 2 }]);

  const faults = [
    [{ 'src/Card.astro': component('const a = 1;\nconst b = ;') }, 'src/Card.astro', 3, /Unexpected|Expected/],
    [{ 'src/Card.astro': component('const a = {};', '<p>one</p>\n<p>{a.b.c}</p>') }, 'src/Card.astro', 5, /undefined/],
    [
      {
        'src/Card.astro': component(`import { f } from './f';\nf();`),
        'src/f.ts': 'type A = 1;\nexport function f(a: A) {\n  throw new Error("deep");\n}',
      },
      'src/f.ts',
      3,
      /deep/,
    ],
    [
      { 'src/Card.astro': component(`import d from './d.json';\nd.a;`), 'src/d.json': '{\n"a": 1\n"b": 2}' },
      'src/d.json',
      3,
      /not valid JSON/,
    ],
    [
      { 'src/Card.astro': component(`\nimport { exec } from 'node:child_process';\nexec('ls');`) },
      'src/Card.astro',
      4,
      /node:child_process/,
    ],
    [
      { 'astro.config.mjs': 'export default {\n  trailingSlash: "sometimes",\n};' },
      'astro.config.mjs',
      2,
      /trailingSlash/,
    ],
  ];
  for (const [changes, file, line, message] of faults) {
    await sandbox.write(changes);
    await expect.poll(first).toMatchObject({ message: expect.stringMatching(message), location: { file, line } });
  }
  await sandbox.write({ 'astro.config.mjs': null, 'src/Card.astro': '<p>Mended</p>' });
  await expect(sandbox.preview().locator('p')).toHaveText('Mended');
  await expect.poll(sandbox.problems).toEqual([]);
  await expect(host.getByRole('alert')).toHaveCount(0);
});

test('an error in the middle of a streamed page is shown, though its status is 200', async ({ openSandbox }) => {
  const sandbox = await openSandbox({
    [INDEX]: component(`import Late from '../Late.astro';`, '<h1>Early</h1><Late />'),
    'src/Late.astro': component(`await new Promise((done) => setTimeout(done, 200));\nthrow new Error('too late');`),
  });
  expect(await sandbox.request('/')).toMatchObject({ status: 200, text: expect.stringContaining('Early') });
  await sandbox.navigate('/');
  await expect(sandbox.preview().parentFrame().getByRole('alert')).toContainText('src/Late.astro:3');
});

test('integrations run, and options that cannot work are named', async ({ openSandbox }) => {
  const sandbox = await openSandbox({
    'astro.config.mjs': `const plugin = { name: 'answers', resolveId: (id) => (id === 'virtual:answer' ? '\\0answer' : null), load: (id) => (id === '\\0answer' ? 'export default 42' : null) };
const kit = { name: 'kit', hooks: { 'astro:config:setup'({ updateConfig, addMiddleware, injectRoute, injectScript }) {
  updateConfig({ site: 'https://kit.example', vite: { plugins: [plugin], define: { __WORD__: '"defined"' } } });
  addMiddleware({ entrypoint: new URL('./kit/mark.js', import.meta.url), order: 'pre' });
  injectRoute({ pattern: '/kit', entrypoint: './kit/page.astro' });
  injectScript('page', 'document.title = "injected"');
} } };
export default { integrations: [kit],
  server: { port: 3000 },
  vite: { optimizeDeps: {} } };`,
    'kit/mark.js': 'export const onRequest = ({ locals }, next) => { locals.mark = "marked"; return next(); };',
    'kit/page.astro': component(
      `import answer from 'virtual:answer';`,
      '<p>{[Astro.site, Astro.locals.mark, answer, __WORD__].join(" ")}</p>',
    ),
    [INDEX]: '<p>Home</p>',
  });
  await sandbox.navigate('/kit');
  await expect(sandbox.preview().locator('p')).toHaveText('https://kit.example/ marked 42 defined');
  expect(await sandbox.preview().title()).toBe('injected');
  expect(await sandbox.problems()).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('server.port'), location: { line: 9 } },
    { message: expect.stringContaining('vite.optimizeDeps'), location: { line: 10 } },
  ]);
});

test('an edit runs only its importers again', async ({ openSandbox }) => {
  const counted = (name, rest = '') => `${rest}(globalThis.runs ??= []).push('${name}');`;
  const sandbox = await openSandbox({
    'src/leaf.js': counted('leaf'),
    'src/branch.js': counted('branch', `import './leaf.js';`),
    'src/other.js': counted('other'),
    'src/pages/unvisited.js': counted('unvisited'),
    'src/pages/runs.js': `import '../branch.js'; import '../other.js'; export const GET = () => Response.json(runs.splice(0));`,
  });
  expect((await sandbox.request('/runs')).text).toBe('["leaf","branch","other"]');
  await sandbox.write({ 'src/leaf.js': counted('new leaf') });
  expect((await sandbox.request('/runs')).text).toBe('["new leaf","branch"]');
});

for (const serviceWorkers of ['allow', 'block']) {
  test.describe(`with service workers set to ${serviceWorkers}`, () => {
    test.use({ serviceWorkers });

    test("a page's nodes and events belong to the page, though the host frame sees them first", async ({
      openSandbox,
    }) => {
      const script = `const all = [...document.querySelectorAll('*')];
    document.addEventListener('click', (event) => (document.title = [event instanceof MouseEvent, all.every((node) => node instanceof Element)].join()));`;
      const sandbox = await openSandbox({
        [INDEX]: `<h1>Realm</h1><script is:inline>1</script><p>Later</p><script>${script}</script>`,
      });
      await sandbox.navigate('/');
      await sandbox.preview().click('p');
      expect(await sandbox.preview().title()).toBe('true,true');
    });

    test("edits keep the scroll position, and nothing in the preview reaches the tab's history", async ({
      openSandbox,
      page,
    }) => {
      const tall = (word, colour, script = '') =>
        `<h1>${word}</h1><a href="/next">Next</a><div style="height:3000px"></div><a id="end" href="#end">End</a><style>h1 { color: ${colour} }</style>${script}`;
      const script = '<script>window.scriptRan = true;</script>';
      const sandbox = await openSandbox({
        [INDEX]: tall('One', 'red'),
        'src/pages/next.astro': '<h1>Next</h1>',
        'src/pages/feed.xml.js': `export const GET = () => new Response('<a><b>c</b></a>', { headers: { 'content-type': 'application/xml' } });`,
      });
      const entries = await page.evaluate(() => history.length);
      await sandbox.navigate('/');
      const inPage = (work) => sandbox.preview().evaluate(work);
      const heading = sandbox.preview().locator('h1');
      await inPage(() => (scrollTo(0, 900), (window.kept = true)));

      await sandbox.write({ [INDEX]: tall('Two', 'red') });
      await expect(heading).toHaveText('Two');
      expect(await inPage(() => [scrollY, window.kept])).toEqual([900, true]);

      await sandbox.write({ [INDEX]: tall('Three', 'red', script) });
      await expect(heading).toHaveText('Three');
      await expect.poll(() => inPage(() => [scrollY, window.kept, window.scriptRan])).toEqual([900, undefined, true]);

      await inPage(() => (window.kept = true));
      await sandbox.write({ [INDEX]: tall('Three', 'blue', script) });
      await expect(heading).toHaveCSS('color', 'rgb(0, 0, 255)');
      expect(await inPage(() => window.kept)).toBe(true);

      await sandbox.preview().click('#end');
      await expect.poll(() => inPage(() => location.hash)).toBe('#end');
      await inPage(() => history.pushState({ step: 1 }, '', '/?pushed'));
      await sandbox.preview().click('text=Next');
      await expect(heading).toHaveText('Next');
      await sandbox.call('back');
      expect(await inPage(() => [location.search, history.state])).toEqual(['?pushed', { step: 1 }]);
      await sandbox.navigate('/feed.xml');
      await expect(sandbox.preview().locator('pre')).toHaveText('<a><b>c</b></a>');
      expect(await page.evaluate(() => history.length)).toBe(entries);
      await expect(sandbox.preview().parentFrame().getByText('No service worker')).toHaveCount(
        serviceWorkers === 'block' ? 1 : 0,
      );
    });
  });
}

test('input past the limits, and paths that leave the project, are refused and change nothing', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({ [INDEX]: '<p>Whole</p>' });
  for (const path of ['../a.js', '/etc/a', 'a/__proto__/b']) {
    await expect(sandbox.write({ [INDEX]: 'lost', [path]: '' })).rejects.toThrow(path);
  }
  const write = (count, bytes) =>
    sandbox.handle.evaluate(
      ({ sandbox }, [count, bytes]) =>
        sandbox.write(
          Object.fromEntries(Array.from({ length: count }, (_, n) => [`public/${n}`, new Uint8Array(bytes)])),
        ),
      [count, bytes],
    );
  await expect(write(1, 11 << 20)).rejects.toThrow('10 MB a file');
  await expect(write(6, 9 << 20)).rejects.toThrow('50 MB');
  await expect(write(5000, 1)).rejects.toThrow('5,000 files');
  expect((await sandbox.request('/')).text).toContain('Whole');
  await sandbox.call('destroy');
  await expect(sandbox.request('/')).rejects.toThrow('destroyed');
});
