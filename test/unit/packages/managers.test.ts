// What npm, pnpm, Yarn and Bun each read beside package.json. The locks have the shapes that those programs write.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runnableFiles } from '../../../project/archive/runnable.ts';
import { pruneLocks } from '../../../project/partial-locks/prune-locks.ts';
import { lockedRelease } from '../../../project/releases/named-release.ts';
import { startRegistry } from '../../support/registry.mjs';
import { integrityOf, tarballOf } from '../../support/tarball.mjs';
import { asFiles, installWithNpm, installing } from './support.ts';

const SLOW = { tags: ['end-to-end'] };
let registry;
const hashes = {};

beforeAll(async () => {
  registry = await startRegistry();
  for (const manifest of [
    ...['1.0.0', '1.1.0', '1.2.0', '2.0.0'].map((version) => ({ name: 'leaf', version })),
    { name: '@s/user', dependencies: { leaf: '^1.0.0' } },
    { name: 'top', dependencies: { '@s/user': '1', plain: '1' } },
    { name: 'plain' },
    { name: 'ui', version: '9.0.0' },
    { name: 'astro' },
  ]) {
    const { name, version = '1.0.0' } = manifest;
    await registry.publish({ 'package.json': manifest, 'index.js': 'one\ntwo\nthree\n', 'old.js': 'old\n' });
    hashes[`${name}@${version}`] = (await (await fetch(registry.url + name)).json()).versions[version].dist.integrity;
  }
}, 60_000);

afterAll(() => registry.close());

const project = (contents, options?) => installing(registry, contents, options);

