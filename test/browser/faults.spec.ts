import { expect, test } from './support/fixtures.ts';

const INDEX = 'src/pages/index.astro';
const running = (code) => `---\n${code}\n---\n<h1>Done</h1>`;
const titles = async (sandbox) => (await sandbox.problems()).map(({ title }) => title);
const alertOf = (sandbox) => sandbox.preview().parentFrame().getByRole('alert');

const loops = {
  'a page': [INDEX, running('while (true) {}')],
  'the config': ['astro.config.mjs', 'for (;;) await null;\nexport default {};'],
  'a content loader': [
    'src/content.config.js',
    `import { defineCollection } from 'astro:content';\nexport const collections = { a: defineCollection({ loader() { for (;;); } }) };`,
  ],
};

test('an endless loop in a page, the config or a content loader is stopped, and the next edit works', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({ [INDEX]: '<h1>Start</h1>' }, { path: '/' });
  for (const [place, [file, code]] of Object.entries(loops)) {
    await sandbox.write({
      [INDEX]: running(`await (await import('astro:content')).getCollection('a');`),
      [file]: code,
    });
    await expect(alertOf(sandbox), place).toContainText('Endless loop');
    await sandbox.write({ [file]: null, [INDEX]: `<h1>After ${place}</h1>` });
    await expect(sandbox.preview().locator('h1')).toHaveText(`After ${place}`);
    await expect.poll(sandbox.problems).toEqual([]);
  }
});

test('an edit that is made while a loop is still running takes effect', async ({ openSandbox }) => {
  const sandbox = await openSandbox(
    { [INDEX]: running(`console.log('looping'); await new Promise((done) => setTimeout(done, 300)); while (true);`) },
    { path: '/' },
  );
  await expect.poll(async () => JSON.stringify(await sandbox.events('logs'))).toContain('looping');
  const isStuck = () =>
    sandbox.handle.evaluate(({ sandbox }) =>
      Promise.race([sandbox.routes().then(() => false), new Promise((done) => setTimeout(done, 500, true))]),
    );
  await expect.poll(isStuck).toBe(true);
  await sandbox.write({ [INDEX]: '<h1>Mended</h1>' });
  await expect(sandbox.preview().locator('h1')).toHaveText('Mended');
});

test('a slow await is not taken for a loop, and an edit overtakes one that never ends', async ({ openSandbox }) => {
  const sandbox = await openSandbox({ [INDEX]: running('await new Promise((done) => setTimeout(done, 5500));') });
  await sandbox.navigate('/');
  await expect(sandbox.preview().locator('h1')).toHaveText('Done');
  await sandbox.write({ [INDEX]: running('console.log("waiting"); await new Promise(() => {});') });
  await expect.poll(async () => JSON.stringify(await sandbox.events('logs'))).toContain('waiting');
  await sandbox.write({ [INDEX]: '<h1>Overtaken</h1>' });
  await expect(sandbox.preview().locator('h1')).toHaveText('Overtaken');
});

