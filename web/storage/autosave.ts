import type { FileChanges } from '../../protocol/files.ts';
import { contentAt } from '../../project/changes.ts';
import { Emitter } from '../../project/emitter.ts';
import type { Workspace } from '../../project/workspace.ts';
import { storeEdit } from './database.ts';
import { clearJournal, writeJournal } from './journal.ts';
import {
  copyTitle,
  randomId,
  releaseDetails,
  type Edit,
  type ProjectDetails,
  type Revision,
  type SavedProject,
} from '../../project/saved-project.ts';

export type StorageFault = 'full' | 'blocked';

interface AutosaveEvents {
  /** `id`, `edited` or `fault` has changed. */
  change: void;
  /** Storing has begun to fail, or works again. */
  fault: void;
  /** Another tab changed the same file, so this tab goes on in a copy of the project. */
  conflict: void;
}

type DetailKey = keyof ProjectDetails;

/** The sandbox writes the lock by itself when it has resolved package versions, which is no edit of the user's. */
const LOCK_FILE = 'package-lock.json';

/** Keeps a workspace stored as it changes, and in step with other tabs that have the same project. */
export class Autosave extends Emitter<AutosaveEvents> {
  id: string;
  fault?: StorageFault;

  readonly #workspace: Workspace;
  readonly #trusted?: boolean;
  readonly #writer = randomId();
  readonly #tabs = new BroadcastChannel('orrery:edits:1');
  readonly #stopListening: (() => void)[];
  #source?: string;
  #details: ProjectDetails;
  /** Missing until the project is in the database. */
  #revisions?: Map<string, Revision>;
  #count = 0;
  /** What is not stored yet, each with the count at which it last changed. */
  #pendingPaths = new Map<string, number>();
  #pendingDetails = new Map<DetailKey, number>();
  #journalled = true;
  #storing?: Promise<void>;
  #receiving = false;

  constructor(workspace: Workspace, { id, details, revisions, unstored }: SavedProject) {
    super();
    this.id = id;
    this.#workspace = workspace;
    this.#trusted = details.trusted;
    this.#source = details.source;
    this.#details = details;
    this.#revisions = revisions;
    this.#stopListening = [
      workspace.on('files', (changes) => this.#noteFiles(changes)),
      workspace.on('change', () => this.#noteDetails() && this.#save()),
    ];
    this.#tabs.onmessage = ({ data }: MessageEvent<Edit>) => this.#receive(data);

    for (const path of Object.keys(unstored?.changes ?? {})) this.#pendingPaths.set(path, 0);
    for (const key of Object.keys(unstored?.details ?? {})) this.#pendingDetails.set(key as DetailKey, 0);
    for (const [path, base] of unstored?.bases ?? []) revisions?.set(path, base);
    this.#noteDetails();
    this.#save();
    if (unstored && this.#journalled) clearJournal(unstored);
  }

  /** False for a link or an example that has only been looked at. */
  get edited(): boolean {
    return this.#source === undefined;
  }

  /** Whether leaving the page now might lose work. */
  get atRisk(): boolean {
    return this.edited && this.#hasPendingFiles && (!this.#journalled || this.fault !== undefined);
  }

  /** Resolves when all is stored, or storing has failed. */
  async settled(): Promise<void> {
    await this.#storing;
  }

  async close(): Promise<void> {
    for (const stop of this.#stopListening) stop();
    this.#tabs.onmessage = null;
    await this.#storing;
    this.#tabs.close();
  }

  get #hasPendingFiles(): boolean {
    return !this.#revisions || this.#pendingPaths.size > 0;
  }

  #noteFiles(changes: FileChanges): void {
    if (this.#receiving) return;
    this.#count++;
    for (const path of Object.keys(changes)) {
      this.#pendingPaths.set(path, this.#count);
      if (path !== LOCK_FILE || !this.#workspace.changedBySandbox) this.#markEdited();
    }
    this.#noteDetails();
    this.#save();
  }

  /** Notes which of the project's details have changed, and returns whether any has. */
  #noteDetails(): boolean {
    const { files: _files, astro: ran, ...settings } = this.#workspace.project;
    const asked = this.#workspace.settings.astro;
    const before = this.#details;
    const keptSettings = (['title', 'strict', 'mode', 'engine'] as const).every((key) => settings[key] === before[key]);
    if (!keptSettings || asked !== before.astro) this.#markEdited();
    // A link or an example stays as its source has it, and a release that could not run is tried again next time.
    const keepsAsked = !this.edited || this.#workspace.release?.insteadOf !== undefined;
    const now = (this.#details = {
      ...settings,
      ...releaseDetails(keepsAsked ? asked : ran),
      tabs: this.#workspace.tabs,
      trusted: this.#trusted,
      source: this.#source,
      origin: before.origin,
    });
    const keys = Object.keys({ ...before, ...now }) as DetailKey[];
    const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(now[key]));
    for (const key of changed) this.#pendingDetails.set(key, ++this.#count);
    return changed.length > 0;
  }