describe('the locks of Yarn and Bun', () => {
  const manifest = { dependencies: { '@s/user': '1', leaf: '^1.1', other: 'npm:leaf@^1', eslint: '1' } };
  const classic = (key, release, rest = '') =>
    `${key}:\n  version "${release.split('@').at(-1)}"\n  resolved "https://secret@private.example/p/-/p.tgz#1"\n  integrity ${hashes[release]}\n${rest}\n`;
  const modern = (key, release, rest = '') =>
    `"${key}":\n  version: ${release.split('@').at(-1)}\n  resolution: "${release.replace(/.@/, (at) => `${at}npm:`)}"\n${rest}  checksum: 10c0/ab\n  linkType: hard\n\n`;
  const bun = (key, release, fields = {}) =>
    `    "${key}": ${JSON.stringify([release, '', fields, hashes[release]])},\n\n`;
  const LOCKS = {
    'Yarn 1': () => ({
      'yarn.lock':
        '# yarn lockfile v1\n\n\n' +
        classic('"@s/user@1"', '@s/user@1.0.0', '  dependencies:\n    leaf "^1.0.0"\n') +
        classic('eslint@1', 'eslint@1.0.0') +
        classic('leaf@^1.0.0, "other@npm:leaf@^1"', 'leaf@1.0.0') +
        classic('leaf@^1.1', 'leaf@1.1.0'),
    }),
    'Yarn 4': () => ({
      'yarn.lock':
        '__metadata:\n  version: 8\n\n' +
        modern('@s/user@npm:1', '@s/user@1.0.0', '  dependencies:\n    leaf: "npm:^1.0.0"\n') +
        modern('eslint@npm:1', 'eslint@1.0.0') +
        modern('leaf@npm:^1.0.0, other@npm:leaf@^1', 'leaf@1.0.0') +
        modern('leaf@npm:^1.1', 'leaf@1.1.0'),
    }),
    Bun: () => ({
      'bun.lock':
        `{\n  "lockfileVersion": 1,\n  "workspaces": { "": ${JSON.stringify(manifest)}, },\n  "packages": {\n` +
        bun('@s/user', '@s/user@1.0.0', { dependencies: { leaf: '^1.0.0' } }) +
        bun('eslint', 'eslint@1.0.0', { bin: 'x'.repeat(400) }) +
        bun('leaf', 'leaf@1.1.0') +
        bun('other', 'leaf@1.0.0') +
        bun('@s/user/leaf', 'leaf@1.0.0') +
        '  }\n}\n',
    }),
  };
  const versions = async ({ follow }) => [await follow('@s/user', 'leaf'), await follow('leaf'), await follow('other')];

  test.each(Object.keys(LOCKS))('%s: every depth is honoured, and no second lock is written', async (manager) => {
    const opened = project({ 'package.json': manifest, ...LOCKS[manager]() });
    expect(await versions(opened)).toEqual(['1.0.0', '1.1.0', '1.0.0']);
    expect(opened.files.isFile('/project/package-lock.json')).toBe(false);
  });

  test.each(Object.keys(LOCKS))('%s: a link keeps the entries that can run, and no credentials', async (manager) => {
    const [[path, text]] = Object.entries(LOCKS[manager]());
    const source = { 'package.json': manifest, [path]: text, 'src/a.js': `import '@s/user'` };
    const { files } = pruneLocks({ files: asFiles(source) });
    expect(files[path]).not.toMatch(/eslint@|secret/);
    expect(await versions(project(files))).toEqual(['1.0.0', '1.1.0', '1.0.0']);
  });

  test.each(Object.keys(LOCKS))('%s: an edit to package.json wins over the lock', async (manager) => {
    const { follow, write } = project({ 'package.json': manifest, ...LOCKS[manager]() });
    await follow('leaf');
    write('package.json', {
      dependencies: { ...manifest.dependencies, leaf: '2' },
      resolutions: { '@s/user/leaf': '1.2.0' },
    });
    expect([await follow('leaf'), await follow('@s/user', 'leaf')]).toEqual(['2.0.0', '1.2.0']);
  });

  test('a lock that is added later wins over the one that Orrery wrote', async () => {
    const { follow, write } = project({ 'package.json': manifest });
    expect(await follow('leaf')).toBe('1.2.0');
    write('yarn.lock', LOCKS['Yarn 1']()['yarn.lock']);
    expect(await follow('leaf')).toBe('1.1.0');
  });

  test.each([
    ['Yarn 1', '1.1.0'],
    ['Yarn 4', '2.0.0'],
  ])("with %s, a resolution leaves the project's own dependency at %s", async (manager, version) => {
    const files = { 'package.json': { ...manifest, resolutions: { leaf: '2.0.0' } }, ...LOCKS[manager]() };
    expect(await project(files).follow('leaf')).toBe(version);
  });

  test('Yarn 1 gives a resolution to every package that writes the same range', async () => {
    const user = classic('"@s/user@1"', '@s/user@1.0.0', '  dependencies:\n    leaf "^1.0.0"\n');
    const lock = `# yarn lockfile v1\n\n${user}${classic('leaf@2.0.0, leaf@^1.0.0', 'leaf@2.0.0')}`;
    const files = { 'package.json': { dependencies: { '@s/user': '1' }, resolutions: { 'top/leaf': '2.0.0' } } };
    expect(await project({ ...files, 'yarn.lock': lock }).follow('@s/user', 'leaf')).toBe('2.0.0');
  });

  test('`packageManager` chooses between two locks', async () => {
    const locks = { ...LOCKS.Bun(), 'yarn.lock': `# yarn lockfile v1\n\n${classic('leaf@^1.1', 'leaf@1.2.0')}` };
    expect(await project({ 'package.json': manifest, ...locks }).follow('leaf')).toBe('1.2.0');
    expect(
      await project({ 'package.json': { ...manifest, packageManager: 'bun@1.3.0' }, ...locks }).follow('leaf'),
    ).toBe('1.1.0');
  });

  test.each([
    ['yarn.lock', '# yarn lockfile v1\n\nleaf@1:\n  version "1\n', 4],
    ['yarn.lock', '__metadata:\n  version: 8\n a: [\n', 3],
    ['bun.lock', '{\n  "packages": {\n<<<', 3],
  ])('a broken %s is reported at its line, with a way out', async (file, text, line) => {
    await expect(project({ 'package.json': manifest, [file]: text }).follow('leaf')).rejects.toMatchObject({
      details: { place: { file: `/project/${file}`, line }, fix: { changes: { [file]: null } } },
    });
  });

  test("the app finds Astro's release in each", () => {
    expect(lockedRelease({ 'yarn.lock': classic('astro@^7, astro@^7.1', 'astro@7.1.6') })).toBe('7.1.6');
    expect(lockedRelease({ 'yarn.lock': modern('astro@npm:^7', 'astro@7.1.6') })).toBe('7.1.6');
    expect(lockedRelease({ 'bun.lock': bun('astro', 'astro@7.1.6') })).toBe('7.1.6');
  });
});

