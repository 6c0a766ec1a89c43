// The app's picker, Compare and Bisect, on real releases of Astro.
import { expect, test } from '@playwright/test';
import { DIST } from '../../build/target.ts';
import { serveDeployment } from '../../cli/static-host.ts';
import { decodeLink } from '../../project/link.ts';
import { appOn, linkTo } from '../browser/support/app.ts';
import { withoutTypes } from '../browser/support/fixtures.ts';
import { findCases, readCase } from '../conformance/runner/case.mjs';
import { startMirror } from '../support/npm-mirror.ts';

const LOADING = { timeout: 120_000 };
const harbour = readCase(findCases(['release-7.2.3.case'])[0]).product;
const pageWith = (markup) => ({ 'src/pages/index.astro': markup });

let mirror, deployment;

withoutTypes();
test.describe.configure({ mode: 'default' });

test.beforeAll(async () => {
  mirror = await startMirror();
  deployment = await serveDeployment(DIST, 0, { settings: { registry: mirror.url } });
});

test.afterAll(() => [deployment, mirror].forEach((server) => server?.close()));

const open = (page, files, settings) => appOn(page).open(new URL(linkTo(files, settings), deployment.url).href);

async function startBisect(app, good, bad, path = '/') {
  await app.dialog.getByLabel('Good release').selectOption(good);
  await app.dialog.getByLabel('Bad release').selectOption(bad);
  await app.dialog.getByRole('textbox', { name: 'Page' }).fill(path);
  await app.button('Start').click();
}

test('the picker and package.json follow each other, and a reload and a link keep the release', async ({ page }) => {
  const lock = JSON.stringify({ packages: { 'node_modules/astro': { version: '7.5.1' } } });
  const files = {
    ...pageWith('<p>{Astro.generator}</p>'),
    'package.json': '{ "dependencies": { "astro": "^7.0.0" } }',
    'package-lock.json': lock,
  };
  const app = await open(page, files);
  await page.getByRole('button', { name: /^Astro \d/ }).click();
  await expect(app.dialog.getByRole('option', { name: '6.4.0' })).toBeAttached();
  await expect(app.dialog.getByRole('option', { name: /^5\./ })).toHaveCount(0);
  await page.keyboard.type('7.2.1');
  await page.keyboard.press('Enter');
  await app.shows('Astro v7.2.1');

  await page.reload();
  await app.shows('Astro v7.2.1');
  await app.file('package.json').click();
  await expect(app.editor).toHaveText('{ "dependencies": { "astro": "7.2.1" } }');
  await app.replace('{ "dependencies": { "astro": "~7.1.0" } }');
  await app.shows('Astro v7.1.6');
  await expect(app.button('Astro 7.1.6')).toBeVisible();
  expect(decodeLink(await app.sharedLink()).astro).toBe('7.1.6');
});

test('a link from before runs on 7.5.1, and offers the release in its package.json', async ({ page }) => {
  const files = { ...pageWith('<p>{Astro.generator}</p>'), 'package.json': harbour['package.json'] };
  const app = await open(page, files, { astro: undefined });
  await app.shows('Astro v7.5.1');
  await expect(app.notices).toContainText('its package.json asks for 7.2.3');
  await app.button('Use 7.2.3').click();
  await app.shows('Astro v7.2.3');
  await expect(app.notices).toHaveText('');
});

test('Compare shows two releases, and only the differences that matter', async ({ page }) => {
  const app = await open(page, harbour, { astro: '7.2.3' });
  await app.shows('Berth 12');
  await app.choose('More', 'Compare releases');
  await expect(app.dialog).toContainText('The responses are the same.', LOADING);
  await app.dialog.getByRole('combobox', { name: 'First release' }).selectOption('7.1.6');
  const changed = app.dialog.locator('del, ins');
  await expect(changed).toHaveText([/^−<tide-table popover="true"/, /^\+<tide-table popover[ =]/], LOADING);
  for (const name of ['First release', 'Second release']) {
    const host = app.dialog.getByRole('region', { name }).frameLocator('iframe');
    await expect(host.frameLocator('iframe').getByText('Berth 12')).toBeVisible();
  }
});

for (const [path, lastGood, firstBad] of [
  ['/', '7.1.6', '7.2.0'],
  ['/facts.json', '7.2.3', '7.2.4'],
]) {
  test(`Bisect finds that ${firstBad} changed ${path}`, async ({ page }) => {
    const app = await open(page, harbour);
    await app.shows('Berth 12');
    await app.choose('More', 'Bisect releases');
    await startBisect(app, '7.1.6', '7.5.1', path);
    await expect(app.dialog).toContainText(`Astro ${firstBad}. The last good one is ${lastGood}.`, LOADING);
    await expect(app.dialog).not.toContainText('did not start');
    await expect(app.dialog.getByRole('link')).toHaveAttribute('href', new RegExp(`tag/astro%40${firstBad}$`));
    await expect(app.dialog.getByLabel('Text for an issue')).toHaveValue(new RegExp(`bad release: Astro ${firstBad}`));
  });
}

test('Bisect asks about each release when the responses are the same, and can be cancelled', async ({ page }) => {
  const app = await open(page, pageWith('<p>{Astro.generator}</p>'));
  await app.shows('Astro v');
  await app.choose('More', 'Bisect releases');
  await startBisect(app, '7.2.2', '7.2.4');
  await app.button('Cancel').click();
  await app.button('Start').click();
  await expect(app.dialog).toContainText('Astro 7.2.3: good or bad?', LOADING);
  await expect(app.dialog.frameLocator('iframe').frameLocator('iframe').getByText('Astro v7.2.3')).toBeVisible();
  await app.button('Bad').click();
  await expect(app.dialog).toContainText('The first bad release is Astro 7.2.3.');
});
