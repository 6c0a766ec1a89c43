import { beforeAll, expect, test } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { LazyLoader } from '../../../compiler-wasm/packages/lazy/lazy-loader.ts';
import { loadLexer } from '../../../compiler-wasm/core/graph/lexed-module.ts';

beforeAll(() => loadLexer());

/** Resolves to the exports of `main.js`. */
function load(modules) {
  const files = new FileSystem();
  for (const [name, code] of Object.entries(modules)) files.write(`/${name}`, code);
  const fetch = async (specifier) => (files.isFile(specifier.slice(1)) ? specifier.slice(1) : undefined);
  function link(specifier) {
    if (!files.isFile(specifier.slice(1))) throw new Error(`There is no ${specifier}.`);
    return specifier.slice(1);
  }
  return new LazyLoader(files, { fetch, link, isDeferred: () => false }).import('./main.js', '/');
}

test('every form of import and export gives what it gives in a real module', async () => {
  const main = await load({
    'a.js': `export default function () { return 1 }\nexport const b = 2, { c } = { c: 3 }; export async function d() {}
      const e = 5; export { e, e as "f g" }; export class H {}`,
    'named.js': 'export default class Named {}\nexport {};',
    'main.js': `import one, { b as two } from './a.js'; import * as all from './a.js'; import Named from './named.js';
      export * from './a.js'; export * as whole from './a.js'; export { c as three } from './a.js'; export { two };
      export default [one(), all['f g'], Named.name];`,
  });
  expect(Object.keys(main).sort()).toEqual(['H', 'b', 'c', 'd', 'default', 'e', 'f g', 'three', 'two', 'whole']);
  expect([main.default, main.two, main.three, main.whole.e]).toEqual([[1, 5, 'Named'], 2, 3, 5]);
});

test('imports are live, in a cycle too', async () => {
  const main = await load({
    'counter.js': `import { step } from './main.js'; export let count = 0; export function add() { count += step; }`,
    'main.js': `import { add, count } from './counter.js'; export const step = 2; add(); add(); export const seen = count;`,
  });
  expect(main.seen).toBe(4);
});

test('a module that failed fails again, and never gives half of its exports', async () => {
  const main = await load({
    'half.cjs': `exports.early = 1; throw new Error('broke');`,
    'star.js': `export const early = 1; export * from './absent.js';`,
    'main.js': `import half from './half.cjs'; import * as star from './star.js';
      export const readHalf = () => half, readStar = () => star;`,
  });
  for (let round = 0; round < 2; round++) {
    expect(main.readHalf).toThrow('broke');
    expect(main.readStar).toThrow('There is no ./absent.js.');
  }
});

test('an import that leads nowhere fails only when it is used', async () => {
  const main = await load({
    'throws.js': `export const never = (() => { throw new Error('ran'); })();`,
    'main.js': `import { build } from './vite.js'; import { never } from './throws.js';
      export const fine = 1, use = () => build();`,
  });
  expect(main.fine).toBe(1);
  expect(main.use).toThrow('There is no ./vite.js.');
});

test('an import without names runs for its effects, and CommonJS and dynamic imports work', async () => {
  const main = await load({
    'list.json': '[]',
    'common.cjs': `exports.list = require('./list.json');`,
    'effect.js': `import { list } from './common.cjs'; list.push('ran');`,
    'main.js': `import './effect.js'; export const later = () => import('./common.cjs');`,
  });
  expect((await main.later()).default).toEqual({ list: ['ran'] });
});

test('`require` follows Node in a cycle, and for an ES module', async () => {
  const main = await load({
    'a.cjs': `exports.early = 1; exports.seen = require('./b.cjs'); exports.esm = require('./esm.js');`,
    'b.cjs': `module.exports = Object.keys(require('./a.cjs'));`,
    'esm.js': 'export default 2;',
    'main.js': `export { seen, esm } from './a.cjs';`,
  });
  expect([main.seen, main.esm.default, main.esm.__esModule]).toEqual([['early'], 2, true]);
});

test('lines keep their numbers in a stack trace', async () => {
  const main = await load({
    'a.js': 'export const a = 1;',
    'main.js': `import {\na,\n} from './a.js';\nexport const { stack } = new Error(a);`,
  });
  expect(main.stack).toContain('/main.js:4:');
});
