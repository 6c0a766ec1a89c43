import { describe, expect, test } from 'vitest';
import { project } from './support.ts';

const resultOf = async (sources, define) => (await project(sources, define).load()).default;

describe.each([
  ['the project', '/project/'],
  ['a package', '/project/node_modules/kit/'],
])('in %s', (_, folder) => {
  const open = (sources) => project(sources, {}, folder);
  const defaultOf = async (sources) => (await open(sources).load()).default;

  test('imports are live, read-only bindings that inner declarations shadow', async () => {
    const main = `import { n, bump, self } from './count'
    const before = n
    bump()
    const shadowed = ((n) => n)('own'), { k = n } = {}
    let refused; try { n = 5 } catch (error) { refused = error.name }
    export default [before, { n }, shadowed, k, self(), refused]`;
    const count = 'export let n = 0; export const bump = () => n++; export function self() { return this; }';
    expect(await defaultOf({ 'main.js': main, 'count.js': count })).toEqual([
      0,
      { n: 1 },
      'own',
      1,
      undefined,
      'TypeError',
    ]);
  });

  test('in a cycle, functions can be called before their module has run, and constants cannot be read', async () => {
    const sources = {
      'main.js': `import { early } from './other'; export function hoisted() { return 'hoisted'; } export const late = 1; export default early;`,
      'other.js': `import { hoisted, late } from './main'; let seen; try { late } catch (error) { seen = error.name } export const early = [hoisted(), seen];`,
    };
    expect(await defaultOf(sources)).toEqual(['hoisted', 'ReferenceError']);
  });

  test('a top-level await holds back its importers, and not its siblings', async () => {
    const step = (name, before = '') => `import { log } from './log'; ${before} log.push('${name}');`;
    const sources = {
      'log.js': 'export const log = [];',
      'slow.js': step('slow', `await import('./quick');`),
      'quick.js': step('quick'),
      'main.js': step('main', `import './slow'; import './quick'; export default log;`),
    };
    expect(await defaultOf(sources)).toEqual(['quick', 'slow', 'main']);
  });

  test('two requests that enter a cycle from opposite ends both finish', async () => {
    const { load } = open({
      'a.js': `import './b'; await 0; export default 'a';`,
      'b.js': `import './a'; await 0; export default 'b';`,
    });
    expect((await Promise.all([load('a'), load('b')])).map((module) => module.default)).toEqual(['a', 'b']);
  });

  test('every form of export is understood', async () => {
    const { load } = open({
      'main.js': `export * from './a'; export * as all from './a'; export { default as first, x as "odd name" } from './a';
      import b from './b'; export { b }; export const { p, q: [r] } = { p: 1, q: [2] }; export const y = 'own'; export default class {}`,
      'a.js': `export const x = 1, y = 2; export default function () { return 'anonymous'; }`,
      'b.js': 'export default /* note */ (1, 2)\n;[0].map(String)',
    });
    const main = await load();
    expect(Object.keys(main).sort()).toEqual(['all', 'b', 'default', 'first', 'odd name', 'p', 'r', 'x', 'y']);
    expect([main.first(), main['odd name'], main.y, main.all.y, main.b, main.r]).toEqual([
      'anonymous',
      1,
      'own',
      2,
      2,
      2,
    ]);
  });
});

test('an edit compiles one file, and a new file takes over an import that it matches better', async () => {
  const { load, write, compiled } = project({
    'main.js': `export { default } from './word';`,
    'word.ts': `export default 'one';`,
  });
  await load();
  write({ 'word.ts': `export default 'two';` });
  expect((await load()).default).toBe('two');
  expect(compiled).toEqual(['main.js', 'word.ts', 'word.ts']);
  write({ 'word.js': `export default 'three';` });
  expect((await load()).default).toBe('three');
});

test('a failure lasts until an edit, and points at its line', async () => {
  const { load, write, graph } = project({ 'main.js': `import { f } from './missing';\n\nexport default [f, f()];` });
  await expect(load()).rejects.toThrow('no ./missing');
  write({ 'missing.js': 'export const f = 1;' });
  const error = await load().catch((thrown) => thrown);
  expect(graph.locate(error.stack)).toMatchObject({ file: '/project/main.js', line: 3 });
  write({ 'missing.js': 'export const f = () => 1;' });
  expect((await load()).default[1]).toBe(1);
});

test('a glob follows files as they come and go', async () => {
  const main = `export default import.meta.glob(['./parts/*.js', '!**/_*'], { eager: true, import: 'default' });`;
  const { load, write } = project({ 'main.js': main, 'parts/a.js': 'export default 1;', 'parts/_b.js': '' });
  expect((await load()).default).toEqual({ './parts/a.js': 1 });
  write({ 'parts/a.js': null, 'parts/c.js': 'export default 3;' });
  expect((await load()).default).toEqual({ './parts/c.js': 3 });
});

test('define replaces references, and leaves keys and strings alone', async () => {
  const main = `export default [__WORD__, { __WORD__: 1 }, '__WORD__', import.meta.env.MODE];`;
  expect(await resultOf({ 'main.js': main }, { __WORD__: '"set"' })).toEqual([
    'set',
    { __WORD__: 1 },
    '__WORD__',
    'test',
  ]);
});
