// What can be done with a row of the file tree, as buttons on the row and as its menu.
import { html, nothing } from 'lit';
import { Clipboard, Copy, Ellipsis, Eye, FilePlus, FolderPlus, Pencil, Trash2 } from 'lucide-static';
import { looksLikeRoute } from '../../project/file-actions.ts';
import { folderOf } from '../../project/paths.ts';
import { icon } from './icon.ts';
import type { MenuItem } from './menu.ts';
import { folderFor, type TreeRow } from './tree-rows.ts';

export interface TreeRules {
  canAddIn(folder: string): boolean;
  /** Whether a file or a folder may be moved and deleted. */
  canChange(entry: string): boolean;
  /** Says why nothing may be put at a path. */
  faultOf(path: string, isFolder?: boolean): string | undefined;
}

export const ANYTHING: TreeRules = { canAddIn: () => true, canChange: () => true, faultOf: () => undefined };
export const NOTHING: TreeRules = {
  canAddIn: () => false,
  canChange: () => false,
  faultOf: () => 'Files cannot be added here.',
};

export interface RowActions {
  create(kind: 'file' | 'folder', folder: string): unknown;
  rename(row: TreeRow): unknown;
  duplicate(row: TreeRow): unknown;
  delete(row: TreeRow): unknown;
  copyPath(row: TreeRow): unknown;
  showPage(row: TreeRow): unknown;
  openMenu(row: TreeRow, event: Event): unknown;
}

/** The styles show the last button alone on a touch screen, and the others where there is a mouse. */
export function rowButtons(row: TreeRow, rules: TreeRules, actions: RowActions) {
  const button = (label: string, svg: string, run: (event: Event) => unknown, isMenu = false) =>
    html`<button
      class="icon-button ${isMenu ? 'more' : ''}"
      tabindex="-1"
      title=${label}
      aria-label="${label} ${row.name}"
      aria-haspopup=${isMenu ? 'menu' : nothing}
      @click=${run}
    >
      ${icon(svg)}
    </button>`;
  const canAdd = row.isFolder && rules.canAddIn(row.path);
  const canChange = rules.canChange(row.path);
  return html`<span class="actions" @click=${(event: Event) => event.stopPropagation()}>
    ${canAdd ? button('New file in', FilePlus, () => actions.create('file', row.path)) : nothing}
    ${canChange ? button('Rename', Pencil, () => actions.rename(row)) : nothing}
    ${canChange ? button('Delete', Trash2, () => actions.delete(row)) : nothing}
    ${button('Actions for', Ellipsis, (event) => actions.openMenu(row, event), true)}
  </span>`;
}

/** Lists only what the rules allow. Without a row, it is the menu of the project's root. */
export function rowMenu(
  row: TreeRow | undefined,
  rules: TreeRules,
  actions: RowActions,
  { hasFiles, previewed }: { hasFiles: boolean; previewed: boolean },
): MenuItem[][] {
  const item = (isAllowed: boolean, label: string, icon: string, run: () => unknown, hint?: string) =>
    isAllowed ? [{ label, icon, run, hint }] : [];
  const folder = folderFor(row);
  const adding = [
    ...item(rules.canAddIn(folder), 'New file', FilePlus, () => actions.create('file', folder)),
    ...item(rules.canAddIn(folder), 'New folder', FolderPlus, () => actions.create('folder', folder)),
  ];
  if (!row) return adding.length ? [adding] : [];
  const canChange = rules.canChange(row.path);
  return [
    item(previewed && !row.isFolder && looksLikeRoute(row.path), 'Show page', Eye, () => actions.showPage(row)),
    adding,
    [
      ...item(canChange, 'Rename', Pencil, () => actions.rename(row), 'F2'),
      ...item(hasFiles && rules.canAddIn(folderOf(row.path)), 'Duplicate', Copy, () => actions.duplicate(row)),
      ...item(true, 'Copy path', Clipboard, () => actions.copyPath(row)),
    ],
    item(canChange, 'Delete', Trash2, () => actions.delete(row), 'Del'),
  ].filter((group) => group.length);
}
