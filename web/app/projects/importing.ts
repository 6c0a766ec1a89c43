import type { FileChanges, Files } from '../../../protocol/files.ts';
import type { Dropped } from './dropped.ts';
import { homeOf } from '../../../project/loose-files.ts';
import { placementFault } from '../../../project/paths.ts';
import { newProject } from '../../storage/library.ts';
import { count } from '../../../project/wording.ts';
import { attempt, notices, showNotes } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import { openProject } from './opening.ts';

/** A whole project opens as a new one. Loose files join the open project. */
export async function importItems(items: Dropped[]): Promise<void> {
  shell.set({ busy: 'Importing', dialog: undefined });
  try {
    if (await importIfAllProjects(items)) return;
    const { importProject } = await import('./read-dropped.ts');
    const { project, whole, notes } = await importProject(items, (done, total) =>
      shell.set({ busy: `Importing ${done} of ${total}` }),
    );
    // Imported files may have been written by anyone, so they are trusted no more than a link is.
    if (whole || !shell.workspace)
      await openProject(newProject(project, { trusted: false, origin: { kind: 'import' } }));
    else addFiles(atHome(project.files));
    showNotes(notes);
  } finally {
    shell.set({ busy: undefined });
  }
}

/** A zip from “Export all” adds its projects to the saved ones. */
async function importIfAllProjects([zip, ...others]: Dropped[]): Promise<boolean> {
  if (others.length || !(zip instanceof File) || !/\.zip$/i.test(zip.name)) return false;
  const { importAllProjects } = await import('./all-projects.ts');
  const imported = await importAllProjects(zip, (busy) => shell.set({ busy }));
  if (!imported) return false;
  const action = { label: 'Projects', run: () => shell.set({ dialog: 'projects' }) };
  notices.show({ kind: imported.hasFaults ? 'warning' : 'info', text: imported.summary, action });
  return true;
}

/** A file stays where it is if another of them has that place. */
function atHome(loose: Files): Files {
  const files: Files = {};
  for (const [path, content] of Object.entries(loose)) {
    const home = homeOf(path);
    files[Object.hasOwn(loose, home) || Object.hasOwn(files, home) ? path : home] = content;
  }
  return files;
}

/** Writes files into the project and says so, with a button that undoes both that and `alsoChange`. */
export function addFiles(files: Files, alsoChange: FileChanges = {}): void {
  const { workspace, fileHistory } = shell.session!;
  const paths = Object.keys(files);
  const added = paths.filter((path) => !workspace.has(path));
  const fault = added.map((path) => placementFault(workspace.paths, path)).find(Boolean);
  if (fault) throw new Error(`Nothing was imported. ${fault}`);

  const replaced = paths.filter((path) => workspace.has(path));
  const named = (list: string[]) => (list.length === 1 ? list[0] : count(list.length, 'file'));
  const told = (verb: string, list: string[]) => (list.length ? `${verb} ${named(list)}.` : []);
  fileHistory.write({ ...alsoChange, ...files }, named(paths), {
    kind: replaced.length ? 'warning' : 'info',
    text: [told('Added', added), told('Replaced', replaced)].flat().join(' '),
  });
  workspace.openFile(paths[0]);
}

export function pickAndImport(kind: 'files' | 'folder'): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
  input.webkitdirectory = kind === 'folder';
  input.oncancel = () => input.remove();
  input.onchange = () => {
    input.remove();
    void attempt(() => importItems([...input.files!]));
  };
  // Safari forgets an input that is not in the document while its picker is open.
  document.body.append(input);
  input.click();
}
