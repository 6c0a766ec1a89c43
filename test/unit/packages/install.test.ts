import { afterAll, beforeAll, expect, test } from 'vitest';
import { createInstaller } from '../../../compiler-wasm/packages/install/installer.ts';
import { startRegistry } from '../../support/registry.mjs';
import { installWithNpm, surroundingsOf } from './support.ts';

let registry, files, reporter, install;

beforeAll(async () => {
  registry = await startRegistry();
  for (const manifest of [
    ...['1.0.0', '1.1.0', '3.0.0-beta.1', '2.0.0'].map((version) => ({ name: 'leaf', version })),
    { name: '@s/user', dependencies: { leaf: '^1.0.0' } },
    {
      name: 'plugin',
      peerDependencies: { leaf: '^1', extra: '*' },
      peerDependenciesMeta: { extra: { optional: true } },
    },
  ])
    await registry.publish({ 'package.json': manifest });
}, 60_000);

afterAll(() => registry.close());

function useProject(manifest, lock?) {
  const surroundings = surroundingsOf({ 'package.json': manifest, ...(lock && { 'package-lock.json': lock }) });
  ({ files, reporter } = surroundings);
  ({ install } = createInstaller(surroundings));
}

/** Follows a chain of imports from the project, and gives the last one's folder and version. */
async function follow(...names) {
  let folder = '/project';
  for (const name of names) folder = await install({ registry: registry.url }, folder, name);
  return (
    folder &&
    `${folder.replace('/project/node_modules/', '')} ${JSON.parse(files.text(`${folder}/package.json`)).version}`
  );
}

const locked = () => JSON.parse(files.text('/project/package-lock.json')).packages;

test('a dependency is shared if it fits, and is nested if the project has claimed the name', async () => {
  useProject({ dependencies: { '@s/user': '1', leaf: '1.0.0' } });
  expect(await follow('@s/user', 'leaf')).toBe('leaf 1.0.0');
  useProject({ dependencies: { '@s/user': '1', leaf: '2' } });
  expect(await follow('@s/user', 'leaf')).toBe('@s/user/node_modules/leaf 1.1.0');
  expect(await follow('leaf')).toBe('leaf 2.0.0');
});

test("a peer is the project's copy, or is installed unless it is optional", async () => {
  useProject({ dependencies: { plugin: '1', leaf: '2' } });
  expect(await follow('plugin', 'leaf')).toBe('leaf 2.0.0');
  useProject({ dependencies: { plugin: '1' } });
  expect(await follow('plugin', 'leaf')).toBe('leaf 1.1.0');
  expect(await follow('plugin', 'extra')).toBeUndefined();
});

test.each([{ leaf: '1.0.0' }, { '@s/user': { leaf: '1.0.0' } }])('the override %j is applied', async (overrides) => {
  useProject({ dependencies: { '@s/user': '1' }, overrides });
  expect(await follow('@s/user', 'leaf')).toBe('leaf 1.0.0');
});

test.each([
  ['latest', '2.0.0'],
  ['>=1', '2.0.0'],
  ['~1.0', '1.0.0'],
  ['^3.0.0-beta', '3.0.0-beta.1'],
])('the range %s gives %s', async (range, version) => {
  useProject({ devDependencies: { leaf: range } });
  expect(await follow('leaf')).toBe(`leaf ${version}`);
});

test('a dependency on Git is refused by name', async () => {
  useProject({ dependencies: { leaf: 'github:a/b' } });
  await expect(follow('leaf')).rejects.toThrow('"leaf" is asked for as "github:a/b"');
});

test('the oldest lock format is honoured, until package.json asks for something else', async () => {
  useProject({ dependencies: { leaf: '^1' } }, { lockfileVersion: 1, dependencies: { leaf: { version: '1.0.0' } } });
  expect(await follow('leaf')).toBe('leaf 1.0.0');
  files.write('/project/package.json', JSON.stringify({ dependencies: { leaf: '^2' } }));
  expect(await follow('leaf')).toBe('leaf 2.0.0');
  expect(locked()['node_modules/leaf'].version).toBe('2.0.0');
});

test('a package that leaves package.json leaves the disk and the lock', async () => {
  useProject({ dependencies: { '@s/user': '1' } });
  await follow('@s/user', 'leaf');
  files.write('/project/package.json', JSON.stringify({ dependencies: { plugin: '1' } }));
  await follow('plugin');
  expect(Object.keys(locked())).toEqual(['', 'node_modules/plugin']);
  expect(files.list('/project/node_modules')).toEqual(['plugin']);
});

test('an edit to package.json during a download wins', async () => {
  useProject({ dependencies: { leaf: '1.1.0' } });
  const following = follow('leaf');
  files.write('/project/package.json', JSON.stringify({ dependencies: { leaf: '1.0.0' } }));
  expect(await following).toBe('leaf 1.0.0');
});

test('a broken lock is reported at its line, with a way out', async () => {
  useProject({ dependencies: { leaf: '1' } }, '{\n<<<');
  await expect(follow('leaf')).rejects.toMatchObject({
    details: { place: { line: 2 }, fix: { changes: { 'package-lock.json': null } } },
  });
});

test('npm keeps the versions of a saved lock, and adds what was never imported', async () => {
  useProject({ dependencies: { '@s/user': '1', plugin: '1', other: 'npm:leaf@1.0.0' } });
  await Promise.all([follow('@s/user'), follow('other')]);
  const saved = Object.fromEntries(
    ['package.json', 'package-lock.json'].map((name) => [name, files.text(`/project/${name}`)]),
  );
  await registry.publish({ 'package.json': { name: '@s/user', version: '1.5.0' } });
  const versionOf = await installWithNpm(registry, saved);
  expect(['@s/user', 'other', 'leaf', 'plugin'].map((name) => versionOf(name))).toEqual([
    '1.0.0',
    '1.0.0',
    '1.1.0',
    '1.0.0',
  ]);
}, 60_000);

test('a locked version that the registry lacks is replaced by one in the range, with a warning', async () => {
  const manifest = { dependencies: { leaf: '^1.0.0' } };
  useProject(manifest, {
    packages: { '': manifest, 'node_modules/leaf': { version: '1.0.5', integrity: 'sha512-gone' } },
  });
  expect(await Promise.all([follow('leaf'), follow('leaf')])).toEqual(['leaf 1.1.0', 'leaf 1.1.0']);
  expect(locked()['node_modules/leaf'].version).toBe('1.1.0');
  expect(reporter.problems.all()).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/leaf 1\.0\.5.* 1\.1\.0 runs/) },
  ]);
});
