// The synchronous half of `node:fs`, on the project's files. Writes last until the worker ends, and are not saved.
import { basename, dirname, relative, resolve } from 'pathe';
import { asBytes, disk } from '../files/file-system.ts';
import { ROOT, urlToPath } from '../files/paths.ts';
import { Buffer } from './buffer.ts';

type PathLike = string | URL;
type Encoding = BufferEncoding | { encoding?: BufferEncoding | null } | null;

const REASONS = {
  ENOENT: 'no such file or directory',
  EISDIR: 'illegal operation on a directory',
  ENOTDIR: 'not a directory',
};

const locate = (path: PathLike) => resolve(ROOT, typeof path === 'string' ? path : urlToPath(path));

function fail(code: keyof typeof REASONS, syscall: string, target: PathLike): never {
  const path = typeof target === 'string' ? target : urlToPath(target);
  throw Object.assign(new Error(`${code}: ${REASONS[code]}, ${syscall} '${path}'`), { code, syscall, path });
}

const kindOf = (path: string) => ({
  isFile: () => disk.isFile(path),
  isDirectory: () => disk.isFolder(path),
  isSymbolicLink: () => false,
});

const STARTED = new Date();

export function existsSync(path: PathLike): boolean {
  return disk.isFile(locate(path)) || disk.isFolder(locate(path));
}

export function readFileSync(path: PathLike, options?: Encoding): string | Uint8Array {
  const content = disk.read(locate(path)) ?? fail(disk.isFolder(locate(path)) ? 'EISDIR' : 'ENOENT', 'open', path);
  const encoding = typeof options === 'string' ? options : options?.encoding;
  if (typeof content === 'string' && /^utf-?8$/i.test(encoding ?? '')) return content;
  const bytes = Buffer.from(asBytes(content));
  return encoding ? bytes.toString(encoding) : bytes;
}

export function readdirSync(path: PathLike, options?: { withFileTypes?: boolean; recursive?: boolean }) {
  const folder = locate(path);
  if (!disk.isFolder(folder)) fail(disk.isFile(folder) ? 'ENOTDIR' : 'ENOENT', 'scandir', path);
  const children = (parent: string) => disk.list(parent).map((name) => resolve(parent, name));
  const entries = children(folder);
  if (options?.recursive) for (const entry of entries) entries.push(...children(entry));
  return entries.map((entry) =>
    options?.withFileTypes
      ? { name: basename(entry), parentPath: dirname(entry), ...kindOf(entry) }
      : relative(folder, entry),
  );
}

export function statSync(path: PathLike, options?: { throwIfNoEntry?: boolean }) {
  if (!existsSync(path)) return options?.throwIfNoEntry === false ? undefined : fail('ENOENT', 'stat', path);
  const times = ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
    [name, STARTED],
    [`${name}Ms`, +STARTED],
  ]);
  return { size: asBytes(disk.read(locate(path)) ?? '').length, ...Object.fromEntries(times), ...kindOf(locate(path)) };
}

export const lstatSync = statSync;

export function accessSync(path: PathLike): void {
  if (!existsSync(path)) fail('ENOENT', 'access', path);
}

export function realpathSync(path: PathLike): string {
  return existsSync(path) ? locate(path) : fail('ENOENT', 'lstat', path);
}

export function writeFileSync(path: PathLike, data: string | Uint8Array): void {
  disk.write(locate(path), typeof data === 'string' ? data : new Uint8Array(data));
}

export function appendFileSync(path: PathLike, data: string | Uint8Array): void {
  writeFileSync(path, Buffer.concat([disk.read(locate(path)) ?? '', data].map((part) => Buffer.from(asBytes(part)))));
}

export function copyFileSync(from: PathLike, to: PathLike): void {
  writeFileSync(to, readFileSync(from));
}

export function renameSync(from: PathLike, to: PathLike): void {
  copyFileSync(from, to);
  unlinkSync(from);
}

/** A folder comes into being with its first file. */
export function mkdirSync(): void {}

export function rmSync(path: PathLike, options?: { force?: boolean }): void {
  if (!options?.force && !existsSync(path)) fail('ENOENT', 'rm', path);
  for (const file of [locate(path), ...disk.walk(locate(path))]) disk.write(file, null);
}

export function unlinkSync(path: PathLike): void {
  if (!disk.write(locate(path), null)) fail('ENOENT', 'unlink', path);
}
