import { describe, expect, test } from 'vitest';
import { ASTRO_VERSION } from '../../../../protocol/sandbox.ts';
import { withChanges } from '../../../../project/changes.ts';
import { chooseRelease, withRelease } from '../../../../project/releases/choose-release.ts';
import { fitsDeclared, releaseForLink } from '../../../../project/releases/link-release.ts';
import { Workspace } from '../../../../project/workspace.ts';

const manifest = (astro, more = {}) => ({ 'package.json': JSON.stringify({ dependencies: { astro, ...more } }) });
const lock = (version) => ({
  'package-lock.json': JSON.stringify({ packages: { 'node_modules/astro': { version } } }),
});
const pnpmLock = (version) => ({
  'pnpm-lock.yaml': `importers:\n  .:\n    dependencies:\n      astro:\n        specifier: ^7.0.0\n        version: ${version}(yaml@2.0.0)\n`,
});

/** A workspace whose sandbox only keeps what it is told, and has reported `version`. */
async function running(files, astro, version = astro) {
  const listeners = {};
  const sandbox = {
    configured: [],
    write: async (changes) => void (sandbox.files = withChanges(sandbox.files, changes)),
    configure: async (options) => void sandbox.configured.push(Object.assign(sandbox, options) && options),
    on: (type, listener) => (listeners[type] = listener),
    report: (type, detail) => listeners[type](detail),
  };
  const workspace = new Workspace({ files, astro });
  await workspace.start(async (options) => Object.assign(sandbox, options));
  sandbox.report('release', { version, id: version });
  return { workspace, sandbox };
}

describe('a workspace', () => {
  test('records the release that ran, not the tag that was asked for', async () => {
    const { workspace, sandbox } = await running({}, 'latest', '7.9.0');
    expect([sandbox.astro, workspace.project.astro]).toEqual(['latest', '7.9.0']);
  });

  test('keeps its release through other edits of package.json, half-typed ones too', async () => {
    const { workspace, sandbox } = await running(manifest('^7.0.0'), '7.2.3');
    workspace.write({ 'package.json': '{ "dependencies": { "astro": "^7.0.0", "' });
    workspace.write(manifest('^7.0.0', { lit: '3' }));
    sandbox.report('files', lock('7.5.1'));
    expect([sandbox.astro, workspace.project.astro]).toEqual(['7.2.3', '7.2.3']);
  });

  test.for([manifest('7.1.6'), lock('7.1.6'), pnpmLock('7.1.6'), { 'package.json': null }])(
    'drops its release when the files come to name another: %o',
    async (edit) => {
      const { workspace, sandbox } = await running(manifest('^7.0.0'), '7.2.3');
      workspace.write(edit);
      expect([sandbox.astro, workspace.project.astro]).toEqual([undefined, undefined]);
      sandbox.report('release', { version: '7.1.6', id: '7.1.6' });
      expect(workspace.project.astro).toBe('7.1.6');
    },
  );

  test('records the same release again if an edit leads to it', async () => {
    const { workspace, sandbox } = await running(manifest('^7.0.0'), undefined, '7.5.1');
    workspace.write(manifest('^7.1.0'));
    sandbox.report('page', { path: '/', loading: false });
    expect(workspace.project.astro).toBe('7.5.1');
  });

  test('does not send a link’s URL again with another option, which would count as consent', async () => {
    const { workspace, sandbox } = await running({}, 'https://elsewhere.example/astro.tgz');
    workspace.configure({ strict: true });
    expect(sandbox.configured).toEqual([{ strict: true, mode: 'dev', engine: 'fast' }]);
  });
});

describe('picking a release', () => {
  test('runs it whatever the lock says, and writes it in package.json', async () => {
    const { workspace, sandbox } = await running({ ...manifest('^7.0.0'), ...lock('7.5.1') }, '7.5.1');
    chooseRelease(workspace, '7.2.3');
    sandbox.report('page', { path: '/', loading: false });
    expect([sandbox.astro, workspace.project.astro]).toEqual(['7.2.3', '7.2.3']);
    expect(sandbox.files).toMatchObject(manifest('7.2.3'));
  });

  test.for(['{ "dependencies": ', '[]', '{ "dependencies": 3 }'])(
    'changes nothing if package.json is %s',
    async (text) => {
      const { workspace, sandbox } = await running({ 'package.json': text }, '7.5.1');
      expect(() => chooseRelease(workspace, '7.2.3')).toThrow('package.json is not valid');
      expect([sandbox.astro, workspace.files['package.json']]).toEqual(['7.5.1', text]);
    },
  );

  test.for([
    ['{"devDependencies":{"astro":  "^7", "b":"1"}}', '{"devDependencies":{"astro":  "7.2.3", "b":"1"}}'],
    ['\uFEFF{"dependencies":{"astro":"7"}}', '\uFEFF{"dependencies":{"astro":"7.2.3"}}'],
    [
      '{"peerDependencies":{"astro":"*"},"devDependencies":{"astro":"7"}}',
      '{"peerDependencies":{"astro":"*"},"devDependencies":{"astro":"7.2.3"}}',
    ],
    [
      '{\r\n\t"name": "a"\r\n}\r\n',
      '{\r\n\t"name": "a",\r\n\t"dependencies": {\r\n\t\t"astro": "7.2.3"\r\n\t}\r\n}\r\n',
    ],
    [undefined, '{\n  "type": "module",\n  "dependencies": {\n    "astro": "7.2.3"\n  }\n}\n'],
  ])('keeps the formatting of %j', ([before, after]) => {
    expect(withRelease(before, '7.2.3')).toBe(after);
  });
});

test.for([
  ['nothing', {}, undefined, ASTRO_VERSION],
  ['a range that the bundled release fits', manifest('>=7'), undefined, ASTRO_VERSION],
  ['a range that it does not fit', manifest('~7.2.0'), undefined, '~7.2.0'],
  ['a version', manifest('=7.2.3'), undefined, '7.2.3'],
  ['a lock', { ...manifest('^7.0.0'), ...lock('7.1.6') }, '7.0.9', '7.1.6'],
  ['pnpm’s lock', { ...manifest('catalog:'), ...pnpmLock('7.1.6') }, undefined, '7.1.6'],
  ['a stale lock', { ...manifest('7.2.3'), ...lock('7.1.6') }, '7.1.6', '7.2.3'],
  ['an installed copy', manifest('^7.0.0'), '7.0.9', '7.0.9'],
  ['a tag', manifest('latest'), undefined, 'latest'],
  ['a URL', { ...manifest('https://x.example/a'), ...lock('7.1.6') }, undefined, 'https://x.example/a'],
])('a link to a project that has not run takes its release from %s', ([, files, installed, expected]) => {
  expect(releaseForLink(files, installed)).toBe(expected);
});

test('a release does not fit package.json only if it is sure to differ', () => {
  const declared = ['^7.0.0', 'latest', undefined, '7.2.3', '^5', 'npm:astro@6', 'https://x.example/a'];
  expect(declared.filter((one) => fitsDeclared('7.5.1', one))).toEqual(['^7.0.0', 'latest', undefined]);
});
