import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Registry } from '../../../compiler-wasm/packages/install/registry.ts';
import { integrityOf } from '../../support/tarball.mjs';
import { surroundingsOf } from './support.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const CORS = { 'access-control-allow-origin': '*' };
const found = (body = '{"name":"p"}') => new Response(body, { headers: CORS });
const refused = (status, headers = {}) => new Response('', { status, headers: { ...CORS, ...headers } });
const hidden = (status) => new Response('', { status });

/** A registry as a browser sees it. `answer` returns nothing where there is no connection. */
function registryThat(answer) {
  const tries = [];
  async function network(url, { mode }) {
    const path = new URL(url).pathname.slice(1);
    if (path === 'p' && mode !== 'no-cors') tries.push(Date.now());
    const response = answer(path, tries.length);
    if (!response || (mode !== 'no-cors' && !response.headers.has('access-control-allow-origin')))
      throw new TypeError('Failed to fetch');
    return response;
  }
  const pauses = () => tries.slice(1).map((time, index) => time - tries[index]);
  return { registry: new Registry({ registry: 'http://127.0.0.1/' }, { ...surroundingsOf(), network }), tries, pauses };
}

async function outcome(promise) {
  const settled = promise.catch((error) => error.message);
  await vi.runAllTimersAsync();
  return settled;
}

test('a 404 without a CORS header means that the package is unknown, with no pause', async () => {
  const { registry, pauses } = registryThat((path) => (path === 'astro/latest' ? found() : hidden(404)));
  expect(await outcome(registry.packument('p'))).toBe('The registry has no package named "p".');
  expect(pauses()).toEqual([0]);
  expect(await outcome(registry.tarball('p', '1.0.0', integrityOf('a')))).toContain('no version 1.0.0 of "p"');
});

test('a registry without Astro is known to work by a package that it gave earlier', async () => {
  const { registry } = registryThat((path) => (path === 'other' ? found() : hidden(404)));
  await outcome(registry.packument('other'));
  expect(await outcome(registry.packument('p'))).toContain('no package named');
});

test('with no connection the registry is unreachable at once', async () => {
  const { registry, tries } = registryThat(() => undefined);
  expect(await outcome(registry.packument('p'))).toMatch(/127.0.0.1: it cannot be reached\.$/);
  expect(tries).toHaveLength(1);
});

test('a registry that hides every answer is not said to lack the package', async () => {
  const { registry } = registryThat(() => hidden(200));
  expect(await outcome(registry.packument('p'))).toContain('does not let a browser read the answer (CORS)');
});

test.each([
  ['one hidden error', (path, tries) => (path === 'p' && tries < 2 ? hidden(502) : found())],
  ['a rate limit that hides every answer for a while', (_, tries) => (tries < 3 ? hidden(429) : found())],
  ['a 429', (_, tries) => (tries < 3 ? refused(429) : found())],
  ['a 503', (_, tries) => (tries < 5 ? refused(503) : found())],
  [
    'a connection that breaks off',
    (_, tries) => (tries < 2 ? found(new ReadableStream({ pull: (body) => body.error() })) : found()),
  ],
])('the package arrives after %s', async (_, answer) => {
  expect(await outcome(registryThat(answer).registry.packument('p'))).toEqual({ name: 'p' });
});

test('the pauses grow, and the tries end', async () => {
  const { registry, pauses } = registryThat(() => refused(500));
  expect(await outcome(registry.packument('p'))).toContain('it answered 500');
  expect(pauses()).toHaveLength(4);
  pauses().forEach((pause, index) => expect(pause).toBeGreaterThanOrEqual(500 * 2 ** index));
});

test.each([
  ['seconds', () => '10'],
  ['a date', () => new Date(Date.now() + 11_000).toUTCString()],
])('Retry-After is respected as %s', async (_, value) => {
  const { registry, pauses } = registryThat((_, tries) =>
    tries < 2 ? refused(429, { 'retry-after': value() }) : found(),
  );
  expect(await outcome(registry.packument('p'))).toEqual({ name: 'p' });
  expect(pauses()[0]).toBeGreaterThanOrEqual(10_000);
});

test.each([
  [refused(429, { 'retry-after': '3600' }), 'it answered 429 (too many requests), and asks for a pause of 3600 s'],
  [refused(401), 'it answered 401'],
])('what a short wait cannot cure is reported at once (%#)', async (response, message) => {
  const { registry, tries } = registryThat(() => response);
  expect(await outcome(registry.packument('p'))).toContain(message);
  expect(tries).toHaveLength(1);
});
