import {
  Bug,
  ClipboardPaste,
  Columns2,
  Download,
  FileSearch,
  FileUp,
  FolderOpen,
  FolderUp,
  Hammer,
  Keyboard,
  LayoutGrid,
  SearchCheck,
  SquareChevronRight,
  SquareTerminal,
  Zap,
} from 'lucide-static';
import { nodePageFor } from '../node/project-channel.ts';
import type { PanelName } from '../../panels/panel-names.ts';
import type { MenuItem } from '../../ui/menu.ts';
import { downloadProject } from '../projects/download.ts';
import { pickAndImport } from '../projects/importing.ts';
import { attempt, notices } from '../state/notices.ts';
import { openBox } from '../state/open-box.ts';
import { shell, type DialogName } from '../state/shell.ts';
import { editorSettings } from './editor-commands.ts';
import { describeKeys } from './keys.ts';

export interface Command {
  label: string;
  icon?: string;
  /** Such as `Mod+Shift+F`, where Mod is ⌘ on a Mac and Ctrl elsewhere. */
  keys?: string;
  /** Tells whether the setting that the command switches is on. */
  isOn?(): boolean;
  run(): unknown;
}

const open = (dialog: DialogName) => () => shell.set({ dialog });

const toggle = (pane: 'sidebarOpen' | 'panelsOpen', view: 'files' | 'panels') => () =>
  shell.narrow ? shell.set({ view }) : shell.prefer({ [pane]: !shell.preferences[pane] });

/** Saving is automatic, but people press Ctrl+S from habit. Without this, the browser would offer to save the page. */
async function confirmSaved(): Promise<void> {
  const autosave = shell.session?.autosave;
  await autosave?.settled();
  if (autosave?.fault) await downloadProject();
  else notices.show({ kind: 'info', text: 'Saved. Orrery saves in this browser as you type.' });
}

export const commands = {
  quickOpen: { label: 'Go to file', icon: FileSearch, keys: 'Mod+P', run: open('quick-open') },
  palette: { label: 'Run a command', icon: SquareChevronRight, keys: 'Mod+Shift+P', run: open('palette') },
  search: { label: 'Search in files', keys: 'Mod+Shift+F', run: () => showSidebar('search', 'focus-search') },
  files: { label: 'Go to the file tree', keys: 'Mod+Shift+E', run: () => showSidebar('files', 'focus-files') },
  editor: { label: 'Go to the editor', keys: 'Mod+E', run: () => shell.request('focus-editor', 'code') },
  address: {
    label: 'Go to the preview’s address',
    keys: 'Mod+.',
    run: () => shell.request('focus-address', 'preview'),
  },
  newFile: { label: 'New file', keys: 'Mod+Alt+N', run: () => showSidebar('files', 'new-file') },
  format: { label: 'Format', keys: 'Shift+Alt+F', run: () => shell.request('format', 'code') },
  ...editorSettings,
  sidebar: { label: 'Show or hide the files', keys: 'Mod+B', run: toggle('sidebarOpen', 'files') },
  panels: { label: 'Show or hide the panels', keys: 'Mod+J', run: toggle('panelsOpen', 'panels') },
  build: { label: 'Build site', icon: Hammer, keys: 'Mod+Alt+B', run: buildSite },
  save: { label: 'Save', keys: 'Mod+S', run: confirmSaved },
  share: { label: 'Share', keys: 'Mod+Shift+S', run: open('share') },
  projects: { label: 'Projects', icon: FolderOpen, keys: 'Mod+O', run: open('projects') },
  examples: { label: 'Examples', icon: LayoutGrid, run: open('examples') },
  open: { label: 'Open from GitHub or text', icon: ClipboardPaste, keys: 'Mod+Alt+O', run: () => openBox.show() },
  importFiles: { label: 'Import files or a zip', icon: FileUp, run: () => pickAndImport('files') },
  importFolder: { label: 'Import a folder', icon: FolderUp, run: () => pickAndImport('folder') },
  download: { label: 'Download as a zip', icon: Download, run: downloadProject },
  runOnNode: {
    label: 'Run on Node',
    icon: SquareTerminal,
    run: () => shell.session && window.open(nodePageFor(shell.session.autosave.id), '_blank', 'noopener'),
  },
  stackBlitz: { label: 'Open in StackBlitz', icon: Zap, run: open('stackblitz') },
  bugReport: {
    label: 'Copy bug report',
    icon: Bug,
    run: async () => (await import('../reporting/copy-report.ts')).copyBugReport(),
  },
  compare: {
    label: 'Compare releases',
    icon: Columns2,
    run: () => import('../astro-releases/compare-dialog.ts').then(open('compare')),
  },
  bisect: {
    label: 'Bisect releases',
    icon: SearchCheck,
    run: () => import('../astro-releases/bisect-dialog.ts').then(open('bisect')),
  },
  shortcuts: { label: 'Keyboard shortcuts', icon: Keyboard, keys: 'F1', run: open('shortcuts') },
} satisfies Record<string, Command>;

export function showPanel(panel: PanelName): void {
  shell.prefer(shell.narrow ? { panel } : { panel, panelsOpen: true });
  if (shell.narrow) shell.set({ view: 'panels' });
}

function buildSite(): void {
  showPanel('build');
  void shell.session?.activity.startBuild();
}

function showSidebar(sidebar: 'files' | 'search', request: 'focus-files' | 'focus-search' | 'new-file') {
  shell.set({ sidebar });
  return shell.request(request, 'files');
}

export const menuItem = ({ label, icon, keys, isOn, run }: Command): MenuItem => ({
  label,
  icon,
  checked: isOn?.(),
  isToggle: !!isOn,
  hint: keys && !shell.narrow ? describeKeys(keys) : undefined,
  run: () => attempt(run),
});
