import { mapChanges } from '../../project/changes.ts';
import type { FileChanges } from '../../protocol/files.ts';
import { checkFile } from '../../protocol/limits.ts';
import { contentFromJson, contentToJson } from '../../project/project.ts';
import { browserStore } from '../storage/web-storage.ts';
import type { ChangesJson } from '../../project/tutorial/format.ts';

const VERSION = 1;
const PREFIX = 'orrery:tutorial:';

interface StoredLesson {
  done?: boolean;
  /** The files that differ from the lesson's start. */
  edits?: ChangesJson;
}

interface Stored {
  version: number;
  current?: string;
  lessons: Record<string, StoredLesson | undefined>;
}

/** A reader's place, finished lessons and edits in one tutorial. Saving is synchronous, so a reload loses nothing. */
export class Progress {
  /** False while storage refuses to save. Progress then lasts only as long as the page. */
  saved = true;

  readonly #key: string;
  readonly #storage: () => Storage;
  #stored: Stored = { version: VERSION, lessons: {} };
  #isNewer = false;

  /** `storage` is a function because merely naming `localStorage` throws where it is blocked. */
  constructor(tutorialUrl: string, storage = () => localStorage) {
    this.#key = PREFIX + tutorialUrl;
    this.#storage = storage;
    this.#read();
  }

  get current(): string | undefined {
    return this.#stored.current;
  }

  isDone(id: string): boolean {
    return this.#stored.lessons[id]?.done === true;
  }

  edits(id: string): FileChanges {
    const edits: FileChanges = {};
    for (const [path, json] of Object.entries(this.#stored.lessons[id]?.edits ?? {})) {
      try {
        const content = json === null ? null : contentFromJson(path, json);
        checkFile(path, content ?? '');
        edits[path] = content;
      } catch {
        // A damaged entry is skipped, and the others are still used.
      }
    }
    return edits;
  }

  visit(id: string): void {
    this.#update(id, {});
  }

  finish(id: string): void {
    this.#update(id, { done: true });
  }

  saveEdits(id: string, changes: FileChanges): void {
    this.#update(id, { edits: mapChanges(changes, contentToJson) });
  }

  #update(id: string, change: StoredLesson): void {
    // Another tab may have saved other lessons since.
    if (this.saved) this.#read();
    const { lessons } = this.#stored;
    this.#stored = { version: VERSION, current: id, lessons: { ...lessons, [id]: { ...lessons[id], ...change } } };
    try {
      // Progress that a newer release has saved is never overwritten.
      if (!this.#isNewer) this.#storage().setItem(this.#key, JSON.stringify(this.#stored));
      this.saved = !this.#isNewer;
    } catch {
      this.saved = false;
    }
  }

  #read(): void {
    try {
      const stored: Stored | null = JSON.parse(this.#storage().getItem(this.#key) ?? 'null');
      this.#isNewer = Number(stored?.version) > VERSION;
      if (stored?.version === VERSION && stored.lessons) this.#stored = stored;
    } catch {
      // If the stored progress is damaged, the reader starts afresh. Blocked storage is reported at the next save.
    }
  }
}

/** The lessons, of every tutorial, that have edits in this browser. */
export const editedLessons = (): { id: string; edits: FileChanges }[] =>
  browserStore.keys(PREFIX).flatMap((key) => {
    const progress = new Progress(key.slice(PREFIX.length));
    return Object.keys(browserStore.get<Stored>(key)?.lessons ?? {})
      .map((id) => ({ id, edits: progress.edits(id) }))
      .filter(({ edits }) => Object.values(edits).some((content) => content !== null));
  });
