import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { standIns } from '../../../build/stand-ins.ts';

async function run(contents, rules) {
  const options = { stdin: { contents }, bundle: true, write: false, format: 'esm', logLevel: 'silent' };
  const { outputFiles } = await build({ ...options, plugins: [standIns(rules)] });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const unusedOs = [{ specifier: /^node:os$/, use: 'unused' }];

test('an import gets the stand-in of the first rule that matches it', async () => {
  const rules = [{ specifier: /^node:os$/, use: { code: 'export const EOL = "stand-in";' } }];
  expect((await run(`export { EOL } from 'node:os';`, rules)).EOL).toBe('stand-in');
});

test('a rule that matches nothing fails the build', async () => {
  await expect(run('export default 1;', unusedOs)).rejects.toThrow('The stand-in rule for /^node:os$/ matches nothing');
});

test.each(['node:net', 'net'])('importing %s fails the build when no rule names it', async (name) => {
  await expect(run(`import 'node:os'; import '${name}';`, unusedOs)).rejects.toThrow(`the Node built-in "${name}"`);
});

test('a rule for other importers does not excuse a built-in', async () => {
  const rules = [{ ...unusedOs[0], importer: /elsewhere/ }];
  await expect(run(`import 'node:os';`, rules)).rejects.toThrow('No stand-in rule names');
});

test.each([
  [`import { cpus } from 'node:os'; export const touch = () => cpus();`, '"cpus"'],
  [`import os from 'node:os'; export const touch = () => os.EOL;`, '"EOL"'],
  [`import os from 'node:os'; export const touch = () => os();`, 'The default export'],
  [`const os = require('node:os'); export const touch = () => os.tmpdir;`, '"tmpdir"'],
])('an unused module loads, and throws by name when touched: %s', async (code, name) => {
  const { touch } = await run(code, unusedOs);
  expect(touch).toThrow(`${name} is not available in Orrery, whose build leaves "node:os" out.`);
});
