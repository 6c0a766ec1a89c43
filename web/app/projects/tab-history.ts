// Each project that is opened gets one entry in the tab's history. The entry names the saved project, so that Back
// finds the edits. Its address names where the project came from, until the first edit.
import type { Session } from './session.ts';

interface Entry {
  /** The id of the saved project. */
  project?: string;
  /** Opens an unedited project again, if it is no longer stored. */
  query?: string;
}

export const currentEntry = (): Entry => history.state ?? {};

export const currentAddress = (): string => location.search + location.hash;

/** Makes the current entry, or a new one after it, stand for the session. `address` is a query or a fragment. */
export function writeEntry({ autosave, origin }: Session, address: string, how: 'pushState' | 'replaceState'): void {
  // After an edit, a reload should bring back the edit and not the link.
  const [shown, query] = autosave.edited ? [''] : [address, origin?.query];
  const { project, query: before } = currentEntry();
  // Safari throws if a page writes its history too often, and this is called for every key press.
  if (how === 'replaceState' && project === autosave.id && query === before && shown === currentAddress()) return;
  history[how]({ project: autosave.id, query } satisfies Entry, '', location.pathname + shown);
}

/** Brings the current entry up to date with the session. An address that stood for something else is dropped. */
export const updateEntry = (session: Session): void =>
  writeEntry(session, currentEntry().project === session.autosave.id ? currentAddress() : '', 'replaceState');
