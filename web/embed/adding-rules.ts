import { baseName, folderOf, isWithin } from '../../project/paths.ts';
import type { TreeRules } from '../ui/file-tree-actions.ts';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import type { FileMarks } from './inline-source.ts';

/** A pattern whose name has an extension is taken as one file's path. */
const folderOfPattern = (pattern: string) =>
  pattern === '*' ? '' : baseName(pattern).includes('.') ? folderOf(pattern) : pattern.replace(/\/$/, '');

/**
 * What a reader may do to the files where the author allows adding some. Only what the reader has added can be moved
 * or deleted, so the author's files, which are `given`, stay where the text says that they are.
 */
export function addingRules({ addable = [], hidden, readonly }: FileMarks, given: string[]) {
  const isLocked = (path: string) => matchesAny([...hidden, ...readonly], path);
  const canAddIn = (folder: string) =>
    !isLocked(folder) &&
    (matchesAny(addable, folder) || addable.some((pattern) => folderOfPattern(pattern) === folder));
  const rules: TreeRules = {
    canAddIn,
    canChange: (entry) => addable.length > 0 && !given.some((path) => isWithin(path, entry)),
    faultOf(path, isFolder) {
      if (isLocked(path)) return `${path} belongs to the lesson.`;
      if (matchesAny(addable, path) || (isFolder && canAddIn(path))) return;
      return `This lesson takes new files only at ${new Intl.ListFormat('en', { type: 'disjunction' }).format(addable)}.`;
    },
  };
  /** Where a new file goes at first: beside the open file if that is allowed. */
  const folderNear = (open: string) => (canAddIn(folderOf(open)) ? folderOf(open) : folderOfPattern(addable[0] ?? '*'));
  return { ...rules, folderNear };
}
