import { expect, test } from 'vitest';

test('the package can be imported where there is no DOM, and adds no globals there', async () => {
  const globals = Object.keys(globalThis);
  expect(Object.keys(await import('../../../web/orrery.ts')).sort()).toEqual([
    'OrreryPlayground',
    'OrreryTutorial',
    'createSandbox',
    'setSiteUrl',
  ]);
  expect(Object.keys(globalThis)).toEqual(globals);
});
