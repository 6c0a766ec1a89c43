import type { FileContent } from '../../../protocol/files.ts';

export interface FileChange {
  /** The absolute path. */
  path: string;
  kind: 'add' | 'change' | 'delete';
  previous?: FileContent;
}

// Paths here are already normal, and a library would normalize each of a package's thousands of files again.
const dirname = (path: string) => path.slice(0, Math.max(1, path.lastIndexOf('/')));
const basename = (path: string) => path.slice(path.lastIndexOf('/') + 1);

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const asText = (content: FileContent): string =>
  typeof content === 'string' ? content : decoder.decode(content);

export const asBytes = (content: FileContent): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** The source of a file that the older-code layer wrote, rather than the user. */
export interface RewrittenFile {
  /** The user's file. */
  file: string;
  /** The user's text, whose lines keep their numbers in the rewritten file. Undefined for a fully generated file. */
  text?: string;
}

/** Files in memory, by absolute path. A folder exists while it is not empty, or after `keepFolder` has created it. */
export class FileSystem {
  /** The sources of the rewritten files, by absolute path. */
  readonly rewritten = new Map<string, RewrittenFile>();
  /** Called for every change, whatever made it. A change to a folder has no `previous`. */
  readonly listeners = new Set<(change: FileChange) => void>();
  /** When each file and folder was last changed, in milliseconds. */
  readonly modified = new Map<string, number>();
  /** The content of each file before the project's own code changed it. The engine treats these changes as edits. */
  readonly changedByCode = new Map<string, FileContent | undefined>();
  /**
   * Called when project code looks for a path that does not exist, which may be in a package that is not unpacked yet.
   */
  onMissing?: (path: string) => void;
  /** The files that are symbolic links, each with its target as its content. Only the exact engine has links. */
  links?: Set<string>;
  #kept = new Set<string>();
  #files = new Map<string, FileContent>();
  #folders = new Map<string, Set<string>>();

  isFile = (path: string): boolean => this.#files.has(path);

  isFolder = (path: string): boolean => this.#folders.has(path);

  read = (path: string): FileContent | undefined => this.#files.get(path);

  /** Reads a file as text, without any byte order mark. */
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

  /** Writes a file, or deletes it if `content` is `null`. Returns the change, or undefined if nothing changed. */
  write(path: string, content: FileContent | null): FileChange | undefined {
    const previous = this.#files.get(path);
    if (content === (previous ?? null)) return undefined;
    if (content === null) {
      this.#files.delete(path);
      const change = this.#announce({ path, kind: 'delete', previous });
      this.#unlist(path);
      return change;
    }
    this.#files.set(path, content);
    if (previous === undefined) this.#enlist(path);
    return this.#announce({ path, kind: previous === undefined ? 'add' : 'change', previous });
  }

  /** Makes a folder, with those above it, and keeps it even while it is empty. */
  keepFolder(path: string): void {
    this.#kept.add(path);
    this.#makeFolder(path);
  }

  /** Removes a file, or a folder with all that is in it. */
  remove(path: string): void {
    this.#kept.delete(path);
    for (const name of this.list(path)) this.remove(`${path}/${name}`);
    this.write(path, null);
    this.#dropIfEmpty(path);
  }

  /** Returns the changes that the project's own code has made since the last call. */
  takeChangesByCode(): FileChange[] {
    const changes = [...this.changedByCode].flatMap(([path, previous]): FileChange[] => {
      const content = this.read(path);
      const kind = content === undefined ? 'delete' : previous === undefined ? 'add' : 'change';
      return content === previous ? [] : [{ path, kind, previous }];
    });
    this.changedByCode.clear();
    return changes;
  }

  clear(): void {
    const { listeners, modified, changedByCode, rewritten } = this;
    for (const held of [this.#files, this.#folders, this.#kept, listeners, modified, changedByCode, rewritten])
      held.clear();
  }

  #announce(change: FileChange): FileChange {
    const now = Date.now();
    if (change.kind === 'delete') this.modified.delete(change.path);
    else this.modified.set(change.path, now);
    if (change.kind !== 'change') this.modified.set(dirname(change.path), now);
    for (const listener of this.listeners) listener(change);
    return change;
  }

  #makeFolder(path: string): void {
    if (this.#folders.has(path)) return;
    this.#folders.set(path, new Set());
    this.#enlist(path);
    this.#announce({ path, kind: 'add' });
  }

  #enlist(path: string): void {
    if (path === '/') return;
    const folder = dirname(path);
    this.#makeFolder(folder);
    this.#folders.get(folder)!.add(basename(path));
  }

  #unlist(path: string): void {
    if (path === '/' || this.isFile(path) || this.isFolder(path)) return;
    const folder = dirname(path);
    this.#folders.get(folder)!.delete(basename(path));
    this.#dropIfEmpty(folder);
  }

  #dropIfEmpty(folder: string): void {
    if (this.#folders.get(folder)?.size !== 0 || this.#kept.has(folder)) return;
    this.#folders.delete(folder);
    this.#announce({ path: folder, kind: 'delete' });
    this.#unlist(folder);
  }
}
