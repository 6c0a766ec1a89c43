import type { Project } from '../../../project/project.ts';
import type { Dropped } from './dropped.ts';
import {
  isClutter,
  readEntries,
  usableEntries,
  withoutBuildOutput,
  type Entry,
  type Progress,
} from '../../../project/archive/entries.ts';
import { fileEntry, folderEntries } from './folder-entries.ts';

export interface Imported {
  project: Project;
  /** False for loose files, such as two images or a folder of components, which belong in the open project. */
  whole: boolean;
  /** Sentences to show the user, each naming a file that was converted or left out. */
  notes: string[];
}

const MANIFEST = /^(package\.json|astro\.config\.\w+)$/;

const isZip = (item: Dropped): item is File => item instanceof Blob && /\.zip$/i.test(item.name);

// macOS stores accents apart from their letters, while an import in code is typed with them joined.
const tidy = (path: string) =>
  path
    .normalize('NFC')
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.');

async function list(items: Dropped[], notes: string[]): Promise<Entry[]> {
  const [first] = items;
  const lists =
    items.length === 1 && isZip(first)
      ? [(await import('../../../project/archive/zip-entries.ts')).zipEntries(first, notes)]
      : items.map((item) => (item instanceof Blob ? [fileEntry(item)] : folderEntries(item, notes)));
  return (await Promise.all(lists)).flat().flatMap((entry) => {
    const parts = tidy(entry.path);
    return parts.some(isClutter) ? [] : { ...entry, path: parts.join('/') };
  });
}

/** Returns the folders that the project is wrapped in, such as `a/b/`, or nothing if the paths are not a project's. */
function findRoot(paths: string[], root = ''): string | undefined {
  if (paths.some((path) => MANIFEST.test(path))) return root;
  const top = paths[0].slice(0, paths[0].indexOf('/') + 1);
  const wrapped = top !== '' && paths.every((path) => path.startsWith(top));
  const inside = wrapped ? paths.map((path) => path.slice(top.length)) : [];
  const hasSource = paths.some((path) => path.startsWith('src/'));
  if (hasSource && !inside.some((path) => MANIFEST.test(path))) return root;
  return wrapped ? findRoot(inside, root + top) : undefined;
}

/** Reads a folder, some files or one zip. Throws an error that names the file or the limit at fault. */
export async function importProject(items: Dropped[], onProgress?: Progress): Promise<Imported> {
  const notes: string[] = [];
  let entries = usableEntries(await list(items, notes), notes);
  if (!entries.length) throw new Error(['There are no project files to import.', ...notes].join(' '));

  const root = findRoot(entries.map(({ path }) => path));
  if (root !== undefined) {
    const inside = entries.map((entry) => ({ ...entry, path: entry.path.slice(root.length) }));
    entries = withoutBuildOutput(inside, notes);
  }

  const files = await readEntries(entries, notes, onProgress);
  if (!Object.keys(files).length) throw new Error(notes.join(' '));
  const title = root?.split('/').at(-2) ?? (isZip(items[0]) ? items[0].name.slice(0, -'.zip'.length) : undefined);
  return { project: { files, title }, whole: root !== undefined, notes };
}
