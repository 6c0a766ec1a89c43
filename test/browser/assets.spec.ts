import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { ROOT } from '../../build/target.ts';
import { expect, test } from './support/fixtures.ts';
import { startRegistry } from '../support/registry.mjs';
import { deploymentWithRegistry } from './support/with-registry.ts';

const html = (frontmatter, body = '', head = '') =>
  `---\n${frontmatter}\n---\n<html><head>${head}</head><body>${body}</body></html>`;
const picture = (width, height) => sharp({ create: { width, height, channels: 3, background: 'teal' } });
const styleOf = (sandbox, selector, name) =>
  sandbox
    .preview()
    .evaluate(([selector, name]) => getComputedStyle(document.querySelector(selector))[name], [selector, name])
    .catch(() => 'reloading');
const places = async (sandbox) =>
  (await sandbox.problems()).map(
    ({ severity, location, message }) => `${severity} ${location?.file}:${location?.line} ${message}`,
  );

test('each styling tool is downloaded only when a stylesheet needs it', async ({ context, openSandbox }) => {
  const scripts = [];
  context.on('response', (response) => /\/__orrery\/.*\.js$/.test(response.url()) && scripts.push(response.url()));
  const SIGNS = {
    postcss: 'Unclosed block',
    sass: '_cliPkgExports',
    tailwind: 'Cannot apply unknown utility',
    fonts: 'xWidthAvg',
  };
  const loaded = () => {
    const text = scripts.map((url) => fs.readFileSync(path.join(ROOT, 'dist', new URL(url).pathname), 'utf8')).join();
    return Object.keys(SIGNS).filter((tool) => text.includes(SIGNS[tool]));
  };
  const sandbox = await openSandbox({
    'astro.config.mjs': `import { defineConfig } from 'astro/config'; import tailwind from '@tailwindcss/vite';
      export default defineConfig({ vite: { plugins: [tailwind()] } });`,
    'src/a.css': 'p { color: red }',
    'src/b.css': 'p { color: blue }',
    'src/pages/index.astro': html(`import '../a.css';`, '<p class="pl-2">A</p>'),
    'src/pages/sass.astro': '<p>A</p><style lang="scss">p { width: 2px * 4 }</style>',
  });
  expect((await sandbox.request('/')).text).toContain('p { color: red }');
  expect(loaded()).toEqual([]);
  expect((await sandbox.request('/sass')).text).toContain('8px');
  expect(loaded()).toEqual(['sass']);
  await sandbox.write({ 'src/a.css': '@import "tailwindcss";' });
  await sandbox.navigate('/');
  expect(await styleOf(sandbox, 'p', 'paddingLeft')).toBe('8px');
  expect(loaded()).toEqual(['sass', 'tailwind']);

  await sandbox.write({
    'src/pages/index.astro': html(`import '../a.css';`, `<p class={'pl-' + 9}>A</p>`),
    'src/new.md': 'pl-9',
  });
  await expect.poll(() => styleOf(sandbox, 'p', 'paddingLeft')).toBe('36px');
  await sandbox.write({ 'src/a.css': 'p { background: url(./b.css) }' });
  await sandbox.request('/');
  expect(loaded()).toEqual(['postcss', 'sass', 'tailwind']);
});

