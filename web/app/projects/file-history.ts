import { folderOf, placementFault } from '../../project/paths.ts';
import type { Workspace } from '../../project/workspace.ts';
import { count } from '../../ui/wording.ts';
import { notices } from '../state/notices.ts';

interface Step {
  /** What undoing it does, such as `Restore src/a.ts`. */
  label: string;
  undo(): void | Promise<void>;
}

const topicOf = ({ label }: Step) => `project:undo:${label}`;

/** Deletes and moves files and folders, in a way that can be undone for as long as the project is open. */
export class FileHistory {
  readonly #workspace: Workspace;
  #steps: Step[] = [];

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get latest(): Step | undefined {
    return this.#steps.at(-1);
  }

  delete(entry: string): void {
    const workspace = this.#workspace;
    const { open } = workspace;
    const files = workspace.remove(entry);
    this.#add(`Deleted ${entry}.`, {
      label: `Restore ${entry}`,
      undo() {
        for (const path of Object.keys(files)) {
          const fault = placementFault(workspace.paths, path);
          if (fault) throw new Error(`${entry} cannot be restored: ${fault} Rename that, then undo again.`);
        }
        workspace.write(files);
        if (open !== undefined) workspace.openFile(open);
      },
    });
  }

  /** Renames or moves a file or a folder, and updates the imports of it. */
  async move(from: string, to: string): Promise<void> {
    const { moveWithImports } = await import('../../editor/imports/move.ts');
    const { updated, undo } = await moveWithImports(this.#workspace, from, to);
    const verb = folderOf(from) === folderOf(to) ? 'Renamed' : 'Moved';
    const imports = updated.length ? `, and updated the imports in ${count(updated.length, 'file')}` : '';
    this.#add(`${verb} to ${to}${imports}.`, { label: `Move ${to} back`, undo });
  }

  async undo(step = this.latest): Promise<void> {
    const index = step ? this.#steps.indexOf(step) : -1;
    if (!step || index < 0) return;
    // It leaves the list first, so that the list is right when the change to the files is drawn.
    this.#steps.splice(index, 1);
    try {
      await step.undo();
    } catch (error) {
      this.#steps.splice(index, 0, step);
      throw error;
    }
    notices.dismiss(({ topic }) => topic === topicOf(step));
  }

  #add(text: string, step: Step): void {
    this.#steps.push(step);
    const action = { label: 'Undo', run: () => this.undo(step) };
    notices.show({ kind: 'info', text, topic: topicOf(step), action });
  }
}
