// The part of `node:fs` that WASI calls, read from the log of files.
import { withoutLinks } from '../../node/modules/fs/links.ts';
import { FOLDER, GONE, HEADER, LENGTH, LINK, RECORD, REWRITES } from './log-format.ts';

/** A call of `node:fs` that changes something. Only the engine's worker can make it. */
export type Change =
  | [call: 'writeFileSync', path: string, content: Uint8Array]
  | [call: 'renameSync', from: string, to: string]
  | [call: 'mkdirSync' | 'rmdirSync' | 'unlinkSync', path: string];

interface Entry {
  kind: number;
  ino: number;
  start: number;
  size: number;
  time: number;
}

const O_ACCESS_MODE = 3;
const decoder = new TextDecoder();

function fail(code: string): never {
  // WASI reads only the code, and a resolver misses thousands of times, so there is no stack trace.
  throw { code };
}

class LogIndex {
  entries = new Map<string, Entry>();
  children = new Map<string, Set<string>>();
  hasLinks = false;
  #header: Int32Array;
  #view: DataView;
  #bytes: Uint8Array;
  #position = HEADER;
  #rewrites = 0;

  constructor(log: SharedArrayBuffer) {
    this.#header = new Int32Array(log, 0, HEADER / 4);
    this.#view = new DataView(log);
    this.#bytes = new Uint8Array(log);
  }

  contentOf = ({ start, size }: Pick<Entry, 'start' | 'size'>): Uint8Array => this.#bytes.slice(start, start + size);

  /** Runs `look` on the files as they are now, and once more if the log was rewritten meanwhile. */
  read<Result>(look: () => Result): Result {
    for (;;) {
      const rewrites = Atomics.load(this.#header, REWRITES);
      if (rewrites % 2) continue;
      if (rewrites !== this.#rewrites) this.#reset(rewrites);
      const isSound = () => Atomics.load(this.#header, REWRITES) === rewrites;
      try {
        while (this.#position < Atomics.load(this.#header, LENGTH) && isSound()) this.#takeRecord();
        const result = look();
        if (isSound()) return result;
      } catch (error) {
        if (isSound()) throw error;
      }
    }
  }

  #reset(rewrites: number): void {
    this.entries.clear();
    this.children.clear();
    [this.#position, this.#rewrites] = [HEADER, rewrites];
  }

  #takeRecord(): void {
    const [at, view] = [this.#position, this.#view];
    const [kind, pathLength, size] = [view.getInt32(at), view.getInt32(at + 4), view.getInt32(at + 8)];
    const path = decoder.decode(this.contentOf({ start: at + RECORD, size: pathLength }));
    const start = at + RECORD + pathLength;
    this.#position = start + size;
    const slash = path.lastIndexOf('/');
    const [folder, name] = [path.slice(0, slash) || '/', path.slice(slash + 1)];
    if (!this.children.has(folder)) this.children.set(folder, new Set());
    this.hasLinks ||= kind === LINK;
    if (kind === GONE) {
      this.entries.delete(path);
      this.children.get(folder)!.delete(name);
    } else {
      this.entries.set(path, { kind, ino: at, start, size, time: view.getFloat64(at + 12) });
      if (name) this.children.get(folder)!.add(name);
    }
  }
}

const indexes = new WeakMap<SharedArrayBuffer, LogIndex>();

/** Every thread opens the root as it starts, and many never read a file. They need not read the log for it. */
const ROOT_FILE = { entry: { kind: FOLDER, ino: 1, start: 0, size: 0, time: 0 }, content: new Uint8Array() };

const no = () => false;

const statsOf = ({ kind, ino, size, time }: Entry) => ({
  ...{ dev: 1n, ino: BigInt(ino), nlink: 1n, size: BigInt(size) },
  ...{ atimeMs: BigInt(Math.round(time)), mtimeMs: BigInt(Math.round(time)), ctimeMs: BigInt(Math.round(time)) },
  ...{ isBlockDevice: no, isCharacterDevice: no, isSocket: no },
  isSymbolicLink: () => kind === LINK,
  isDirectory: () => kind === FOLDER,
  isFile: () => kind === 0,
});

export function createLogReader(log: SharedArrayBuffer, change: (change: Change) => void) {
  if (!indexes.has(log)) indexes.set(log, new LogIndex(log));
  const index = indexes.get(log)!;
  const opened = new Map<number, { entry: Entry; content: Uint8Array; writesTo?: string }>();
  let lastFd = 2;

  function targetOf(path: string): string | undefined {
    const entry = index.entries.get(path);
    return entry?.kind === LINK ? decoder.decode(index.contentOf(entry)) : undefined;
  }

  const real = (path: string, followsLast = true) =>
    index.hasLinks ? (withoutLinks(path, targetOf, followsLast) ?? fail('ELOOP')) : path.replace(/(?<=.)\/$/, '');

  const find = (path: string, followsLast = true) => index.entries.get(real(path, followsLast)) ?? fail('ENOENT');
  const fileOf = (fd: number) => opened.get(fd) ?? fail('EBADF');

  return {
    realpathSync: (path: string) => (path === '/' ? path : index.read(() => real(path))),
    readlinkSync: (path: string) =>
      index.read(() => (find(path, false) && targetOf(real(path, false))) ?? fail('EINVAL')),
    statSync: (path: string) => index.read(() => statsOf(find(path))),
    lstatSync: (path: string) => index.read(() => statsOf(find(path, false))),
    fstatSync: (fd: number) => statsOf(fileOf(fd).entry),
    readdirSync: (path: string) =>
      index.read(() =>
        [...(index.children.get(real(path)) ?? [])]
          .sort()
          .map((name) => ({ name, ...statsOf(find(`${path === '/' ? '' : path}/${name}`, false)) })),
      ),
    openSync(path: string, flags: number | string): number {
      const isWriting = typeof flags === 'number' && flags & O_ACCESS_MODE;
      const file = isWriting
        ? { entry: { kind: 0, ino: 0, start: 0, size: 0, time: 0 }, content: new Uint8Array(), writesTo: path }
        : path === '/'
          ? ROOT_FILE
          : index.read(() => ({ entry: find(path), content: index.contentOf(find(path)) }));
      opened.set(++lastFd, file);
      return lastFd;
    },
    readSync(fd: number, into: Uint8Array, offset: number, length: number, position: number): number {
      const { entry, content } = fileOf(fd);
      if (entry.kind === FOLDER) fail('EISDIR');
      const piece = content.subarray(position, position + length);
      into.set(piece, offset);
      return piece.length;
    },
    /** The tools write a file from its start to its end, and it is handed over when it is closed. */
    writeSync(fd: number, source: Uint8Array, offset: number, length: number): number {
      const file = fileOf(fd);
      const grown = new Uint8Array(file.content.length + length);
      grown.set(file.content);
      grown.set(source.subarray(offset, offset + length), file.content.length);
      file.content = grown;
      return length;
    },
    closeSync(fd: number): void {
      const { writesTo, content } = fileOf(fd);
      opened.delete(fd);
      if (writesTo) change(['writeFileSync', writesTo, content]);
    },
    mkdirSync: (path: string) => change(['mkdirSync', path]),
    rmdirSync: (path: string) => change(['rmdirSync', path]),
    unlinkSync: (path: string) => change(['unlinkSync', path]),
    renameSync: (from: string, to: string) => change(['renameSync', from, to]),
  };
}
