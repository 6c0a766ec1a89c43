// What the file tree's menu does to a workspace, in the app and in embeds alike.
import type { FileChanges } from '../protocol/files.ts';
import { contentAt, sameContent } from './changes.ts';
import { isWithin, movedPath, placementFault } from './paths.ts';
import type { Workspace } from './workspace.ts';

/** Astro makes no route of a file or a folder whose name starts with an underscore. */
const ROUTE_FILE = /^(?!public\/)[^/]+\/pages(\/[^_/][^/]*)+\.(astro|mdx?|markdown|html|[jt]s)$/;

/** Judges by the path alone, so that a menu can open at once. `showPage` asks Astro. */
export const looksLikeRoute = (path: string): boolean => ROUTE_FILE.test(path) && !path.endsWith('.d.ts');

/** A page that can be shown while it is still empty, which an endpoint or a dynamic route cannot. */
export const isPlainPage = (path: string): boolean => looksLikeRoute(path) && !/\[|\.[jt]s$/.test(path);

/** Sends the preview to the first address that a file answers. Throws an error that says why it has none. */
export async function showPage(workspace: Pick<Workspace, 'sandbox' | 'started'>, file: string): Promise<void> {
  await workspace.started;
  const { sandbox } = workspace;
  if (!sandbox) throw new Error('The preview is not running.');
  const route = (await sandbox.routes()).find((route) => route.file === file);
  if (!route) throw new Error(`Astro makes no page of ${file}.`);
  const [path] = route.paths;
  if (path === undefined) {
    const advice = route.error ?? `Type one that fits ${route.pattern} into the preview's address bar.`;
    throw new Error(`${file} has no known address. ${advice}`);
  }
  // A page that fails to load says so in the preview itself.
  sandbox.navigate(path).catch(() => {});
}

/** Copies a file or a folder, and opens the copy of a file. `isCopied` can leave out some of a folder's files. */
export function copyEntry(workspace: Workspace, from: string, to: string, isCopied = (_path: string) => true): void {
  const fault = placementFault(workspace.paths, to);
  if (fault) throw new Error(fault);
  const sources = workspace.paths.filter((path) => isWithin(path, from) && isCopied(path));
  workspace.write(Object.fromEntries(sources.map((path) => [movedPath(path, from, to), workspace.files[path]])));
  workspace.openFile(to);
}

/** Deletes a file or a folder. The function that it returns restores it, or throws if something else is there by then. */
export function deleteEntry(workspace: Workspace, entry: string): () => void {
  const { open } = workspace;
  const files = workspace.remove(entry);
  return () => {
    for (const path of Object.keys(files)) {
      const fault = placementFault(workspace.paths, path);
      if (fault) throw new Error(`${entry} cannot be restored: ${fault} Rename that, then undo again.`);
    }
    workspace.write(files);
    if (open !== undefined) workspace.openFile(open);
  };
}

/** What an undo has left as it is, because later work is there. */
export interface Spared {
  paths: string[];
  /** Whether one of them took the place of a file, which undoing again brings back once the place is free. */
  hidesEarlier: boolean;
}

/** Makes the changes. The function that it returns takes them back, except in files that have been changed since. */
export function writeUndoably(workspace: Workspace, changes: FileChanges): () => Spared {
  const { files } = workspace;
  workspace.write(changes);
  let toUndo = Object.keys(changes).filter((path) => !sameContent(contentAt(files, path), changes[path]));
  const before = Object.fromEntries(toUndo.map((path) => [path, contentAt(files, path)]));
  return () => {
    const holdsLaterWork = (path: string) =>
      workspace.has(path)
        ? ![changes[path], before[path]].some((content) => sameContent(workspace.files[path], content))
        : before[path] !== null && placementFault(workspace.paths, path) !== undefined;
    const paths = toUndo.filter(holdsLaterWork);
    workspace.write(
      Object.fromEntries(toUndo.filter((path) => !paths.includes(path)).map((path) => [path, before[path]])),
    );
    toUndo = paths.filter((path) => before[path] !== null);
    return { paths, hidesEarlier: toUndo.length > 0 };
  };
}
