// What a browser adds to running another release of Astro: asking first, and keeping the download.
import { DIST } from '../../build/target.ts';
import { serveDeployment } from '../../cli/static-host.ts';
import { expect, test as base } from '../browser/support/fixtures.ts';
import { astroBuild, registryWith } from '../support/astro-builds.ts';

const VERSION = '7.90.0';
const FILES = { 'src/pages/index.astro': '<p>{Astro.generator}</p>', 'src/pages/note.md': '*Noon*' };

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  registry: async ({}, use) => {
    const registry = await registryWith({ [VERSION]: await astroBuild(VERSION) });
    await use(registry);
    registry.close();
  },
  baseURL: async ({ registry }, use) => {
    const deployment = await serveDeployment(DIST, 0, { settings: { registry: registry.url } });
    await use(deployment.url);
    deployment.close();
  },
});

test('a release is kept for the next visit, when the registry is gone', async ({ openSandbox, registry, page }) => {
  const visit = async () => {
    const sandbox = await openSandbox(FILES, { id: 'kept', astro: VERSION });
    const texts = [(await sandbox.request('/')).text, (await sandbox.request('/note')).text];
    return { texts, tasks: (await sandbox.events('tasks')).flat(), problems: await sandbox.problems() };
  };
  const expected = {
    texts: [expect.stringContaining(VERSION), expect.stringContaining('<em>Noon</em>')],
    problems: [],
  };
  const first = await visit();
  expect(first).toMatchObject(expected);
  expect(first.tasks).toContainEqual({
    label: `Loading Astro ${VERSION}`,
    done: expect.any(Number),
    total: expect.any(Number),
  });
  registry.close();
  await page.reload();
  expect(await visit()).toMatchObject(expected);
});

test("a stranger's project downloads Astro from another host only after a yes", async ({ openSandbox, page }) => {
  const elsewhere = await registryWith({ [VERSION]: await astroBuild(VERSION) });
  const astro = `${elsewhere.url}astro/-/astro-${VERSION}.tgz`;
  const sandbox = await openSandbox(FILES, { trusted: false, astro, path: '/' });
  const host = page.frameLocator('#box iframe');
  await expect(host.getByRole('heading')).toHaveText(`Download Astro from ${new URL(astro).host}?`);
  await host.getByRole('button', { name: 'Not now' }).click();
  expect(await sandbox.problems()).toMatchObject([{ severity: 'warning', message: expect.stringContaining(astro) }]);
  await sandbox.call('retry');
  expect(elsewhere.requests).toEqual([]);
  await host.getByRole('button', { name: 'Download and run' }).click();
  await expect(host.frameLocator('iframe[name=orrery-preview]').locator('p')).toHaveText(`Astro v${VERSION}`);
  expect(await sandbox.problems()).toEqual([]);
  elsewhere.close();
});
