// IndexedDB drops a write that is under way when its tab closes. localStorage is synchronous, so each edit waits there
// until the database has it.
import { mapChanges } from '../../project/changes.ts';
import { contentFromJson, contentToJson } from '../../project/project.ts';
import type { Edit } from '../../project/saved-project.ts';
import { browserStore } from './web-storage.ts';

const PREFIX = 'orrery:journal:1:';

/** A larger edit is not even tried. It would not fit in localStorage, and finding that out would be slow. */
const MOST_CHARACTERS = 4e6;

type JournalEntry = Omit<Edit, 'changes'> & { changes: Record<string, unknown> };

/** Replaces the writer's entry, and says whether there was room for it. */
export function writeJournal(edit: Edit): boolean {
  const size = Object.values(edit.changes).reduce((sum, content) => sum + (content?.length ?? 0), 0);
  if (size > MOST_CHARACTERS) return false;
  return browserStore.set(PREFIX + edit.writer, { ...edit, changes: mapChanges(edit.changes, contentToJson) });
}

/** Removes the writer's entry, unless the entry holds changes that were made after this edit. */
export function clearJournal({ writer, count }: Edit): void {
  if ((browserStore.get<JournalEntry>(PREFIX + writer)?.count ?? 0) <= count) browserStore.remove(PREFIX + writer);
}

export function readJournals(): Edit[] {
  return browserStore.keys(PREFIX).flatMap((key) => {
    try {
      const entry = browserStore.get<JournalEntry>(key)!;
      return { ...entry, changes: mapChanges(entry.changes, (json, path) => contentFromJson(path, json)) };
    } catch {
      return [];
    }
  });
}
