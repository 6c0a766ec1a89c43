import { fs as memfs } from 'memfs';
import { asText } from '../../../core/files/file-system.ts';
import { nameOf } from './name-of.ts';
import process from '../../process.ts';
import { asTextIfItIs, type Entry } from './entry.ts';
import { fail } from './errors.ts';
import type { Tree } from './tree.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_DIRECTORY } = memfs.constants;

interface OpenFile {
  fd: number;
  node: Entry;
  flags: number;
  position: number;
  getBuffer(): Buffer;
}

type Position = number | bigint | null | undefined;

const isReadable = (flags: number) => !(flags & O_WRONLY);
const isWritable = (flags: number) => (flags & (O_WRONLY | O_RDWR)) !== O_RDONLY;
const isGiven = (position: Position) => position !== null && position !== undefined && position >= 0;
const bytesOf = (view: ArrayBufferView) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The system calls that take file descriptors. Their names are those that memfs calls. */
export function createDescriptors(tree: Tree) {
  const opened = new Map<number, OpenFile>();
  let lastFd = 16;

  const fileOf = (fd: number, syscall: string) => opened.get(fd) ?? fail('EBADF', syscall);

  function entryToOpen(name: string, flags: number, mode: number): Entry {
    if (flags & O_CREAT && name.endsWith('/')) fail('EISDIR', 'open', name);
    if (flags & O_CREAT && (flags & O_EXCL || tree.faultOf(name))) return tree.create(name, 'open', mode);
    const entry = tree.find(name, 'open');
    if (entry.isDirectory() && (isWritable(flags) || flags & O_CREAT)) fail('EISDIR', 'open', name);
    if (flags & O_DIRECTORY && !entry.isDirectory()) fail('ENOTDIR', 'open', name);
    if ((isReadable(flags) && !entry.canRead()) || (isWritable(flags) && !entry.canWrite()))
      fail('EACCES', 'open', name);
    return entry;
  }

  function open(name: string, flags: number, mode: number): number {
    const node = entryToOpen(name, flags, mode);
    if (flags & O_TRUNC) node.store('');
    const getBuffer = () => (isReadable(flags) ? node.getBuffer() : fail('EBADF', 'read'));
    opened.set(++lastFd, { fd: lastFd, node, flags, position: 0, getBuffer });
    return lastFd;
  }

  function close(fd: number): void {
    fileOf(fd, 'close').node.settle();
    opened.delete(fd);
  }

  function read(fd: number, into: ArrayBufferView, offset: number, length: number, position: Position): number {
    if (!length) return 0;
    const file = fileOf(fd, 'read');
    if (!isReadable(file.flags)) fail('EBADF', 'read');
    if (file.node.isDirectory()) fail('EISDIR', 'read');
    const from = isGiven(position) ? Number(position) : file.position;
    const piece = file.node.bytes.subarray(from, from + length);
    bytesOf(into).set(piece, offset);
    if (!isGiven(position)) file.position += piece.length;
    return piece.length;
  }

  function write(fd: number, data: ArrayBufferView, offset = 0, length = data.byteLength, position?: Position): number {
    const piece = bytesOf(data).subarray(offset, offset + length);
    if (fd === 1 || fd === 2) return ((fd === 1 ? process.stdout : process.stderr).write(asText(piece)), piece.length);
    const file = fileOf(fd, 'write');
    if (!isWritable(file.flags)) fail('EBADF', 'write');
    if (!piece.length) return 0;
    const at = file.flags & O_APPEND ? file.node.getSize() : isGiven(position) ? Number(position) : file.position;
    file.node.writeAt(at, piece);
    if (!isGiven(position)) file.position = at + piece.length;
    return piece.length;
  }

  return {
    open,
    close,
    read,
    write,
    getFileByFd: (fd: number) => opened.get(fd),
    getFileByFdOrThrow: fileOf,
    readv: (fd: number, views: ArrayBufferView[], position: Position) =>
      views.reduce(
        (done, view) => done + read(fd, view, 0, view.byteLength, isGiven(position) ? Number(position) + done : null),
        0,
      ),
    writeFile(target: unknown, data: Uint8Array, flags: number, mode: number) {
      if (typeof target === 'number') return void write(target, data);
      // Write the whole file as one change, so that a watcher never sees it truncated.
      if (flags & O_TRUNC) return entryToOpen(nameOf(target), flags, mode).store(asTextIfItIs(new Uint8Array(data)));
      const fd = open(nameOf(target), flags, mode);
      try {
        write(fd, data);
      } finally {
        close(fd);
      }
    },
    ftruncate(fd: number, size = 0): void {
      const file = fileOf(fd, 'ftruncate');
      if (!isWritable(file.flags)) fail('EINVAL', 'ftruncate');
      file.node.resize(Math.max(size, 0));
    },
    fchmod: (fd: number, mode: number) => void (fileOf(fd, 'fchmod').node.permissions = mode & 0o7777),
    fchown: (fd: number, uid: number, gid: number) => void Object.assign(fileOf(fd, 'fchown').node, { uid, gid }),
    futimes: (fd: number, atime: number, mtime: number) => tree.setTimes(fileOf(fd, 'futime').node, atime, mtime),
  };
}
