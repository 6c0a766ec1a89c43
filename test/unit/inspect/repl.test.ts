import { expect, test } from 'vitest';
import { compileLine } from '../../../compiler-wasm/core/graph/repl-line.ts';
import { Repl } from '../../../protocol/repl.ts';
import { nameBefore } from '../../../web/panels/prompt-suggestions.ts';

async function lastResult(lines) {
  const load = async (name) => ({ default: name, answer: 42 });
  const repl = new Repl((code) => (0, eval)(code), load, { locals: { user: 'Ada' } });
  let result;
  for (const line of lines) result = await repl.run(() => compileLine(line, { DEV: true }, true));
  return `${result.threw ? 'threw ' : ''}${result.value.text}`;
}

test.each([
  [['const { a, b: [c] } = { a: 1, b: [2] }', 'let a = 5', 'a + c'], '7'],
  [['let a = 1', 'let a', 'a'], 'undefined'],
  [['let n = 0; function next() { return ++n }', 'next()', 'next(); n'], '2'],
  [['class A { x = 1 }\nclass B extends A {}', 'new B()'], 'B {x: 1}'],
  [['for (var i = 0; i < 3; i++);', 'i'], '3'],
  [['{ let inner = 1; }', 'inner'], 'threw ReferenceError: inner is not defined'],
  [['{ a: 1 }'], '{a: 1}'],
  [['const n: number = 2', 'n as number // two'], '2'],
  [['await Promise.resolve(3);', '$_ * 2'], '6'],
  [['new Promise(() => {})'], 'Promise'],
  [
    ['import name, { answer as a } from "x"; import * as all from "y"', '[name, a, all.default]'],
    'Array(3) ["x", 42, "y"]',
  ],
  [['import("x")', '(await $_).answer'], '42'],
  [['import { nothing } from "x"'], 'threw SyntaxError: "x" has no export named "nothing".'],
  [['export const a = import.meta.env.DEV', 'a'], 'true'],
  [['locals.user'], 'Ada'],
  [['const locals = 1', 'locals'], '1'],
  [['const a = 1; throw "no"', 'a'], '1'],
  [['1 +'], 'threw SyntaxError: Unexpected token (1:3)'],
])('the lines %j end in %s', async (lines, expected) => {
  expect(await lastResult(lines)).toBe(expected);
});

test('completions list variables and properties, and run no getter that is only listed', async () => {
  const repl = new Repl(
    (code) => (0, eval)(code),
    async () => ({}),
    { locals: { user: 'Ada' } },
  );
  await repl.run(() => compileLine('const box = { size: 1, get trap() { throw 1 } }', {}, false));
  expect(repl.completions([])).toEqual(expect.arrayContaining(['box', 'locals', 'Math']));
  expect(repl.completions(['box'])).toEqual(['size', 'trap']);
  expect(repl.completions(['locals', 'user'])).toContain('toUpperCase');
  expect(repl.completions(['box', 'trap'])).toEqual([]);
});

test.each([
  ['await Ast', { path: [], begun: 'Ast' }],
  ['f(Astro?.url.', { path: ['Astro', 'url'], begun: '' }],
  ['[...loc', { path: [], begun: 'loc' }],
  ['"a" + b', { path: [], begun: 'b' }],
  ['f().a', undefined],
  ['"a.b', undefined],
  ['const na', undefined],
  ['1.', undefined],
  ['a + ', undefined],
])('the prompt completes %j as %j', (text, expected) => expect(nameBefore(text)).toEqual(expected));
