import { builtinModules } from 'node:module';
import { afterAll, expect, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { moduleUrl } from '../../../compiler-wasm/core/http/file-urls.ts';

const names = builtinModules.map((name) => `node:${name.replace('node:', '')}`);

const project = await openProject({
  deployment: DIST,
  registry: 'http://127.0.0.1:1/',
  files: {
    'src/pages/all.js': `export const GET = async () =>
      Response.json(await Promise.all(${JSON.stringify(names)}.map((name) => import(name).then(() => name, String))));`,
    'src/pages/spawn.js': `import { execSync } from 'child_process';\nif (typeof self === 'undefined')\n  execSync('ls');`,
    'src/pages/unknown.js': `import 'node:nothing';`,
    'src/pages/computed.js': `import 'node:os'; import { createRequire } from 'node:module';
      export const GET = () => new Response(createRequire(import.meta.url)(['o', 's'].join('')).tmpdir());`,
    'src/client.js': `import fs from 'node:fs'; fs.readFileSync;`,
  },
});
afterAll(project.close);

const text = async (path: string) => new TextDecoder().decode((await project.request(path)).body);

test('every built-in can be imported', async () => {
  expect(JSON.parse(await text('/all'))).toEqual(names);
}, 30_000);

test('a call that needs an operating system fails by name, at its line', async () => {
  expect((await project.request('/spawn')).problem).toMatchObject({
    message: expect.stringContaining('execSync from the Node built-in "node:child_process" is not available'),
    location: { file: 'src/pages/spawn.js', line: 3 },
  });
});

test('a built-in that Node does not have cannot be imported', async () => {
  expect((await project.request('/unknown')).problem?.message).toContain('No such built-in module: node:nothing');
});

test('a computed require finds a built-in that has been imported', async () => {
  expect(await text('/computed')).toBe('/tmp');
});

test("browser code can import a built-in, and gets Vite's error when it reads from it", async () => {
  const importOf = (code: string) => [...code.matchAll(/from ["']([^"']+)["']/g)].at(-1)![1];
  const view = await text(importOf(await text(moduleUrl('/project/src/client.js'))));
  const builtin = await import(`data:text/javascript,${encodeURIComponent(await text(importOf(view)))}`);
  expect(() => builtin.default.readFileSync).toThrow(
    'Module "node:fs" has been externalized for browser compatibility. Cannot access "node:fs.readFileSync" in client code.',
  );
});
