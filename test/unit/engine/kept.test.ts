import { expect, onTestFinished, test, vi } from 'vitest';
import { keepingResults } from '../../../compiler-wasm/astro/kept-compile.ts';
import { KeptResults } from '../../../compiler-wasm/core/kept/results.ts';
import { Shelf } from '../../../compiler-wasm/core/kept/shelf.ts';
import { KeptDownloads } from '../../../compiler-wasm/packages/install/kept-downloads.ts';
import { limits } from '../../../protocol/limits.ts';
import { fakeCache } from '../support/fake-cache.ts';

const bytes = (length, value = 1) => new Uint8Array(length).fill(value);
const storedBytes = ({ records }) => [...records.values()].reduce((sum, { length }) => sum + length, 0);

async function visit(cache, work, mostBytes = 1e6) {
  const shelf = new Shelf(async () => cache, mostBytes);
  await shelf.ready;
  const result = await work(shelf);
  await shelf.flush();
  return result;
}

test('an entry comes back on the next visit, for the same hash only, and a newer one replaces it', async () => {
  const cache = fakeCache();
  await visit(cache, (shelf) => [shelf.put('a', '1', bytes(3)), shelf.put('b', '1', bytes(2, 5))]);
  await visit(cache, (shelf) => shelf.put('a', '2', bytes(1, 9)));
  expect(await visit(cache, (shelf) => [shelf.take('a', '1'), shelf.take('a', '2'), shelf.take('b', '1')])).toEqual([
    undefined,
    bytes(1, 9),
    bytes(2, 5),
  ]);
});

test('a damaged record loses only its own entries, and the next write removes it', async () => {
  const cache = fakeCache();
  await visit(cache, (shelf) => shelf.put('a', '1', bytes(50)));
  await visit(cache, (shelf) => shelf.put('b', '1', bytes(50)));
  const [[name, record]] = cache.records;
  record[record.length - 1] ^= 1;
  const found = await visit(cache, (shelf) => [
    shelf.has('a', '1'),
    shelf.has('b', '1'),
    shelf.put('c', '1', bytes(1)),
  ]);
  expect(found).toEqual([false, true, true]);
  expect([cache.records.has(name), await visit(cache, (shelf) => shelf.has('b', '1'))]).toEqual([false, true]);
});

test('the shelf stays within its limit, and keeps what the last visit used', async () => {
  const cache = fakeCache();
  await visit(cache, (shelf) => shelf.put('always', '1', bytes(3000)), 10_000);
  for (let round = 0; round < 40; round++) {
    await visit(cache, (shelf) => [shelf.take('always', '1'), shelf.put(`once ${round}`, '1', bytes(3000))], 10_000);
    expect(storedBytes(cache)).toBeLessThan(10_000);
  }
  const last = (shelf) => [shelf.has('always', '1'), shelf.has('once 39', '1'), shelf.put('huge', '1', bytes(10_001))];
  expect(await visit(cache, last, 10_000)).toEqual([true, true, false]);
});

test('many small visits do not leave many records', async () => {
  const cache = fakeCache();
  for (let round = 0; round < 60; round++) await visit(cache, (shelf) => shelf.put(`${round}`, '1', bytes(10)));
  expect(cache.records.size).toBeLessThan(25);
  expect(await visit(cache, (shelf) => shelf.has('0', '1'))).toBe(true);
});

test('storage that is denied, full or silent makes an empty shelf', async () => {
  const full = { ...fakeCache(), put: () => Promise.reject(new Error('quota')) };
  await visit(full, (shelf) => shelf.put('a', '1', bytes(1)));
  expect(await visit(full, (shelf) => shelf.has('a', '1'))).toBe(false);

  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  for (const open of [() => Promise.reject(new Error('denied')), () => new Promise(() => {})]) {
    const shelf = new Shelf(open, 1000);
    await vi.advanceTimersByTimeAsync(limits.storageMs);
    await shelf.ready;
    expect(shelf.put('a', '1', bytes(1))).toBe(false);
  }
});

test('a component is compiled again only if it, its options or its preprocessed styles have changed', async () => {
  const cache = fakeCache();
  let calls = 0;
  const compiler = async (source, _, preprocess) => ({ code: `${++calls} ${await preprocess(source, {})}` });
  const compile = (source, options, suffix) =>
    visit(cache, async (shelf) => {
      const kept = { results: new KeptResults(shelf, String) };
      const preprocess = async (css) => css + suffix;
      return (await keepingResults(kept, 'one', compiler)(source, { filename: 'a', ...options }, preprocess)).code;
    });
  expect(await compile('a', {}, '!')).toBe('1 a!');
  expect(await compile('a', {}, '!')).toBe('1 a!');
  expect(await compile('a', {}, '?')).toBe('2 a?');
  expect(await compile('b', {}, '?')).toBe('3 b?');
  expect(await compile('b', { compact: 'none' }, '?')).toBe('4 b?');
});

test('the oldest tarballs go when there are too many', async () => {
  const cache = fakeCache();
  vi.stubGlobal('caches', { open: async () => cache });
  onTestFinished(() => vi.unstubAllGlobals());
  const downloads = new KeptDownloads();
  for (const name of 'abc') await downloads.keep(`http://127.0.0.1/${name}`, bytes(100));
  await downloads.trim(250);
  expect(await downloads.read('http://127.0.0.1/a')).toBeUndefined();
  expect(await new KeptDownloads().read('http://127.0.0.1/b')).toEqual(bytes(100));
});
