// The preview's two users of generator-form modules. Neither needs a page.
import { afterEach, expect, test, vi } from 'vitest';
import { toFunction } from '../../../compiler-wasm/core/graph/to-function.ts';
import { runFunction } from '../../../compiler-wasm/features/hot/client/run-function.ts';
import { run } from '../../../compiler-wasm/packages/pack/runtime.ts';

afterEach(() => void vi.unstubAllGlobals());

function packed(code: string, outside = {}) {
  const { text, specifiers, starExports } = toFunction(code, 'browser');
  const imports = specifiers.map((specifier) => outside[specifier] ?? specifier);
  const lazy = { later: async () => ({ late: 1 }) };
  return { imports, starExports, lazy, meta: { url: 'here' }, run: (0, eval)(`${text}`) };
}

test('a pack links cycles and outside modules, and runs a file once', async () => {
  const log = vi.fn();
  const files = {
    a: packed(`export * from 'b'; export function early() { return 1 } export const later = import('later');`),
    b: packed(
      `import { early } from 'a'; import { log } from 'out'; log(early()); export const { url } = import.meta;`,
      {
        out: { log },
      },
    ),
  };
  const entry = run('a', files);
  expect([entry.url, await entry.later, run('b', files).url]).toEqual(['here', { late: 1 }, 'here']);
  expect([log.mock.calls, log.mock.contexts]).toEqual([[[1]], [undefined]]);
});

test('a hot update may import itself and others, and wait', async () => {
  vi.stubGlobal('location', { origin: 'http://localhost' });
  const { text, specifiers } = toFunction(
    `import { one } from '/b'; import { own } from '/a'; export const two = one + (await import('/b')).one;
    export const { url } = import.meta, self = () => own; export { two as own };`,
    'browser',
  );
  const imports = specifiers.map((specifier) => ({ specifier, names: [] }));
  const module = await runFunction('/a', { text: `${text}`, imports }, async () => ({ one: 1 }));
  expect([module.two, module.self(), module.url]).toEqual([2, 2, 'http://localhost/a']);
});
