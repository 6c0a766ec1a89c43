// A tool's threads must read files without asking the engine's worker, which may be blocked in a synchronous call, on
// a lock that the asking thread holds. So every file is also in a log in shared memory. This is its writer.
import { asBytes, type FileSystem } from '../../core/files/file-system.ts';
import { FOLDER, GONE, HEADER, LENGTH, LINK, RECORD, REWRITES } from './log-format.ts';

const MB = 2 ** 20;

/** The room for what is written after the install. Only the pages that are used take up memory. */
const ROOM_BYTES = 256 * MB;

/** The log is written again without its replaced files once it has grown by this much, or has doubled. */
const SLACK_BYTES = 4 * MB;

export const isAddonCode = (path: string): boolean => path.endsWith('.wasm32-wasi.wasm');

const encoder = new TextEncoder();

export class FileLog {
  readonly buffer: SharedArrayBuffer;
  #files: FileSystem;
  #header: Int32Array;
  #view: DataView;
  #bytes: Uint8Array;
  /** The records before this offset are never moved, since the engine's own copy of a package's file is a view of one. */
  #fixedEnd: number;
  #rewriteAt: number;
  #changed = new Set<string>();

  constructor(files: FileSystem) {
    this.#files = files;
    const paths = ['/'];
    for (const path of paths) for (const name of files.list(path)) paths.push(`${path === '/' ? '' : path}/${name}`);
    // Only the engine's worker starts an addon, so the largest files need not be shared.
    const shared = paths.filter((path) => !isAddonCode(path));
    const sizeOf = (path: string) => RECORD + 3 * path.length + asBytes(files.read(path) ?? '').length;
    this.buffer = new SharedArrayBuffer(shared.reduce((sum, path) => sum + sizeOf(path), ROOM_BYTES));
    this.#header = new Int32Array(this.buffer, 0, HEADER / 4);
    this.#view = new DataView(this.buffer);
    this.#bytes = new Uint8Array(this.buffer);
    this.#header[LENGTH] = HEADER;
    for (const path of shared) {
      const copy = this.#append(path);
      if (files.read(path) instanceof Uint8Array && path.includes('/node_modules/')) files.write(path, copy);
    }
    this.#fixedEnd = this.#header[LENGTH];
    this.#rewriteAt = this.#fixedEnd + SLACK_BYTES;
    files.listeners.add(({ path }) => this.#follow(path));
  }

  #follow(path: string): void {
    this.#changed.add(path);
    if (this.#header[LENGTH] < this.#rewriteAt) return void this.#append(path);
    // An odd count tells a reader that the log is being rewritten.
    Atomics.add(this.#header, REWRITES, 1);
    try {
      Atomics.store(this.#header, LENGTH, this.#fixedEnd);
      for (const changed of this.#changed) this.#append(changed);
    } finally {
      Atomics.add(this.#header, REWRITES, 1);
    }
    const used = this.#header[LENGTH] - this.#fixedEnd;
    this.#rewriteAt = this.#fixedEnd + Math.min(2 * used + SLACK_BYTES, (used + ROOM_BYTES) / 2);
  }

  /** Records what is at a path now, and returns the log's copy of its content. */
  #append(path: string): Uint8Array {
    const files = this.#files;
    const [name, content] = [encoder.encode(path), asBytes(files.read(path) ?? '')];
    const at = this.#header[LENGTH];
    const start = at + RECORD + name.length;
    if (start + content.length > this.#bytes.length) {
      const message = `ENOSPC: no space left on device, write '${path}': a project may write ${ROOM_BYTES / MB} MB`;
      throw Object.assign(new Error(message), { code: 'ENOSPC' });
    }
    this.#view.setInt32(
      at,
      files.links?.has(path) ? LINK : files.isFolder(path) ? FOLDER : files.isFile(path) ? 0 : GONE,
    );
    this.#view.setInt32(at + 4, name.length);
    this.#view.setInt32(at + 8, content.length);
    this.#view.setFloat64(at + 12, files.modified.get(path) ?? 0);
    this.#bytes.set(name, at + RECORD);
    this.#bytes.set(content, start);
    Atomics.store(this.#header, LENGTH, start + content.length);
    return this.#bytes.subarray(start, start + content.length);
  }
}
