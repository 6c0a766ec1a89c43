import vm from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspectValue, sizeOf } from '../../../protocol/inspect-value.ts';

class Planet {
  name = 'Mars';
}

test.each([
  [-0, '-0'],
  [10n, '10n'],
  [function launch() {}, 'ƒ launch()'],
  [[1, 'a', [2]], 'Array(3) [1, "a", Array(1)]'],
  [new Planet(), 'Planet {name: "Mars"}'],
  [new Map([['a', {}]]), 'Map(1) {a: {…}}'],
  [vm.runInNewContext('new Set([1])'), 'Set(1) [1]'],
  [vm.runInNewContext('new TypeError("No")'), 'TypeError: No'],
  [new Date(NaN), 'Invalid Date'],
  [new Headers({ a: '1' }), 'Headers {a: "1"}'],
  [new Response(null, { status: 404 }), 'Response {status: 404, statusText: "", headers: Headers}'],
  [Object.create(null), '{}'],
])('value %# reads as a console would print it', (value, text) => {
  expect(inspectValue(value).text).toBe(text);
});

test('a getter is named but never run', () => {
  let runs = 0;
  const described = inspectValue({
    get next() {
      return ++runs;
    },
  });
  expect([described.text, runs]).toEqual(['{next: [Getter]}', 0]);
});

test('a cycle ends, while a value that is merely used twice shows twice', () => {
  const shared = { a: 1 };
  const value = { one: shared, two: shared, self: null };
  value.self = value;
  expect(inspectValue(value).children.map(([, { text }]) => text)).toEqual(['{a: 1}', '{a: 1}', '[Circular]']);
});

test('huge, endless and revoked values come out small', () => {
  const keys = Array.from({ length: 200 }, (_, index) => `key${index}`);
  const endless = () =>
    new Proxy(
      {},
      { ownKeys: () => keys, getOwnPropertyDescriptor: () => ({ value: 0, enumerable: true, configurable: true }) },
    );
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const wide = Array(1000).fill(Array(1000).fill('x'.repeat(100_000)));
  for (const value of [wide, new Array(2 ** 32 - 1), endless(), proxy])
    expect(sizeOf(inspectValue(value))).toBeLessThan(1_200_000);
});

test('any value is described as plain data', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withNullPrototype: true,
    withSparseArray: true,
  });
  fc.assert(
    fc.property(anything, (value) => {
      const described = inspectValue(value);
      expect(JSON.parse(JSON.stringify(described))).toEqual(described);
      expect(described.text).not.toBe('[Unreadable]');
    }),
    { seed: 6, numRuns: 200 },
  );
});
