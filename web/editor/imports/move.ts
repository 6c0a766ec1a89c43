import { isWithin, movedPath, placementFault } from '../../../project/paths.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { followMove } from './follow-move.ts';

export interface Move {
  /** The files whose imports were updated. */
  updated: string[];
  /** Moves it back. Edits that were made in between are kept. */
  undo(): Promise<void>;
}

/**
 * Edits made while the parsers download would be lost, so the work is done again until it fits the files. Only an undo
 * has `originals`.
 */
async function move(workspace: Workspace, from: string, to: string, originals?: () => Record<string, string>) {
  const { files } = workspace;
  const edits = await followMove(files, from, to);
  if (workspace.files !== files) return move(workspace, from, to, originals);
  workspace.move(from, to, { ...edits, ...originals?.() }, { isUndo: Boolean(originals) });
  return { files, edits };
}

/** Renames or moves a file or a folder, and updates the imports that this would break, all in one change. */
export async function moveWithImports(workspace: Workspace, from: string, to: string): Promise<Move> {
  const { files, edits } = await move(workspace, from, to);
  /** A file that has not been edited since gets its old text back exactly. */
  const originals = () =>
    Object.fromEntries(
      Object.keys(files)
        .filter((path) => Object.hasOwn(edits, movedPath(path, from, to)))
        .filter((path) => workspace.files[movedPath(path, from, to)] === edits[movedPath(path, from, to)])
        .map((path) => [path, files[path] as string]),
    );
  return {
    updated: Object.keys(edits),
    async undo() {
      const staying = workspace.paths.filter((path) => !isWithin(path, to));
      const fault = staying.length < workspace.paths.length ? placementFault(staying, from) : 'It no longer exists.';
      if (fault) throw new Error(`${to} cannot be moved back: ${fault}`);
      await move(workspace, to, from, originals);
    },
  };
}
