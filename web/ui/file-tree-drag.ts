import type { ReactiveElement } from 'lit';
import { baseName, folderOf, isWithin, joinPath } from '../../project/paths.ts';
import type { TreeRules } from './file-tree-actions.ts';

/** Drags a row of the file tree into a folder. */
export class TreeDrag {
  /** The folder that a drop would go into. */
  target?: string;

  readonly #tree: ReactiveElement;
  readonly #move: (from: string, to: string) => void;
  #dragged?: string;

  constructor(tree: ReactiveElement, move: (from: string, to: string) => void) {
    this.#tree = tree;
    this.#move = move;
  }

  start(event: DragEvent, path: string): void {
    this.#dragged = path;
    // Firefox starts no drag without data. A type of our own keeps the editor from taking it as text.
    event.dataTransfer?.setData('application/x-orrery-path', path);
  }

  over(event: DragEvent, folder: string, rules: TreeRules): void {
    const from = this.#dragged;
    if (from === undefined) return;
    event.stopPropagation();
    const isElsewhere = folder !== folderOf(from) && !isWithin(folder, from);
    const allowed = isElsewhere && !rules.faultOf(joinPath(folder, baseName(from)));
    this.#aimAt(allowed ? folder : undefined);
    if (allowed) event.preventDefault();
  }

  leave = (): void => this.#aimAt(undefined);

  end = (): void => {
    this.#dragged = undefined;
    this.leave();
  };

  drop = (event: DragEvent): void => {
    const [from, folder] = [this.#dragged, this.target];
    this.end();
    if (from === undefined || folder === undefined) return;
    event.preventDefault();
    this.#move(from, joinPath(folder, baseName(from)));
  };

  #aimAt(folder?: string): void {
    if (folder !== this.target) this.#tree.requestUpdate();
    this.target = folder;
  }
}
