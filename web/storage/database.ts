import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { FileContent, Files } from '../../protocol/files.ts';
import { sameContent } from '../../project/changes.ts';
import {
  withDetails,
  type Edit,
  type ProjectRecord,
  type Revision,
  type SavedProject,
} from '../../project/saved-project.ts';
import { browserStore } from './web-storage.ts';

interface FileRecord {
  project: string;
  path: string;
  content: FileContent;
  revision: Revision;
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  files: { key: [project: string, path: string]; value: FileRecord };
}

const VERSION = 1;

/** A blocked database may never answer, and the project should open all the same. */
const PATIENCE_MS = 4000;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = () => (connection = undefined);
  connection ??= new Promise<IDBPDatabase<Schema>>((resolve, reject) => {
    setTimeout(() => reject(new Error('The browser’s storage does not answer.')), PATIENCE_MS);
    openDB<Schema>('orrery', VERSION, {
      upgrade(database) {
        database.createObjectStore('projects', { keyPath: 'id' });
        database.createObjectStore('files', { keyPath: ['project', 'path'] });
      },
      // A newer release in another tab is waiting to upgrade it.
      blocking(_from, _to, event) {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    }).then(resolve, reject);
  }).catch((error) => {
    forget();
    throw error;
  });
  return connection;
}

/**
 * The range of all of a project's file keys. In IndexedDB an array sorts after every string, so `[]` is above every
 * path.
 */
const filesOf = (id: string) => IDBKeyRange.bound([id], [id, []]);

/** The most recently changed comes first. */
export async function listProjects(): Promise<ProjectRecord[]> {
  return (await (await connect()).getAll('projects')).sort((a, b) => b.updated - a.updated);
}

export async function readProject(id: string): Promise<SavedProject | undefined> {
  const transaction = (await connect()).transaction(['projects', 'files']);
  const [record, files] = await Promise.all([
    transaction.objectStore('projects').get(id),
    transaction.objectStore('files').getAll(filesOf(id)),
  ]);
  if (!record) return;
  const { id: _id, updated: _updated, ...details } = record;
  return {
    id,
    details,
    files: Object.fromEntries(files.map(({ path, content }) => [path, content])),
    revisions: new Map(files.map(({ path, revision }) => [path, revision])),
  };
}

export async function readFile(id: string, path: string): Promise<FileContent | undefined> {
  return (await (await connect()).get('files', [id, path]))?.content;
}

/** Stores a whole project with the date that it has. It fails, and changes nothing, if the id is taken. */
export async function addProject(record: ProjectRecord, files: Files): Promise<void> {
  const transaction = (await connect()).transaction(['projects', 'files'], 'readwrite');
  const revision = { writer: record.id, count: 0 };
  await Promise.all([
    transaction.done,
    transaction.objectStore('projects').add(record),
    ...Object.entries(files).map(([path, content]) =>
      transaction.objectStore('files').add({ project: record.id, path, content: content.slice(), revision }),
    ),
  ]);
}

const DELETED = 'orrery:deleted:1:';

/** The ids of the projects that are gone, and whose sandbox origins have not been seen to. */
export const deletedProjects = (): string[] => browserStore.keys(DELETED).map((key) => key.slice(DELETED.length));

export const noteDeleted = (id: string): void => void browserStore.set(DELETED + id, true);

export const forgetDeleted = (id: string): void => browserStore.remove(DELETED + id);

export async function deleteProject(id: string): Promise<void> {
  // The note comes first, in case the tab ends halfway.
  noteDeleted(id);
  const transaction = (await connect()).transaction(['projects', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('projects').delete(id),
    transaction.objectStore('files').delete(filesOf(id)),
    transaction.done,
  ]);
}

/**
 * Stores all of an edit or none of it, and storing it twice does no harm. It is a `conflict` when it would replace text
 * that its tab has never seen.
 */
export async function storeEdit(edit: Edit): Promise<'stored' | 'conflict' | 'missing'> {
  const { id, writer, count } = edit;
  const transaction = (await connect()).transaction(['projects', 'files'], 'readwrite');
  const [projects, files] = [transaction.objectStore('projects'), transaction.objectStore('files')];

  const write = async () => {
    const record = await projects.get(id);
    if (!record && !edit.whole) return 'missing';
    const changes = Object.entries(edit.changes);
    const stored = record ? await Promise.all(changes.map(([path]) => files.get([id, path]))) : [];
    const bases = new Map(edit.bases);
    const isUnseen = ({ path, content, revision }: FileRecord) =>
      revision.writer !== writer &&
      (revision.writer !== bases.get(path)?.writer || revision.count !== bases.get(path)?.count) &&
      !sameContent(content, edit.changes[path]);
    if (stored.some((file) => file && isUnseen(file))) return 'conflict';

    const updated = record && !changes.length ? record.updated : Date.now();
    await Promise.all([
      projects.put(withDetails({ ...record, id, updated }, edit.details)),
      ...changes.map(([path, content], index) => {
        const revision = stored[index]?.revision;
        if (revision?.writer === writer && revision.count > count) return;
        if (content === null) return files.delete([id, path]);
        // The content is copied, because a typed array is stored with its whole buffer, which may be an entire archive.
        return files.put({ project: id, path, content: content.slice(), revision: { writer, count } });
      }),
    ]);
    return 'stored';
  };
  const [outcome] = await Promise.all([write(), transaction.done]);
  return outcome;
}
