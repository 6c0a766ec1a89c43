import { expect, test, vi } from 'vitest';
import { createInstaller } from '../../../compiler-wasm/packages/install/installer.ts';
import { integrityOf, tarballOf } from '../../support/tarball.mjs';
import { surroundingsOf } from './support.ts';

const REGISTRY = 'http://127.0.0.1/';
const NEEDS = { top: ['middle', 'sharp', '@types/top'], middle: ['bottom', 'gone'], bottom: [], unused: [], gone: [] };
const NAMES = [...Object.keys(NEEDS), 'sharp', '@types/top'];

const dependenciesOf = (name) => Object.fromEntries((NEEDS[name] ?? []).map((needed) => [needed, '1.0.0']));
const tarballs = {};
for (const name of NAMES)
  tarballs[name] = await tarballOf({ 'package.json': { name, version: '1.0.0', dependencies: dependenciesOf(name) } });
const byName = (entry) => Object.fromEntries(NAMES.map(entry));

const LOCKS = {
  'package-lock.json': {
    packages: byName((name) => [
      `node_modules/${name}`,
      { version: '1.0.0', integrity: integrityOf(tarballs[name]), dependencies: dependenciesOf(name) },
    ]),
  },
  'pnpm-lock.yaml': {
    lockfileVersion: '9.0',
    importers: { '.': { dependencies: { top: { specifier: '1', version: '1.0.0' } } } },
    packages: byName((name) => [`${name}@1.0.0`, { resolution: { integrity: integrityOf(tarballs[name]) } }]),
    snapshots: byName((name) => [`${name}@1.0.0`, { dependencies: dependenciesOf(name) }]),
  },
};

test.each(Object.keys(LOCKS))(
  'with %s, all that a package needs is asked for before any of it arrives',
  async (lock) => {
    const asked = [];
    const { promise: mayAnswer, resolve: answer } = Promise.withResolvers();
    async function network(url) {
      const [name] = url.slice(REGISTRY.length).split('/-/');
      asked.push(name);
      await mayAnswer;
      return name === 'gone' ? new Response('', { status: 404 }) : new Response(tarballs[name]);
    }
    const surroundings = surroundingsOf({
      'package.json': { dependencies: { top: '1', unused: '1' } },
      [lock]: LOCKS[lock],
    });
    const { install } = createInstaller({ ...surroundings, network });

    const installing = install({ registry: REGISTRY }, '/project', 'top');
    await vi.waitFor(() => expect(asked.toSorted()).toEqual(['bottom', 'gone', 'middle', 'top']));
    answer();
    const middle = await install({ registry: REGISTRY }, await installing, 'middle');
    // Nothing is unpacked until it is imported, and a failure to download what is not imported does no harm.
    expect(surroundings.files.isFolder('/project/node_modules/bottom')).toBe(false);
    expect(await install({ registry: REGISTRY }, middle, 'bottom')).toBe('/project/node_modules/bottom');
    expect(asked.filter((name) => name !== 'gone').toSorted()).toEqual(['bottom', 'middle', 'top']);
    expect(surroundings.reporter.problems.all()).toEqual([]);
  },
);
