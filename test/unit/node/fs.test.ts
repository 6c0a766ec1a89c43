import realFs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import { text as textOf } from 'node:stream/consumers';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { createNodeFs } from '../../../compiler-wasm/node/modules/fs/index.ts';

type Fs = typeof realFs;

/** A call, with `at` to turn a name into a path, and the descriptors that are open. */
type Step = (fs: Fs, at: (name: string) => string, fds: number[]) => unknown;

const scratch = realFs.mkdtempSync(`${os.tmpdir()}/orrery-fs-`);
afterAll(() => realFs.rmSync(scratch, { recursive: true }), 60_000);

const name = fc.constantFrom('a', 'b', 'd', 'd', 'e', 'd/a', 'd/b', 'd/e', 'd/e/a', 'a/a', 'e/a');
const text = fc.constantFrom('', 'cafe', 'café ☕', 'dHVsaXA=', '0a0bff');
const encoding = fc.constantFrom<BufferEncoding>('utf8', 'latin1', 'base64', 'base64url', 'utf16le');
const flag = fc.constantFrom('r', 'r+', 'w', 'w+', 'wx', 'a', 'a+', 'ax');
const small = fc.nat(9);
const position = fc.option(small);
const yesOrNo = fc.boolean();

function step<Values extends unknown[]>(
  label: string,
  values: { [Index in keyof Values]: fc.Arbitrary<Values[Index]> },
  make: (...values: Values) => Step,
): fc.Arbitrary<Step> {
  return fc
    .tuple<Values>(...values)
    .map((given) => Object.assign(make(...given), { toString: () => `${label} ${JSON.stringify(given)}` }));
}

const onFile =
  (index: number, work: (fs: Fs, fd: number) => unknown): Step =>
  (fs, _at, fds) =>
    fds.length && work(fs, fds[index % fds.length]);

const steps = fc.oneof(
  step('write', [name, text, encoding, flag], (path, data, encoding, flag) => (fs, at) => {
    // Node's two ways to write nothing to a read-only descriptor disagree with each other.
    fs.writeFileSync(at(path), data, { encoding, flag: flag === 'r' ? 'w' : flag });
  }),
  step('append', [name, text], (path, data) => (fs, at) => fs.appendFileSync(at(path), data)),
  step('read', [name, encoding], (path, encoding) => (fs, at) => fs.readFileSync(at(path), encoding)),
  step('mkdir', [name, yesOrNo], (path, recursive) => (fs, at) => fs.mkdirSync(at(path), { recursive })),
  step('rmdir', [name], (path) => (fs, at) => fs.rmdirSync(at(path))),
  step('unlink', [name], (path) => (fs, at) => fs.unlinkSync(at(path))),
  step(
    'rm',
    [name, yesOrNo, yesOrNo],
    (path, recursive, force) => (fs, at) => fs.promises.rm(at(path), { recursive, force }),
  ),
  step('rename', [name, name], (from, to) => (fs, at) => fs.renameSync(at(from), at(to))),
  step('copyFile', [name, name, fc.nat(1)], (from, to, mode) => (fs, at) => fs.copyFileSync(at(from), at(to), mode)),
  step(
    'cp',
    [name, name, yesOrNo],
    (from, to, recursive) => (fs, at) =>
      fs.promises.cp(at(from), at(to), { recursive }).catch((error) => {
        // Node looks at both paths at once, so either fault may come first.
        throw error.code === 'ENOTDIR' ? { code: 'ENOENT' } : error;
      }),
  ),
  step('truncate', [name, small], (path, size) => (fs, at) => fs.truncateSync(at(path), size)),
  step('readdir', [name, yesOrNo], (path, recursive) => (fs, at) => fs.readdirSync(at(path), { recursive }).sort()),
  step('realpath', [name], (path) => (fs, at) => fs.realpathSync.native(at(path))),
  step(
    'glob',
    [fc.constantFrom('*', '**/a', 'd/**')],
    (pattern) => (fs, at) => fs.globSync(pattern, { cwd: at('') }).sort(),
  ),
  step('opendir', [name], (path) => async (fs, at) => {
    const entries = await Array.fromAsync(await fs.promises.opendir(at(path)));
    return entries.map((entry) => [entry.name, entry.isFile(), entry.parentPath]).sort();
  }),
  step(
    'utimes',
    [name, small],
    (path, time) => (fs, at) => (fs.utimesSync(at(path), time, time), fs.statSync(at(path)).mtimeMs),
  ),
  step('open', [name, flag], (path, flag) => (fs, at, fds) => fds.push(fs.openSync(at(path), flag))),
  step('write to', [small, position], (index, at) => onFile(index, (fs, fd) => fs.writeSync(fd, 'xyz', at))),
  step('ftruncate', [small, small], (index, size) => onFile(index, (fs, fd) => fs.ftruncateSync(fd, size))),
  step('read from', [small, position], (index, at) =>
    onFile(index, (fs, fd) => {
      const bytes = new Uint8Array(4);
      return [fs.readSync(fd, bytes, 1, 3, at), ...bytes];
    }),
  ),
  step(
    'read stream',
    [name, fc.option(small, { nil: undefined }), small],
    (path, start, length) => (fs, at) =>
      Array.fromAsync(
        fs.createReadStream(at(path), { start, end: (start ?? 0) + length, encoding: 'hex', highWaterMark: 3 }),
      ),
  ),
  step(
    'write stream',
    [name, fc.constantFrom('w', 'a', 'wx', 'r+'), text],
    (path, flags, data) => (fs, at) =>
      new Promise<void>((resolve, reject) =>
        fs.createWriteStream(at(path), { flags }).on('error', reject).on('close', resolve).end(data),
      ),
  ),
);

