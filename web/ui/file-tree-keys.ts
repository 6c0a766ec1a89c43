import { folderOf } from '../../project/paths.ts';
import type { TreeRow } from './tree-rows.ts';

interface KeyActions {
  goTo(row?: TreeRow): unknown;
  /** Opens a file, or opens or closes a folder. */
  activate(): unknown;
  openMenu(): unknown;
  rename?(): unknown;
  delete?(): unknown;
}

/** What a key does on one of the visible `rows`, if anything. */
export function rowKeyAction(
  { key, ctrlKey, altKey, metaKey, shiftKey }: KeyboardEvent,
  row: TreeRow,
  rows: TreeRow[],
  isExpanded: boolean,
  actions: KeyActions,
): (() => unknown) | undefined {
  if (ctrlKey || altKey || metaKey) return;
  const { goTo, activate, openMenu } = actions;
  const index = rows.indexOf(row);
  const typeAhead = () =>
    goTo([...rows.slice(index + 1), ...rows].find(({ name }) => name.toLowerCase().startsWith(key.toLowerCase())));
  const keys: Record<string, (() => unknown) | undefined> = {
    ArrowDown: () => goTo(rows[index + 1]),
    ArrowUp: () => goTo(rows[index - 1]),
    Home: () => goTo(rows[0]),
    End: () => goTo(rows.at(-1)),
    ArrowRight: () => (isExpanded ? goTo(rows[index + 1]) : row.isFolder && activate()),
    ArrowLeft: () => (isExpanded ? activate() : goTo(rows.find(({ path }) => path === folderOf(row.path)))),
    Enter: activate,
    ' ': activate,
    ContextMenu: openMenu,
    F10: shiftKey ? openMenu : undefined,
    F2: actions.rename,
    Delete: actions.delete,
    Backspace: actions.delete,
  };
  return keys[key] ?? (key.length === 1 ? typeAhead : undefined);
}
