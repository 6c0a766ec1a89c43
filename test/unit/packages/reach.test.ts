/** @module-tag end-to-end */
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { startRegistry } from '../../support/registry.mjs';

let registry;

beforeAll(async () => {
  registry = await startRegistry();
  const publish = (manifest, code) => registry.publish({ 'package.json': manifest, 'index.js': code });
  await publish({ name: 'leaf' }, `module.exports = require('node:path').basename('/a/leaf');`);
  await publish({ name: 'branch', dependencies: { leaf: '1' } }, `module.exports = 'branch of ' + require('leaf');`);
  await publish({ name: 'notes' }, 'plain text');
  await publish({ name: 'eslint' }, '');
  await publish({ name: 'nanostores', version: '0.9.0' }, `exports.own = '0.9.0';`);
  await publish({ name: 'nanostores', version: '1.0.0' }, `exports.own = '1.0.0';`);
  await publish(
    { name: 'old-user', dependencies: { nanostores: '^0.9' } },
    `module.exports = require('nanostores').own;`,
  );
}, 60_000);

afterAll(() => registry.close());

/** What an endpoint answers, and the tarballs that were downloaded for it. */
async function answer(dependencies, head, expression, more = {}) {
  const files = {
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    'src/pages/a.js': `${head}; export const GET = async () => new Response(String(${expression}));`,
    ...more,
  };
  const project = await openProject({ deployment: DIST, registry: registry.url, files });
  onTestFinished(project.close);
  const before = registry.requests.length;
  const { body, problem } = await project.request('/a');
  const tarballs = registry.requests.slice(before).flatMap((url) => /([^/]+)\.tgz$/.exec(url)?.[1] ?? []);
  return { text: problem?.message ?? new TextDecoder().decode(body), tarballs: tarballs.sort() };
}

const LISTED = { astro: '*', react: '^19', notes: '1', branch: '1', eslint: '1' };
const FS = `import fs from 'node:fs'`;

test('a path in the code downloads only the package that it names', async () => {
  expect(await answer(LISTED, FS, `fs.readFileSync('node_modules/notes/index.js')`)).toEqual({
    text: 'plain text',
    tarballs: ['notes-1.0.0'],
  });
});

test('a listing of node_modules downloads neither tools nor what Orrery has', async () => {
  expect((await answer(LISTED, FS, `fs.readdirSync('node_modules')`)).text).toBe('branch,notes');
});

test('a path that is known only at run time is found', async () => {
  const read = `fs.readFileSync(fs.readFileSync('where.txt', 'utf8'))`;
  expect(await answer(LISTED, FS, read, { 'where.txt': 'node_modules/notes/index.js' })).toEqual({
    text: 'plain text',
    tarballs: ['notes-1.0.0'],
  });
});

test('a package that is required by a computed name runs, with all that it requires', async () => {
  const head = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url)`;
  expect((await answer(LISTED, head, `require('bra' + 'nch')`)).text).toBe('branch of leaf');
});

test("a listed package's dependency can be imported without downloading that package", async () => {
  expect(await answer(LISTED, `import leaf from 'leaf'`, 'leaf')).toEqual({ text: 'leaf', tarballs: ['leaf-1.0.0'] });
  expect((await answer({ notes: '1' }, `import leaf from 'leaf'`, 'leaf')).text).toContain('is not in package.json');
});

test('a file: dependency is used in place, and its own dependencies are installed', async () => {
  const files = {
    'packages/ui/package.json': JSON.stringify({ name: 'ui', exports: './main.js', dependencies: { leaf: '1' } }),
    'packages/ui/main.js': `import leaf from 'leaf'; export default 'ui with ' + leaf;`,
  };
  expect((await answer({ ui: 'file:./packages/ui' }, `import ui from 'ui'`, 'ui', files)).text).toBe('ui with leaf');
});

const STORES = `import * as stores from 'nanostores'`;

test("a range that Orrery's copy fits downloads nothing, unless a lock has chosen another version", async () => {
  expect(await answer({ nanostores: '^1' }, STORES, `'atom' in stores`)).toEqual({ text: 'true', tarballs: [] });
  const lock = JSON.stringify({ packages: { 'node_modules/nanostores': { version: '1.0.0' } } });
  expect((await answer({ nanostores: '^1' }, STORES, 'stores.own', { 'package-lock.json': lock })).text).toBe('1.0.0');
});

test("a package whose range excludes Orrery's copy gets its own, and the project keeps Orrery's", async () => {
  const head = `${STORES}; import old from 'old-user'`;
  expect((await answer({ nanostores: '^1', 'old-user': '1' }, head, `[old, 'atom' in stores]`)).text).toBe(
    '0.9.0,true',
  );
});

test.each([
  ['^5.0.5', 'true unified'],
  ['^7.0.0', 'jsx satteri'],
])('a project that asks for Astro %s has the defaults %s', async (astro, defaults) => {
  const config = `export default { integrations: [{ name: 'spy', hooks: {
    'astro:config:done': ({ config }) => { globalThis.defaults = config.compressHTML + ' ' + config.markdown.processor.name; },
  } }] };`;
  expect((await answer({ astro }, '', 'globalThis.defaults', { 'astro.config.mjs': config })).text).toBe(defaults);
});
