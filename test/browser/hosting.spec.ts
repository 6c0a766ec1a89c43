import { encodeLink } from '../../project/link.ts';
import { appOn, INDEX, linkTo } from './support/app.ts';
import { expect, previewOf, test, withoutTypes } from './support/fixtures.ts';
import { frameAt } from './support/origins.ts';
import { isIsolated } from './support/preview.ts';

const site = (name) => ({
  'public/mark.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="${name.length}" height="1"/>`,
  'src/pages/index.astro': `<h1>${name} home</h1><a href="/about">About</a>`,
  'src/pages/who.js': `export const GET = () => new Response('${name}');`,
  'src/pages/about.astro': `---
export const prerender = false;
if (Astro.request.method === 'POST') { Astro.cookies.set('user', '${name}'); return Astro.redirect('/about'); }
---
<h1>${name} {Astro.url.pathname} {Astro.cookies.get('user')?.value ?? 'guest'}</h1><img src="/mark.svg" alt="" /><output></output>
<form method="post" action="/about"><button>Sign in</button></form>
<script>document.querySelector('output').textContent = await (await fetch('/who')).text();</script>`,
});

const embed = (name) =>
  `<orrery-playground layout="preview" height="250" loading="eager">${Object.entries(site(name))
    .map(([file, text]) => `<pre data-file="${file}">${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre>`)
    .join('')}</orrery-playground>`;

const post = `<!doctype html><script type="module" src="orrery.js"></script>${embed('Ash')}${embed('Birch')}`;

const setUps = [
  ['a wildcard domain', '/', 'http://*.boxes.localhost:PORT', 2],
  ['one shared sandbox origin', '/', 'http://shared.localhost:PORT', 1],
  ["the app's own origin, under a sub-path", '/docs/play/', 'self', 1],
];

for (const [name, folder, sandboxOrigin, origins] of setUps) {
  test(`with ${name}, two embeds each follow their own root-absolute links and keep their own cookies`, async ({
    page,
    plainHost,
  }) => {
    await page.goto(`${plainHost(folder, sandboxOrigin, undefined, { pages: { 'post.html': post } })}post.html`);
    const [ash, birch] = [0, 1].map((index) =>
      page.locator('orrery-playground').nth(index).frameLocator('iframe').frameLocator('iframe'),
    );
    for (const [preview, tree] of [
      [ash, 'Ash'],
      [birch, 'Birch'],
    ]) {
      await preview.getByRole('link', { name: 'About' }).click();
      await expect(preview.locator('h1')).toHaveText(`${tree} /about guest`);
      await expect(preview.locator('output')).toHaveText(tree);
      await expect(preview.locator('img')).toHaveJSProperty('naturalWidth', tree.length);
      await preview.getByRole('button').click();
      await expect(preview.locator('h1')).toHaveText(`${tree} /about ${tree}`);
    }
    const seen = await Promise.all(
      [ash, birch].map((preview) =>
        preview.locator('h1').evaluate(() => [origin, !!navigator.serviceWorker.controller]),
      ),
    );
    expect(new Set(seen.map(([origin]) => origin)).size).toBe(origins);
    expect(seen.map(([, isControlled]) => isControlled)).toEqual([true, true]);
  });

  test(`with ${name}, the service worker isolates the exact engine, since the host sends no headers`, async ({
    page,
    plainHost,
  }) => {
    const exact = `<!doctype html><script type="module" src="orrery.js"></script><orrery-playground engine="exact" layout="preview"><pre data-file="${INDEX}">Home</pre></orrery-playground>`;
    await page.goto(`${plainHost(folder, sandboxOrigin, undefined, { pages: { 'post.html': exact } })}post.html`);
    // The engine itself gets no further than its install, as there is no registry.
    await expect(page.frameLocator('iframe').getByRole('alert')).toContainText('could not be downloaded from');
    await expect.poll(() => previewOf(page).url()).toMatch(/^http/);
    expect(await isIsolated(previewOf(page))).toBe(true);
  });
}

withoutTypes();

test("on the app's own origin, a link's code runs only after a click that says what it could reach", async ({
  page,
  plainHost,
}) => {
  const workers = [];
  page.on('worker', (worker) => worker.url().includes('/boot-') && workers.push(worker));
  await page.goto(`${plainHost('/docs/play/', 'self')}#${encodeLink({ files: site('Cedar') })}`);
  const host = page.frameLocator('iframe[title=Preview]');
  await expect(host.getByRole('alert')).toContainText('including your saved projects');
  expect(workers).toHaveLength(0);
  await host.getByRole('button', { name: 'Run it' }).click();
  await expect(host.frameLocator('iframe').locator('h1')).toHaveText('Cedar home');
  expect(workers).toHaveLength(1);
});

test("on the app's own origin, the deployment's lessons run at once, but a framed link and a tutorial named by URL ask first", async ({
  page,
  plainHost,
}) => {
  const url = plainHost('/docs/play/', 'self');
  const host = page.frameLocator('iframe[title=Preview]');
  for (const address of [
    `embed.html#${encodeLink({ files: site('Cedar') })}`,
    'tutorial.html?src=tutorials/learn-astro.json',
  ]) {
    await page.goto(url + address);
    await expect(host.getByRole('button', { name: 'Run it' })).toBeVisible();
  }
  await page.goto(`${url}tutorial.html#slots`);
  await expect(page.getByText('Nothing matches article em.')).toBeAttached();
});

const REFUSAL = { name: 'The playground is at another address' };

test('no page that saves starts on a sandbox origin, and each points to the app if its address is known', async ({
  page,
  plainHost,
}) => {
  for (const [sandboxOrigin, appUrl, host, isKnown] of [
    ['http://box.localhost:PORT', 'http://localhost:PORT/play/', 'box.localhost', true],
    ['http://*.box.localhost:PORT', undefined, 'a.box.localhost', false],
    [undefined, undefined, 'a.sandbox.localhost', true],
  ]) {
    const url = plainHost('/play/', sandboxOrigin, appUrl);
    for (const address of [linkTo({ [INDEX]: 'one' }).slice(2), 'tutorial.html#slots', 'node.html']) {
      await page.goto(url.replace('localhost', host) + address);
      await expect(page.getByRole('heading', REFUSAL)).toBeVisible();
      expect(await page.getByRole('link').evaluateAll((links) => links.map(({ href }) => href))).toEqual(
        isKnown ? [url + address] : [],
      );
      expect(await page.evaluate(() => localStorage.length)).toBe(0);
    }
  }
});

test('work that was saved on a sandbox origin can be downloaded there, and imported in the app', async ({
  page,
  plainHost,
}) => {
  const app = appOn(page);
  const box = plainHost('/', 'self').replace('localhost', 'box.localhost');
  await app.open(box + linkTo({ [INDEX]: 'one' }, { title: 'Ash' }).slice(2));
  await app.append(' two');
  await page.evaluate(
    (edits) => {
      localStorage['orrery:tutorial:any'] = JSON.stringify({ version: 1, lessons: { slots: { edits } } });
    },
    { [INDEX]: 'mine' },
  );

  plainHost('/', 'http://box.localhost:PORT', 'http://localhost:PORT/');
  await page.reload();
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download your work').click()]);
  await page.getByRole('link').click();
  await expect(app.editor).toBeVisible();
  await app.button('Projects').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Import all').click()]);
  await chooser.setFiles(await download.path());
  await expect(app.dialog.getByText('Edits to the lesson slots', { exact: true })).toBeVisible();
  await app.dialog.getByText('Ash', { exact: true }).click();
  await app.shows('one two');
});

test("the tidying page leaves a shared origin and the app's alone", async ({ page, plainHost }) => {
  const id = 'a'.repeat(24);
  for (const [sandboxOrigin, appUrl, host, isEmptied] of [
    ['self', undefined, 'localhost', false],
    [undefined, undefined, 'localhost', false],
    [`http://${id}.box.localhost:PORT`, undefined, `${id}.box.localhost`, false],
    ['http://*.box.localhost:PORT', undefined, 'play.box.localhost', false],
    ['http://*.box.localhost:PORT', `http://${id}.box.localhost:PORT/`, `${id}.box.localhost`, false],
    ['http://*.box.localhost:PORT', undefined, `${id}.box.localhost`, true],
  ]) {
    const url = plainHost('/', sandboxOrigin, appUrl).replace('localhost', host);
    await page.goto(`${url}__orrery/settings.json`);
    await page.evaluate(() => {
      localStorage.mine = 'kept';
      window.answer = new Promise((resolve) => (onmessage = ({ data }) => resolve(data)));
    });
    await frameAt(page, `${url}__orrery/tidy.html?job=empty&id=${id}`);
    expect(await page.evaluate(() => window.answer)).toHaveProperty(isEmptied ? 'bytes' : 'fault');
    expect(await page.evaluate(() => localStorage.mine)).toBe(isEmptied ? undefined : 'kept');
  }
});
