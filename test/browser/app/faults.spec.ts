import { once } from 'node:events';
import http from 'node:http';
import { appOn, INDEX, linkTo } from '../support/app.ts';
import { expect, test as base, withoutTypes } from '../support/fixtures.ts';

const test = base.extend({
  /** The deployment behind a server of its own, which can go offline or answer some paths differently. */
  deployment: async ({ baseURL }, use) => {
    const deployment = { url: '', offline: false, replace: (_path) => undefined };
    const server = http.createServer((request, response) => {
      if (deployment.offline) return request.socket.destroy();
      const [status, body] = deployment.replace(request.url) ?? [];
      if (status) return response.writeHead(status, { 'content-type': 'text/html' }).end(body);
      const target = { host: '127.0.0.1', port: new URL(baseURL).port, path: request.url, headers: request.headers };
      http.get(target, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    deployment.url = `http://localhost:${server.address().port}/`;
    await use(deployment);
    server.close().closeAllConnections();
  },
});

const project = linkTo({ [INDEX]: 'one' });

const keptFiles = (page) =>
  page.evaluate(async () => {
    const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return lists
      .flat()
      .map(({ url }) => url)
      .join();
  });

/** A sandbox deletes the stores of other releases once it has kept all of its own files. */
async function untilSandboxIsKept(app) {
  const host = app.preview().parentFrame();
  const otherRelease = `orrery-release:${new URL('other', host.url())}`;
  await host.evaluate(async (name) => void (await caches.open(name)), otherRelease);
  await app.button('Reload').click();
  await expect.poll(() => host.evaluate((name) => caches.has(name), otherRelease)).toBe(false);
}

async function goOffline(page, deployment) {
  deployment.offline = true;
  // The fallback origin is not behind the deployment's server. If it answered, the sandbox would start there afresh.
  await page.context().route(/^http:\/\/127\.0\.0\.1:/, (route) => route.abort());
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
}

test.describe('a project', () => {
  withoutTypes();

  test('opens paused if it hung its tab, and not if it is only open elsewhere', async ({ context }) => {
    const first = await appOn(await context.newPage()).open(project);
    await first.append(' two');
    await first.shows('one two');
    // The first tab is slow to answer the second, as it is on a busy machine.
    await first.page.evaluate(() => {
      const { postMessage } = BroadcastChannel.prototype;
      BroadcastChannel.prototype.postMessage = function (message) {
        setTimeout(() => postMessage.call(this, message), 1000);
      };
    });
    const second = await appOn(await context.newPage()).open();
    await second.shows('one two');
    await first.page.close();

    const hanging = second.page.waitForEvent('console', (message) => message.text() === 'hanging');
    await second.page.evaluate(() => {
      setTimeout(() => {
        console.log('hanging');
        for (;;);
      }, 1200);
    });
    await hanging;
    await second.page.close();

    const app = await appOn(await context.newPage()).open();
    await expect(app.page.getByText('The preview is paused')).toBeVisible();
    expect(app.preview()).toBeUndefined();
    await app.append(' mended');
    await app.button('Run').click();
    await app.shows('one two mended');
    await app.page.reload();
    await app.shows('one two mended');
  });
});

test('after one visit a saved project runs offline, and online a new release shows at once', async ({
  page,
  deployment,
}) => {
  const app = await appOn(page).open(deployment.url + project);
  await app.append(' two');
  await app.shows('one two');
  await expect.poll(() => keptFiles(page)).toContain('examples/scratch.json');
  await untilSandboxIsKept(app);

  await goOffline(page, deployment);
  await page.reload();
  await app.append(' offline');
  await app.shows('one two offline');
  const [download] = await Promise.all([page.waitForEvent('download'), app.choose('More', 'Download as a zip')]);
  expect(download.suggestedFilename()).toMatch(/\.zip$/);

  deployment.offline = false;
  deployment.replace = (path) => (path === '/' ? [200, 'The next release'] : undefined);
  await page.goto(deployment.url);
  await expect(page.locator('body')).toHaveText('The next release');
});

test('types work offline, even if TypeScript started before the service worker did', async ({ page, deployment }) => {
  // TypeScript starts twice, each time after the preview, and that is slow on a busy machine.
  test.slow();
  const typesStart = { timeout: 90_000 };
  await page.addInitScript(() => {
    if (window !== top) return;
    const { serviceWorker } = navigator;
    const register = serviceWorker.register.bind(serviceWorker);
    const allowed = new Promise((resolve) => (window.allowServiceWorker = resolve));
    serviceWorker.register = (...args) => allowed.then(() => register(...args));
  });
  const mistake = page.locator('.cm-lintRange-error');
  const app = await appOn(page).open(deployment.url + linkTo({ [INDEX]: '{Astro.nope}' }));
  await app.append(' edited');
  await expect(mistake).toHaveText('nope', typesStart);
  await page.evaluate(() => window.allowServiceWorker());
  for (const file of ['examples/scratch.json', 'typescript/worker.js', 'types/astro.json', 'astro2tsx.wasm'])
    await expect.poll(() => keptFiles(page)).toContain(file);
  await untilSandboxIsKept(app);

  await goOffline(page, deployment);
  await page.reload();
  await expect(mistake).toHaveText('nope', typesStart);
});

test('an old tab whose lazy files went with a new release says so, and loses nothing', async ({ page, deployment }) => {
  const app = await appOn(page).open(deployment.url + project);
  await app.append(' two');
  deployment.replace = (path) => (path.startsWith('/assets/') ? [404, 'Not found'] : undefined);
  await app.choose('More', 'Download as a zip');
  await expect(app.notices.getByRole('alert')).toHaveText(/may have been updated.*Your work is saved/);

  deployment.replace = () => undefined;
  await Promise.all([page.waitForEvent('load'), app.notices.getByRole('button', { name: 'Reload' }).click()]);
  await expect(app.editor).toHaveText('one two');
});
