import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRegistry } from '../../support/registry.mjs';
import { installing } from './support.ts';

let registry;

beforeAll(async () => {
  registry = await startRegistry();
  for (const version of ['1.0.0', '1.1.0', '1.2.0', '2.0.0'])
    await registry.publish({ 'package.json': { name: 'leaf', version } });
  await registry.publish({ 'package.json': { name: '@s/user', dependencies: { leaf: '^1.0.0' } } });
}, 60_000);

afterAll(() => registry.close());

const project = (contents) => installing(registry, contents);

async function resolution(name, version) {
  const { versions } = await (await fetch(registry.url + name)).json();
  return `resolution: {integrity: ${versions[version].dist.integrity}}`;
}

const MANIFEST = { dependencies: { '@s/user': '1', leaf: '^1' }, devDependencies: { other: 'npm:leaf@^1' } };

const LOCKS = {
  6: async () => `lockfileVersion: '6.0'
dependencies:
  '@s/user': {specifier: '1', version: 1.0.0(peer@1.0.0)}
  leaf: {specifier: ^1, version: 1.1.0}
devDependencies:
  other: {specifier: npm:leaf@^1, version: /leaf@1.0.0}
packages:
  /@s/user@1.0.0(peer@1.0.0):
    ${await resolution('@s/user', '1.0.0')}
    dependencies: {leaf: 1.0.0}
  /leaf@1.0.0: {${await resolution('leaf', '1.0.0')}}
  /leaf@1.1.0: {${await resolution('leaf', '1.1.0')}}
`,
  9: async () => `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      '@s/user': {specifier: '1', version: 1.0.0(peer@1.0.0)}
      leaf: {specifier: ^1, version: 1.1.0}
    devDependencies:
      other: {specifier: npm:leaf@^1, version: leaf@1.0.0}
packages:
  '@s/user@1.0.0': {${await resolution('@s/user', '1.0.0')}}
  leaf@1.0.0: {${await resolution('leaf', '1.0.0')}}
  leaf@1.1.0: {${await resolution('leaf', '1.1.0')}}
snapshots:
  '@s/user@1.0.0(peer@1.0.0)':
    dependencies: {leaf: 1.0.0}
  leaf@1.0.0: {}
  leaf@1.1.0: {}
`,
};

test.each([6, 9])('a lock of format %i is honoured at every depth, and no second lock is written', async (format) => {
  const { files, follow } = project({ 'package.json': MANIFEST, 'pnpm-lock.yaml': await LOCKS[format]() });
  expect([await follow('@s/user', 'leaf'), await follow('leaf'), await follow('other')]).toEqual([
    '1.0.0',
    '1.1.0',
    '1.0.0',
  ]);
  expect(files.isFile('/project/package-lock.json')).toBe(false);
});

test('a locked version gives way to a range that it no longer fits', async () => {
  const { files, follow } = project({
    'package.json': { dependencies: { '@s/user': '1', leaf: '2' } },
    'pnpm-lock.yaml': await LOCKS[9](),
  });
  expect([await follow('@s/user', 'leaf'), await follow('leaf')]).toEqual(['1.0.0', '2.0.0']);
  expect(JSON.parse(files.text('/project/package-lock.json')).packages['node_modules/@s/user']).toMatchObject({
    dependencies: { leaf: '^1.0.0' },
  });
});

test("package-lock.json wins over pnpm's lock and overrides", async () => {
  const packages = {
    'node_modules/@s/user': { version: '1.0.0', dependencies: { leaf: '^1.0.0' } },
    'node_modules/leaf': { version: '1.2.0' },
  };
  const { follow } = project({
    'package.json': { ...MANIFEST, pnpm: { overrides: { leaf: '1.0.0' } } },
    'pnpm-lock.yaml': await LOCKS[9](),
    'package-lock.json': { packages },
  });
  expect([await follow('@s/user', 'leaf'), await follow('leaf')]).toEqual(['1.2.0', '1.2.0']);
});

test.each([
  ['leaf', '2.0.0'],
  ['leaf@>=1 <2', '2.0.0'],
  ['@s/user@1>leaf', '2.0.0'],
  ['leaf@3', '1.2.0'],
  ['another>leaf', '1.2.0'],
])("pnpm's override of %s gives %s", async (key, version) => {
  const manifest = { dependencies: { '@s/user': '1' }, pnpm: { overrides: { [key]: '2.0.0' } } };
  expect(await project({ 'package.json': manifest }).follow('@s/user', 'leaf')).toBe(version);
});

test('a catalog gives the range, or else the lock does', async () => {
  const workspace = 'catalog:\n  leaf: ~1.0\ncatalogs:\n  new:\n    other: npm:leaf@2\n';
  const manifest = { dependencies: { leaf: 'catalog:', other: 'catalog:new' } };
  const { follow } = project({ 'package.json': manifest, 'pnpm-workspace.yaml': workspace });
  expect([await follow('leaf'), await follow('other')]).toEqual(['1.0.0', '2.0.0']);
  expect(await project({ 'package.json': manifest, 'pnpm-lock.yaml': await LOCKS[9]() }).follow('leaf')).toBe('1.1.0');
});

test.each([
  ['packages:\n  a: [\n', 'pnpm-lock.yaml is not valid YAML'],
  ['lockfileVersion: 5.4\n', 'format 5.4'],
])('the lock %j is refused by name', async (lock, message) => {
  await expect(project({ 'package.json': MANIFEST, 'pnpm-lock.yaml': lock }).follow('leaf')).rejects.toThrow(message);
});
