import { sequence } from 'astro/middleware';
import { expect, test } from 'vitest';
import { Trace } from '../../../compiler-wasm/features/inspection/trace.ts';
import { toFunction } from '../../../compiler-wasm/core/graph/to-function.ts';
import { argumentNames } from '../../../compiler-wasm/features/inspection/traced-sequence.ts';

function request(handlers, route = async () => new Response('page')) {
  const context = { locals: {}, url: new URL('http://site/') };
  const trace = new Trace(context.locals);
  const chain = sequence(...Object.entries(handlers).map(([name, handler]) => Trace.watch(handler, name)));
  return { run: () => chain(context, route), steps: () => trace.steps() };
}

test('each function is seen going in and out, with locals as they were at that moment', async () => {
  const { run, steps } = request({
    outer: async ({ locals }, next) => {
      locals.n = 1;
      const response = await next();
      locals.n = 3;
      return response;
    },
    inner: ({ locals }, next) => ((locals.n = 2), next()),
  });
  expect(await (await run()).text()).toBe('page');
  expect((await steps()).map(({ name, direction, depth, locals }) => [direction, name, depth, locals?.text])).toEqual([
    ['in', 'outer', 0, '{n: 1}'],
    ['in', 'inner', 1, '{n: 2}'],
    ['route', 'the route', 2, undefined],
    ['out', 'inner', 1, '{n: 2}'],
    ['out', 'outer', 0, '{n: 3}'],
  ]);
});

test('an answer or a throw that is synchronous stays so', () => {
  const response = new Response();
  expect(request({ only: () => response }).run()).toBe(response);
  expect(request({ only: () => JSON.parse('') }).run).toThrow(SyntaxError);
});

test('an error is blamed on the function that threw it, not on those it passed through', async () => {
  const { run, steps } = request({ outer: (_, next) => next(), inner: () => Promise.reject(new Error('No')) });
  await expect(run()).rejects.toThrow('No');
  expect((await steps()).filter(({ action }) => action)).toMatchObject([
    { name: 'inner', action: { kind: 'throw', target: 'Error: No' } },
  ]);
});

test('requests that overlap keep their own traces', async () => {
  const handlers = { slow: async (_, next) => (await null, next()) };
  const both = [201, 202].map((status) => request(handlers, async () => new Response(null, { status })));
  await Promise.all(both.map(({ run }) => run()));
  for (const [index, { steps }] of both.entries())
    expect((await steps()).map(({ status }) => status)).toEqual([undefined, 201 + index, 201 + index]);
});

test('functions are named as the call to sequence names them', () => {
  const code = `import { sequence } from 'x';\nsequence(a, sequence(b.c, d({}), () => {}, ...e, f));`;
  const line = toFunction(code).text.toString().split('\n')[1];
  const namesAt = (opening) => argumentNames({ code }, { file: 'x', line: 2, column: line.indexOf(opening) + 1 });
  expect(namesAt('(a,')).toEqual(['a', 'sequence()']);
  expect(namesAt('(b.c')).toEqual(['b.c', 'd()', undefined]);
});