describe('overrides', () => {
  const OVERRIDES = [
    [{ 'leaf@^1': '2.0.0' }, '2.0.0'],
    [{ 'leaf@3': '2.0.0' }, '1.2.0'],
    [{ top: { '@s/user': { leaf: '1.0.0' } } }, '1.0.0'],
    [{ top: { leaf: '1.1.0' } }, '1.1.0'],
    [{ leaf: '2.0.0', top: { '@s/user@1': { leaf: { '.': '1.0.0' } } } }, '1.0.0'],
    [{ '@s/user@2': { leaf: '1.0.0' } }, '1.2.0'],
    [{ plain: { leaf: '1.0.0' } }, '1.2.0'],
  ];

  test.each(OVERRIDES)('%j gives %s, also from the lock that it writes', async (overrides, version) => {
    const manifest = { dependencies: { top: '1' }, overrides };
    const first = project({ 'package.json': manifest });
    expect(await first.follow('top', '@s/user', 'leaf')).toBe(version);
    const again = project({ 'package.json': manifest, 'package-lock.json': first.lock() });
    expect(await again.follow('top', '@s/user', 'leaf')).toBe(version);
    expect(again.lock()).toEqual(first.lock());
  });

  test.each(OVERRIDES)('npm agrees that %j gives %s', SLOW, async (overrides, version) => {
    const follow = await installWithNpm(registry, { 'package.json': { dependencies: { top: '1' }, overrides } });
    expect(follow('top', '@s/user', 'leaf')).toBe(version);
  });

  test('a nested rule holds although the project imported the package between first', async () => {
    const manifest = { dependencies: { top: '1', '@s/user': '1', plain: '1' }, overrides: { top: { leaf: '1.0.0' } } };
    const { follow, folderOf } = project({ 'package.json': manifest });
    expect([await follow('@s/user', 'leaf'), await follow('top', '@s/user', 'leaf')]).toEqual(['1.2.0', '1.0.0']);
    expect(await folderOf('plain')).toBe(await folderOf('top', 'plain'));
  });

  test.each([
    ['leaf', '2.0.0'],
    ['**/leaf', '2.0.0'],
    ['@s/user/leaf', '2.0.0'],
    ['top/**/leaf', '2.0.0'],
    ['top/@s/user/leaf', '2.0.0'],
    ['top/leaf', '1.2.0'],
    ['@s/user@npm:1.0.0/leaf', '2.0.0'],
    ['leaf@npm:^1.0.0', '2.0.0'],
    ['leaf@npm:^1.1.0', '1.2.0'],
  ])('the resolution %s gives %s', async (key, version) => {
    const manifest = { dependencies: { top: '1' }, resolutions: { [key]: '2.0.0' } };
    expect(await project({ 'package.json': manifest }).follow('top', '@s/user', 'leaf')).toBe(version);
  });

  test('an edit to a resolution wins over the lock that Orrery wrote', async () => {
    const manifest = (version) => ({ dependencies: { '@s/user': '1' }, resolutions: { leaf: version } });
    const { follow, write } = project({ 'package.json': manifest('1.0.0') });
    expect(await follow('@s/user', 'leaf')).toBe('1.0.0');
    write('package.json', manifest('npm:1.1.0'));
    expect(await follow('@s/user', 'leaf')).toBe('1.1.0');
  });
});