/** What each step gave, and then all that is on the disk. */
async function play(fs: Fs, root: string, sequence: Step[]): Promise<string[]> {
  const at = (path: string) => `${root}/${path}`;
  fs.mkdirSync(at('d/e'), { recursive: true });
  for (const path of ['a', 'd/a']) fs.writeFileSync(at(path), `seed of ${path}`);
  const fds: number[] = [];
  const seen: unknown[] = [];
  for (const next of sequence) {
    try {
      seen.push(await next(fs, at, fds));
    } catch (error) {
      seen.push(`threw ${(error as NodeJS.ErrnoException).code ?? error}`);
    }
  }
  for (const fd of fds) fs.closeSync(fd);
  for (const path of fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).sort())
    seen.push([path, fs.statSync(at(path)).isFile() && fs.readFileSync(at(path), 'hex')]);
  return seen.map((value) => JSON.stringify(value ?? null).replaceAll(root, ''));
}

test.runIf(process.platform === 'linux')(
  'any sequence of calls gives what it gives on Node',
  async () => {
    const property = fc.asyncProperty(fc.array(steps, { maxLength: 25, size: 'max' }), async (sequence) => {
      const expected = await play(realFs, realFs.realpathSync(realFs.mkdtempSync(`${scratch}/`)), sequence);
      expect(await play(createNodeFs({ files: new FileSystem() }), '/project', sequence)).toEqual(expected);
    });
    await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 200) });
  },
  60_000,
);

test('fs and the engine see the same files, and an edit reaches a watcher and the time of the file', async () => {
  const files = new FileSystem();
  const fs = createNodeFs({ files });
  fs.mkdirSync('/project/src');
  fs.writeFileSync('/project/src/a.txt', 'one');
  fs.utimesSync('/project/src/a.txt', 1, 1);
  expect(files.takeChangesByCode()).toEqual([{ path: '/project/src/a.txt', kind: 'add' }]);
  const heard = vi.fn();
  const watcher = fs.watch('/project', { recursive: true }, heard);
  files.write('/project/src/a.txt', 'two');
  await vi.waitFor(() => expect(heard.mock.calls).toEqual([['change', 'src/a.txt']]));
  watcher.close();
  expect(fs.readFileSync('/project/src/a.txt', 'utf8')).toBe('two');
  expect(fs.statSync('/project/src/a.txt').mtimeMs).toBeGreaterThan(1000);
});

test('graceful-fs can patch it', async () => {
  const fs = createNodeFs({ files: new FileSystem() });
  const module = { exports: {} as Fs };
  const file = createRequire(import.meta.url).resolve('graceful-fs');
  const load = (name: string) => (name === 'fs' ? fs : createRequire(file)(name));
  new Function('module', 'require', 'global', realFs.readFileSync(file, 'utf8'))(module, load, {});
  const graceful = module.exports;
  await new Promise<void>((done) => graceful.createWriteStream('/project/a').end('oats', done));
  expect(await textOf(graceful.createReadStream('/project/a', { start: 1 }))).toBe('ats');
  expect(await promisify(graceful.readdir)('/project')).toEqual(['a']);
});

test('making a link fails, and says why', () => {
  const fs = createNodeFs({ files: new FileSystem() });
  expect(() => fs.symlinkSync('/tmp', '/project/link')).toThrow("Orrery's file system has no links");
});

test('where there are links, as on the exact engine, calls follow them or act on them as they do on Node', () => {
  const fs = createNodeFs({ files: Object.assign(new FileSystem(), { links: new Set() }) });
  fs.mkdirSync('/project/real');
  fs.symlinkSync('real', '/project/link');
  fs.writeFileSync('/project/link/a.txt', 'through');
  expect(fs.readFileSync('/project/real/a.txt', 'utf8')).toBe('through');
  expect([fs.statSync('/project/link').isDirectory(), fs.lstatSync('/project/link').isSymbolicLink()]).toEqual([
    true,
    true,
  ]);
  fs.renameSync('/project/link', '/project/moved');
  expect([fs.readlinkSync('/project/moved'), fs.realpathSync('/project/moved/a.txt')]).toEqual([
    'real',
    '/project/real/a.txt',
  ]);
  fs.rmSync('/project/moved', { recursive: true });
  expect(fs.readdirSync('/project', { recursive: true })).toEqual(['real', 'real/a.txt']);
  fs.symlinkSync('circle', '/project/circle');
  expect(() => fs.readFileSync('/project/circle')).toThrow('ELOOP');
});
