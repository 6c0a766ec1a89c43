import { describe, expect, test } from 'vitest';
import { readLock } from '../../../compiler-wasm/packages/install/lock.ts';
import { Requirements } from '../../../compiler-wasm/packages/requirements.ts';
import { PROVIDED_VERSIONS } from '../../../compiler-wasm/packages/shipped/versions.ts';
import { TWIN_SPECIFIERS } from '../../../compiler-wasm/packages/twins/names.ts';
import own from '../../../package.json' with { type: 'json' };
import { PARSERS } from '../../../project/packages/read-files.ts';
import { withInstallableLock } from '../../../project/partial-locks/npm-10.ts';
import { pruneLocks } from '../../../project/partial-locks/prune-locks.ts';
import { PROVIDED, REPLACED } from '../../../project/partial-locks/used-entries.ts';
import { lockedProject } from '../../support/locked-project.ts';
import { filesOf } from '../packages/support.ts';

/** The entries that the engine's installer takes from the lock. */
const accepted = (files) =>
  [...readLock(filesOf(files), new Requirements(filesOf(files), PARSERS)).entries.keys()]
    .map((folder) => folder.replace('/project/', '').replaceAll('node_modules/', ''))
    .sort();

test('the lists of what the engine brings agree with the engine', () => {
  for (const name of PROVIDED) expect([name, own.devDependencies[name]]).toEqual([name, PROVIDED_VERSIONS[name]]);
  expect(REPLACED).toEqual(expect.arrayContaining(TWIN_SPECIFIERS.filter((name) => !name.startsWith('rollup/'))));
});