describe('workspaces', () => {
  const ui = { 'packages/ui/package.json': { name: 'ui', version: '1.0.0', dependencies: { leaf: '1.0.0' } } };
  const npm = (dependencies) => ({ 'package.json': { workspaces: ['./packages/*/'], dependencies }, ...ui });
  const pnpm = (dependencies, more = '') => ({
    'package.json': { dependencies },
    'pnpm-workspace.yaml': `packages:\n  - packages/**\n${more}`,
    ...ui,
  });

  test.each([
    ['a range in npm', npm({ ui: '*' })],
    ['a range that npm overrules', npm({ ui: '^9' })],
    ['no mention in npm', npm({})],
    ['workspace:*', pnpm({ ui: 'workspace:*' })],
    ['workspace:^', pnpm({ ui: 'workspace:^' })],
    ['a path', pnpm({ ui: 'workspace:./packages/ui' })],
    ['an override', pnpm({ ui: '9' }, 'overrides:\n  ui: workspace:*\n')],
    ['linkWorkspacePackages', pnpm({ ui: '^1' }, 'linkWorkspacePackages: true\n')],
  ])('the folder runs for %s, and the registry is not asked', async (_, files) => {
    const before = registry.requests.length;
    expect(await project(files).folderOf('ui')).toBe('/project/packages/ui');
    expect(registry.requests.slice(before)).toEqual([]);
  });

  test('an alias leads to a workspace, and an excluded folder is none', async () => {
    expect(await project(pnpm({ kit: 'workspace:ui@*' })).folderOf('kit')).toBe('/project/packages/ui');
    const excluded = project(pnpm({ ui: 'workspace:*' }, `  - '!packages/ui'\n`));
    await expect(excluded.follow('ui')).rejects.toThrow('"ui" is asked for as "workspace:*", but no workspace');
  });

  test('in pnpm a plain range means the registry', async () => {
    expect(await project(pnpm({ ui: '*' })).follow('ui')).toBe('9.0.0');
  });

  test('a workspace gets its own version of a dependency, and npm keeps both', SLOW, async () => {
    const files = npm({ ui: '*', leaf: '~1.1 || 1.2.0' });
    const { follow, lock } = project(files);
    expect([await follow('ui', 'leaf'), await follow('leaf')]).toEqual(['1.0.0', '1.2.0']);
    const saved = lock();
    Object.assign(saved.packages['node_modules/leaf'], { version: '1.1.0', integrity: hashes['leaf@1.1.0'] });
    const byNpm = await installWithNpm(registry, { ...files, 'package-lock.json': saved });
    expect([byNpm('ui'), byNpm('ui', 'leaf'), byNpm('leaf')]).toEqual(['1.0.0', '1.0.0', '1.1.0']);
  });

  test('npm installs the zip of a project with catalogs, workspaces and overrides of pnpm', SLOW, async () => {
    const settings = `catalog:\n  leaf: ~1.1\ncatalogs:\n  old:\n    leaf: 1.0.0\noverrides:\n  '@s/user>leaf': 2.0.0\n`;
    const files = runnableFiles({
      files: asFiles({
        ...pnpm({ astro: '1', ui: 'workspace:*', leaf: 'catalog:', '@s/user': '1' }, settings),
        'packages/ui/package.json': {
          name: 'ui',
          version: '1.0.0',
          dependencies: { leaf: 'catalog:old', base: 'workspace:^' },
        },
        'packages/base/package.json': { name: 'base', version: '3.0.0' },
        'packages/ui/index.js': `import 'base';`,
      }),
    });
    const follow = await installWithNpm(registry, files);
    expect([
      follow('leaf'),
      follow('ui'),
      follow('ui', 'leaf'),
      follow('ui', 'base'),
      follow('@s/user', 'leaf'),
    ]).toEqual(['1.1.0', '1.0.0', '1.0.0', '3.0.0', '2.0.0']);
  });

  test("the zip does not add a stranger's package for a workspace that is imported", () => {
    const files = runnableFiles({ files: asFiles({ ...npm({}), 'src/a.js': `import 'ui';` }) });
    expect(Object.keys(JSON.parse(files['package.json']).dependencies)).toEqual(['astro']);
  });
});

