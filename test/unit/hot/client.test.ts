// What the page's client does when the project's code fails. The `hot-api` case compares the rest with Vite.
import { expect, test, vi } from 'vitest';
import { PageClient } from '../../../compiler-wasm/features/hot/client/client.ts';

const update = { styles: [], links: [], pruned: [], modules: [{ path: '/a', acceptedPath: '/a', url: '' }] };

function open() {
  const [load, reportError] = [vi.fn(async () => ({ version: 2 })), vi.fn()];
  const client = new PageClient({ load, reportError, send() {} });
  return { load, reportError, context: () => client.createContext('/a'), apply: () => client.apply(update, () => {}) };
}

test('a module that has not called accept cannot take an update', async () => {
  const { context, apply, load } = open();
  context();
  expect(await apply()).toBe(false);
  expect(load).not.toHaveBeenCalled();
});

test('after a version that throws, the last good one takes the next update, and is disposed of only once', async () => {
  const { context, apply, load, reportError } = open();
  const [accept, dispose, hot] = [vi.fn(), vi.fn(), context()];
  hot.accept(accept);
  hot.dispose(dispose);
  load.mockImplementationOnce(async () => {
    context();
    throw new Error('Oh no');
  });
  expect([await apply(), await apply()]).toEqual([true, true]);
  expect(accept.mock.calls).toEqual([[undefined], [{ version: 2 }]]);
  expect([dispose.mock.calls.length, reportError.mock.calls.length]).toEqual([1, 1]);
});

test('after an accept callback has thrown, the next update is a reload', async () => {
  const { context, apply } = open();
  context().accept(() => JSON.parse('{'));
  expect([await apply(), await apply()]).toEqual([true, false]);
});
