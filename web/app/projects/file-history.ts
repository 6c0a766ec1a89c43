import type { FileChanges } from '../../../protocol/files.ts';
import { deleteEntry, writeUndoably } from '../../../project/file-actions.ts';
import { folderOf } from '../../../project/paths.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { count, listed } from '../../../project/wording.ts';
import { notices, type Notice, type NoticeAction } from '../state/notices.ts';

interface Step {
  /** What undoing it does, such as `Restore src/a.ts`. */
  label: string;
  undo(): void | Promise<void>;
  /** The button of its notice. */
  action?: NoticeAction;
}

/** Adds, deletes and moves files and folders, in a way that can be undone for as long as the project is open. */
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
    this.#add(`Deleted ${entry}.`, { label: `Restore ${entry}`, undo: deleteEntry(this.#workspace, entry) });
  }

  /** Writes imported or pasted files. `told` is the notice that says so, and `what` names the files. */
  write(changes: FileChanges, what: string, told: Pick<Notice, 'kind' | 'text'>): void {
    const takeBack = writeUndoably(this.#workspace, changes);
    const undo = () => {
      const { paths, hidesEarlier } = takeBack();
      if (!paths.length) return;
      const [has, it] = paths.length === 1 ? ['has', 'it'] : ['have', 'them'];
      const text = `Kept ${listed(paths)}, which ${has} been edited since.`;
      if (!hidesEarlier) return notices.show({ kind: 'warning', text, topic: 'project:kept' });
      // It goes to the bottom, where it does not keep earlier steps from being undone.
      const rest = { label: `Restore the earlier ${listed(paths)}`, undo };
      this.#steps.unshift(rest);
      this.#offer(rest, {
        kind: 'warning',
        text: `${text} To get back what was there before, rename ${it} and press this Undo.`,
      });
    };
    const step = { label: `Undo adding ${what}`, undo };
    this.#steps.push(step);
    this.#offer(step, told);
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
    notices.dismiss((notice) => notice.action === step.action);
  }

  #add(text: string, step: Step): void {
    this.#steps.push(step);
    this.#offer(step, { kind: 'info', text });
  }

  #offer(step: Step, told: Pick<Notice, 'kind' | 'text'>): void {
    step.action = { label: 'Undo', run: () => this.undo(step) };
    notices.show({ ...told, topic: `project:undo:${step.label}`, action: step.action });
  }
}
