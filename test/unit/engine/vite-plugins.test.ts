// What the conformance cases cannot compare: builds, problems, and what only the engine does.
import * as realVite from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { startRegistry } from '../../support/registry.mjs';

async function open(files, mode: 'dev' | 'build' = 'dev', registry = 'http://127.0.0.1:1/') {
  const project = await openProject({ deployment: DIST, registry, files, mode });
  onTestFinished(project.close);
  const text = async (path, init?) => new TextDecoder().decode((await project.request(path, init)).body);
  return { ...project, text, json: async (path) => JSON.parse(await text(path)) };
}

const config = (plugins, head = '', rest = '') =>
  `${head}\nexport default { vite: { plugins: [${plugins}] }, ${rest} };`;
const endpoint = (value, imports = '') => `${imports} export const GET = async () => Response.json(${value});`;

test('"vite" has the names and the version of the real one, and what cannot run says so', async () => {
  const { json, request } = await open({
    'src/pages/names.js': endpoint(
      '[Object.keys(vite).sort(), vite.version, vite.rollupVersion, vite.rolldownVersion]',
      `import * as vite from 'vite';`,
    ),
    'src/pages/server.js': endpoint('createServer()', `import { createServer } from 'vite';`),
  });
  const { version, rollupVersion, rolldownVersion } = realVite;
  expect(await json('/names')).toEqual([Object.keys(realVite).sort(), version, rollupVersion, rolldownVersion]);
  expect((await request('/server')).problem?.message).toContain("Vite's createServer cannot be used here");
});

test("a plugin's warning and error point at their position, and name the plugin", async () => {
  const { request, problems } = await open({
    'astro.config.mjs': config(`{ name: 'picky', transform(code) {
      if (code.includes('meh')) this.warn('Not great', code.indexOf('meh'));
      if (code.includes('awful')) this.error('Not allowed', { line: 3, column: 2 });
    } }`),
    'src/pages/a.js': endpoint('1', '\n// meh\n'),
    'src/pages/b.js': endpoint('1', '\n\n// awful\n'),
  });
  await request('/a');
  await expect
    .poll(problems)
    .toMatchObject([{ message: '[plugin picky] Not great', location: { file: 'src/pages/a.js', line: 2, column: 4 } }]);
  expect((await request('/b')).problem).toMatchObject({
    message: 'Not allowed',
    hint: expect.stringContaining('"picky"'),
    location: { file: 'src/pages/b.js', line: 3, column: 3 },
  });
});

test("an error in a page keeps its line behind a middleware and a plugin's source map", async () => {
  const { request } = await open({
    'astro.config.mjs': config(`{ name: 'banner',
      configureServer: (server) => void server.middlewares.use((request, response, next) => next()),
      transform: (code, id) => id.endsWith('.astro')
        ? { code: '\\n' + code, map: { sources: [id], mappings: ';AAAA' + ';AACA'.repeat(code.split('\\n').length) } }
        : null }`),
    'src/pages/index.astro': '---\nconst a = 1;\nmissing();\n---\n<p>{a}</p>',
  });
  expect((await request('/')).problem).toMatchObject({ location: { file: 'src/pages/index.astro', line: 3 } });
});

test('this.resolve hands on custom options, and /@id/ and /@fs/ URLs are served', async () => {
  const { text } = await open({
    'astro.config.mjs': config(`
      { name: 'asks', resolveId(id, importer) { if (id === 'outer') return this.resolve('inner', importer, { custom: { word: 'kept' } }); } },
      { name: 'answers', resolveId: (id, _, { custom }) => id === 'inner' ? '\\0' + custom.word : null, load: (id) => id === '\\0kept' ? 'export default "found"' : null }`),
    'src/note.txt': 'a note',
  });
  expect(await text('/@id/outer')).toBe('export default "found"');
  expect(await text('/@id/__x00__kept')).toBe('export default "found"');
  expect(await text('/@fs/project/src/note.txt')).toBe('a note');
});

test('a site that is replaced closes its plugins, and server.restart() replaces it', async () => {
  const { json, request } = await open({
    'astro.config.mjs': config(
      `{ name: 'holder', buildStart: () => log('buildStart'), buildEnd: () => log('buildEnd'), closeBundle: () => log('closeBundle'),
        configureServer(server) {
          server.httpServer.once('close', () => log('close'));
          server.middlewares.use('/restart', (_, response) => server.restart().then(() => response.end()));
        } }`,
      'const log = (name) => void (globalThis.calls ??= []).push(name);',
      `integrations: [{ name: 'last', hooks: { 'astro:server:done': () => log('done') } }]`,
    ),
    'src/pages/calls.js': endpoint('[...calls]'),
  });
  await request('/restart');
  expect(await json('/calls')).toEqual([
    'buildStart',
    'close',
    'buildEnd',
    'closeBundle',
    'closeBundle',
    'done',
    'buildStart',
  ]);
});