test('an endless loop in a browser script is stopped, or the preview is restarted by the next edit', async ({
  openSandbox,
  page,
}) => {
  const sandbox = await openSandbox(
    { [INDEX]: '<h1>Start</h1><script>let n = 0; while (n < 1) n *= 2;</script>' },
    { path: '/' },
  );
  await expect
    .poll(sandbox.problems)
    .toMatchObject([
      { message: expect.stringContaining('A loop ran for 4 seconds'), location: { file: INDEX, line: 1 } },
    ]);
  await sandbox.write({ [INDEX]: '<h1>Inline</h1><script is:inline>for (;;);</script>' });
  await expect(page.getByRole('alert')).toContainText('stopped responding');
  await sandbox.write({ [INDEX]: '<h1>Mended</h1>' });
  await expect(page.frameLocator('iframe').frameLocator('iframe').locator('h1')).toHaveText('Mended');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('runaway memory gets a message, and the next edit works', async ({ openSandbox, page }) => {
  const sandbox = await openSandbox(
    { [INDEX]: running('const all = []; for (;;) all.push(new Array(1e6).fill(0.5));') },
    { path: '/' },
  );
  await expect.poll(sandbox.problems).toMatchObject([{ message: expect.stringContaining('memory') }]);
  await sandbox.write({ [INDEX]: '<h1>Mended</h1>' });
  await expect(page.frameLocator('iframe').frameLocator('iframe').locator('h1')).toHaveText('Mended');
});

test('an endless redirect, an endless stream and a compiler crash each get a message, and other pages still work', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({
    [INDEX]: '<h1>Home</h1>',
    'src/pages/ping.js': `export const GET = ({ redirect }) => redirect('/ping');`,
    'src/pages/flood.js': `export const GET = () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1 << 20)) }));`,
    'src/pages/deep.astro': running(`const a = ${'['.repeat(100_000)}${']'.repeat(100_000)};`),
  });
  await sandbox.navigate('/ping');
  await expect(alertOf(sandbox)).toContainText('/ping → /ping');
  await expect(sandbox.request('/flood')).rejects.toThrow('never ends');
  await sandbox.navigate('/deep');
  await expect(alertOf(sandbox)).toContainText('compiler crashed');
  await sandbox.navigate('/');
  await expect(sandbox.preview().locator('h1')).toHaveText('Home');
});

test('the preview survives its service worker being stopped or removed, and a hard reload', async ({
  openSandbox,
  page,
  context,
}) => {
  const files = {
    [INDEX]: '<h1>Home</h1>',
    'src/pages/slow.astro': running('await new Promise((done) => (globalThis.release = done));'),
    'src/pages/release.js':
      'export const GET = () => new Response(String(!!globalThis.release), (globalThis.release?.(), {}));',
  };
  const sandbox = await openSandbox(files);
  const heading = () => sandbox.preview().locator('h1');
  await sandbox.navigate('/');
  const browser = await context.newCDPSession(sandbox.preview().parentFrame());
  await browser.send('ServiceWorker.enable');

  await browser.send('ServiceWorker.stopAllWorkers');
  expect(await sandbox.preview().evaluate(() => fetch('/').then((response) => response.text()))).toContain('Home');

  const arriving = sandbox.navigate('/slow');
  await browser.send('ServiceWorker.stopAllWorkers');
  await expect.poll(async () => (await sandbox.request('/release')).text).toBe('true');
  await arriving;
  await expect(heading()).toHaveText('Done');

  await sandbox.preview().evaluate(async () => (await navigator.serviceWorker.getRegistration()).unregister());
  await sandbox.navigate('/');
  await expect(heading()).toHaveText('Home');

  await Promise.all([
    page.waitForEvent('load'),
    (await context.newCDPSession(page)).send('Page.reload', { ignoreCache: true }),
  ]);
  await (await openSandbox(files)).navigate('/');
  await expect(heading()).toHaveText('Home');
});

test('a download that fails halfway, or a file that a new release has removed, gets a message and a retry', async ({
  openSandbox,
  context,
}) => {
  await context.route('**/*.wasm', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      contentType: 'application/wasm',
      headers: { 'access-control-allow-origin': '*' },
      body: (await response.body()).subarray(0, 100_000),
    });
  });
  const sandbox = await openSandbox({ [INDEX]: '<h1>Home</h1>' });
  await sandbox.navigate('/');
  expect(await titles(sandbox)).toEqual(['Download failed']);
  await context.unrouteAll();
  await alertOf(sandbox).getByRole('button', { name: 'Retry' }).click();
  await expect(sandbox.preview().locator('h1')).toHaveText('Home');

  await context.route('**/__orrery/assets/*', (route) => route.fulfill({ status: 404 }));
  await sandbox.write({
    [INDEX]: `---\nimport { hash } from 'node:crypto';\n---\n<h1>{hash('md5', '').slice(0, 4)}</h1>`,
  });
  await expect(alertOf(sandbox)).toContainText('If Orrery has been updated');
  await context.unrouteAll();
  await alertOf(sandbox).getByRole('button', { name: 'Retry' }).click();
  await expect(sandbox.preview().locator('h1')).toHaveText('d41d');
});
