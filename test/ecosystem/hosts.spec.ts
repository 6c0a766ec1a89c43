import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { ISOLATED_HOST_PATHS } from '../../protocol/host.ts';
import { ISOLATED_APP_PATH } from '../../protocol/isolation.ts';
import { appOn, INDEX, linkTo } from '../browser/support/app.ts';
import { chromiumPath, nginxPath, PARTITIONED_STORAGE } from '../browser/support/browsers.ts';
import { freePort } from '../browser/support/drivers.ts';
import { expect, test as base, withoutTypes } from '../browser/support/fixtures.ts';
import { cloudflarePages, githubPages, netlify, serveMock } from './hosts/mocks.ts';
import { startNginx } from './hosts/nginx.ts';
import { buildFor, nginxSite } from './hosts/recipes.ts';

withoutTypes();

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  out: async ({}, use) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'orrery-hosts-'));
    await use(path.join(folder, 'site'));
    fs.rmSync(folder, { recursive: true, force: true });
  },
  /** Deploys by a recipe. The host stops when the test ends. */
  deploy: async ({ out }, use) => {
    let host;
    await use(async (recipe) => (host = await recipe.deploy(out, await freePort())));
    await host?.close();
  },
});

test.use({
  launchOptions: {
    executablePath: chromiumPath(),
    args: [...PARTITIONED_STORAGE, '--ignore-certificate-errors', '--host-resolver-rules=MAP *.example 127.0.0.1'],
  },
});

/** Names below `localhost` count as secure without a certificate, and as sites of their own. */
const mocked = (host, mock, { base = '/', change = (_out) => {}, ...limits } = {}) => ({
  async deploy(out, port) {
    buildFor(host, out, (origin) => `http://${origin.includes('sandbox') ? 'box' : 'play'}.localhost:${port}`);
    change(out);
    const server = await serveMock(await mock(out, { base, ...limits }), ['play.localhost', 'box.localhost'], port);
    return { url: `http://play.localhost:${port}${base}`, close: server.close };
  },
});

const recipes = {
  'Cloudflare Pages': mocked('cloudflare', cloudflarePages, { mostFiles: 20_000 }),
  "Cloudflare's dashboard": mocked('cloudflare-dashboard', cloudflarePages, { mostFiles: 1000 }),
  'a host that answers a missing file with the home page': mocked('cloudflare', cloudflarePages, {
    mostFiles: 20_000,
    change: (out) => fs.rmSync(path.join(out, '404.html'), { force: true }),
  }),
  Netlify: mocked('netlify', netlify),
  'GitHub Pages': {
    ...mocked('github-pages', githubPages, { base: '/REPOSITORY/' }),
    asksFirst: true,
    lacksHeaders: true,
  },
  nginx: {
    isMissing: !nginxPath(),
    async deploy(out, port) {
      buildFor('nginx', out, (origin) => `${origin}:${port}`);
      return { url: `https://play.example:${port}/`, ...(await startNginx(nginxSite, out, port)) };
    },
  },
};

/** Prism's grammars are fetched as text and evaluated, so no browser checks their content type. */
const RUST = `---\nimport { Prism } from '@astrojs/prism';\n---\n<Prism lang="rust" code="fn highlighted() {}" />`;

/** Takes away the files that the grammar is in, as a new release does. Returns the way to roll that back. */
function replaceRelease(out) {
  const folders = ['grammars', 'packs'].map((name) => path.join(out, '__orrery', name)).filter(fs.existsSync);
  for (const folder of folders) fs.renameSync(folder, `${folder}-gone`);
  return () => folders.forEach((folder) => fs.renameSync(`${folder}-gone`, folder));
}

/** Lists what an origin keeps for offline use, as `URL content-type`. */
const keptFiles = (frame) =>
  frame.evaluate(async () => {
    const lines = [];
    for (const name of await caches.keys()) {
      const cache = await caches.open(name);
      for (const key of await cache.keys())
        lines.push(`${key.url} ${(await cache.match(key))?.headers.get('content-type')}`);
    }
    return lines.join('\n');
  });