test('a fault in styles names its file and line, and mending it clears the problem', async ({ openSandbox }) => {
  const block = (lang, css) => `<p>A</p>\n\n<style lang="${lang}">\n${css}\n</style>`;
  const sandbox = await openSandbox({
    'astro.config.mjs': `import tailwind from '@tailwindcss/vite';
      export default { vite: { plugins: [tailwind()], css: { preprocessorOptions: { scss: { additionalData: '$a: 1;\\n$b: 2;\\n' } } } } };`,
    'src/_part.scss': '\n@mixin broken { width: 1px + 1s; }',
    'src/unclosed.css': 'a {}\n\nb { color: red',
    'src/sizes.less': '@gap: 3px;',
  });
  const faults = [
    [
      'css',
      '@import "./absent.css";',
      /^error src\/pages\/index.astro:4 Could not find the stylesheet ".\/absent.css"/,
    ],
    ['css', '@import "../unclosed.css";', /^error src\/unclosed.css:3 Unclosed block/],
    ['css', 'p {\nbackground: url(absent.png) }', /^warning src\/pages\/index.astro:5 url\(absent.png\) names no file/],
    [
      'css',
      '@reference "tailwindcss";\np { @apply flex flexx; }',
      /^error src\/pages\/index.astro:5 .*unknown utility class `flexx`/,
    ],
    ['scss', 'p {\nwidth: $absent }', /^error src\/pages\/index.astro:5 Undefined variable/],
    ['scss', '@use "../part";\np { @include part.broken }', /^error src\/_part.scss:2 .*incompatible units/],
    ['scss', '\n@use "absent";', /^error src\/pages\/index.astro:5 Can't find stylesheet/],
    ['scss', '\n@warn "Careful";', /^warning src\/pages\/index.astro:5 Careful/],
    ['less', 'p {\nwidth: @absent }', /^error src\/pages\/index.astro:5 variable @absent is undefined/],
    ['stylus', 'p\n  color red', /^error src\/pages\/index.astro:3 Styles in "stylus" cannot be compiled here/],
  ];
  for (const [lang, css, expected] of faults) {
    await sandbox.write({ 'src/pages/index.astro': block(lang, css) });
    await sandbox.request('/');
    await expect.soft.poll(() => places(sandbox), { message: css }).toEqual([expect.stringMatching(expected)]);
  }
  await sandbox.write({ 'src/pages/index.astro': block('less', '@import "../sizes";\np { width: (@gap * 2) }') });
  expect((await sandbox.request('/')).text).toContain('6px');
  await expect.poll(() => places(sandbox)).toEqual([]);
});

test('images are really re-encoded, and what a browser cannot do is said once', async ({ context, openSandbox }) => {
  const remote = await picture(60, 30).png().toBuffer();
  const open = { 'access-control-allow-origin': '*' };
  await context.route('https://open.test/**', (route) => route.fulfill({ body: remote, headers: open }));
  await context.route('https://closed.test/**', (route) => route.abort());
  const frames = Buffer.from([...Array(48).fill(0), ...Array(48).fill(255)]);
  const animation = await sharp(frames, { raw: { width: 4, height: 8, channels: 3, pageHeight: 4 } })
    .gif()
    .toBuffer();
  const sandbox = await openSandbox({
    'astro.config.mjs': `export default { base: '/site', image: { domains: ['open.test', 'closed.test'] } };`,
    'src/photo.jpg': new Uint8Array(await picture(400, 200).jpeg().toBuffer()),
    'src/moving.gif': new Uint8Array(animation),
    'src/broken.png': 'not an image',
    'src/pages/broken.astro': html(`import broken from '../broken.png';`, '{broken.width}'),
    'src/pages/urls.js': `import { getImage } from 'astro:assets'; import photo from '../photo.jpg'; import moving from '../moving.gif';
      export const GET = async () => Response.json((await Promise.all([
        { src: photo, width: 100 }, { src: photo, width: 50, format: 'avif' }, { src: photo, width: 60, format: 'avif' },
        { src: moving, width: 2 }, { src: 'https://open.test/a.png', inferSize: true, width: 30, height: 15 },
        { src: 'https://closed.test/a.png', width: 1, height: 1 },
      ].map(getImage))).map(({ src }) => src));`,
  });
  const urls = JSON.parse((await sandbox.request('/site/urls')).text);
  const served = async (url) => {
    const { headers, body } = await sandbox.request(url);
    const { format, width, height, pages = 1 } = await sharp(body).metadata();
    return `${new Map(headers).get('content-type')} ${format} ${width}x${height} ${pages}`;
  };
  expect(await Promise.all(urls.slice(0, 5).map(served))).toEqual([
    'image/webp webp 100x50 1',
    'image/avif heif 50x25 1',
    'image/avif heif 60x30 1',
    'image/gif gif 4x4 2',
    'image/webp webp 30x15 1',
  ]);
  expect((await sandbox.request(urls[5])).headers).toContainEqual(['location', 'https://closed.test/a.png']);
  await expect
    .poll(async () => (await sandbox.problems()).map(({ severity, message }) => `${severity} ${message}`).sort())
    .toEqual([
      expect.stringMatching(/^warning Images from closed.test are shown as they are/),
      expect.stringMatching(/^warning src\/moving.gif is served as it is/),
    ]);

  await sandbox.write({ 'src/photo.jpg': new Uint8Array(await picture(80, 80).jpeg().toBuffer()) });
  expect(await served(urls[0])).toBe('image/webp webp 80x50 1');
  expect((await sandbox.request('/site/broken')).status).toBe(500);
  await expect
    .poll(() => places(sandbox))
    .toContainEqual(expect.stringMatching(/^error src\/broken.png.*image metadata/));

  await sandbox.write({
    '.env': 'SECRET=1',
    'astro.config.mjs': `import { passthroughImageService } from 'astro/config';
      export default { base: '/site', image: { service: passthroughImageService() } };`,
  });
  expect(await served(urls[0])).toMatch(/ jpeg 80x80 1$/);
  expect((await sandbox.request(urls[0].replace('src%2Fphoto.jpg', '.env'))).status).toBe(404);
});

test("fonts come from the project's files and from providers, and one out of reach is a warning", async ({
  context,
  openSandbox,
}) => {
  const font = fs.readFileSync(path.join(ROOT, 'node_modules/lucide-static/font/lucide.woff2'));
  const headers = { 'access-control-allow-origin': '*' };
  await context.route(/google/, (route) => route.abort());
  await context.route('https://fonts.bunny.net/**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname.endsWith('.woff2')) return route.fulfill({ headers, body: font });
    if (pathname === '/list')
      return route.fulfill({
        headers,
        json: { far: { familyName: 'Far', weights: [400], styles: ['normal'], variants: { latin: 1 } } },
      });
    const face = `font-family: 'Far'; font-style: normal; font-weight: 400; src: url(https://fonts.bunny.net/far.woff2) format('woff2')`;
    return route.fulfill({ headers, body: `/* latin */\n@font-face { ${face} }` });
  });
  const sandbox = await openSandbox({
    'astro.config.mjs': `import { fontProviders as from } from 'astro/config';
      export default { fonts: [
        { name: 'Near', cssVariable: '--near', provider: from.local(), options: { variants: [{ src: ['./src/fönt 1.woff2'] }] } },
        { name: 'Far', cssVariable: '--far', provider: from.bunny() },
        { name: 'Lost', cssVariable: '--lost', provider: from.google(), fallbacks: ['serif'] },
      ] };`,
    'src/fönt 1.woff2': new Uint8Array(font),
    'src/own.css': `@font-face { font-family: Own; src: url('./fönt 1.woff2?v=1') }`,
    'src/pages/index.astro': html(
      `import { Font, fontData, experimental_getFontFileURL as urlOf } from 'astro:assets'; import '../own.css';
      const bytes = await (await fetch(urlOf(fontData['--near'][0].src[0].url))).arrayBuffer();`,
      `{['var(--near)', 'var(--far)', 'Own'].map((family) => <p style={{ fontFamily: family }}>&#xe100;</p>)}
      <h1 style="font-family: var(--lost)">{bytes.byteLength}</h1>`,
      '<Font cssVariable="--near" preload /><Font cssVariable="--far" /><Font cssVariable="--lost" />',
    ),
  });
  await sandbox.navigate('/');
  const loadedFamilies = () =>
    [...document.fonts]
      .filter(({ status, family }) => status === 'loaded' && !family.includes('fallback'))
      .map(({ family }) => family.replace(/-.*/, ''));
  await expect
    .poll(async () => (await sandbox.preview().evaluate(loadedFamilies)).sort())
    .toEqual(['Far', 'Near', 'Own']);
  await expect(sandbox.preview().locator('h1')).toHaveText(String(font.length));
  await expect(sandbox.preview().locator('link[rel=preload]')).toHaveAttribute('type', 'font/woff2');
  expect(await styleOf(sandbox, 'p', 'fontFamily')).toMatch(/fallback: Arial/);
  expect(await styleOf(sandbox, 'h1', 'fontFamily')).toMatch(/^"?Lost-\w+"?, serif$/);
  expect(await places(sandbox)).toEqual([
    expect.stringMatching(
      /^warning astro.config.mjs:5 The font "Lost" could not be loaded.*fonts.google.com cannot be reached/,
    ),
  ]);
});