describe('patches', () => {
  const patch = (prefix = '', word = 'TWO') =>
    `diff --git a/${prefix}index.js b/${prefix}index.js\nindex 1..2 100644\n--- a/${prefix}index.js\n+++ b/${prefix}index.js\n@@ -1,3 +1,3 @@\n one\n-two\n+${word}\n three\n`;
  const dependencies = { leaf: '1.0.0' };
  const inPnpm = (table) => ({ 'package.json': { dependencies, pnpm: { patchedDependencies: table } } });

  test.each([
    ['pnpm', { ...inPnpm({ 'leaf@1.0.0': 'p/a.patch', leaf: 'p/none.patch' }), 'p/a.patch': patch() }],
    [
      'pnpm-workspace.yaml',
      {
        'package.json': { dependencies },
        'pnpm-workspace.yaml': 'patchedDependencies:\n  leaf@^1: p/a.patch\n',
        'p/a.patch': patch(),
      },
    ],
    [
      'Bun',
      { 'package.json': { dependencies, patchedDependencies: { 'leaf@1.0.0': 'p/a.patch' } }, 'p/a.patch': patch() },
    ],
    [
      'Yarn',
      {
        'package.json': { dependencies: { leaf: 'patch:leaf@npm%3A1.0.0#~/.yarn/patches/a.patch' } },
        '.yarn/patches/a.patch': patch(),
      },
    ],
    [
      'patch-package',
      {
        'package.json': { dependencies, scripts: { postinstall: 'patch-package' } },
        'patches/leaf+1.0.0.patch': patch('node_modules/leaf/'),
      },
    ],
  ])('a patch of %s is applied', async (_, files) => {
    expect(await project(files).read('leaf', 'index.js')).toBe('one\nTWO\nthree\n');
  });

  test('a patch adds, deletes and renames files, and an edit to it is followed', async () => {
    const more =
      'diff --git a/new.js b/new.js\nnew file mode 100644\n--- /dev/null\n+++ b/new.js\n@@ -0,0 +1 @@\n+new\n' +
      'diff --git a/old.js b/moved.js\nsimilarity index 100%\nrename from old.js\nrename to moved.js\n' +
      'diff --git a/index.js b/index.js\ndeleted file mode 100644\nindex 1..0\n';
    const { read, write, files } = project({ ...inPnpm({ leaf: 'a.patch' }), 'a.patch': more });
    expect([await read('leaf', 'new.js'), await read('leaf', 'moved.js')]).toEqual(['new\n', 'old\n']);
    expect(files.list('/project/node_modules/leaf')).toEqual(['moved.js', 'new.js', 'package.json']);
    write('a.patch', patch('', 'again'));
    expect([await read('leaf', 'index.js'), await read('leaf', 'new.js')]).toEqual(['one\nagain\nthree\n', undefined]);
  });

  test.each([
    [patch().replace('-two', '-other'), 'a.patch does not apply to leaf 1.0.0: index.js does not have the lines'],
    [patch('lib/'), 'it has no lib/index.js'],
    [patch().replace('+++ b/index.js', '+++ b/../out.js'), '../out.js is outside the package'],
    ['words', 'a.patch names no file'],
    [undefined, 'a.patch is not in the project'],
  ])('a bad patch stops the install (%#)', async (text, message) => {
    const files = { ...inPnpm({ leaf: 'a.patch' }), ...(text && { 'a.patch': text }) };
    await expect(project(files).follow('leaf')).rejects.toThrow(message);
  });

  test('a patch is named also beside a lock that npm wrote', () => {
    const notes = [];
    runnableFiles({ files: asFiles({ ...inPnpm({ leaf: 'a.patch' }), 'package-lock.json': {} }) }, notes);
    expect(notes).toEqual([expect.stringMatching(/^npm does not read a\.patch\./)]);
  });

  test('the user is told what npm would pass over', () => {
    const files = asFiles({ ...inPnpm({ leaf: 'a.patch' }), 'pnpm-lock.yaml': '' });
    const notes = [];
    runnableFiles({ files: asFiles({ 'package.json': { dependencies } }) }, notes);
    runnableFiles({ files }, notes);
    expect(notes).toEqual([expect.stringMatching(/^npm does not read pnpm-lock\.yaml or a\.patch\..*with pnpm\.$/)]);
  });
});

