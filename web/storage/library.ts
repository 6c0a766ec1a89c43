import { sha256 } from '@noble/hashes/sha2.js';
import type { Files } from '../../protocol/files.ts';
import { isRandomId } from '../../protocol/tidying.ts';
import { toBase64Url } from '../../project/base64.ts';
import { withChanges } from '../../project/changes.ts';
import { FIRST_RELEASE, type Project } from '../../project/project.ts';
import { deleteProject, listProjects, noteDeleted, readProject, storeEdit } from './database.ts';
import { clearJournal, readJournals } from './journal.ts';
import {
  copyTitle,
  randomId,
  releaseDetails,
  withDetails,
  type Edit,
  type Origin,
  type ProjectDetails,
  type SavedProject,
} from '../../project/saved-project.ts';

/** How many links and examples that were only looked at are kept, for a reload or a visit offline. */
const UNEDITED_KEPT = 8;

export const newProject = ({ files, ...settings }: Project, details: ProjectDetails): SavedProject => ({
  id: randomId(),
  details: { ...settings, ...releaseDetails(settings.astro), ...details },
  files,
});

export async function storeNewProject(files: Files, details: ProjectDetails): Promise<string> {
  const id = randomId();
  await storeEdit({ id, writer: randomId(), count: 0, whole: true, details, changes: files, bases: [] });
  return id;
}

/**
 * Stores what closed tabs left in the journal. An edit that no longer fits its project becomes a project of its own:
 * the result maps the old id to the new one.
 */
export async function recoverEdits(): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  for (const edit of readJournals()) {
    try {
      if ((await storeEdit(edit)) !== 'stored' && Object.keys(edit.changes).length) {
        const { files, details } = withEdit(await readProject(edit.id), edit);
        copies.set(edit.id, await storeNewProject(files, { ...details, title: copyTitle(details), source: undefined }));
      }
      clearJournal(edit);
    } catch {
      // Storage is full or blocked. The edit stays in the journal, where `loadProject` finds it.
    }
  }
  return copies;
}

export async function loadProject(id: string): Promise<SavedProject | undefined> {
  const saved = await readProject(id).catch(() => undefined);
  const unstored = readJournals().find((edit) => edit.id === id && (saved || edit.whole));
  const project = unstored ? { ...withEdit(saved, unstored), unstored } : saved;
  // An earlier release left no note when it deleted a project, but the tab's history may still name one.
  if (!project && isRandomId(id)) noteDeleted(id);
  if (project && !project.details.unpinned) project.details.astro ??= FIRST_RELEASE;
  return project;
}

/**
 * A project for a link or an example whose text is `source`. It is never one that has been edited, so opening a link
 * overwrites nothing.
 */
export async function projectFor(
  project: Project,
  source: string,
  trusted: boolean,
  origin?: Origin,
): Promise<SavedProject> {
  const digest = toBase64Url(sha256(new TextEncoder().encode(`${trusted} ${source}`)));
  const unedited = (await listProjects().catch(() => [])).filter((record) => record.source);
  const earlier = unedited.find((record) => record.source === digest);
  const saved = earlier && (await loadProject(earlier.id));
  if (saved?.details.source && saved.details.astro === project.astro) return saved;
  for (const { id } of unedited.slice(UNEDITED_KEPT - 1)) deleteProject(id).catch(() => {});
  return newProject(project, { trusted, source: digest, origin });
}

const withEdit = (saved: SavedProject | undefined, edit: Edit): SavedProject => ({
  ...saved,
  id: edit.id,
  details: withDetails(saved?.details ?? {}, edit.details),
  files: withChanges(saved?.files ?? {}, edit.changes),
});
