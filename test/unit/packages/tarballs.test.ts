import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { hasIntegrity, integrityOf } from '../../../compiler-wasm/packages/install/integrity.ts';
import { Registry } from '../../../compiler-wasm/packages/install/registry.ts';
import { unpack } from '../../../compiler-wasm/packages/install/unpack.ts';
import { surroundingsOf } from './support.ts';
import { limits } from '../../../protocol/limits.ts';
import * as packed from '../../support/tarball.mjs';

const network = vi.fn();

afterEach(() => vi.useRealTimers());

test('entries that would leave the package are ignored', async () => {
  const long = `${'deep/'.repeat(60)}file.js`;
  const names = [
    'top/a.js',
    './top/./b.js',
    `top/${long}`,
    'top/../x.js',
    '../top/x.js',
    '/etc/x',
    'top/a\\..\\x',
    'x',
  ];
  const tarball = await packed.tarballOf(Object.fromEntries(names.map((name) => [name, 'text'])), '');
  expect([...(await unpack(tarball, 'p@1')).keys()]).toEqual(['a.js', 'b.js', long]);
});

test('a small tarball that unpacks past the limit is refused', async () => {
  const bomb = gzipSync(Buffer.alloc(limits.packageBytes + 1), { level: 1 });
  await expect(unpack(bomb, 'p@1')).rejects.toThrow('p@1 is over the limit of 100 MB');
}, 30_000);

test('what is not an archive is reported as such', async () => {
  await expect(unpack(Buffer.from('<html>'), 'p@1')).rejects.toThrow('p@1 could not be unpacked');
});

test('the strongest hash decides, and no hash is not enough', async () => {
  const bytes = Buffer.from('a');
  const sha1 = integrityOf({ version: '1.0.0', dist: { shasum: createHash('sha1').update(bytes).digest('hex') } });
  expect(await hasIntegrity(bytes, sha1)).toBe(true);
  expect(await hasIntegrity(bytes, `${sha1} ${packed.integrityOf('b')}`)).toBe(false);
  expect(await hasIntegrity(bytes, '')).toBe(false);
});

test('a damaged copy in the HTTP cache is fetched again', async () => {
  network.mockImplementation(async (_, { cache }) => new Response(cache === 'reload' ? 'good' : 'bad'));
  const bytes = await new Registry({ registry: 'http://127.0.0.1/' }, { ...surroundingsOf(), network }).tarball(
    'p',
    '1.0.0',
    packed.integrityOf('good'),
  );
  expect(Buffer.from(bytes).toString()).toBe('good');
});

test('a registry that says nothing is given up on, and may be asked again', async () => {
  vi.useFakeTimers();
  network.mockImplementation((_, { signal }) => new Promise((_, reject) => (signal.onabort = reject)));
  const registry = new Registry({ registry: 'http://127.0.0.1/' }, { ...surroundingsOf(), network });
  const failure = registry.packument('p').catch((error) => error);
  await vi.advanceTimersByTimeAsync(limits.registrySilenceMs);
  expect(await failure).toMatchObject({
    message: expect.stringContaining('nothing for 30 s'),
    details: { retry: true },
  });
  network.mockResolvedValue(new Response('', { status: 403 }));
  await expect(registry.packument('p')).rejects.toThrow('it answered 403');
});

test('a tarball is not held once it is unpacked', async () => {
  const tarball = await packed.tarballOf({ 'a.js': '' });
  const release = { name: 'p', version: '1.0.0', integrity: packed.integrityOf(tarball) };
  const registry = new Registry(
    { registry: 'http://127.0.0.1/' },
    { ...surroundingsOf(), network: async () => new Response(tarball) },
  );
  const held = await registry.tarball(release.name, release.version, release.integrity);
  expect(await registry.tarball(release.name, release.version, release.integrity)).toBe(held);
  await registry.contents(release);
  expect(await registry.prefetch(release)).toBe(0);
  expect(await registry.tarball(release.name, release.version, release.integrity)).not.toBe(held);
});
