import { expect, test } from 'vitest';
import { meets, runCheck } from '../../../project/tutorial/checks.ts';

const answering = (status, text = '', headers = []) => ({
  request: async () => ({ status, headers, body: new TextEncoder().encode(text) }),
});
const showing = (...texts) => ({ query: async () => texts.map((text) => ({ text, attributes: {}, styles: {} })) });
const page = { path: '/about/?a=1', status: 200, loading: false };

test('an expectation ignores differences in white space, and needs all of its rules', () => {
  expect(meets(' Look\n  up ', 'k up')).toBe(true);
  expect(meets(' Look\n  up ', { equals: 'Look up', matches: '^L', contains: ['up', 'oo'], lacks: 'down' })).toBe(true);
  for (const rules of [{ equals: 'Look' }, { matches: '^up' }, { contains: ['up', 'down'] }, { lacks: ['x', 'up'] }]) {
    expect(meets('Look up', rules)).toBe(false);
  }
});

test('an error page passes no check, unless its status was asked for', async () => {
  const sandbox = answering(500, 'Welcome');
  expect(await runCheck({ request: '/', text: 'Welcome' }, sandbox)).toEqual({
    state: 'failed',
    found: '/ answered 500.',
  });
  expect(await runCheck({ request: '/', status: 500, text: 'Welcome' }, sandbox)).toEqual({ state: 'passed' });
  expect((await runCheck({ element: 'p' }, showing('a'), '/about', { ...page, status: 500 })).state).toBe('failed');
});

test('a failed header check says what was there', async () => {
  const sandbox = answering(302, '', [['location', '/in']]);
  const found = async (headers) => (await runCheck({ request: '/', headers }, sandbox)).found;
  expect(await found({ Location: '/in' })).toBeUndefined();
  expect(await found({ location: '/out' })).toBe('The location header is “/in”.');
  expect(await found({ etag: { lacks: 'a' } })).toBe('There is no etag header.');
});

test('`follow` goes after redirects as a browser does, and gives up on a circle', async () => {
  const redirects = { '/a/form': [307, 'again'], '/a/again': [303, '/done?x=1'], '/circle': [302, '/circle'] };
  const sandbox = {
    request(path, { method = 'GET' }) {
      const [status, location] = redirects[path] ?? [200];
      seen.push(`${method} ${path}`);
      return answering(status, path, location ? [['location', location]] : []).request();
    },
  };
  const seen = [];
  const run = (path) => runCheck({ request: { path, method: 'POST', follow: true }, text: '/done' }, sandbox);
  expect(await run('/a/form')).toEqual({ state: 'passed' });
  expect(seen).toEqual(['POST /a/form', 'POST /a/again', 'GET /done?x=1']);
  expect((await run('/circle')).found).toBe('/circle redirects without end.');
});

test('elements are counted among those that fit, on the right page only', async () => {
  const state = async (check, path = '/about') =>
    (await runCheck({ element: 'li', ...check }, showing('ab', 'b', 'c'), path, page)).state;
  expect(await state({ text: 'b', count: 2 })).toBe('passed');
  expect(await state({ text: 'z', count: 0 })).toBe('passed');
  expect(await state({ text: 'b', count: 3 })).toBe('failed');
  expect(await state({ attributes: { id: 'a' } })).toBe('failed');
  expect(await state({}, '/')).toBe('elsewhere');
});