  #markEdited(): void {
    if (this.edited) return;
    this.#source = undefined;
    this.emit('change');
  }

  #edit(): Edit {
    const { files } = this.#workspace;
    const revisions = this.#revisions;
    const edit = { id: this.id, writer: this.#writer, count: this.#count };
    if (!revisions) return { ...edit, whole: true, details: this.#details, changes: files, bases: [] };
    const paths = [...this.#pendingPaths.keys()];
    return {
      ...edit,
      whole: false,
      details: Object.fromEntries([...this.#pendingDetails.keys()].map((key) => [key, this.#details[key] ?? null])),
      changes: Object.fromEntries(paths.map((path) => [path, contentAt(files, path)])),
      bases: paths.filter((path) => revisions.has(path)).map((path) => [path, revisions.get(path)!]),
    };
  }

  get #isPending(): boolean {
    return this.#hasPendingFiles || this.#pendingDetails.size > 0;
  }

  #save(): void {
    if (!this.#isPending) return;
    // A new project needs no journal until it is edited, because it can be loaded again from its link or example.
    if (this.edited || this.#revisions) this.#journalled = writeJournal(this.#edit());
    this.#storing ??= this.#storePending();
  }

  async #storePending(): Promise<void> {
    let fault: StorageFault | undefined;
    try {
      do {
        const edit = this.#edit();
        const outcome = await storeEdit(edit);
        if (edit.id !== this.id) continue;
        if (outcome === 'stored') this.#stored(edit);
        else if (outcome === 'missing') this.#revisions = undefined;
        else this.#continueInCopy();
      } while (this.#isPending);
    } catch (error) {
      fault = (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked';
    }
    this.#storing = undefined;
    if (fault === this.fault) return;
    this.fault = fault;
    this.emit('fault');
    this.emit('change');
  }

  #stored(edit: Edit): void {
    const { writer, count } = edit;
    const paths = Object.keys(edit.changes);
    this.#revisions ??= new Map();
    for (const path of paths) this.#revisions.set(path, { writer, count });
    for (const pending of [this.#pendingPaths, this.#pendingDetails] as Map<string, number>[]) {
      for (const [key, changedAt] of pending) if (changedAt <= count) pending.delete(key);
    }
    if (this.#isPending) this.#journalled = writeJournal(this.#edit());
    else clearJournal(edit);
    if (paths.length && !edit.whole && this.edited) this.#tabs.postMessage(edit);
  }

  #continueInCopy(): void {
    this.id = randomId();
    this.#revisions = undefined;
    if (this.edited) {
      this.#workspace.configure({ title: copyTitle(this.#details) });
      this.emit('conflict');
    }
    this.#save();
    this.emit('change');
  }

  #receive({ id, writer, count, changes }: Edit): void {
    if (id !== this.id) return;
    // Both tabs opened the same link, and only the other has edited it. This one goes on showing what the link holds,
    // in a copy.
    if (!this.edited) return this.#continueInCopy();
    // A file that this tab has changed too is skipped here. Storing it will then find the conflict.
    const untouched = Object.entries(changes).filter(([path]) => !this.#pendingPaths.has(path));
    this.#receiving = true;
    try {
      this.#workspace.write(Object.fromEntries(untouched));
      for (const [path] of untouched) this.#revisions?.set(path, { writer, count });
    } finally {
      this.#receiving = false;
    }
  }
}
