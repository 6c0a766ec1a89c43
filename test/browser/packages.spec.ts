import { post, pre, previewIn, replaceCode } from './support/embeds.ts';
import { expect } from './support/fixtures.ts';
import { test } from './support/registry-fixture.ts';
import { integrityOf } from '../support/tarball.mjs';

const manifest = (dependencies) => JSON.stringify({ type: 'module', dependencies }, null, 2);
const page = (frontmatter, body = '') => `---\n${frontmatter}\n---\n<html><head></head><body>${body}</body></html>`;
const savedLock = async (sandbox) => (await sandbox.events('files')).at(-1)['package-lock.json'];

test('real packages are installed, and used on the server, in the browser and in the config', async ({
  registry,
  openSandbox,
  page: owner,
}) => {
  const youtube = '@astro-community/astro-embed-youtube';
  await registry.publishInstalled('clsx', 'debug', 'dayjs', 'remark-smartypants', youtube);
  const dependencies = { clsx: '^2', debug: '^4', dayjs: 'latest', 'remark-smartypants': '*', [youtube]: '^0.5.0' };
  const files = {
    'package.json': manifest({ astro: '^7.0.0', ...dependencies, 'never-imported': '^1.0.0' }),
    'astro.config.mjs': `import { unified } from '@astrojs/markdown-remark';
      import smartypants from 'remark-smartypants';
      export default { markdown: { processor: unified({ smartypants: false, remarkPlugins: [[smartypants, { openingQuotes: { double: '«', single: '‹' } }]] }) } };`,
    'src/pages/post.md': '"Quoted"',
    'src/pages/index.astro': page(
      `import clsx from 'clsx'; import debug from 'debug'; import dayjs from 'dayjs'; import { YouTube } from '${youtube}';`,
      `<h1 class={clsx('a', { b: true, c: false })}>{debug.humanize(60000)} {dayjs('2020-03-04').format('D MMM')}</h1>
      <YouTube id="abc" poster="/poster.png" /><output></output>
      <script>
        import debug, { humanize } from 'debug'; import dayjs from 'dayjs'; import utc from 'dayjs/plugin/utc';
        dayjs.extend(utc);
        document.querySelector('output').textContent = [humanize(2000), debug.storage === localStorage, dayjs.utc(0).year()];
      </script>`,
    ),
  };
  const sandbox = await openSandbox(files);
  expect((await sandbox.request('/')).text).toContain('<h1 class="a b">1m 4 Mar</h1>');
  expect((await sandbox.request('/post')).text).toContain('«Quoted');
  await sandbox.navigate('/');
  const preview = await sandbox.preview();
  await expect(preview.locator('output')).toHaveText('2s,true,1970');
  await expect(preview.locator('lite-youtube')).toHaveCSS('cursor', 'pointer');
  expect(await preview.evaluate(() => !!customElements.get('lite-youtube'))).toBe(true);
  expect(await sandbox.problems()).toEqual([]);
  expect((await sandbox.events('tasks')).flat()).toContainEqual(
    expect.objectContaining({ label: expect.stringMatching(/^Installing /), total: expect.any(Number) }),
  );
  expect(registry.requests.join()).not.toMatch(/never-imported|\/astro,/);
  expect(new Set(registry.requests).size).toBe(registry.requests.length);

  const lock = await savedLock(sandbox);
  expect(lock).not.toContain('http');
  const { packages } = JSON.parse(lock);
  expect(packages['node_modules/ms']).toMatchObject({ version: '2.1.3', integrity: expect.stringMatching(/^sha512-/) });

  await test.step('a saved project runs the same versions, whatever is published later', async () => {
    await registry.publish({ 'package.json': { name: 'clsx', version: '2.99.0' }, 'index.js': 'throw 1' });
    packages['node_modules/clsx'].resolved = `${owner.url()}clsx/-/clsx-2.1.1.tgz`;
    await sandbox.call('destroy');
    registry.requests.length = 0;
    const reopened = await openSandbox({ ...files, 'package-lock.json': JSON.stringify({ packages }) });
    expect((await reopened.request('/')).text).toContain('<h1 class="a b">');
    // The lock spares the lists of versions, and the cache the tarballs.
    expect(registry.requests).toEqual([]);
    expect(await reopened.events('files')).toEqual([]);
  });
});

