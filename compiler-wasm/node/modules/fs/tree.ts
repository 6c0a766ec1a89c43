import type { FileSystem } from '../../../core/files/file-system.ts';
import { posix } from '../../path.ts';
import { Entry } from './entry.ts';
import { fail, systemError, type Code } from './errors.ts';
import { withoutLinks } from './links.ts';

const UMASK = 0o022;

/** The system calls that act on a symbolic link itself, and not on its target. */
const ON_LINKS = ['lstat', 'readlink', 'unlink', 'rmdir'];

function noLinks(syscall: string, target: string, path: string): never {
  const error = systemError('EPERM', syscall, target, path);
  error.message += ": Orrery's file system has no links";
  throw error;
}

/** The system calls that take paths, on the engine's `FileSystem`. Their names are those that memfs calls. */
export function createTree(files: FileSystem) {
  const entries = new Map<string, Entry>();
  let lastIno = 0;

  function entryAt(path: string): Entry {
    if (!entries.has(path)) entries.set(path, new Entry(files, path, ++lastIno, entryAt));
    return entries.get(path)!;
  }

  const targetOf = (path: string) => (files.links!.has(path) ? files.text(path) : undefined);

  function locate(name: string, followsLast = true): string {
    const path = posix.resolve(name);
    return files.links?.size ? (withoutLinks(path, targetOf, followsLast) ?? fail('ELOOP', 'stat', name)) : path;
  }

  const exists = (path: string) => files.isFile(path) || files.isFolder(path);

  /** Returns the error code for creating an entry at this absolute path, or undefined if its parent folder exists. */
  function parentFault(path: string): Code | undefined {
    let folder = posix.dirname(path);
    if (files.isFolder(folder)) return undefined;
    while (folder !== '/' && !exists(folder)) folder = posix.dirname(folder);
    return files.isFile(folder) ? 'ENOTDIR' : 'ENOENT';
  }

  /** Returns the error code for looking up this name, or undefined if the entry exists. */
  function faultOf(name: string, path = locate(name)): Code | undefined {
    if (!exists(path)) files.onMissing?.(path);
    if (!name || !exists(path)) return parentFault(path) ?? 'ENOENT';
    return files.isFile(path) && name.endsWith('/') ? 'ENOTDIR' : undefined;
  }

  function find(name: string, syscall: string): Entry {
    const path = locate(name, !ON_LINKS.includes(syscall));
    const fault = faultOf(name, path);
    return fault ? fail(fault, syscall, name) : entryAt(path);
  }

  function create(name: string, syscall: string, mode: number, content = ''): Entry {
    const path = locate(name, syscall === 'open');
    const fault = name ? parentFault(path) : 'ENOENT';
    if (fault) fail(fault, syscall, name);
    if (exists(path)) fail('EEXIST', syscall, name);
    entries.delete(path);
    const entry = Object.assign(entryAt(path), { permissions: mode & 0o7777 & ~UMASK });
    if (syscall === 'symlink') files.links!.add(path);
    if (syscall === 'mkdir') files.keepFolder(path);
    else entry.store(content);
    return entry;
  }

  function remove(entry: Entry): void {
    files.keepFolder(entry.getParentPath());
    entry.children.forEach(remove);
    const { content } = entry;
    if (entry.isDirectory()) files.remove(entry.path);
    else entry.store(null);
    entry.removed = content;
    files.links?.delete(entry.path);
    entries.delete(entry.path);
  }

  /** The entry itself moves, so that an open descriptor follows its file. */
  function move(entry: Entry, to: string): void {
    const { path: from, content, mtime } = entry;
    const isFolder = entry.isDirectory();
    files.keepFolder(entry.getParentPath());
    if (isFolder) {
      files.keepFolder(to);
      for (const [name, child] of entry.children) move(child, `${to}/${name}`);
      files.remove(from);
    } else entry.store(null);
    entries.delete(from);
    if (files.links?.delete(from)) files.links.add(to);
    entries.set((entry.path = to), entry);
    if (!isFolder) entry.store(content);
    files.modified.set(to, +mtime);
  }

  function setTimes(entry: Entry, atime: number, mtime: number): void {
    entry.accessed = new Date(Math.round(atime * 1000));
    files.modified.set(entry.path, Math.round(mtime * 1000));
  }

  const chmod = (name: string, mode: number) => void (find(name, 'chmod').permissions = mode & 0o7777);
  const chown = (name: string, uid: number, gid: number) => void Object.assign(find(name, 'chown'), { uid, gid });

  return {
    find,
    faultOf,
    create,
    setTimes,
    chmod,
    chown,
    lchmod: chmod,
    lchown: chown,
    getLinkOrThrow: find,
    getResolvedLinkOrThrow: find,
    getResolvedLinkResult(name: string, syscall: string) {
      const code = faultOf(name);
      if (!code) return { ok: true, value: find(name, syscall) };
      return { ok: false, err: { code, toError: () => systemError(code, syscall, name) } };
    },
    utimes: (name: string, atime: number, mtime: number) => setTimes(find(name, 'utime'), atime, mtime),
    link: (target: string, name: string) => noLinks('link', target, name),
    symlink: (target: string, name: string) =>
      files.links ? create(name, 'symlink', 0o777, target) : noLinks('symlink', target, name),
    mkdir: (name: string, mode: number) => void create(name, 'mkdir', mode),
    /** Returns the first folder that it made. */
    mkdirp(name: string, mode: number): string | undefined {
      const path = locate(name);
      if (files.isFile(path)) fail('EEXIST', 'mkdir', name);
      if (parentFault(path) === 'ENOTDIR') fail('ENOTDIR', 'mkdir', name);
      const missing: string[] = [];
      for (let folder = name; faultOf(folder) && folder; folder = posix.dirname(folder)) missing.unshift(folder);
      for (const folder of missing) if (faultOf(folder)) create(folder, 'mkdir', mode);
      return missing[0] && posix.resolve(missing[0]);
    },
    unlink(name: string): void {
      const entry = find(name, 'unlink');
      if (entry.isDirectory()) fail('EISDIR', 'unlink', name);
      remove(entry);
    },
    rmdir(name: string, isRecursive = false): void {
      const entry = find(name, 'rmdir');
      if (!entry.isDirectory()) fail('ENOTDIR', 'rmdir', name);
      if (entry.children.size && !isRecursive) fail('ENOTEMPTY', 'rmdir', name);
      remove(entry);
    },
    rm(name: string, isForced = false, isRecursive = false): void {
      if (isForced && faultOf(name, locate(name, false)) === 'ENOENT') return;
      const entry = find(name, 'lstat');
      if (entry.isDirectory() && !isRecursive) {
        const message = `Path is a directory: rm returned EISDIR (is a directory) ${name}`;
        throw Object.assign(new Error(message), { code: 'ERR_FS_EISDIR', syscall: 'rm', path: name });
      }
      remove(entry);
    },
    rename(fromName: string, toName: string): void {
      const refuse = (code: Code) => fail(code, 'rename', fromName, toName);
      const [from, to] = [locate(fromName, false), locate(toName, false)];
      const fault = parentFault(from) ?? parentFault(to) ?? faultOf(fromName, from);
      if (fault) refuse(fault);
      if (from === to) return;
      if (to.startsWith(`${from}/`)) refuse('EINVAL');
      if (from.startsWith(`${to}/`)) refuse('ENOTEMPTY');
      if (exists(to)) {
        if (files.isFolder(from) !== files.isFolder(to)) refuse(files.isFolder(to) ? 'EISDIR' : 'ENOTDIR');
        if (files.list(to).length) refuse('ENOTEMPTY');
        remove(entryAt(to));
      }
      move(entryAt(from), to);
    },
  };
}

export type Tree = ReturnType<typeof createTree>;