for (const [name, recipe] of Object.entries(recipes)) {
  test.describe(`on ${name}`, () => {
    test.skip(!!recipe.isMissing, `${name} is not installed`);
    const allow = async (page) =>
      recipe.asksFirst && page.frameLocator('iframe[title=Preview]').getByRole('button', { name: 'Run it' }).click();

    test('a project runs, survives a new release, is embedded elsewhere, and runs offline', async ({
      page,
      context,
      deploy,
      out,
      blog,
    }) => {
      const host = await deploy(recipe);
      const app = appOn(page);
      const hostFrame = () => page.frames().find((frame) => frame.url().includes('/__orrery/host'));

      await test.step('the preview follows an edit', async () => {
        await app.open(host.url + linkTo({ [INDEX]: 'one' }).slice(2));
        await allow(page);
        await app.append(' two');
        await app.shows('one two');
      });

      await test.step('an old tab says that a file is gone, and gets it when it is back', async () => {
        const rollBack = replaceRelease(out);
        // The app's service worker is told of every file that the page has asked for, and must not keep this one.
        await page.evaluate(async () => (await fetch('assets/gone-12345678.js')).text());
        await app.replace(RUST);
        const notice = page.frameLocator('iframe[title=Preview]').getByRole('alert');
        await expect(notice).toContainText(/could not be downloaded: .*answered 404/);
        rollBack();
        await notice.getByRole('button', { name: 'Retry' }).click();
        await app.shows('fn highlighted');
        await expect(app.preview().locator('.token.keyword')).toHaveText('fn');
      });

      await test.step('another origin embeds a project', async () => {
        const post = await context.newPage();
        const element = `<orrery-playground loading="eager"><pre data-file="${INDEX}">{6 * 7}</pre></orrery-playground>`;
        await post.goto(await blog({ '/': `<script type="module" src="${host.url}orrery.js"></script>${element}` }));
        await allow(post);
        await expect(post.frameLocator('iframe').frameLocator('iframe').locator('body')).toHaveText('42');
        await post.goto(`${host.url}node.html`);
        expect(await post.evaluate(() => crossOriginIsolated)).toBe(!recipe.lacksHeaders);
        for (const isolated of [ISOLATED_APP_PATH, ...Object.values(ISOLATED_HOST_PATHS)]) {
          const { headers } = await post.evaluate(
            async (url) => ({ headers: [...(await fetch(url)).headers.keys()] }),
            host.url + isolated,
          );
          expect(/embedder-policy|isolation-policy/.test(headers), isolated).toBe(!recipe.lacksHeaders);
        }
        await post.close();
      });

      await test.step('the app does not start on the sandbox origin', async () => {
        if (recipe.asksFirst || name === 'nginx') return;
        const stray = await context.newPage();
        await stray.goto(host.url.replace('play', 'box'));
        await expect(stray.getByRole('link', { name: 'Open it at' })).toHaveAttribute('href', host.url);
        await stray.close();
      });

      await test.step('after that one visit, the project runs offline', async () => {
        await expect.poll(() => keptFiles(page)).toContain('examples/scratch.json');
        await expect.poll(() => keptFiles(hostFrame())).toContain('rust.js');
        for (const frame of [page, hostFrame()])
          expect(await keptFiles(frame)).not.toMatch(/\.(js|json|wasm) text\/html/);
        await host.close();
        await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
        await page.reload();
        await allow(page);
        await app.append(' offline');
        await app.shows('offline');
        await expect(app.preview().locator('.token.keyword')).toHaveText('fn');
      });
    });

    if (name !== 'nginx') return;
    test('compressed copies are sent, only hashed files are kept for good, and the sandbox has no app', async ({
      page,
      deploy,
      out,
    }) => {
      const { url } = await deploy(recipe);
      const engine = `__orrery/assets/${fs.readdirSync(path.join(out, '__orrery/assets')).find((file) => file.endsWith('.js'))}`;
      fs.writeFileSync(path.join(out, `${engine}.gz`), gzipSync('// the copy'));
      const get = async (address) => {
        const response = await page.goto(address);
        return { status: response.status(), ...response.headers(), text: await response.text() };
      };
      expect(await get(url + engine)).toMatchObject({
        text: '// the copy',
        'cache-control': expect.stringContaining('immutable'),
      });
      expect(await get(`${url}orrery.js`)).toMatchObject({ 'cache-control': 'no-cache' });
      expect(await get(`${url}assets/gone.js`)).toMatchObject({ status: 404, 'cache-control': 'no-cache' });
      expect(await get(url.replace('play', 'a.sandbox'))).toMatchObject({ status: 404 });
    });
  });
}