const withPackages = test.extend({
  baseURL: async ({ baseURL }, use) => {
    const registry = await startRegistry();
    await registry.publishInstalled('@tailwindcss/typography', 'autoprefixer', 'postcss');
    const deployment = await deploymentWithRegistry(baseURL, registry.url);
    await use(deployment.url);
    deployment.close();
    registry.close();
  },
});

withPackages('a PostCSS config runs Tailwind and plugins from npm', async ({ openSandbox }) => {
  const dependencies = { '@tailwindcss/typography': '*', autoprefixer: '*' };
  const sandbox = await openSandbox({
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    'postcss.config.mjs': `export default { plugins: { '@tailwindcss/postcss': {}, autoprefixer: { overrideBrowserslist: ['ie 11'] } } };`,
    'tailwind.config.js': `import colors from 'tailwindcss/colors';
      export default { theme: { extend: { colors: { brand: colors.white } } }, plugins: [require('@tailwindcss/typography')] };`,
    'src/app.css': '@import "tailwindcss";\n@config "../tailwind.config.js";',
    'src/pages/index.astro': html(`import '../app.css';`, '<article class="prose flex bg-brand"><h1>A</h1></article>'),
  });
  const { text } = await sandbox.request('/');
  expect(await places(sandbox)).not.toContainEqual(expect.stringMatching(/^error/));
  expect(text).toContain('::-ms-backdrop');
  await sandbox.navigate('/');
  expect(await styleOf(sandbox, 'h1', 'fontSize')).toBe('36px');
  expect(await styleOf(sandbox, 'article', 'backgroundColor')).toBe('rgb(255, 255, 255)');

  await sandbox.write({
    'postcss.config.mjs': null,
    'postcss.config.cjs': `module.exports = { plugins: [require('@tailwindcss/postcss')] };`,
    'tailwind.config.js': `module.exports = { theme: { extend: { colors: { brand: require('tailwindcss/colors').black } } } };`,
  });
  await expect.poll(() => styleOf(sandbox, 'article', 'backgroundColor')).toBe('rgb(0, 0, 0)');
});

test('a CSS module that composes still works after Sass has loaded', async ({ openSandbox }) => {
  const sandbox = await openSandbox({
    'src/pages/first.astro': '<p>Sass</p><style lang="scss">p { top: 1px + 1px }</style>',
    'src/box.module.css': '.box { top: 0 }',
    'src/card.module.css': `.card { composes: box from './box.module.css' }`,
    'src/pages/second.js': `import { card } from '../card.module.css'; export const GET = () => new Response(card);`,
  });
  expect((await sandbox.request('/first')).text).toContain('2px');
  expect((await sandbox.request('/second')).text).toMatch(/^_card_\S+ _box_\S+$/);
});
