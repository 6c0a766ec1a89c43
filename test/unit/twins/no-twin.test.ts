import { expect, onTestFinished, test } from 'vitest';
import { startRegistry } from '../../support/registry.mjs';
import { endpoint, open } from './open.ts';

const PACKAGES = {
  addon: { 'binding.gyp': '{}', 'index.js': '' },
  requires: { 'index.js': `const { Base } = require('addon'); module.exports = class extends Base {};` },
  imports: { 'index.mjs': `import{open}from"addon";export default()=>open();` },
  tries: {
    'index.js': `try { module.exports = require('./fast.js'); } catch { module.exports = 'plain'; }`,
    'fast.js': `module.exports = require('addon');`,
  },
  awaits: { 'index.mjs': `export default await import('addon').then(() => 'native', () => 'plain');` },
  draws: { 'index.js': `module.exports = require.resolve('sharp') && require('sharp');` },
};

test('a native package fails by name when it is used, a fallback is still chosen, and a twin is not installed', async () => {
  const registry = await startRegistry();
  onTestFinished(registry.close);
  for (const [name, files] of Object.entries(PACKAGES)) {
    const dependencies = name === 'addon' ? {} : { addon: '*', sharp: '^0.30.0' };
    await registry.publish({
      'package.json': { name, main: Object.keys(files).find((file) => /^index/.test(file)), dependencies },
      ...files,
    });
  }
  const dependencies = Object.fromEntries([...Object.keys(PACKAGES), 'sharp'].map((name) => [name, '*']));
  const { json } = await open(
    {
      'package.json': JSON.stringify({ type: 'module', dependencies }),
      'src/own.cjs': `const addon = require('addon'); exports.use = () => addon.deep.call();`,
      'src/made.js': `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);
        export const addon = require('addon'), sharp = require('sharp');`,
      'src/later.js': `export const { open } = await import('addon');`,
      'src/pages/a.js': endpoint(
        `import Addon, { open } from 'addon'; import own from '../own.cjs'; import * as later from '../later.js';
        import Required from 'requires'; import imported from 'imports'; import tried from 'tries'; import awaited from 'awaits';
        import sharp from 'sharp'; import drawn from 'draws'; import * as made from '../made.js';`,
        `const uses = [() => new Addon(), open, () => String(open), own.use, later.open, () => new Required(), imported, made.addon];
        return { errors: await Promise.all(uses.map(failure)), tried, awaited, isTwin: drawn === sharp && made.sharp === sharp };`,
      ),
    },
    registry.url,
  );
  expect(await json('/a')).toEqual({
    errors: Array(8).fill(expect.stringContaining('"addon" needs native code')),
    tried: 'plain',
    awaited: 'plain',
    isTwin: true,
  });
  expect(registry.requests.filter((url) => url.includes('sharp'))).toEqual([]);
});
