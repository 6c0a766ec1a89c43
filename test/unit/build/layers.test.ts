import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const linter = new ESLint({ overrideConfig: { rules: { 'import-x/no-cycle': 'off' } } });

async function complaints(file, code) {
  const [{ messages }] = await linter.lintText(code, { filePath: path.join('compiler-wasm', file) });
  return messages.map(({ message }) => message);
}

test.each([
  ['core/a.ts', `import '../astro/errors.ts';`, 'core/ may not import compiler-wasm/astro/'],
  [
    'astro/a.ts',
    `await import('../features/styles/index.ts');`,
    'astro/ may not import compiler-wasm/features/styles/',
  ],
  ['node/a.ts', `export * from '../packages/index.ts';`, 'node/ may not import compiler-wasm/packages/'],
  ['core/a.ts', `export type A = import('../server/engine.ts').Engine;`, 'core/ may not import compiler-wasm/server/'],
  [
    'features/styles/a.ts',
    `import '../markdown/index.ts';`,
    'features/styles/ may not import compiler-wasm/features/markdown/',
  ],
  ['server/a.ts', `import '../entries/thread.ts';`, 'server/ may not import compiler-wasm/entries/'],
  ['server/a.ts', `await import('astro/dist/core/util.js');`, "Astro's non-public modules"],
  ['server/a.ts', 'await import(`astro/dist/${location}.js`);', "Astro's non-public modules"],
  ['features/content/a.ts', `import '@astrojs/internal-helpers/yaml';`, "Astro's non-public modules"],
  ['elsewhere/a.ts', `export {};`, 'This file is in no layer'],
  ['core/a.ts', `import '../../project/link.ts';`, 'core/ may not import project/'],
  ['../project/a.ts', `import '../web/ui/icon.ts';`, 'project/ may not import web/ui/'],
  ['../project/a.ts', `document.title = '';`, "Unexpected use of 'document'"],
  ['../web/stored/a.ts', `import '../embed/panes.ts';`, 'web/stored/ may not import web/embed/'],
  ['../web/app/a.ts', `import '../host/host.ts';`, 'web/app/ may not import web/host/'],
  ['../web/app/a.ts', `import '../../compiler-wasm/core/once.ts';`, 'web/app/ may not import compiler-wasm/core/'],
  ['../cli/a.ts', `import '../web/embed/panes.ts';`, 'cli/ may not import web/embed/'],
  ['../markdown-plugin/a.ts', `import '../cli/command.ts';`, 'markdown-plugin/ may not import cli/'],
  ['../cli/a.ts', `import '../build/target.ts';`, 'cli/ may not import ../build/target.ts'],
  ['../web/elsewhere/a.ts', `export {};`, 'This file is in no layer'],
  ['core/a.ts', `export let site = 1; site++;`, 'State belongs to an engine'],
  ['server/a.ts', `globalThis.fetch = fetch;`, 'Only an entry patches globals'],
  ['node/a.ts', `Object.assign(globalThis, {});`, 'Only an entry patches globals'],
])('in %s, the linter refuses: %s', async (file, code, message) => {
  expect(await complaints(file, code)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['astro/a.ts', `await import('astro/dist/core/util.js');`],
  ['features/markdown/a.ts', `import '../styles/index.ts'; import '../../core/once.ts';`],
  ['../cli/a.ts', `import '../project/link.ts'; import '../compiler-wasm/entries/node/open-project.ts';`],
  ['entries/a.ts', `import '../server/engine.ts'; globalThis.fetch = fetch;`],
])('in %s, the linter allows: %s', async (file, code) => {
  expect(await complaints(file, code)).toEqual([]);
});
