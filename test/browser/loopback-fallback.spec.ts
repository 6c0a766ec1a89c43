import { appOn, INDEX, linkTo } from './support/app.ts';
import { chromiumPath, PARTITIONED_STORAGE } from './support/browsers.ts';
import { expect, test, withoutTypes } from './support/fixtures.ts';
import { deploymentWithRegistry } from './support/with-registry.ts';

withoutTypes();

// This makes Chromium treat these names as Safari does.
test.use({
  launchOptions: {
    executablePath: chromiumPath(),
    args: [...PARTITIONED_STORAGE, '--host-resolver-rules=MAP *.localhost ~NOTFOUND'],
  },
});

const link = linkTo({ [INDEX]: '<a href="/about">About</a>', 'src/pages/about.astro': 'At {Astro.url.pathname}' });

test('where *.localhost does not resolve, a project runs on a port that has no app', async ({ page, baseURL }) => {
  const app = await appOn(page).open(link);
  await app.shows('About');
  await app.preview().getByRole('link').click();
  await app.shows('At /about');
  const origin = new URL(app.preview().url());
  expect(origin.hostname).toBe('127.0.0.1');
  expect(origin.port).not.toBe(new URL(baseURL).port);
  // The tab's first blank page, and the app.
  expect(await page.evaluate(() => history.length)).toBe(2);
});

test("with another server, a link's code waits for a click before it runs on the app's origin", async ({
  page,
  baseURL,
}) => {
  const other = await deploymentWithRegistry(baseURL, 'http://127.0.0.1:9/');
  try {
    const app = await appOn(page).open(other.url + link);
    const host = page.frameLocator('iframe[title=Preview]');
    await expect(host.getByRole('alert')).toContainText('including your saved projects');
    await host.getByRole('button', { name: 'Run it' }).click();
    await app.shows('About');
  } finally {
    other.close();
  }
});
