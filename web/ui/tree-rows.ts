import { baseName, folderOf } from '../../project/paths.ts';

export interface TreeRow {
  path: string;
  name: string;
  isFolder: boolean;
  /** The depth in the tree. It counts from 1, as `position` does among the row's `siblings`. */
  level: number;
  position: number;
  siblings: number;
}

/** The folder that something new goes into when this row is chosen. */
export const folderFor = (row?: TreeRow): string => (row?.isFolder ? row.path : folderOf(row?.path ?? ''));

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The visible rows of a file tree in order, with folders before files. */
export function treeRows(files: string[], emptyFolders: string[], isExpanded: (folder: string) => boolean): TreeRow[] {
  const contents = new Map<string, { folders: string[]; files: string[] }>([['', { folders: [], files: [] }]]);
  const folderAt = (path: string) => {
    if (!contents.has(path)) {
      contents.set(path, { folders: [], files: [] });
      folderAt(folderOf(path)).folders.push(path);
    }
    return contents.get(path)!;
  };
  for (const path of emptyFolders) folderAt(path);
  for (const path of files) folderAt(folderOf(path)).files.push(path);

  const rowsOf = (folder: string, level: number): TreeRow[] => {
    const { folders, files } = folderAt(folder);
    return [...folders.sort(byName), ...files.sort(byName)].flatMap((path, index, { length: siblings }) => {
      const row = {
        path,
        name: baseName(path),
        isFolder: index < folders.length,
        level,
        position: index + 1,
        siblings,
      };
      return row.isFolder && isExpanded(path) ? [row, ...rowsOf(path, level + 1)] : row;
    });
  };
  return rowsOf('', 1);
}
