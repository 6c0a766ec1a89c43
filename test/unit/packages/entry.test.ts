import { expect, test } from 'vitest';
import { Memory } from '../../../compiler-wasm/core/memory.ts';
import type { Site } from '../../../compiler-wasm/core/site/site.ts';
import { packageEntry } from '../../../compiler-wasm/packages/entry.ts';
import { notListed } from '../../../compiler-wasm/packages/errors.ts';
import { ownerOf, searchPath, splitSpecifier } from '../../../compiler-wasm/packages/folders.ts';
import { versionWarnings } from '../../../compiler-wasm/packages/own/warnings.ts';
import { filesOf } from './support.ts';

const FOLDER = '/project/node_modules/p';

function entry(manifest, { side = 'server', kind = 'import', subpath = '.', files = {} } = {}) {
  const all = { 'a.js': '', 'b.js': '', 'c.js': '', 'lib/index.js': '', ...files, 'package.json': manifest };
  const installed = filesOf(
    Object.fromEntries(Object.entries(all).map(([path, content]) => [`node_modules/p/${path}`, content])),
  );
  return packageEntry(FOLDER, 'p', subpath, { files: installed, side, kind, isProduction: false }).replace(
    `${FOLDER}/`,
    '',
  );
}

const browser = { side: 'browser' };
const usesHttp = { files: { 'a.js': `require('http')` } };

test.each([
  [{ exports: { browser: './a.js', node: './b.js', default: './c.js' } }, {}, 'c.js'],
  [{ exports: { browser: './a.js', node: './b.js', default: './c.js' } }, browser, 'a.js'],
  [{ exports: { worker: './a.js', default: './c.js' } }, {}, 'a.js'],
  [{ exports: { browser: './a.js', node: './b.js' } }, {}, 'b.js'],
  [{ exports: { import: './a.js', require: './b.js' } }, { kind: 'require' }, 'b.js'],
  [{ exports: { require: './b.js' } }, {}, 'b.js'],
  [{ exports: { astro: './a.js', default: './b.js' } }, {}, 'a.js'],
  [{ exports: { production: './a.js', development: './b.js' } }, {}, 'b.js'],
  [{ exports: { './x/*': './*.js' } }, { subpath: './x/c' }, 'c.js'],
  [{ main: 'a', module: 'b.js', browser: 'c.js' }, {}, 'a.js'],
  [{ main: 'a', module: 'b.js', browser: 'c.js' }, browser, 'c.js'],
  [{ main: 'a', module: 'b.js' }, browser, 'b.js'],
  [{ main: './lib/' }, {}, 'lib/index.js'],
  [{ main: 'a.js', browser: { './a': './b' } }, browser, 'b.js'],
  [{ main: 'a.js', browser: { './a.js': './b.js' } }, {}, 'a.js'],
  [{ main: 'a.js', browser: { './a.js': './b.js' } }, usesHttp, 'b.js'],
  [{ exports: { browser: './b.js', default: './a.js' } }, usesHttp, 'b.js'],
  [{ main: 'a.js', browser: 'b.js', gypfile: true }, {}, 'b.js'],
])('the package %j, for %j, gives %s', (manifest, options, file) => expect(entry(manifest, options)).toBe(file));

test('a file that `exports` hides cannot be imported', () => {
  expect(() => entry({ exports: './a.js' }, { subpath: './b.js' })).toThrow('"p" has no entry "./b.js"');
});

test.each([{ gypfile: true }, { dependencies: { bindings: '1' } }, { optionalDependencies: { '@p/linux-x64': '1' } }])(
  'a package with %j needs native code',
  (manifest) => expect(() => entry({ main: 'a.js', ...manifest })).toThrow('needs native code'),
);

test('a browser build that is only a WASI binding does not make a native package portable', () => {
  const manifest = { gypfile: true, exports: { browser: './a.js', default: './b.js' } };
  const files = { 'a.js': `export * from '@p/binding-wasm32-wasip1';` };
  expect(() => entry(manifest, { files })).toThrow('needs native code');
});

test('a package is looked for from its importer outwards', () => {
  expect(searchPath(ownerOf('/project/node_modules/@s/a/node_modules/b/lib/x.js'), 'c')).toEqual([
    '/project/node_modules/@s/a/node_modules/b/node_modules/c',
    '/project/node_modules/@s/a/node_modules/c',
    '/project/node_modules/c',
  ]);
});

test.each(['astro:nothing', '@/components/x', '~/x', '$lib/x', '..', '@scope', 'a b'])('%s names no package', (text) =>
  expect(splitSpecifier(text)).toBeUndefined(),
);

test('adding a package keeps the order and the indentation of package.json', () => {
  const files = filesOf({ 'package.json': '{\n\t"dependencies": {\n\t\t"a": "1",\n\t\t"z": "1"\n\t}\n}\n' });
  expect(notListed(files, 'm', 'm').details.fix.changes).toEqual({
    'package.json': '{\n\t"dependencies": {\n\t\t"a": "1",\n\t\t"m": "*",\n\t\t"z": "1"\n\t}\n}\n',
  });
  expect(JSON.parse(notListed(filesOf({}), 'm', 'm').details.fix.changes['package.json']).dependencies).toEqual({
    m: '*',
  });
});

test('only a version that cannot run gets a warning', async () => {
  const files = filesOf({
    'package.json': {
      dependencies: { astro: '>=5', vue: 'latest', react: '^17' },
      devDependencies: { '@astrojs/mdx': '^4' },
    },
  });
  const site = { files, release: {} } as Site;
  site.state = new Memory(site);
  expect(await versionWarnings(site)).toMatchObject([
    { message: 'package.json asks for @astrojs/mdx ^4, but @astrojs/mdx 8.1.6 runs here.' },
  ]);
});
