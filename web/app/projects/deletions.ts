import type { Files } from '../../../protocol/files.ts';
import { placementFault } from '../../project/paths.ts';
import type { Workspace } from '../../project/workspace.ts';
import { notices } from '../state/notices.ts';

interface Deletion {
  entry: string;
  files: Files;
  /** The file that was open. */
  open?: string;
}

const topicOf = ({ entry }: Deletion) => `project:deleted:${entry}`;

/**
 * Deletes files and folders, and remembers their contents for as long as the project is open, so that a deletion can be
 * undone.
 */
export class Deletions {
  readonly #workspace: Workspace;
  #list: Deletion[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get latest(): Deletion | undefined {
    return this.#list.at(-1);
  }

  delete(entry: string): void {
    const deletion = { entry, open: this.#workspace.open, files: this.#workspace.remove(entry) };
    this.#list.push(deletion);
    const action = { label: 'Undo', run: () => this.undo(deletion) };
    notices.show({ kind: 'info', text: `Deleted ${entry}.`, topic: topicOf(deletion), action });
  }

  undo(deletion = this.latest): void {
    if (!deletion) return;
    const workspace = this.#workspace;
    for (const path of Object.keys(deletion.files)) {
      const fault = placementFault(workspace.paths, path);
      if (fault) throw new Error(`${deletion.entry} cannot be restored: ${fault} Rename that, then undo again.`);
    }
    workspace.write(deletion.files);
    this.#list = this.#list.filter((other) => other !== deletion);
    notices.dismiss(({ topic }) => topic === topicOf(deletion));
    if (deletion.open !== undefined) workspace.openFile(deletion.open);
  }
}