describe('tarballs', () => {
  const build = (text) => tarballOf({ 'package.json': { name: 'leaf', version: '1.0.0' }, 'index.js': text });
  /** Only the hash tells the build from the published release. */
  const published = () => ({ version: '1.0.0', integrity: hashes['leaf@1.0.0'] });
  const URL = 'http://127.0.0.1:1/leaf@12';
  function withServer(contents, options?) {
    const server = { text: 'pull request', requests: 0 };
    const network = async (url, init) =>
      url === URL ? (server.requests++, new Response(await build(server.text))) : fetch(url, init);
    return { server, ...project(contents, { network, ...options }) };
  }

  test.each([
    ['no lock', () => ({})],
    [
      'a lock of the published release',
      () => ({ 'package-lock.json': { packages: { 'node_modules/leaf': published() } } }),
    ],
    ['a lock of format 1', () => ({ 'package-lock.json': { dependencies: { leaf: { version: URL } } } })],
  ])('a URL runs with %s, and is locked by its hash', async (_, lock) => {
    const {
      read,
      lock: saved,
      folderOf,
    } = withServer({ 'package.json': { dependencies: { leaf: URL, '@s/user': '1' } }, ...lock() });
    expect(await read('leaf', 'index.js')).toBe('pull request');
    expect(await folderOf('@s/user', 'leaf')).toBe(await folderOf('leaf'));
    expect(saved().packages['node_modules/leaf']).toEqual({
      version: '1.0.0',
      resolved: URL,
      integrity: integrityOf(await build('pull request')),
    });
  });

  test('the published release is back when the URL is gone', async () => {
    const { read, write } = withServer({ 'package.json': { dependencies: { leaf: URL } } });
    await read('leaf', 'index.js');
    write('package.json', { dependencies: { leaf: '1.0.0' } });
    expect(await read('leaf', 'index.js')).toContain('two');
  });

  test('a URL that has another build than the lock says so', async () => {
    const entry = { version: '1.0.0', resolved: URL, integrity: integrityOf(await build('older')) };
    const { read, reporter, server } = withServer({
      'package.json': { dependencies: { leaf: URL } },
      'package-lock.json': { packages: { 'node_modules/leaf': entry } },
    });
    expect(await read('leaf', 'index.js')).toBe('pull request');
    expect(reporter.problems.all()).toMatchObject([
      { message: expect.stringContaining(`${URL} no longer has the build`) },
    ]);
    expect(server.requests).toBe(1);
  });

  test('a server is not contacted before it is allowed, nor because a lock names it', async () => {
    const asking = withServer({ 'package.json': { dependencies: { leaf: URL } } }, { allowedTarballs: [] });
    await expect(asking.follow('leaf')).rejects.toThrow('its download has not been allowed');
    const locked = withServer({
      'package.json': { dependencies: { leaf: '1' } },
      'package-lock.json': { packages: { 'node_modules/leaf': { ...published(), resolved: URL } } },
    });
    expect(await locked.read('leaf', 'index.js')).toContain('two');
    expect([asking.server.requests, locked.server.requests]).toEqual([0, 0]);
  });

  test('a tarball in the project runs, also after it is replaced', async () => {
    const { read, write } = project({
      'package.json': { dependencies: { leaf: 'file:./v/leaf.tgz' } },
      'v/leaf.tgz': await build('first'),
    });
    expect(await read('leaf', 'index.js')).toBe('first');
    write('v/leaf.tgz', await build('second'));
    expect(await read('leaf', 'index.js')).toBe('second');
  });

  test('a Git address in a lock is not taken for the published release', async () => {
    const entry = { version: '1.0.0', resolved: 'git+ssh://git@github.com/a/b.git#1' };
    const { follow } = project({
      'package.json': { dependencies: { leaf: 'a/b', '@s/user': '1' } },
      'package-lock.json': { packages: { 'node_modules/leaf': entry } },
    });
    for (const names of [['leaf'], ['@s/user', 'leaf']])
      await expect(follow(...names)).rejects.toThrow('cannot fetch from Git');
  });
});
