import type { StorageFault } from '../../project/storage/autosave.ts';
import { deleteProject } from '../../project/storage/database.ts';
import { recoverEdits } from '../../project/storage/library.ts';
import { titleOf, type SavedProject } from '../../project/storage/saved-project.ts';
import { announceMismatch } from '../astro-releases/mismatch.ts';
import { notices, showError } from '../state/notices.ts';
import { shell, type DialogName } from '../state/shell.ts';
import { downloadProject } from './download.ts';
import { hungLastTime } from './hang-guard.ts';
import { Session } from './session.ts';
import { blankProject, fromAddress, fromExample, fromLastVisit, rememberOpened } from './sources.ts';

const storageFaults: Record<StorageFault, string> = {
  full: 'This browser’s storage is full, so your changes are not being saved. Download the project, or delete others to make room.',
  blocked: 'This browser is blocking storage, so your changes are not being saved. Download the project to keep it.',
};

const setAddress = (query = '') => history.replaceState(null, '', location.pathname + query);

const orShowError = (loading: Promise<SavedProject | undefined>) => loading.catch((error) => void showError(error));

const lastOrStarter = async (copies?: Map<string, string>) =>
  (await fromLastVisit(copies)) ?? (await orShowError(fromExample('starter'))) ?? blankProject();

/** Opens the project that the address names. If there is none, it opens the last project, or else the starter. */
export async function openFirstProject(): Promise<void> {
  const copies = await recoverEdits();
  if (copies.size) {
    const text = 'Some last edits clashed with those of another tab. They are kept in a copy, under Projects.';
    notices.show({ kind: 'warning', text });
  }
  await show((await orShowError(fromAddress(new URL(location.href)))) ?? (await lastOrStarter(copies)));
}

/** Opens a link that was pasted into the address bar of a tab in which the app is already running. */
export async function openLinkInAddress(): Promise<void> {
  const saved = location.hash && (await orShowError(fromAddress(new URL(location.href))));
  if (saved && mayLeave()) await show(saved);
}

export async function openProject(saved: SavedProject, query?: string): Promise<void> {
  if (!mayLeave()) return;
  setAddress(query);
  await show(saved);
}

export const openExample = async (name: string): Promise<void> =>
  openProject(await fromExample(name), `?example=${encodeURIComponent(name)}`);

/** Deletes the open project, and then opens the most recent of the others. */
export async function deleteOpenProject(): Promise<void> {
  const session = shell.session!;
  await session.close();
  try {
    await deleteProject(session.autosave.id);
  } finally {
    setAddress();
    await show(await lastOrStarter(), 'projects');
  }
}

function mayLeave(): boolean {
  const autosave = shell.session?.autosave;
  return !autosave?.fault || !autosave.atRisk || confirm('The open project could not be saved. Leave it anyway?');
}

async function show(saved: SavedProject, dialog?: DialogName): Promise<void> {
  const paused = saved.id !== shell.session?.autosave.id && (await hungLastTime(saved.id));
  if (shell.session) {
    void shell.session.close();
    notices.dismiss(({ kind, topic }) => kind === 'error' || topic!.startsWith('project:'));
  }
  const session = new Session(saved, paused);
  const { autosave, workspace } = session;

  const setTitle = () => {
    const title = `${titleOf(workspace.settings)} · Orrery`;
    if (document.title !== title) document.title = title;
  };
  session.on('change', () => {
    if (shell.session !== session) return;
    setTitle();
    shell.set();
  });
  autosave.on('change', () => {
    if (shell.session !== session) return;
    rememberOpened(autosave.id);
    if (autosave.edited) forgetAddress();
  });
  autosave.on('fault', () => announceFault(autosave.fault));
  autosave.on('conflict', () => {
    const text = `Another tab changed the same file. Both versions are kept: this tab goes on in “${workspace.settings.title}”.`;
    notices.show({ kind: 'warning', text, topic: 'project:conflict' });
  });
  workspace.on('files', () => {
    if (!autosave.edited) return;
    forgetAddress();
    rememberOpened(autosave.id);
  });

  announceMismatch(workspace);
  rememberOpened(saved.id);
  setTitle();
  shell.set({ session, dialog });
}

/** After an edit, a reload should bring back the edit and not the link. */
function forgetAddress(): void {
  if (location.hash || location.search) setAddress();
}

function announceFault(fault?: StorageFault): void {
  const topic = 'project:storage';
  if (!fault) return notices.dismiss((notice) => notice.topic === topic);
  notices.show({
    kind: 'error',
    text: storageFaults[fault],
    topic,
    action: { label: 'Download', run: downloadProject },
  });
}
