import type { GitHubAddress } from '../../../project/github/address.ts';
import { deleteProject } from '../../storage/database.ts';
import { loadProject, recoverEdits } from '../../storage/library.ts';
import type { SavedProject } from '../../../project/saved-project.ts';
import { announced, notices, showError, showNotes } from '../state/notices.ts';
import { openBox } from '../state/open-box.ts';
import { shell, type DialogName } from '../state/shell.ts';
import { hungLastTime } from './hang-guard.ts';
import { leftProjectsStored, showProject } from './show-project.ts';
import {
  blankProject,
  exampleQuery,
  fromAddress,
  fromExample,
  fromGitHub,
  fromLastVisit,
  namesProject,
  type Loaded,
} from './sources.ts';
import { currentAddress, currentEntry, updateEntry, writeEntry } from './tab-history.ts';

/** Gives nothing if the user cancels. The signal says that another project has been asked for meanwhile. */
type Load = (signal: AbortSignal) => Promise<Loaded | undefined> | Loaded;

/** The load that is under way. Only the project that was asked for last is opened. */
let loading: AbortController | undefined;

/** Opens the project that the address names. If there is none, it opens the last project, or else the starter. */
export async function openFirstProject(): Promise<void> {
  const copies = await recoverEdits();
  if (copies.size) {
    const text = 'Some last edits clashed with those of another tab. They are kept in a copy, under Projects.';
    notices.show({ kind: 'warning', text });
  }
  await open('this entry', async (signal) => {
    const address = currentAddress();
    const { project, query = '' } = currentEntry();
    const saved = project ? await loadProject(copies.get(project) ?? project) : undefined;
    // A commit never changes, so a reload need not spend any of GitHub's few requests.
    const isPinned =
      /^\?(github|gist)=/.test(address) && saved?.details.source && saved.details.origin?.query === address;
    if (saved && (isPinned || !namesProject(address))) return { saved, address };
    try {
      const loaded = await fromAddress(address || query, signal);
      return loaded ?? { saved: await lastOrStarter(copies), address: namesProject(address) ? '' : address };
    } catch (error) {
      if (!signal.aborted) showAddressError(error, address);
      return { saved: await lastOrStarter(copies) };
    }
  });
}

/** Follows Back, Forward, and a link that was pasted into the address bar while the app is running. */
export async function openHistoryEntry(): Promise<void> {
  const { project, query = '' } = currentEntry();
  const address = currentAddress();
  await open('this entry', async (signal) => {
    if (project && project === shell.session?.autosave.id) return;
    await leftProjectsStored();
    const saved = project && (await loadProject(project));
    if (saved) return { saved, address };
    const loaded = await fromAddress(address || query, signal);
    if (project && !namesProject(address || query)) {
      notices.show({
        kind: 'warning',
        text: 'That project is no longer saved in this browser.',
        topic: 'project:gone',
      });
    }
    return loaded ?? (shell.session ? undefined : { saved: await lastOrStarter(), address: '' });
  }).catch((error) => showAddressError(error, address));
}

export const openProject = (saved: SavedProject): Promise<void> => open('new entry', () => ({ saved, address: '' }));

/** `address` is a query or a fragment of the app's address. */
export const openAddress = (address: string): Promise<void> =>
  open('new entry', (signal) => fromAddress(address, signal));

export const openExample = (name: string): Promise<void> => openAddress(exampleQuery(name));

export const openGitHub = (address: GitHubAddress): Promise<void> =>
  open('new entry', (signal) => fromGitHub(address, signal));

/** Deletes the open project, and then opens the most recent of the others. */
export async function deleteOpenProject(): Promise<void> {
  const session = shell.session!;
  await session.close();
  try {
    await deleteProject(session.autosave.id);
  } finally {
    const saved = await lastOrStarter();
    show({ saved, address: '' }, 'replaceState', await hungLastTime(saved.id), 'projects');
  }
}

async function lastOrStarter(copies?: Map<string, string>): Promise<SavedProject> {
  return (await fromLastVisit(copies)) ?? (await fromExample('starter').catch(showError)) ?? blankProject();
}

function showAddressError(error: unknown, address: string): void {
  const query = new URLSearchParams(address);
  if (!(query.has('github') || query.has('gist')) || announced.has(error as Error)) return showError(error);
  const typed = query.get('github') ?? `gist.github.com/${query.get('gist')}`;
  const action = { label: 'Try again…', run: () => openBox.show(typed) };
  notices.show({ kind: 'error', text: (error as Error).message, action });
}

function mayLeave(): boolean {
  const autosave = shell.session?.autosave;
  return !autosave?.fault || !autosave.atRisk || confirm('The open project could not be saved. Leave it anyway?');
}

async function open(where: 'new entry' | 'this entry', load: Load): Promise<void> {
  loading?.abort();
  const { signal } = (loading = new AbortController());
  try {
    const loaded = await load(signal);
    const isOpen = loaded?.saved.id === shell.session?.autosave.id;
    const paused = loaded && !isOpen ? await hungLastTime(loaded.saved.id) : false;
    if (signal.aborted) return;

    const { session } = shell;
    if (!loaded) {
      if (session) updateEntry(session);
    } else if (session && isOpen) {
      writeEntry(session, loaded.address ?? '', 'replaceState');
      shell.set({ dialog: undefined });
    } else if (mayLeave()) {
      if (session && where === 'new entry') updateEntry(session);
      show(loaded, session && where === 'new entry' ? 'pushState' : 'replaceState', paused);
    } else if (where === 'this entry') {
      // The tab has already moved to the other project's entry, which must stay as it is.
      writeEntry(session!, '', 'pushState');
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (!signal.aborted) loading = undefined;
  }
}

function show(
  { saved, address, notes }: Loaded,
  how: 'pushState' | 'replaceState',
  paused: boolean,
  dialog?: DialogName,
) {
  // During a load the current entry may already be that of the next project.
  const session = showProject(saved, { paused, dialog, onChange: (changed) => loading || updateEntry(changed) });
  if (address !== undefined) writeEntry(session, address, how);
  showNotes(notes ?? []);
}
