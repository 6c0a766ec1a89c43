import { posix } from '../../path.ts';
import type { FileContent } from '../../../../protocol/files.ts';
import { asBytes, type FileSystem } from '../../../core/files/file-system.ts';
import { isProjectPath } from '../../../core/files/paths.ts';
import { Buffer } from '../../buffer.ts';

const S_IFREG = 0o100000;
const S_IFDIR = 0o040000;
const S_IFLNK = 0o120000;

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Text is kept as a string, as the editor's files are, so that writing the same text again changes nothing. */
export function asTextIfItIs(bytes: Uint8Array): FileContent {
  try {
    return bytes.includes(0) ? bytes : strictDecoder.decode(bytes);
  } catch {
    return bytes;
  }
}

/**
 * A view of one file or folder of the engine's `FileSystem`, with the members that memfs reads from its own links and
 * nodes. It holds only what the `FileSystem` does not know, such as permissions.
 */
export class Entry {
  path: string;
  readonly ino: number;
  readonly nlink = 1;
  readonly rdev = 0;
  readonly btime: Date;
  uid = 1000;
  gid = 1000;
  permissions?: number;
  accessed?: Date;
  /** The content of a file that was removed, which a descriptor may still use. */
  removed?: FileContent;
  #files: FileSystem;
  #entryAt: (path: string) => Entry;
  #encoded?: { content: FileContent; bytes: Uint8Array };
  /** A buffer with spare capacity, so that a series of appends does not copy the whole file each time. */
  #room?: Uint8Array;

  constructor(files: FileSystem, path: string, ino: number, entryAt: (path: string) => Entry) {
    this.#files = files;
    this.path = path;
    this.ino = ino;
    this.#entryAt = entryAt;
    this.btime = this.mtime;
  }

  get mode(): number {
    if (this.isSymlink()) return S_IFLNK | 0o777;
    return this.isDirectory() ? S_IFDIR | (this.permissions ?? 0o755) : S_IFREG | (this.permissions ?? 0o644);
  }

  get mtime(): Date {
    return new Date(this.#files.modified.get(this.path) ?? Date.now());
  }

  get ctime(): Date {
    return this.mtime;
  }

  get atime(): Date {
    return this.accessed ?? this.mtime;
  }

  get children(): Map<string, Entry> {
    return new Map(this.#files.list(this.path).map((name) => [name, this.getChild(name)]));
  }

  get content(): FileContent {
    return this.removed ?? this.#files.read(this.path) ?? '';
  }

  get symlink(): string {
    return String(this.content);
  }

  /** The file's bytes. They may be shared with the rest of the engine, so they are never changed in place. */
  get bytes(): Uint8Array {
    const { content } = this;
    if (this.#encoded?.content !== content) this.#encoded = { content, bytes: asBytes(content) };
    return this.#encoded.bytes;
  }

  store(content: FileContent | null): void {
    if (this.removed !== undefined) return void (this.removed = content ?? '');
    const { path } = this;
    const { changedByCode, modified } = this.#files;
    if (isProjectPath(path) && !changedByCode.has(path)) changedByCode.set(path, this.#files.read(path));
    if (!this.#files.write(path, content) && content !== null) modified.set(path, Date.now());
  }

  writeAt(position: number, piece: Uint8Array): void {
    const { bytes } = this;
    const size = Math.max(bytes.length, position + piece.length);
    let room = this.#room;
    if (room?.buffer !== bytes.buffer || position < bytes.length || size > room.length) {
      room = this.#room = new Uint8Array(bytes.length && position >= bytes.length ? size * 2 : size);
      room.set(bytes);
    }
    room.set(piece, position);
    this.store(room.subarray(0, size));
  }

  resize(size: number): void {
    const resized = new Uint8Array(size);
    resized.set(this.bytes.subarray(0, size));
    this.store(asTextIfItIs(resized));
  }

  /** Releases the spare capacity for appending, once the writing is done. */
  settle(): void {
    if (this.#room && this.#room.buffer === this.bytes.buffer) {
      const time = this.#files.modified.get(this.path)!;
      this.store(asTextIfItIs(this.bytes.slice()));
      if (this.removed === undefined) this.#files.modified.set(this.path, time);
    }
    this.#room = this.#encoded = undefined;
  }

  getNode = (): this => this;
  getChild = (name: string): Entry => this.#entryAt(posix.join(this.path, name));
  getPath = (): string => this.path;
  getParentPath = (): string => posix.dirname(this.path);
  getName = (): string => posix.basename(this.path);
  getSize = (): number => (this.isDirectory() ? 4096 : this.bytes.length);
  getBuffer = (): Buffer => Buffer.from(this.bytes);
  isDirectory = (): boolean => this.removed === undefined && this.#files.isFolder(this.path);
  isSymlink = (): boolean => !!this.#files.links?.has(this.path);
  canRead = (): boolean => !!(this.mode & 0o400);
  canWrite = (): boolean => !!(this.mode & 0o200);
  canExecute = (): boolean => !!(this.mode & 0o100);
}