test('CommonJS, built-ins, stylesheets and packages of many files work', async ({ registry, openSandbox }) => {
  const many = Array.from({ length: 300 }, (_, index) => index);
  for (const files of [
    { 'package.json': { name: 'dep', version: '1.0.0' }, 'index.js': 'module.exports = 1;' },
    { 'package.json': { name: 'dep', version: '2.0.0' }, 'index.js': 'module.exports = 2;' },
    {
      'package.json': {
        name: 'old',
        main: 'lib',
        dependencies: { dep: '^1' },
        browser: { './lib/side.js': './lib/web.js' },
      },
      'lib/index.js': `exports.early = 'early'; const other = require('./other'); var optional;
        try { require('absent'); } catch (error) { optional = error.code; }
        exports['com' + 'puted'] = [other.saw, require('../data').n, require('dep'), require('./side'), optional].join();`,
      'lib/other.js': `this.saw = require('./').early;`,
      'lib/side.js': `module.exports = 'server';`,
      'lib/web.js': `module.exports = 'browser';`,
      'data.json': { n: 7 },
    },
    {
      'package.json': { name: 'babel-made' },
      'index.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'inner';`,
    },
    {
      'package.json': { name: 'nodeish', type: 'module', exports: './index.js', dependencies: { dep: '^2' } },
      'index.js': `import { EventEmitter } from 'events'; import { format } from 'node:util'; import { Readable } from 'node:stream';
        import assert from 'assert'; import { spawn } from 'node:child_process'; import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url);
        assert.deepStrictEqual([new EventEmitter().emit('x')], [false]);
        export const text = format('%s/%d', await Readable.from(['a', 'b']).toArray().then((all) => all.join('')), require('dep'));
        export const run = () => spawn('ls');`,
    },
    {
      'package.json': { name: 'many', module: 'index.js' },
      'index.js': many.map((index) => `export * from './f${index}.js';`).join('\n'),
      'state.js': 'export default { calls: 0 };',
      ...Object.fromEntries(
        many.map((index) => [
          `f${index}.js`,
          `import state from './state'; export const f${index} = () => ++state.calls;`,
        ]),
      ),
    },
    { 'package.json': { name: 'theme', style: 'dist/theme.css' }, 'dist/theme.css': 'h1 { color: rgb(1, 2, 3) }' },
  ])
    await registry.publish(files);

  const dependencies = {
    dep: '^2',
    one: 'npm:dep@1',
    old: '1',
    'babel-made': '1',
    nodeish: '1',
    many: '1',
    theme: '1',
  };
  const shared = `import { computed } from 'old'; import dep from 'dep'; import one from 'one'; import made from 'babel-made';
    import { twice } from '#lib/twice.cjs';`;
  const sandbox = await openSandbox({
    'package.json': JSON.stringify({ dependencies, imports: { '#lib/*': './src/lib/*' } }),
    'src/lib/twice.cjs': `module.exports = { twice: (n) => n * require('./factor.cjs') };`,
    'src/lib/factor.cjs': 'module.exports = 2;',
    'src/pages/spawn.js': `import { run } from 'nodeish'; export const GET = run;`,
    'src/pages/index.astro': page(
      `${shared} import { text } from 'nodeish';`,
      `<h1>{[computed, dep, one, made.default, twice(4), text].join(' ')}</h1><output></output>
      <style is:global>@import 'theme';</style>
      <script>
        ${shared} import * as all from 'old'; import { f299 } from 'many/f299.js';
        const [lazy, { f0 }] = await Promise.all([import('old'), import('many')]);
        document.querySelector('output').textContent = [computed, dep, one, made, twice(4), all.early, lazy.default.early, f0(), f299()].join(' ');
      </script>`,
    ),
  });
  expect((await sandbox.request('/')).text).toContain('early,7,1,server,MODULE_NOT_FOUND 2 1 inner 8 ab/2');
  await sandbox.navigate('/');
  const preview = await sandbox.preview();
  await expect(preview.locator('output')).toHaveText('early,7,1,browser,MODULE_NOT_FOUND 2 1 inner 8 early early 1 2');
  await expect(preview.locator('h1')).toHaveCSS('color', 'rgb(1, 2, 3)');
  expect(await preview.evaluate(() => performance.getEntriesByType('resource').length)).toBeLessThan(30);

  await sandbox.write({ 'src/lib/factor.cjs': 'module.exports = 3;' });
  expect((await sandbox.request('/')).text).toContain('inner 12 ab/2');
  expect((await sandbox.request('/spawn')).text).toContain('node:child_process');
});

