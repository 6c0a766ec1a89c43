import type { StorageFault } from '../../storage/autosave.ts';
import { titleOf, type SavedProject } from '../../../project/saved-project.ts';
import { announceMismatch } from '../astro-releases/mismatch.ts';
import { notices } from '../state/notices.ts';
import { shell, type DialogName } from '../state/shell.ts';
import { downloadProject } from './download.ts';
import { followEngine } from './isolated-tab.ts';
import { tidyProjectOrigins } from './project-origins.ts';
import { Session } from './session.ts';
import { rememberOpened } from './sources.ts';

const storageFaults: Record<StorageFault, string> = {
  full: 'This browser’s storage is full, so your changes are not being saved. Download the project, or delete others to make room.',
  blocked: 'This browser is blocking storage, so your changes are not being saved. Download the project to keep it.',
};

let closing: Promise<unknown> = Promise.resolve();

/** Resolves when the projects that this tab has left are stored, so that loading one of them gives all its edits. */
export const leftProjectsStored = (): Promise<unknown> => closing;

interface ShowOptions {
  paused: boolean;
  dialog?: DialogName;
  /** Called when the project has been edited, or goes on in a copy. */
  onChange(session: Session): void;
}

/** Closes the open project, and puts this one in its place. */
export function showProject(saved: SavedProject, { paused, dialog, onChange }: ShowOptions): Session {
  if (shell.session) {
    closing = Promise.allSettled([closing, shell.session.close()]);
    notices.dismiss(({ kind, topic }) => kind === 'error' || topic!.startsWith('project:'));
  }
  const session = new Session(saved, paused);
  const { autosave, workspace } = session;

  const setTitle = () => {
    const title = `${titleOf(workspace.settings)} · Orrery`;
    if (document.title !== title) document.title = title;
  };
  const noteChange = () => {
    if (shell.session !== session) return;
    rememberOpened(autosave.id);
    onChange(session);
  };
  let hasStarted = false;
  session.on('change', () => {
    if (shell.session !== session) return;
    // Tidying waits for the preview, so that it does not slow down the start.
    if (!hasStarted && (hasStarted = !session.starting)) tidyProjectOrigins();
    setTitle();
    shell.set();
  });
  autosave.on('change', noteChange);
  autosave.on('fault', () => announceFault(autosave.fault));
  autosave.on('conflict', () => {
    const text = `Another tab changed the same file. Both versions are kept: this tab goes on in “${workspace.settings.title}”.`;
    notices.show({ kind: 'warning', text, topic: 'project:conflict' });
  });
  workspace.on('files', () => autosave.edited && noteChange());

  announceMismatch(workspace);
  followEngine(session);
  rememberOpened(saved.id);
  // The title waits until the caller has made the project's history entry, or it would name the entry before.
  queueMicrotask(setTitle);
  shell.set({ session, dialog });
  return session;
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
