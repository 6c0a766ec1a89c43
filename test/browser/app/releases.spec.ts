// What the app and embeds do about Astro's release without a registry. test/ecosystem has the tests on real releases.
import fs from 'node:fs';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { decodeLink } from '../../../project/link.ts';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { holdBack } from '../support/embeds.ts';
import { expect, test, withoutTypes } from '../support/fixtures.ts';
import { startRegistry } from '../../support/registry.mjs';
import { deploymentWithRegistry } from '../support/with-registry.ts';

withoutTypes();

const manifest = (astro) => JSON.stringify({ dependencies: { astro } });

const storedProjects = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('orrery'));
    return result(database.transaction('projects').objectStore('projects').getAll()).finally(() => database.close());
  });

test('without a registry the picker says why, and a saved project keeps the release that could not run', async ({
  page,
  baseURL,
}) => {
  const offline = await deploymentWithRegistry(baseURL, 'http://127.0.0.1:9/');
  try {
    const app = await appOn(page).open(new URL(linkTo({ [INDEX]: 'ahoy' }, { astro: '7.2.3' }), offline.url).href);
    await app.shows('ahoy');
    await app.append('!');
    expect(decodeLink(await app.sharedLink()).astro).toBe(ASTRO_VERSION);
    await expect.poll(() => storedProjects(page)).toEqual([expect.not.objectContaining({ source: expect.anything() })]);
    expect(await storedProjects(page)).toMatchObject([{ astro: '7.2.3' }]);

    await app.button(`Astro ${ASTRO_VERSION}`).click();
    await expect(app.dialog).toContainText('Astro 7.2.3 could not be run');
    await expect(app.dialog.getByRole('alert')).toContainText('http://127.0.0.1:9/astro cannot be reached');
    await app.dialog.getByLabel('Tarball URL').fill('astro@123');
    await page.keyboard.press('Enter');
    await expect(app.dialog).toContainText('Give the whole URL');
    await app.dialog.getByRole('option', { name: 'bundled' }).click();
    await expect(app.file('package.json')).toBeVisible();
    await expect.poll(() => storedProjects(page)).toMatchObject([{ astro: ASTRO_VERSION }]);
  } finally {
    offline.close();
  }
});

test('a saved project that records no release runs on 7.5.1, unless it is a new one', async ({ page }) => {
  const files = { [INDEX]: '<p>{Astro.generator}</p>', 'package.json': manifest('7.2.3') };
  const [{ astro: _, ...project }] = JSON.parse(fs.readFileSync('test/fixtures/saved-project-1.json', 'utf8')).projects;
  const store = async (details) => {
    await page.goto('./app-files.json');
    await page.evaluate(
      async ([project, files]) => {
        const opening = indexedDB.open('orrery');
        await new Promise((resolve) => (opening.onsuccess = resolve));
        const writing = opening.result.transaction(['projects', 'files'], 'readwrite');
        writing.objectStore('projects').put(project);
        for (const [path, content] of Object.entries(files)) {
          writing.objectStore('files').put({ project: project.id, path, content, revision: { writer: 'a', count: 1 } });
        }
        await new Promise((resolve) => (writing.oncomplete = resolve));
        sessionStorage.setItem('orrery:last-opened', JSON.stringify(project.id));
      },
      [{ ...project, ...details }, files],
    );
  };
  const app = await appOn(page).open(linkTo({ [INDEX]: 'makes the database' }));
  await app.shows('makes the database');
  await store({});
  await app.open();
  await app.shows('Astro v7.5.1');
  await expect(app.notices).toContainText('its package.json asks for 7.2.3');

  files['package.json'] = manifest('>=7');
  await store({ unpinned: true });
  await app.open();
  await expect
    .poll(() => storedProjects(page))
    .toContainEqual(expect.objectContaining({ id: project.id, astro: ASTRO_VERSION }));
});

test('an embed’s link to the app records its attribute, or else what its files name', async ({
  page,
  blog,
  baseURL,
}) => {
  const embed = (astro, attribute = '') =>
    `<orrery-playground layout="code" loading="eager" ${attribute}><pre data-file="package.json">${manifest(astro)}</pre></orrery-playground>`;
  const embeds = [embed('^7.0.0', 'astro="7.1.6"'), embed('7.2.3'), embed('~7.2.0'), embed('>=7')];
  await page.goto(await blog({ '/': `<script type="module" src="${baseURL}orrery.js"></script>${embeds.join('')}` }));
  const links = page.getByRole('link', { name: 'Open in Orrery' });
  const recorded = async () =>
    (await links.evaluateAll((all) => all.map(({ href }) => href))).map((href) => decodeLink(href).astro);
  await expect.poll(recorded).toEqual(['7.1.6', '7.2.3', '~7.2.0', ASTRO_VERSION]);
  await page
    .locator('orrery-playground')
    .first()
    .evaluate((element) => (element.astro = '7.0.9'));
  await expect.poll(recorded).toContain('7.0.9');
});

test('the picker, Bisect and Compare wait for a release that is being installed, and start from it', async ({
  page,
  baseURL,
}) => {
  const registry = await startRegistry();
  const deployment = await deploymentWithRegistry(baseURL, registry.url);
  try {
    for (const version of ['7.1.6', '7.2.3', ASTRO_VERSION]) {
      await registry.publish({ 'package.json': { name: 'astro', version } });
    }
    const finishDownload = await holdBack(page, '**/astro-7.2.3.tgz');
    const app = await appOn(page).open(new URL(linkTo({ [INDEX]: 'ahoy' }, { astro: '7.2.3' }), deployment.url).href);
    await page.getByRole('button', { name: /^Astro/ }).click();
    await expect(app.dialog.getByRole('option', { selected: true })).toHaveText(/7\.2\.3\s+starting/);
    await app.button('Bisect releases').click();
    await expect(app.dialog.getByLabel('Good release')).toHaveValue('7.1.6');
    await expect(app.dialog.getByLabel('Bad release')).toHaveValue('7.2.3');
    await expect(app.button('Start')).toBeDisabled();
    await page.keyboard.press('Escape');
    await app.choose('More', 'Compare releases');
    await expect(app.dialog).toContainText('Waiting for the project to start');
    await expect(app.dialog.getByRole('combobox', { name: 'First release' })).toHaveValue('7.2.3');
    finishDownload();
    // The package is empty, so the bundled release runs in its place.
    const second = app.dialog.getByRole('region', { name: 'Second release' });
    await expect(second.frameLocator('iframe').frameLocator('iframe').getByText('ahoy')).toBeVisible();
    await expect(app.dialog).not.toContainText(/Waiting for the project|Run the project/);
  } finally {
    deployment.close();
    await registry.close();
  }
});
