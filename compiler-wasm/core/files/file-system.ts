import { basename, dirname } from 'pathe';
import type { FileContent } from '../../../protocol/files.ts';

export interface FileChange {
  /** Absolute. */
  path: string;
  kind: 'add' | 'change' | 'delete';
  previous?: FileContent;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const asText = (content: FileContent): string =>
  typeof content === 'string' ? content : decoder.decode(content);

export const asBytes = (content: FileContent): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** What a file in the file system was made from, when the older-code layer wrote it and not the user. */
export interface RewrittenFile {
  /** The user's file. */
  file: string;
  /** The user's text, whose lines keep their numbers in the rewritten file. A file that was generated whole has none. */
  text?: string;
}

/** Files in memory, by absolute path. A folder exists while it holds a file. */
export class FileSystem {
  /** By absolute path. */
  readonly rewritten = new Map<string, RewrittenFile>();
  #files = new Map<string, FileContent>();
  #folders = new Map<string, Set<string>>();

  isFile = (path: string): boolean => this.#files.has(path);

  isFolder = (path: string): boolean => this.#folders.has(path);

  read = (path: string): FileContent | undefined => this.#files.get(path);

  /** Without a byte order mark. */
  text(path: string): string | undefined {
    const content = this.read(path);
    return content === undefined ? undefined : asText(content).replace(/^\uFEFF/, '');
  }

  list = (folder: string): string[] => [...(this.#folders.get(folder) ?? [])].sort();

  /** Every file below a folder, leaving out installed packages. */
  *walk(folder: string): Generator<string> {
    for (const name of this.list(folder)) {
      const path = `${folder === '/' ? '' : folder}/${name}`;
      if (this.isFile(path)) yield path;
      else if (name !== 'node_modules') yield* this.walk(path);
    }
  }

  /** `null` deletes. Says what changed, if anything did. */
  write(path: string, content: FileContent | null): FileChange | undefined {
    const previous = this.#files.get(path);
    if (content === (previous ?? null)) return undefined;
    if (content === null) {
      this.#files.delete(path);
      this.#unlist(path);
      return { path, kind: 'delete', previous };
    }
    this.#files.set(path, content);
    if (previous === undefined) this.#enlist(path);
    return { path, kind: previous === undefined ? 'add' : 'change', previous };
  }

  clear(): void {
    this.#files.clear();
    this.#folders.clear();
    this.rewritten.clear();
  }

  #enlist(path: string): void {
    if (path === '/') return;
    const folder = dirname(path);
    if (!this.#folders.has(folder)) {
      this.#folders.set(folder, new Set());
      this.#enlist(folder);
    }
    this.#folders.get(folder)!.add(basename(path));
  }

  #unlist(path: string): void {
    if (path === '/' || this.isFile(path) || this.isFolder(path)) return;
    const folder = dirname(path);
    const names = this.#folders.get(folder)!;
    names.delete(basename(path));
    if (names.size) return;
    this.#folders.delete(folder);
    this.#unlist(folder);
  }
}
