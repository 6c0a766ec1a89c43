// Follows the guide "Add a runnable example" with the packed package, on real sites. Their other packages come from the
// registry that npm is configured with.
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { chromium, expect as eager } from '@playwright/test';
import { unzipSync } from 'fflate';
import { ROOT } from '../../build/target.ts';
import { listenOnLoopback } from '../../cli/deployment/loopback.ts';
import { sendFile } from '../../cli/deployment/send-file.ts';
import { encodeLink } from '../../project/link.ts';
import manifest from '../../package.json' with { type: 'json' };
import { chromiumPath } from '../browser/support/browsers.ts';
import { axeViolations, pre, previewIn, replaceCode, storedFrame } from '../browser/support/embeds.ts';
import { astroEnv, devFlags, startDev } from '../support/real-astro.ts';
import { startRegistry } from '../support/registry.mjs';
import { readFiles, scratchFolder, writeFiles } from '../support/scratch.ts';
import { env, packed, runnerWith } from './packed.ts';

const expect = eager.configure({ timeout: 60_000 });
const siteEnv = { ...env, ...astroEnv, npm_config_offline: 'false', npm_config_prefer_offline: 'true' };
const run = runnerWith(siteEnv);
const astro = (site, ...args) => run(site, 'node_modules/.bin/astro', ...args);
const ours = (...names) => Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));

const fence = (opening, code) => `\`\`\`${opening}\n${code}\n\`\`\`\n\n`;
const HELLO = fence('astro playground', "---\nconst name = 'Earth';\n---\n<h1>Hello, {name}</h1>");
const MARKED =
  fence(
    'astro playground title="src/pages/index.astro" collapse={1-3} del={4} ins={5} "Card" frame="code"',
    "---\nimport Card from '../components/Card.astro';\n---\n<Card n={1} />\n<Card n={2} />",
  ) +
  fence('astro title="src/components/Card.astro"', '<p>Card {Astro.props.n}</p>') +
  fence('ts title="src/one-tab-too-many.ts"', 'export {};');
const USES_FOLDER = "import { Playground } from 'orrery-playground/components';\n";
const FOLDER = {
  'examples/dot/src/pages/index.astro': '<h1>From a folder</h1><img src="/dot.gif" alt="">',
  'examples/dot/public/dot.gif': Buffer.from('R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=', 'base64'),
};

