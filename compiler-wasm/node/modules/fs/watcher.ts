import type { FileChange, FileSystem } from '../../../core/files/file-system.ts';
import { Buffer } from '../../buffer.ts';
import { posix } from '../../path.ts';
import EventEmitter from '../events.ts';
import type { Tree } from './tree.ts';

/** What `fs.watch` returns. It listens to the engine's files, so it sees the editor's edits too. */
export const watcherClass = (files: FileSystem, tree: Tree) =>
  class FSWatcher extends EventEmitter {
    #listener?: (change: FileChange) => void;

    start(name: string, _isPersistent: boolean, isRecursive: boolean, encoding?: string): void {
      const watched = tree.find(name, 'watch').path;
      this.#listener = ({ path, kind }) => {
        const isSeen = isRecursive ? path.startsWith(`${watched}/`) : posix.dirname(path) === watched;
        if (!isSeen && path !== watched) return;
        const file = posix.relative(watched, path) || posix.basename(path);
        const event = kind === 'change' ? 'change' : 'rename';
        setTimeout(
          () => this.#listener && this.emit('change', event, encoding === 'buffer' ? Buffer.from(file) : file),
        );
      };
      files.listeners.add(this.#listener);
    }

    close(): void {
      if (!files.listeners.delete(this.#listener!)) return;
      this.#listener = undefined;
      queueMicrotask(() => this.emit('close'));
    }

    ref = (): this => this;
    unref = (): this => this;
  };
