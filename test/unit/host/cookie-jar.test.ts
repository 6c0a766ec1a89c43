import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { CookieJar } from '../../../project/http/cookie-jar.ts';

const ORIGIN = 'http://id.sandbox.localhost:4400';
const pairs = (header) => header.split('; ').filter(Boolean).sort();

afterEach(() => vi.useRealTimers());

test('after any writes from the server and from scripts, each side sees what a browser would show it', () => {
  const write = fc.record({
    byScript: fc.boolean(),
    name: fc.constantFrom('a', 'b'),
    value: fc.stringMatching(/^[\w%=-]{1,6}$/),
    path: fc.constantFrom('/', '/shop'),
    httpOnly: fc.boolean(),
    deletes: fc.boolean(),
  });
  const property = fc.property(
    fc.array(write, { maxLength: 20 }),
    fc.constantFrom('/', '/shop/cart', '/shopping'),
    (writes, at) => {
      const jar = new CookieJar();
      const model = new Map();
      for (const cookie of writes) {
        const { byScript, name, value, path, httpOnly, deletes } = cookie;
        const text = `${name}=${value}; Path=${path}${httpOnly ? '; HttpOnly' : ''}${deletes ? '; Max-Age=0' : ''}`;
        if (byScript) jar.setFromScript(ORIGIN, text);
        else jar.setFromResponse(ORIGIN, [['set-cookie', text]]);
        if (byScript && (httpOnly || model.get(name + path)?.httpOnly)) continue;
        if (deletes) model.delete(name + path);
        else model.set(name + path, cookie);
      }
      const visible = [...model.values()].filter(({ path }) => path === '/' || at.startsWith(`${path}/`));
      const expected = (cookies) => cookies.map(({ name, value }) => `${name}=${value}`).sort();
      expect(pairs(jar.forRequest(ORIGIN + at))).toEqual(expected(visible));
      expect(pairs(jar.forScript(ORIGIN + at))).toEqual(expected(visible.filter(({ httpOnly }) => !httpOnly)));
    },
  );
  fc.assert(property, { seed: 11, numRuns: 300 });
});

test('Max-Age counts from when a cookie was set, however often it is used', () => {
  vi.useFakeTimers();
  const jar = new CookieJar();
  jar.setFromScript(ORIGIN, 'a=1; Max-Age=10');
  vi.advanceTimersByTime(6000);
  expect(jar.forRequest(ORIGIN)).toBe('a=1');
  vi.advanceTimersByTime(6000);
  expect(jar.forRequest(ORIGIN)).toBe('');
});

test('Secure works on loopback, and cookies for another domain or over 4 KB are dropped', () => {
  const jar = new CookieJar();
  for (const text of ['a=1; Secure', 'b=1; Domain=other.example', `c=${'x'.repeat(5000)}`])
    jar.setFromScript(ORIGIN, text);
  expect(jar.forRequest(ORIGIN)).toBe('a=1');
});