/** The policy that the guide gives. */
const CSP = /Content-Security-Policy: ([^`]+)/
  .exec(fs.readFileSync(path.join(ROOT, 'docs/guides/runnable-example.md'), 'utf8'))[1]
  .replace(/\s+/g, ' ')
  .trim();

describe('the Astro integration', () => {
  const root = scratchFolder(after);
  const [blog, docs, older, docusaurus] = ['blog', 'docs', 'older', 'docusaurus'].map((name) => path.join(root, name));
  let browser;

  function install(site, dependencies) {
    writeFiles(site, { 'package.json': JSON.stringify({ type: 'module', dependencies }) });
    return run(site, 'npm', 'install', '--ignore-scripts', '--no-fund');
  }

  function copyPackage(site) {
    const installed = 'node_modules/orrery-playground';
    fs.cpSync(path.join(blog, installed), path.join(site, installed), { recursive: true });
  }

  /** A static host that sends no header but the type, and the guide's policy. */
  async function host(t, folder, base = '/') {
    const server = await listenOnLoopback((request, response) => {
      const name = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
      const file = path.join(folder, name.slice(base.length));
      if (name.endsWith('/index.html')) response.setHeader('Content-Security-Policy', CSP);
      if (name.startsWith(base) && fs.statSync(file, { throwIfNoEntry: false })?.isFile())
        void sendFile(request, response, file);
      else response.writeHead(404).end();
    }, 0);
    t.after(() => server.close());
    return `http://127.0.0.1:${server.port}${base}`;
  }

  async function visit(t, url, options = {}) {
    const context = await browser.newContext(options);
    t.after(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    return { page, embeds: page.locator('orrery-playground') };
  }

  async function expectRunning(embed, text) {
    await embed.getByRole('button', { name: 'Run this' }).click({ position: { x: 200, y: 5 } });
    await expect(previewIn(embed).locator('body')).toContainText(text);
  }

  before(async () => {
    fs.cpSync(path.join(ROOT, 'examples/blog'), blog, { recursive: true });
    const [tarball] = await Promise.all([
      packed(),
      install(blog, { ...ours('astro', '@astrojs/mdx', '@astrojs/rss', 'sharp'), '@astrojs/starlight': '0.43.1' }),
      install(older, { astro: '5.18.2', '@astrojs/node': '9.5.5' }),
      install(docusaurus, { '@docusaurus/mdx-loader': '3.10.2', ...ours('react', 'react-dom') }),
    ]);
    const registry = await startRegistry({ lockedIn: blog });
    registry.publishTarball(manifest, fs.readFileSync(tarball));
    const add = runnerWith({
      ...siteEnv,
      npm_config_registry: registry.url,
      npm_config_cache: path.join(root, 'cache'),
    });
    await add(blog, 'node_modules/.bin/astro', 'add', 'orrery-playground', '--yes').finally(registry.close);
    browser = await chromium.launch({ executablePath: chromiumPath() });
  });
  after(() => browser?.close());

  const post = (body) =>
    `---\ntitle: Run\nsummary: Runs.\ndate: 2025-01-01\ntags: [a]\ncover: ../../assets/coast.jpg\ncoverAlt: Sea\n---\n\n${body}`;

  test('after `astro add`, a marked fence runs in the built blog, and nothing else runs on its origin', async (t) => {
    const layout = path.join(blog, 'src/layouts/Layout.astro');
    const routed = fs
      .readFileSync(layout, 'utf8')
      .replace('---\n', "---\nimport { ClientRouter } from 'astro:transitions';\n");
    fs.writeFileSync(layout, routed.replace('</head>', '<ClientRouter /></head>'));
    writeFiles(blog, { 'src/content/posts/run.md': post(HELLO + '[Away](/posts/low-tide/)') });
    const sources = readFiles(path.join(blog, 'src'));
    // The second build takes the post from Astro's cache.
    await astro(blog, 'build');
    await astro(blog, 'build');
    expect(readFiles(path.join(blog, 'src'))).toEqual(sources);
    expect(fs.existsSync(path.join(blog, 'public'))).toBe(false);
    const shipped = Object.keys(readFiles(path.join(blog, 'dist/_orrery')));
    expect(shipped.length).toBeLessThanOrEqual(300);
    expect(shipped.filter((name) => name.endsWith('.html'))).toEqual(['__orrery/host.html']);

    const url = await host(t, path.join(blog, 'dist'));
    const bare = await visit(t, `${url}posts/run/`, { javaScriptEnabled: false });
    await expect(bare.embeds.locator('pre')).toContainText('<h1>Hello, {name}</h1>');
    const { page, embeds: embed } = await visit(t, `${url}posts/run/`, { colorScheme: 'dark' });
    await expect(storedFrame(embed).contentFrame().locator('h1')).toHaveText('Hello, Earth');
    await expectRunning(embed, 'Hello, Earth');
    const { height } = await embed.boundingBox();
    expect(height).toBe((await bare.embeds.boundingBox()).height);
    expect(height).toBeLessThan(350);
    await expect(previewIn(embed).locator('h1')).toHaveCSS('font-family', /system-ui/);
    await expect(embed.getByRole('link', { name: 'Open in Orrery' })).toHaveCount(0);

    await replaceCode(embed, '---\nconst n: number = "1";\n---\n<h1>Edited</h1>');
    await expect(embed.locator('.cm-lintRange-error')).toHaveText('n');
    await page.getByRole('link', { name: 'Away' }).click();
    await expect(embed).toHaveCount(0);
    await page.goBack();
    await expectRunning(embed, 'Edited');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      embed.getByRole('button', { name: 'zip' }).click(),
    ]);
    const zipped = Object.entries(unzipSync(fs.readFileSync(await download.path())));
    expect(String(Buffer.from(zipped.find(([name]) => name.endsWith('index.astro'))[1]))).toContain('Edited');

    await replaceCode(embed, '<style lang="scss">a { b { color: red } }</style>');
    await expect(
      embed.locator('iframe[title=Preview]').contentFrame().locator('body > :not(iframe)').last(),
    ).toContainText(/sass[^]*only the parts/);

    // A link is anyone's code, even in the author's own page.
    const files = { 'src/pages/index.astro': '<h1>Stranger</h1>' };
    const REFUSAL = 'runs only the examples in its own pages';
    await page.evaluate((link) => {
      document.body.innerHTML = `<orrery-playground link="#${link}"></orrery-playground>`;
    }, encodeLink({ files }));
    await expect(embed.getByRole('alert')).toContainText(REFUSAL);

    // The other site has its own copy of the script, and says that Orrery is on the author's.
    const foreign = await host(t, path.join(blog, 'dist'));
    writeFiles(blog, { 'dist/other.html': '<body>' });
    await page.route(`${url}_orrery/__orrery/settings.json`, async (route) =>
      route.fulfill({ response: await route.fetch(), headers: { 'access-control-allow-origin': '*' } }),
    );
    await page.goto(`${foreign}other.html`);
    await page.evaluate(
      async ([site, html]) => {
        (await import('/_orrery/orrery.js')).setSiteUrl(site);
        document.body.innerHTML = html;
      },
      [`${url}_orrery/`, `<orrery-playground>${pre('src/pages/index.astro', '<h1>Stranger</h1>')}</orrery-playground>`],
    );
    await expect(embed.getByRole('alert')).toContainText(REFUSAL);

    await page.unrouteAll({ behavior: 'wait' });

    // The frame answers its own calls, and no path to another object. It loads nothing from the query's `site`.
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    const answered = await page.evaluate(async (frameUrl) => {
      const query = new URLSearchParams({ id: 'a', parent: location.origin, site: `${location.origin}/elsewhere/` });
      document.body.innerHTML = `<iframe src="${frameUrl}?${query}"></iframe>`;
      const [port] = await new Promise((resolve) => addEventListener('message', ({ ports }) => resolve(ports)));
      port.postMessage({ id: 'path', type: 'GET', path: ['constructor', 'name'] });
      port.postMessage({ id: 'ping', type: 'APPLY', path: ['ping'], argumentList: [] });
      return new Promise((resolve) => (port.onmessage = ({ data }) => resolve(data.id)));
    }, `${url}_orrery/__orrery/host.html`);
    expect(answered).toBe('ping');
    expect(asked.filter((address) => new URL(address).pathname.startsWith('/elsewhere/'))).toEqual([]);
  });

  test('in `astro dev`, an edit updates the page, and a broken fence shows in the overlay at its line', async (t) => {
    const write = (body) => writeFiles(blog, { 'src/content/posts/run.md': post(body) });
    write(HELLO);
    writeFiles(blog, {
      ...FOLDER,
      'src/pages/folder.astro': `---\n${USES_FOLDER}---\n<main><Playground src="examples/dot" /></main>`,
    });
    const dev = await startDev(blog, ['node_modules/.bin/astro', 'dev', '--base=/notes', ...devFlags]);
    t.after(dev.stop);
    const url = dev.url.replace(/\/?$/, '/');
    for (const name of ['', 'index.html', 'embed.html', 'tutorial.html', 'node.html', '__orrery/tidy.html'])
      expect((await fetch(`${url}_orrery/${name}`)).status, name).toBe(404);

    const { page, embeds: embed } = await visit(t, `${url}posts/run/`);
    await expectRunning(embed, 'Hello, Earth');
    const overlay = page.locator('vite-error-overlay');
    write(HELLO.replace('{name}', '{missing}'));
    await expect(overlay).toContainText(/missing is not defined[^]*run\.md:14/);
    write(HELLO.replace('playground', 'playground heigth=3'));
    await expect(overlay).toContainText(/"heigth" is not an option[^]*run\.md:10/);
    write(HELLO.replace('Earth', 'Mars'));
    await expect(storedFrame(embed).contentFrame().locator('h1')).toHaveText('Hello, Mars');
    await expect(overlay).toHaveCount(0);

    await page.goto(`${url}folder`);
    await expect(embed).toContainText('From a folder');
    writeFiles(blog, { 'examples/dot/src/added.js': '// Added' });
    await expect(embed.getByRole('tab', { name: 'added.js' })).toBeVisible();
  });

  test("in Starlight under a base, Expressive Code's options and <Playground> work, in the site's colours", async (t) => {
    writeFiles(docs, {
      ...FOLDER,
      'package.json': fs.readFileSync(path.join(blog, 'package.json')),
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
        import orrery from 'orrery-playground';
        export default { base: '/docs', integrations: [starlight({ title: 'Docs' }), orrery()] };`,
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
        import { docsLoader } from '@astrojs/starlight/loaders';
        import { docsSchema } from '@astrojs/starlight/schema';
        export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
      'src/content/docs/index.mdx': `---\ntitle: Run\n---\n${USES_FOLDER}\n${MARKED}<Playground src="examples/dot" />`,
    });
    fs.renameSync(path.join(blog, 'node_modules'), path.join(docs, 'node_modules'));
    await astro(docs, 'build').finally(() =>
      fs.renameSync(path.join(docs, 'node_modules'), path.join(blog, 'node_modules')),
    );
    const url = await host(t, path.join(docs, 'dist'), '/docs/');
    const { page, embeds } = await visit(t, url, { colorScheme: 'dark', viewport: { width: 330, height: 1200 } });
    const [marked, folder] = [embeds.first(), embeds.last()];

    await expect(marked.locator('.folded')).toHaveText('3 collapsed lines');
    await expect(marked.getByTitle('More tabs')).toBeVisible();
    const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await expect(marked.locator('[part=editor]')).toHaveCSS('background-color', colour);
    await expectRunning(marked, 'Card 2');
    await expect(previewIn(marked).locator('p').first()).toHaveCSS('color', 'rgb(255, 255, 255)');
    await expect(marked.locator('.cm-line.line-del')).toHaveText('<Card n={1} />');
    await expect(marked.locator('.cm-line.line-ins .text-mark')).toHaveText('Card');
    expect(await axeViolations(page)).toEqual([]);
    await marked.getByRole('button', { name: '3 collapsed lines' }).click();
    await expect(marked.locator('.cm-line')).toHaveCount(5);

    await marked.getByRole('button', { name: 'Expand to the window' }).click();
    expect(await marked.locator('[part=frame]').boundingBox()).toEqual({ x: 0, y: 0, width: 330, height: 1200 });
    await page.keyboard.press('Escape');
    await expect(marked.getByRole('button', { name: 'Expand to the window' })).toBeVisible();

    await expectRunning(folder, 'From a folder');
    await expect(previewIn(folder).locator('img')).toHaveJSProperty('naturalWidth', 1);
    const found = await page.evaluate(
      async () => (await (await import('/docs/pagefind/pagefind.js')).search('import Card')).results.length,
    );
    expect(found).toBe(1);
  });

  test('on Astro 5 with an adapter, pages that render on demand have running examples', async (t) => {
    copyPackage(older);
    writeFiles(older, {
      ...FOLDER,
      'astro.config.mjs': `import node from '@astrojs/node';
        import orrery from 'orrery-playground';
        export default { base: '/a/', output: 'server', adapter: node({ mode: 'standalone' }), integrations: [orrery({ storePages: false })] };`,
      'src/post.md': HELLO,
      'src/pages/index.astro': `---\n${USES_FOLDER}import { Content } from '../post.md';\n---\n<Content /><Playground src="../../examples/dot" />`,
    });
    await astro(older, 'build');
    fs.rmSync(path.join(older, 'examples'), { recursive: true });
    const server = await startDev(older, ['node_modules/.bin/astro', 'preview', ...devFlags.slice(1)]);
    t.after(server.stop);
    const { embeds } = await visit(t, new URL('/a/', server.url).href);
    await expect(embeds.first()).not.toHaveAttribute('stored');
    await expectRunning(embeds.first(), 'Hello, Earth');
    await expectRunning(embeds.last(), 'From a folder');
  });

  test("the remark plugin keeps its files in Docusaurus's pipeline, which replaces <pre>", async () => {
    copyPackage(docusaurus);
    writeFiles(docusaurus, {
      'render.js': `import fs from 'node:fs';
        import { compileToJSX } from '@docusaurus/mdx-loader/lib/utils.js';
        import { remarkOrrery } from 'orrery-playground/markdown';
        const markdownConfig = { format: 'mdx', mdx1Compat: {}, anchors: {}, hooks: {}, parseFrontMatter: () => ({}) };
        const options = { markdownConfig, staticDirs: [], siteDir: '.', remarkPlugins: [[remarkOrrery, { fit: true }]] };
        const { content } = await compileToJSX({ filePath: 'post.mdx', fileContent: process.argv[2], frontMatter: {}, options, compilerName: 'server' });
        fs.writeFileSync('post.js', content.replace(/import .* from "@mdx-js.*/, 'const _provideComponents = () => ({ pre: () => null });'));
        const { renderToStaticMarkup } = await import('react-dom/server');
        console.log(renderToStaticMarkup((await import('./post.js')).default({})));`,
    });
    const html = await run(docusaurus, 'node', 'render.js', MARKED + fence('js file=a.js hidden', 'if (a) {\n  b;\n}'));
    expect(html).toMatch(/<orrery-playground [^>]*fit="\d+"/);
    expect(html).toMatch(/<pre data-file="src\/components\/Card.astro"><span>&lt;p&gt;Card \{Astro/);
    expect(html).toContain('hidden=""><span>if (a) {\n  b;\n}</span>');
  });
});
