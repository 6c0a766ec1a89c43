// The exact engine's loader, against what Node itself does with the same files.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { ModuleLoader, loadLexers } from '../../../compiler-wasm/exact/modules/loader.ts';

const manifest = (fields) => JSON.stringify(fields);

const FILES = {
  'package.json': manifest({
    name: 'own',
    type: 'module',
    exports: { './self': './live.js' },
    imports: { '#live': './live.js' },
  }),
  'live.js': 'export let count = 0; export const add = () => count++;',
  'waits.js': 'export default await 1;',
  'typed.ts': 'export const word: string = "typed";',
  'style.css': '',
  'folder/index.js': '',
  'cycle-a.js': `import { b } from './cycle-b.js'; export function a() { return 'a'; } export default b;`,
  'cycle-b.js': `import { a } from './cycle-a.js'; export const b = a() + 'b';`,
  'uses-live.js': `import { add, count } from '#live'; add(); export default count;`,
  'wrong-name.js': `import { nothing } from './live.js';`,
  'hidden-name.js': `import { hidden } from 'old';`,
  'node_modules/old/package.json': manifest({ main: 'lib/main' }),
  'node_modules/old/lib/main.js': `exports.shown = 1; exports['hid' + 'den'] = 2; exports.later = () => import('dual');`,
  'node_modules/old/typed.ts': '',
  'node_modules/dual/package.json': manifest({
    exports: {
      '.': { browser: './no.js', import: './esm.js', require: './cjs.js' },
      './parts/*': './*.js',
      './parts/cjs': null,
    },
  }),
  'node_modules/dual/esm.js': `export default 'esm';`,
  'node_modules/dual/cjs.js': `module.exports = 'cjs';`,
  'linked/package.json': manifest({ type: 'module', main: 'index.js' }),
  'linked/index.js': `export default import.meta.url.split('/').slice(-3, -1).includes('node_modules');`,
};

const PROBES = [
  `(await import('./uses-live.js')).default`,
  `(await import('./cycle-a.js')).default`,
  `(await import('./typed.ts')).word`,
  `Object.keys(await import('own/self'))`,
  `Object.keys(await import('old')).filter((name) => name !== 'module.exports')`,
  `[(await import('dual')).default, require('dual'), (await require('old').later()).default]`,
  `(await import('dual/parts/esm')).default`,
  `(await import('linked')).default`,
  `(await import('./live.js?again')) === (await import('./live.js'))`,
  `(await import('data:text/javascript,export default 7')).default`,
  `require('./cycle-a.js').default`,
  `require('old/lib/main').shown`,
  ...['./live', './folder', './style.css', './wrong-name.js', './hidden-name.js', '#other', 'astro:content'].map(
    (name) => `await import('${name}')`,
  ),
  ...['missing', 'dual/cjs.js', 'dual/parts/cjs', 'old/lib/main', 'old/typed.ts'].map(
    (name) => `await import('${name}')`,
  ),
  `require('./waits.js')`,
  `require('missing')`,
];

const script = `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const results = [];
${PROBES.map((probe) => `try { results.push(${probe}); } catch (error) { results.push(error.code ?? error.message.split('\\n')[0]); }`).join('\n')}
export default results;`;

let [real, ours] = [[], []];

beforeAll(async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'orrery-loader-'));
  const files = Object.assign(new FileSystem(), { links: new Set(['/project/node_modules/linked']) });
  for (const [name, text] of Object.entries({ ...FILES, 'main.js': script })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
    files.write(`/project/${name}`, text);
  }
  fs.symlinkSync(path.join(folder, 'linked'), path.join(folder, 'node_modules/linked'), 'junction');
  files.write('/project/node_modules/linked', '../linked');
  const print = `import('./main.js').then((main) => console.log(JSON.stringify(main.default)))`;
  real = JSON.parse(execFileSync(process.execPath, ['--no-warnings', '-e', print], { cwd: folder, encoding: 'utf8' }));
  fs.rmSync(folder, { recursive: true });

  await loadLexers();
  const builtin = () => ({ createRequire: loader.requireFrom });
  const loader = new ModuleLoader({ files, builtin, substituteFor() {} });
  ours = (await loader.import('./main.js')).default;
});

test.each(PROBES.map((probe, index) => [probe, index]))('%s gives what Node gives', (_, index) => {
  expect(real).toHaveLength(PROBES.length);
  expect(ours[index]).toEqual(real[index]);
});
