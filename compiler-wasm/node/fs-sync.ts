// The parts of `node:fs` that the packages in the engine's bundle call. A project gets the full module, from
// `modules/fs/`.
import { basename, dirname, relative, resolve } from 'pathe';
import { asBytes, type FileSystem } from '../core/files/file-system.ts';
import { ROOT, urlToPath } from '../core/files/paths.ts';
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

export function createSyncFs(files: FileSystem) {
  const kindOf = (path: string) => ({
    isFile: () => files.isFile(path),
    isDirectory: () => files.isFolder(path),
    isSymbolicLink: () => false,
  });

  function existsSync(path: PathLike): boolean {
    const exists = files.isFile(locate(path)) || files.isFolder(locate(path));
    if (!exists) files.onMissing?.(locate(path));
    return exists;
  }

  function readFileSync(path: PathLike, options?: Encoding): string | Uint8Array {
    const content = files.read(locate(path)) ?? fail(files.isFolder(locate(path)) ? 'EISDIR' : 'ENOENT', 'open', path);
    const encoding = typeof options === 'string' ? options : options?.encoding;
    if (typeof content === 'string' && /^utf-?8$/i.test(encoding ?? '')) return content;
    const bytes = Buffer.from(asBytes(content));
    return encoding ? bytes.toString(encoding) : bytes;
  }

  function readdirSync(path: PathLike, options?: { withFileTypes?: boolean; recursive?: boolean }) {
    const folder = locate(path);
    if (!files.isFolder(folder)) fail(files.isFile(folder) ? 'ENOTDIR' : 'ENOENT', 'scandir', path);
    const children = (parent: string) => files.list(parent).map((name) => resolve(parent, name));
    const entries = children(folder);
    if (options?.recursive) for (const entry of entries) entries.push(...children(entry));
    return entries.map((entry) =>
      options?.withFileTypes
        ? { name: basename(entry), parentPath: dirname(entry), ...kindOf(entry) }
        : relative(folder, entry),
    );
  }

  function statSync(path: PathLike, options?: { throwIfNoEntry?: boolean }) {
    if (!existsSync(path)) return options?.throwIfNoEntry === false ? undefined : fail('ENOENT', 'stat', path);
    const modified = files.modified.get(locate(path))!;
    const times = ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
      [name, new Date(modified)],
      [`${name}Ms`, modified],
    ]);
    return {
      size: asBytes(files.read(locate(path)) ?? '').length,
      ...Object.fromEntries(times),
      ...kindOf(locate(path)),
    };
  }

  const lstatSync = statSync;

  function accessSync(path: PathLike): void {
    if (!existsSync(path)) fail('ENOENT', 'access', path);
  }

  function realpathSync(path: PathLike): string {
    return existsSync(path) ? locate(path) : fail('ENOENT', 'lstat', path);
  }

  function writeFileSync(path: PathLike, data: string | Uint8Array): void {
    files.write(locate(path), typeof data === 'string' ? data : new Uint8Array(data));
  }

  function copyFileSync(from: PathLike, to: PathLike): void {
    writeFileSync(to, readFileSync(from));
  }

  function renameSync(from: PathLike, to: PathLike): void {
    copyFileSync(from, to);
    unlinkSync(from);
  }

  /** Does nothing, because a folder is created when its first file is written. */
  function mkdirSync(): void {}

  function rmSync(path: PathLike, options?: { force?: boolean }): void {
    if (!options?.force && !existsSync(path)) fail('ENOENT', 'rm', path);
    files.remove(locate(path));
  }

  function unlinkSync(path: PathLike): void {
    if (!files.write(locate(path), null)) fail('ENOENT', 'unlink', path);
  }

  return {
    accessSync,
    copyFileSync,
    existsSync,
    lstatSync,
    mkdirSync,
    readFileSync,
    readdirSync,
    realpathSync,
    renameSync,
    rmSync,
    statSync,
    unlinkSync,
    writeFileSync,
  };
}