test("a package's components hydrate with the framework that Orrery provides", async ({ registry, openSandbox }) => {
  await registry.publish({
    'package.json': { name: 'counter', dependencies: { react: '^18' } },
    'index.js': `const React = require('react');
      exports.Counter = function Counter() {
        const [count, setCount] = React.useState(0);
        React.useEffect(() => setCount(1), []);
        return React.createElement('output', null, count);
      };`,
  });
  const sandbox = await openSandbox({
    'package.json': manifest({ counter: '1' }),
    'astro.config.mjs': `import react from '@astrojs/react'; export default { integrations: [react()] };`,
    'src/pages/index.astro': page(`import { Counter } from 'counter';`, '<Counter client:load />'),
  });
  expect((await sandbox.request('/')).text).toContain('<output>0</output>');
  await sandbox.navigate('/');
  await expect((await sandbox.preview()).locator('output')).toHaveText('1');
  await sandbox.call('configure', { mode: 'build' });
  await sandbox.navigate('/');
  const built = await sandbox.preview();
  await expect(built.locator('astro-island')).toHaveAttribute('component-url', /^\/_astro\//);
  await expect(built.locator('output')).toHaveText('1');
  expect(registry.requests).toEqual(['/counter', '/counter/-/counter-1.0.0.tgz']);
});

test('each way that a package can fail has its own message', async ({ registry, openSandbox }) => {
  await registry.publish({ 'package.json': { name: 'fine' }, 'index.js': `module.exports = 'fine';` });
  await registry.publish({ 'package.json': { name: 'addon' }, 'binding.gyp': '{}', 'index.js': '' });
  const importing = (name) => ({ 'src/pages/index.astro': page(`import value from '${name}';`, '{value}') });
  const sandbox = await openSandbox({ 'package.json': manifest({ astro: '^4.0.0' }), ...importing('fine') });
  async function failure(changes, title) {
    await sandbox.write(changes);
    expect((await sandbox.request('/')).status).toBe(500);
    await expect.poll(async () => (await sandbox.problems())[0]?.title).toBe(title);
    return (await sandbox.problems())[0];
  }

  const { fix, location } = await failure({}, 'Package not installed');
  expect(location).toMatchObject({ file: 'src/pages/index.astro', line: 2 });
  expect(registry.requests).toEqual([]);
  await sandbox.write(fix.changes);
  expect((await sandbox.request('/')).text).toContain('fine');
  await expect.poll(sandbox.problems).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringContaining('asks for astro ^4.0.0'),
      location: { file: 'package.json', line: 4 },
    },
  ]);

  const lock = JSON.parse(await savedLock(sandbox));
  lock.packages['node_modules/fine'].integrity = integrityOf('something else');
  expect(await failure({ 'package-lock.json': JSON.stringify(lock) }, 'Integrity check failed')).toMatchObject({
    message: expect.stringContaining('fine@1.0.0'),
    retry: true,
  });
  expect(await failure({ 'package.json': manifest({ fine: '^9' }) }, 'No matching version')).toMatchObject({
    hint: expect.stringContaining('1.0.0'),
    location: { file: 'package.json', line: 4 },
  });
  const using = (name) => ({ 'package.json': manifest({ [name]: '*' }), ...importing(name) });
  expect((await failure(using('absent'), 'Unknown package')).message).toContain('"absent"');
  const callingAddon = { ...using('addon'), 'src/pages/index.astro': page(`import open from 'addon'; open();`) };
  expect((await failure(callingAddon, 'Native package')).message).toContain('"addon"');

  await registry.publish({ 'package.json': { name: 'late' }, 'index.js': `module.exports = 'at last';` });
  const reconnect = registry.disconnect();
  await failure(using('late'), 'Registry unreachable');
  await reconnect();
  await sandbox.call('retry');
  expect((await sandbox.request('/')).text).toContain('at last');
});

test("an embed's reset can still be undone after the lock has been written again", async ({
  registry,
  blog,
  baseURL,
  page: reader,
}) => {
  await registry.publishInstalled('clsx');
  const source = page("import clsx from 'clsx';", "<h1>{clsx('First')}</h1>");
  const files = pre('src/pages/index.astro', source) + pre('package.json', manifest({ clsx: '^2' }));
  await reader.goto(await blog({ '/': post(baseURL, `<orrery-playground>${files}</orrery-playground>`) }));
  const embed = reader.locator('orrery-playground');
  const heading = previewIn(embed).locator('h1');
  const hasLock = () => embed.evaluate(({ files }) => 'package-lock.json' in files);
  await expect.poll(hasLock).toBe(true);
  await replaceCode(embed, '<h1>Mine</h1>');
  await expect(heading).toHaveText('Mine');
  await embed.getByRole('button', { name: 'Reset' }).click();
  await expect(heading).toHaveText('First');
  await expect.poll(hasLock).toBe(true);
  await embed.getByRole('button', { name: 'Undo reset' }).click();
  await expect(heading).toHaveText('Mine');
});
