/** @module-tag end-to-end */
// What comes with Orrery must not run in place of another build of it, or must say that it does.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { DIST, ROOT } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { PROVIDED_VERSIONS } from '../../../compiler-wasm/packages/shipped/versions.ts';
import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import { tarballOf } from '../../support/tarball.mjs';
import { astroBuild, registryWith } from '../../support/astro-builds.ts';
import { readFiles } from '../../support/scratch.ts';
import { asFiles } from './support.ts';

let registry, previews;
const builds = {};

/** Serves an installed package as a pull request's build would be served, with a line added to one file. */
async function previewBuild(name, file, line) {
  const files = readFiles(`${ROOT}/node_modules/${name}`);
  builds[`/${name}@1`] = await tarballOf({ ...files, [file]: `${files[file]}\n${line}` });
  return `http://127.0.0.1:${previews.address().port}/${name}@1`;
}

function prepending(name, file, line) {
  const path = [`astro/node_modules/${name}`, name]
    .map((folder) => `${ROOT}/node_modules/${folder}/${file}`)
    .find(fs.existsSync);
  return `--- a/${file}\n+++ b/${file}\n@@ -1 +1,2 @@\n+${line}\n ${fs.readFileSync(path, 'utf8').split('\n')[0]}\n`;
}

beforeAll(async () => {
  registry = await registryWith({ [ASTRO_VERSION]: await astroBuild(ASTRO_VERSION) });
  previews = http.createServer(({ url }, response) => response.end(builds[url]));
  await once(previews.listen(0, '127.0.0.1'), 'listening');
}, 60_000);

afterAll(() => {
  registry.close();
  previews.close().closeAllConnections();
});

async function open(contents) {
  const project = await openProject({ deployment: DIST, registry: registry.url, files: asFiles(contents) });
  onTestFinished(project.close);
  async function text(path = '/') {
    const { body, problem } = await project.request(path);
    return problem?.message ?? new TextDecoder().decode(body);
  }
  return { ...project, text, warnings: () => project.problems().map(({ message }) => message) };
}

const MARK = `globalThis.mark = 'changed';`;
const showingMark = (head = '') => ({ 'src/pages/index.astro': `---\n${head}\n---\n<p>{globalThis.mark}</p>` });

test("a pull request's build of the MDX integration runs, although the lock has the published version", async () => {
  const version = PROVIDED_VERSIONS['@astrojs/mdx'];
  const project = await open({
    'package.json': { dependencies: { '@astrojs/mdx': await previewBuild('@astrojs/mdx', 'dist/index.js', MARK) } },
    'package-lock.json': { packages: { 'node_modules/@astrojs/mdx': { version } } },
    'astro.config.mjs': `import mdx from '@astrojs/mdx'; export default { integrations: [mdx()] };`,
    'src/pages/index.mdx': '# {globalThis.mark}',
  });
  expect(await project.text()).toContain('changed</h1>');
});

test.each(['dependencies', 'overrides', 'resolutions'])(
  'a URL in %s replaces a package that comes with Orrery',
  async (field) => {
    const manifest = { [field]: { nanostores: await previewBuild('nanostores', 'index.js', MARK) } };
    const project = await open({ 'package.json': manifest, ...showingMark(`import 'nanostores';`) });
    expect(await project.text()).toContain('<p>changed</p>');
  },
);

test.each([
  ['nanostores', 'index.js', `import 'nanostores';`],
  ['astro', 'dist/core/constants.js', ''],
  [
    'devalue',
    'src/stringify.js',
    `import { getActionContext } from 'astro:actions'; getActionContext(Astro).serializeActionResult({ data: 1 });`,
  ],
])('a patch for %s is applied, and an edit to it is followed', async (name, file, head) => {
  const manifest = {
    dependencies: { astro: ASTRO_VERSION, nanostores: PROVIDED_VERSIONS.nanostores },
    // An override that the bundled version fits must not hide the patch.
    overrides: { devalue: '>=6' },
  };
  const project = await open({
    'package.json': { ...manifest, pnpm: { patchedDependencies: { [name]: 'a.patch' } } },
    'a.patch': prepending(name, file, MARK),
    ...showingMark(head),
  });
  expect([await project.text(), project.warnings()]).toEqual([expect.stringContaining('<p>changed</p>'), []]);
  await project.write({ 'a.patch': prepending(name, file, MARK.replace('changed', 'again')) });
  expect(await project.text()).toContain('<p>again</p>');
});

test("a workspace's component gets the workspace's version of a dependency", async () => {
  const project = await open({
    'package.json': { workspaces: ['packages/*'], dependencies: { ui: '*', ms: 'npm:is-plain-obj@*' } },
    'packages/ui/package.json': { name: 'ui', exports: { './Time': './Time.astro' }, dependencies: { ms: '^2' } },
    'packages/ui/Time.astro': `---\nimport ms from 'ms';\n---\n<p>{ms(60000)}</p>`,
    'src/pages/index.astro': `---\nimport Time from 'ui/Time';\nimport isPlain from 'ms';\n---\n<Time />{String(isPlain({}))}`,
  });
  expect(await project.text()).toMatch(/<p>1m<\/p>\s*true/);
});

test.each([
  [{ 'bun.lockb': new Uint8Array([0, 1]), 'package.json': {} }, 'bun.lockb cannot be read here'],
  [
    {
      'package.json': { dependencies: { vue: 'github:a/b' } },
      'package-lock.json': { packages: { 'node_modules/vue': { version: PROVIDED_VERSIONS.vue } } },
    },
    'package.json asks for vue github:a/b, but vue',
  ],
  [
    { 'package.json': { dependencies: { '@astrojs/node': 'http://127.0.0.1:1/a' } } },
    'asks for @astrojs/node http://127.0.0.1:1/a, but',
  ],
  [
    { 'package.json': { dependencies: { '@astrojs/react': 'http://127.0.0.1:1/a' } } },
    'Orrery does the work of its Vite plugins',
  ],
  [{ 'package.json': { overrides: { vite: 'npm:rolldown-vite@7' } } }, 'asks for vite as npm:rolldown-vite@7'],
  [{ 'package.json': { patchedDependencies: { sharp: 'a.patch' } } }, 'has a patch for sharp'],
  [
    { 'package.json': { dependencies: { ms: '2.1.3' }, patchedDependencies: { 'ms@2.0.0': 'a.patch' } } },
    'a.patch is a patch for ms 2.0.0',
  ],
])('what cannot be honoured is named (%#)', async (files, message) => {
  const project = await open({ ...files, ...showingMark() });
  await project.text();
  await vi.waitFor(() => expect(project.warnings()).toEqual([expect.stringContaining(message)]), 10_000);
});
