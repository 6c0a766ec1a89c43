import { css, html, nothing } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { FilePlus, FolderPlus, Search, Undo2 } from 'lucide-static';
import { allProblems } from '../../panels/all-problems.ts';
import { copyEntry, isPlainPage, showPage } from '../../../project/file-actions.ts';
import type { Workspace } from '../../../project/workspace.ts';
import '../../ui/file-tree.ts';
import type { FileTree } from '../../ui/file-tree.ts';
import { copyPath } from '../../ui/copy-path.ts';
import { iconButton } from '../../ui/icon.ts';
import { commands } from '../commands/commands.ts';
import { isPressed } from '../commands/keys.ts';
import { attempt, notices } from '../state/notices.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';
import { paneStyles } from './pane-styles.ts';
import './search-panel.ts';

const undo = () => attempt(() => shell.session?.fileHistory.undo());

async function preview(workspace: Workspace, file: string) {
  await showPage(workspace, file);
  if (shell.narrow) shell.set({ view: 'preview' });
}

function offerPage(workspace: Workspace, file: string) {
  if (!workspace.has(file) || !isPlainPage(file)) return;
  const action = { label: 'Show page', run: () => preview(workspace, file) };
  notices.show({ kind: 'info', text: `Created ${file}.`, topic: 'project:new-page', action });
}

@customElement('orrery-sidebar')
export class Sidebar extends ShellElement {
  @query('orrery-file-tree') private tree?: FileTree;

  override requests = {
    'focus-files': () => this.tree?.focus(),
    'new-file': () => this.tree?.create('file'),
  };

  override render() {
    const { workspace, sidebar } = shell;
    const searching = sidebar === 'search';
    const create = (kind: 'file' | 'folder') => () => this.tree?.create(kind);
    const latest = searching ? undefined : shell.session?.fileHistory.latest;
    const toggleSearch = searching ? commands.files.run : commands.search.run;
    return html`<section aria-label="Project files">
      <div class="bar">
        <h2 class="grow truncate">${searching ? 'Search' : 'Files'}</h2>
        ${latest ? iconButton(latest.label, Undo2, undo) : nothing}
        ${searching ? nothing : [iconButton('New file', FilePlus, create('file')), iconButton('New folder', FolderPlus, create('folder'))]}
        ${iconButton('Search in files', Search, toggleSearch, { pressed: searching })}
      </div>
      ${workspace ? keyed(workspace, this.#renderTree(workspace, searching)) : nothing}
      <orrery-search-panel class="grow" ?hidden=${!searching}></orrery-search-panel>
    </section>`;
  }

  #renderTree(workspace: Workspace, hidden: boolean) {
    const open = ({ detail }: CustomEvent<string>) => {
      workspace.openFile(detail);
      shell.set({ view: 'code' });
    };
    const create = ({ detail }: CustomEvent<string>) =>
      attempt(() => {
        workspace.create(detail);
        offerPage(workspace, detail);
        return commands.editor.run();
      });
    const copy = ({ detail: { from, to } }: CustomEvent<{ from: string; to: string }>) =>
      attempt(() => {
        copyEntry(workspace, from, to);
        offerPage(workspace, to);
      });
    return html`<orrery-file-tree
      class="grow"
      editable
      previewed
      ?hidden=${hidden}
      .paths=${workspace.paths}
      .selected=${workspace.open}
      .problems=${allProblems(workspace)}
      @file-open=${open}
      @file-copy=${copy}
      @page-show=${({ detail }: CustomEvent<string>) => attempt(() => preview(workspace, detail))}
      @path-copy=${({ detail }: CustomEvent<string>) => attempt(async () => notices.show({ kind: 'info', text: await copyPath(detail) }))}
      @file-create=${create}
      @file-move=${({ detail }: CustomEvent<{ from: string; to: string }>) => attempt(() => this.#move(detail.from, detail.to))}
      @file-delete=${({ detail }: CustomEvent<string>) => shell.session?.fileHistory.delete(detail)}
      @keydown=${this.#onKey}
    ></orrery-file-tree>`;
  }

  async #move(from: string, to: string) {
    await shell.session?.fileHistory.move(from, to);
    this.requestUpdate();
    // The move waits for its parsers, so the row with the new name was not there when the tree first looked for it.
    if (this.tree?.matches(':focus-within')) this.tree.focusEntry(to);
  }

  #onKey(event: KeyboardEvent) {
    if (!isPressed('Mod+Z', event)) return;
    event.preventDefault();
    void undo();
  }

  static override styles = [
    paneStyles,
    css`
      h2 {
        margin: 0 0 0 8px;
        color: var(--orrery-muted);
        font-size: 11px;
        font-weight: 600;
        letter-spacing: 0.07em;
        text-transform: uppercase;
      }
    `,
  ];
}
