// Keeps a reader's edits in the tab's storage, so that they are still there after a link, Back or a reload.
import type { Files } from '../../protocol/files.ts';
import { changesBetween } from '../../project/changes.ts';
import { LOCK_FILES } from '../../project/packages/files.ts';
import type { Workspace } from '../../project/workspace.ts';

/** Puts back the edits that were kept under the element's `keep` name, and keeps later ones. */
export function keepEdits(owner: Element & { keep: string }, workspace: Workspace, original: Files): void {
  const twins = [...document.querySelectorAll('orrery-playground')].filter(({ keep }) => keep === owner.keep);
  const page = location.pathname.replace(/\/$/, '');
  const key = `orrery:edits:${page}:${owner.keep}:${twins.findIndex((twin) => twin === owner)}`;
  try {
    workspace.write(JSON.parse(sessionStorage.getItem(key) ?? '{}'));
  } catch {
    // Storage is blocked, or holds something else. The author's files are shown.
  }
  workspace.on('files', () => {
    // A lock is the sandbox's own work, and no edit.
    const edits = Object.entries(changesBetween(original, workspace.files)).filter(
      ([path, now]) => !ArrayBuffer.isView(now) && !LOCK_FILES.includes(path),
    );
    try {
      if (edits.length) sessionStorage.setItem(key, JSON.stringify(Object.fromEntries(edits)));
      else sessionStorage.removeItem(key);
    } catch {
      // Storage is blocked or full. The edits last as long as the page.
    }
  });
}