test('refreshContent runs loaders again, and a stream can be piped to a response', async () => {
  const { json, text } = await open({
    'astro.config.mjs': `import { Readable } from 'node:stream';
      export default { integrations: [{ name: 'hook', hooks: { 'astro:server:setup'({ server, refreshContent }) {
        server.middlewares.use('/refresh', async (_, response) => {
          await refreshContent({ context: { word: 'fresh' } });
          Readable.from(['do', 'ne']).pipe(response);
        });
      } } }] };`,
    'src/content.config.js': `export const collections = { words: { type: 'content_layer', loader: { name: 'words',
      load: ({ store, refreshContextData }) => void store.set({ id: 'a', data: { word: refreshContextData?.word ?? 'stale' } }) } } };`,
    'src/pages/word.js': endpoint(
      `(await getEntry('words', 'a')).data.word`,
      `import { getEntry } from 'astro:content';`,
    ),
  });
  expect(await json('/word')).toBe('stale');
  expect(await text('/refresh')).toBe('done');
  expect(await json('/word')).toBe('fresh');
});

test('hotUpdate runs in each environment, and outdates the modules that it returns', async () => {
  const { json, write } = await open({
    'astro.config.mjs': config(
      `{ name: 'follower',
        resolveId: (id) => (id === 'heard' ? '\\0heard' : null),
        load(id) {
          if (id === '\\0heard') return 'export default ' + JSON.stringify([this.getModuleInfo(id).importers, heard]);
        },
        hotUpdate({ type }) {
          heard.push(this.environment.name + ' ' + type);
          return [this.environment.moduleGraph.getModuleById('\\0heard')].filter(Boolean);
        } }`,
      'const heard = [];',
    ),
    'src/pages/heard.js': endpoint('heard', `import heard from 'heard';`),
  });
  expect(await json('/heard')).toEqual([['/project/src/pages/heard.js'], []]);
  await write({ 'notes.txt': 'new' });
  expect((await json('/heard'))[1]).toEqual(['client create', 'ssr create']);
});

test("the config's export conditions choose a package's file", async () => {
  const { json, problems } = await open({
    'package.json': JSON.stringify({ imports: { '#pick': { source: './a.js', default: './b.js' } } }),
    'astro.config.mjs': `export default { vite: { ssr: { resolve: { conditions: ['source'] } } } };`,
    'a.js': 'export default "source"',
    'b.js': 'export default "default"',
    'src/pages/pick.js': endpoint('pick', `import pick from '#pick';`),
  });
  expect(await json('/pick')).toBe('source');
  expect(problems()).toEqual([]);
});

test('plugins see only the packages in ssr.noExternal, and resolve.dedupe gives all one copy', async () => {
  const registry = await startRegistry();
  onTestFinished(registry.close);
  const publish = (name, version, code, dependencies = {}) =>
    registry.publish({ 'package.json': { name, version, type: 'module', dependencies }, 'index.js': code });
  await publish('shared', '1.0.0', 'export default "one UNSEEN";');
  await publish('shared', '2.0.0', 'export default "two UNSEEN";');
  await publish('inlined', '1.0.0', 'import shared from "shared"; export default ["UNSEEN", shared];', { shared: '1' });
  const files = {
    'package.json': JSON.stringify({ dependencies: { inlined: '1', shared: '2' } }),
    'astro.config.mjs': `export default { vite: { ssr: { noExternal: ['inlined'] }, resolve: { dedupe: ['shared'] },
      plugins: [{ name: 'sees', transform: (code) => code.replace('UNSEEN', 'seen') }] } };`,
    'src/pages/a.js': endpoint('inlined', `import inlined from 'inlined';`),
  };
  expect(await (await open(files, 'dev', registry.url)).json('/a')).toEqual(['seen', 'two UNSEEN']);
});

