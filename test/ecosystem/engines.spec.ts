// Choosing the engine, in a page of another site and in the app, with the real exact engine.
import fs from 'node:fs';
import { unzipSync } from 'fflate';
import { DIST } from '../../build/target.ts';
import { serveDeployment } from '../../cli/static-host.ts';
import { decodeLink } from '../../project/link.ts';
import { readBugReport } from '../../project/report/read-report.ts';
import { appOn, INDEX, linkTo } from '../browser/support/app.ts';
import { expect, test as base, withoutTypes } from '../browser/support/fixtures.ts';
import { isIsolated } from '../browser/support/preview.ts';
import { startMirror } from '../support/npm-mirror.ts';

const INSTALLING = { timeout: 120_000 };

const test = base.extend({
  deployment: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const mirror = await startMirror();
      const deployment = await serveDeployment(DIST, 0, { settings: { registry: mirror.url } });
      await use(deployment.url);
      for (const server of [deployment, mirror]) server.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ deployment }, use) => use(deployment),
});

withoutTypes();

test('inside a plain page, a switch of engine keeps the files, the page, the cookies and calls under way', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({ [INDEX]: '<h1>Home</h1>', 'src/pages/about.astro': '<h1>About</h1>' });
  await sandbox.navigate('/about');
  expect(await sandbox.preview().evaluate(() => ((document.cookie = 'user=ash'), crossOriginIsolated))).toBe(false);

  for (const engine of ['exact', 'fast']) {
    await sandbox.write({ 'src/pages/about.astro': `<h1>Before ${engine}</h1>` });
    const [{ text }] = await Promise.all([sandbox.request('/'), sandbox.call('configure', { engine })]);
    expect(text).toContain('Home');
    const preview = sandbox.preview();
    await expect(preview.locator('h1').first()).toHaveText(`Before ${engine}`);
    expect(await preview.evaluate(() => [document.cookie, crossOriginIsolated])).toEqual([
      'user=ash',
      engine === 'exact',
    ]);
    if (engine === 'exact') expect(await isIsolated(preview)).toBe(true);
  }
});

test('a warning leads to the exact engine, which the panels, the report, a reload and a link all follow', async ({
  page,
}) => {
  const files = {
    [INDEX]: `---\nconsole.log('\\x1b[31m<b>red</b>\\x1b[39m');\n---\n<h1>Home</h1>`,
    'src/middleware.js': 'export const onRequest = (_, next) => next();',
    'astro.config.mjs': `import vercel from '@astrojs/vercel';\nexport default { adapter: vercel({ maxDuration: 8 }) };`,
  };
  const app = await appOn(page).open(linkTo(files));
  const panel = (name) => page.getByRole('tab', { name }).click();
  const engines = page.getByRole('group', { name: 'Engine' });
  await expect(engines).toContainText('Exact (25 MB download)');
  await app.shows('Home');
  await panel('Problems');
  await app.button('Run exactly').click();
  await expect(engines.getByRole('button', { pressed: true })).toHaveText('Exact');
  await expect(page.getByLabel('Strict')).toBeChecked();

  await panel('Console');
  await expect(page.getByRole('group', { name: 'Messages' })).toContainText(
    /astro +v\d.* ready in[^]*\[200\] \//,
    INSTALLING,
  );
  await expect(page.getByText('<b>red</b>', { exact: true }).last()).toHaveCSS('color', 'rgb(185, 32, 43)');
  for (const [name, lack] of [
    ['Output', 'no compiled output'],
    ['REPL', 'no REPL on the server'],
  ]) {
    await panel(name);
    await expect(page.getByText(lack)).toBeVisible();
  }
  await panel('Requests');
  await page.getByRole('button', { name: /GET/ }).first().click();
  await expect(page.getByText('does not list its steps')).toBeVisible();

  await app.button('Share').click();
  await app.dialog.getByRole('tab', { name: 'Bug report' }).click();
  await expect(app.dialog.getByRole('textbox')).toHaveValue(/Engine: exact[^]*Astro’s log[^]* ready in /);
  expect(readBugReport(await app.dialog.getByRole('textbox').inputValue()).engine).toBe('exact');
  await page.keyboard.press('Escape');

  await panel('Build');
  await app.button('Start a build').click();
  await app.button('.vercel/output/config.json').click(INSTALLING);
  await expect(page.getByRole('group', { name: 'Build report' })).toContainText('"version": 3');
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download output').click()]);
  expect(Object.keys(unzipSync(fs.readFileSync(await download.path())))).toContain('output/.vercel/output/config.json');

  await page.reload();
  await expect(engines.getByRole('button', { pressed: true })).toHaveText('Exact');
  expect(decodeLink(await app.sharedLink()).engine).toBe('exact');
});
