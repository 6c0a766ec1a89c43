import type { FileSystemTree, WebContainer } from '@webcontainer/api';
import type { Files } from '../../../protocol/files.ts';
import { changesBetween } from '../../../project/changes.ts';
import { baseName, folderOf } from '../../../project/paths.ts';

export function toFileTree(files: Files): FileSystemTree {
  // The objects have no prototype, because a folder may be called `constructor`.
  const root: FileSystemTree = Object.create(null);
  for (const [path, contents] of Object.entries(files)) {
    let tree = root;
    for (const name of path.split('/').slice(0, -1)) {
      const node = tree[name];
      tree = (node && 'directory' in node ? node : (tree[name] = { directory: Object.create(null) })).directory;
    }
    tree[baseName(path)] = { file: { contents } };
  }
  return root;
}

/** Changes a container's files from `before` to `after`. */
export async function updateFiles({ fs }: WebContainer, before: Files, after: Files): Promise<void> {
  const changes = Object.entries(changesBetween(before, after));
  // Deletions are made first, because a file may take the place of a folder, or a folder that of a file.
  for (const [path, content] of changes) if (content === null) await fs.rm(path, { force: true });
  for (const [path, content] of changes) {
    if (content === null) continue;
    if (!Object.hasOwn(before, path)) {
      await fs.rm(path, { force: true, recursive: true });
      if (folderOf(path)) await fs.mkdir(folderOf(path), { recursive: true });
    }
    await fs.writeFile(path, content);
  }
}
