import { expect, test } from 'vitest';
import { reassignmentTest } from '../../../compiler-wasm/core/graph/reassigned.ts';
import { project } from './support.ts';

const load = (sources) => project(sources, {}, '/project/node_modules/kit/').load();

/** The parser rewrites each use of an import, which shows in the text of a function that uses one. */
const wasParsed = (reader) => String(reader) !== '() => value';

const READER = `import { value } from './source'; export default () => value;`;

test.each([
  'export const value = 1;',
  'var value = 1; export { value };',
  `export { value } from './far';`,
  `export * from './far';`,
  `export { value }; import { value } from './far';`,
])('the importer of `%s` is not parsed', async (source) => {
  const { default: read } = await load({ 'main.js': READER, 'source.js': source, 'far.js': 'export let value = 1' });
  expect([read(), wasParsed(read)]).toEqual([1, false]);
});

test.each([
  `export { value, set } from './far';`,
  `export * from './far';`,
  `import { value, set } from './far'; export { value, set };`,
])('a variable that changes stays live through `%s`', async (source) => {
  const main = await load({
    'main.js': `${READER} export { set } from './source';`,
    'source.js': source,
    'far.js': 'export let value = 1; export function set(pair) { [value] = pair; }',
  });
  main.set([2]);
  expect([main.default(), wasParsed(main.default)]).toEqual([2, true]);
});

test('in a cycle, a function sees a constant that was set after its own module had run', async () => {
  const main = await load({
    'main.js': `import read from './reader'; export const value = 7; export default read();`,
    'reader.js': `import { value } from './main'; export default () => value;`,
  });
  expect(main.default).toBe(7);
});

test.each(['await (Promise.resolve(3))', 'await [3][0]', 'await\n3', 'await Promise.resolve(3)'])(
  '%j is a top-level await',
  async (expression) => expect((await load({ 'main.js': `export default ${expression};` })).default).toBe(3),
);

test.each([
  'export default function () { return 1 }\n(() => {})()',
  'export default async function* () {}\n[0].length',
  'export default class {}\n[0].length',
  'export default class extends Object {}\n[0].length',
  'export default function named() {}\n[0].length',
  'export default () => {};\nexport {};',
])('%j exports a function', async (code) => expect((await load({ 'main.js': code })).default).toBeTypeOf('function'));

test('an export that throws or runs code when it is read is not read before it is used', async () => {
  let reads = 0;
  const throwing = Object.defineProperty({}, 'value', { get: () => JSON.parse('{') });
  const counting = Object.defineProperty({}, 'value', { get: () => ++reads });
  const first = await load({ 'main.js': READER, 'source.js': { namespace: throwing } });
  expect(first.default).toThrow(SyntaxError);
  const second = await load({ 'main.js': READER, 'source.js': { namespace: counting, isLazy: true } });
  expect([reads, second.default()]).toEqual([0, 1]);
});

test("a package's syntax error names its file and line", async () => {
  await expect(load({ 'main.js': 'export const a = 1;\nlet b = ;' })).rejects.toMatchObject({
    details: { place: { file: '/project/node_modules/kit/main.js', line: 2 } },
  });
});

test.each([
  'x = 1',
  'x ??= 1',
  'x >>>= 1',
  'x /* why */ += 1',
  'x // why\n = 1',
  '(x) = 1',
  'x++',
  '-- x',
  '[a, x] = b',
  'if (a) [x] = b',
  'return[...x]=b',
  '({ a: { x = 1 } } = b)',
  'for (x of a);',
  'for await (x of a);',
  'for ([x] of a);',
  '// the var\nx = 1',
])('%j reassigns x', (code) => expect(reassignmentTest(`let x; ${code}`)('x')).toBe(true));

test.each(['var x = 1', 'x === 1', 'x <= 1', 'x => 1', 'a.x = 1', 'xs = 1', 'a[x] = 1', 'const { x } = a', 'x in a'])(
  '%j does not reassign x',
  (code) => expect(reassignmentTest(code)('x')).toBe(false),
);