describe('a lock of npm', () => {
  const entry = (version, dependencies?, rest?) => ({ version, integrity: 'sha512-a', dependencies, ...rest });
  const manifest = { dependencies: { used: '1', idle: '1' }, devDependencies: { eslint: '1' } };
  const source = { 'package.json': JSON.stringify(manifest), 'src/a.ts': `import 'used/x'; import 'hoisted'` };
  const packages = {
    '': manifest,
    'node_modules/used': entry('1.0.0', { shared: '2' }, { resolved: 'https://private.example/used/-/used-1.tgz' }),
    'node_modules/used/node_modules/shared': entry('2.0.0', { used: '1' }),
    'node_modules/idle': entry('1.0.0', { shared: '1', between: '1' }),
    'node_modules/shared': entry('1.0.0'),
    'node_modules/between': entry('1.0.0', { hoisted: '1' }),
    'node_modules/hoisted': entry('1.0.0'),
    'node_modules/eslint': entry('1.0.0', { shared: '1' }),
  };
  const expected = ['between', 'hoisted', 'idle', 'used', 'used/shared'];

  test('keeps listed packages, what code can load, and the way to a hoisted package', () => {
    const lock = JSON.stringify({ lockfileVersion: 2, packages, dependencies: { shared: {} } }, null, 2);
    const { files } = pruneLocks({ files: { ...source, 'package-lock.json': lock, 'bun.lockb': '' } });
    expect(accepted(files)).toEqual(expected);
    expect(files['package-lock.json']).not.toMatch(
      /private\.example|node_modules\/(eslint|shared)": \{\s+"version": "1/,
    );
    expect(files).not.toHaveProperty(['bun.lockb']);
    expect(pruneLocks({ files }).files).toEqual(files);
  });

  test('is pruned in format 1 too', () => {
    const old = (name, nested?) => {
      const { dependencies: requires, ...rest } = packages[`node_modules/${name}`];
      return { ...rest, requires, dependencies: nested };
    };
    const top = ['idle', 'shared', 'between', 'hoisted', 'eslint'].map((name) => [name, old(name)]);
    const dependencies = { used: old('used', { shared: old('used/node_modules/shared') }), ...Object.fromEntries(top) };
    const lock = JSON.stringify({ lockfileVersion: 1, dependencies }, null, 2);
    expect(accepted(pruneLocks({ files: { ...source, 'package-lock.json': lock } }).files)).toEqual(expected);
  });

  test.each(['{ broken', 'null', '{"packages":{"node_modules/used":null}}'])(
    'is shared as it is if it is %s',
    (lock) => {
      const files = { ...source, 'package-lock.json': lock };
      expect(pruneLocks({ files }).files).toEqual(files);
    },
  );

  test('keeps Astro’s entry, and its parts for a release that comes from the registry', () => {
    const files = lockedProject(['astro']);
    expect(accepted(pruneLocks({ files }).files)).toEqual(['astro']);
    const other = { files, astro: '7.0.0' };
    const parts = accepted(pruneLocks(other).files).map((folder) => folder.replace(/^astro\//, ''));
    const compiler = ['@astrojs/compiler-rs', '@astrojs/compiler-binding-wasm32-wasi'];
    expect(parts).toEqual(
      expect.arrayContaining([...compiler, 'satteri', '@bruits/satteri-wasm32-wasi', '@emnapi/core']),
    );
    expect(parts).not.toContain('shiki');
    expect(accepted(pruneLocks(other, true).files)).toEqual(['astro']);
  });

  test('is left alone in a zip if it is complete', () => {
    const files = lockedProject(['sharp']);
    expect(withInstallableLock(files)).toEqual(files);
  });

  test('gets one placeholder for missing builds in a zip, and loses what npm would not complete', () => {
    const native = entry('1.0.0', undefined, {
      optionalDependencies: { 'a-wasm32-wasi': '1', 'a-linux': '1', 'a-mac': '1' },
    });
    const stray = entry('1.0.0', { absent: '1' }, { extraneous: true });
    const lock = JSON.stringify({ packages: { 'node_modules/used': native, 'node_modules/stray': stray } });
    const files = withInstallableLock({ ...source, 'package-lock.json': lock });
    expect(JSON.parse(files['package-lock.json']).packages).toEqual({
      'node_modules/used': native,
      'node_modules/used/node_modules/a-linux': { version: '0.0.0-unresolved', optional: true },
    });
    expect(withInstallableLock(files)).toEqual(files);
  });
});

test.each([
  [
    9,
    `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      nick: { specifier: 'npm:used@1', version: used@1.0.0(peer@1.0.0) }
      eslint: { specifier: '1', version: 1.0.0 }
packages:
  used@1.0.0: { resolution: { integrity: sha512-a } }
  '@a/deep@1.10.0': { resolution: { integrity: sha512-b } }
  eslint@1.0.0: { resolution: { integrity: sha512-${'c'.repeat(200)} } }
snapshots:
  used@1.0.0(peer@1.0.0): { dependencies: { '@a/deep': 1.10.0 } }
  '@a/deep@1.10.0': {}
  eslint@1.0.0: {}`,
  ],
  [
    6,
    `lockfileVersion: '6.0'
dependencies:
  nick: { specifier: 'npm:used@1', version: /used@1.0.0 }
  eslint: { specifier: '1', version: 1.0.0 }
packages:
  /used@1.0.0: { resolution: { integrity: sha512-a }, dependencies: { '@a/deep': 1.10.0 } }
  /@a/deep@1.10.0: { resolution: { integrity: sha512-b } }
  /eslint@1.0.0: { resolution: { integrity: sha512-${'c'.repeat(200)} } }`,
  ],
])('a lock of pnpm in format %i keeps what the engine asks it for', (_, text) => {
  const { files } = pruneLocks({ files: { 'pnpm-lock.yaml': text, 'src/a.ts': `import 'nick'` } });
  const requirements = new Requirements(filesOf(files), PARSERS);
  expect(requirements.pinFor('/project', 'nick', 'npm:used@1')).toMatchObject({ name: 'used', integrity: 'sha512-a' });
  expect(requirements.pinsOf('used', '1.0.0')).toMatchObject([{ version: '1.10.0', integrity: 'sha512-b' }]);
  expect(files['pnpm-lock.yaml']).not.toContain('sha512-c');
});