test('what plugins emit, render and write reaches the build', { timeout: 120_000 }, async () => {
  const { text, json, problems } = await open(
    {
      'astro.config.mjs': config(
        `{ name: 'emitter',
          banner: '',
          augmentChunkHash() {},
          configResolved: (resolved) => void (late = resolved.plugins.find(({ name }) => name === 'vite:css-post')),
          resolveId: (id) => (id === 'logo' || id === 'late.css' ? '\\0' + id : null),
          load(id) {
            if (id === '\\0late.css') return 'a { color: red }';
            if (id === '\\0logo') return 'export default import.meta.ROLLUP_FILE_URL_' + this.emitFile({ type: 'asset', name: 'logo.txt', source: 'the logo' });
          },
          buildStart() {
            if (this.environment.name === 'client') this.emitFile({ type: 'chunk', id: '/src/extra.js', fileName: 'extra.js' });
          },
          renderChunk(code, { modules }) {
            if ('\\0late.css' in modules) late.transform('a { color: green }', '\\0late.css');
            return code.replace('RENDER', 'rendered');
          },
          generateBundle(_, bundle) {
            const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
            if (chunks.length) this.emitFile({ type: 'asset', fileName: 'list.json', source: JSON.stringify(chunks.map(({ name }) => name).sort()) });
          },
          writeBundle: ({ dir }) => fs.writeFileSync(dir + '/written.txt', 'written'),
        }`,
        `import fs from 'node:fs'; let late;`,
        `integrations: [{ name: 'setup', hooks: { 'astro:build:setup': ({ updateConfig }) => void updateConfig({ define: { __SET__: '"set up"' } }) } }]`,
      ),
      'src/extra.js': 'export default "extra";',
      'src/pages/index.astro': `---\nimport logo from 'logo'; import 'late.css';\n---\n<head></head><a href={logo}>{__SET__}</a><script>console.log('RENDER')</script>`,
    },
    'build',
  );
  const page = await text('/');
  expect(page).toContain('set up');
  expect(page).toContain('a{color:green}');
  expect(page).toContain('console.log("rendered")');
  expect(await text(/href="(\/_astro\/logo\.[^"]+)"/.exec(page)![1])).toBe('the logo');
  expect(await text(/from "([^"]+)"/.exec(await text('/extra.js'))![1])).toContain('"extra"');
  expect(await json('/list.json')).toEqual(['extra', 'index']);
  expect(await text('/written.txt')).toBe('written');
  expect(problems()).toMatchObject([{ message: expect.stringMatching(/"emitter".*: augmentChunkHash\.$/) }]);
});

test('a moduleType filter, withFilter and an external id decide what a plugin handles', async () => {
  const { json } = await open({
    'astro.config.mjs': `import { withFilter } from 'vite';
      const mark = (name, filter) => ({ name, enforce: 'pre', transform: { filter, handler: (code) => code.replace('MARK', name + ' MARK') } });
      const remote = { name: 'remote', resolveId: (id) => (id === 'paths' ? { id: 'node:path', external: true } : null) };
      export default { vite: { plugins: [mark('typed', { moduleType: ['ts'] }), withFilter(mark('only-b'), { transform: { id: /b\\.js$/ } }), remote] } };`,
    'src/a.ts': `export default 'MARK';`,
    'src/b.js': `export default 'MARK';`,
    'src/pages/x.js': endpoint(
      '[a, b, sep]',
      `import a from '../a'; import b from '../b'; import { sep } from 'paths';`,
    ),
  });
  expect(await json('/x')).toEqual(['typed MARK', 'only-b MARK', '/']);
});

test('envPrefix decides which variables browser code gets', async () => {
  const { text } = await open({
    '.env': 'SHOP_NAME=Kiosk\nPUBLIC_OTHER=hidden',
    'astro.config.mjs': `export default { vite: { envPrefix: 'SHOP_' } };`,
    'src/env.js': 'export default import.meta.env;',
  });
  const code = await text('/__orrery/file/project/src/env.js?import');
  expect([code.includes('Kiosk'), code.includes('hidden')]).toEqual([true, false]);
});

test('in a build, moduleParsed hears of each module and getFileName names an emitted file', async () => {
  const plugin = `{ name: 'lister', moduleParsed({ id }) { seen.push(id); },
    buildStart() { reference = this.emitFile({ type: 'asset', name: 'note.txt', source: 'hello' }); },
    generateBundle() {
      const source = JSON.stringify([this.getFileName(reference), seen.some((id) => id.endsWith('/index.astro'))]);
      this.emitFile({ type: 'asset', fileName: 'list.json', source });
    } }`;
  const files = {
    'astro.config.mjs': config(plugin, 'let reference; const seen = [];'),
    'src/pages/index.astro': 'Hi',
  };
  const { json, text } = await open(files, 'build');
  const [name, hasPage] = await json('/list.json');
  expect([await text(`/${name}`), hasPage]).toEqual(['hello', true]);
});

test("Vite's minify and runnerImport work", async () => {
  const { json } = await open({
    'src/data.ts': 'export const size: number = 3;',
    'src/pages/x.js': endpoint(
      `[(await minify('a.js', 'console.log( 1 + 2 )')).code.trim(), (await runnerImport('/src/data.ts')).module.size]`,
      `import { minify, runnerImport } from 'vite';`,
    ),
  });
  expect(await json('/x')).toEqual(['console.log(3);', 3]);
});
