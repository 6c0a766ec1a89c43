import type { Extension } from '@codemirror/state';
import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { PanelLeft, SlidersHorizontal, WandSparkles } from 'lucide-static';
import type { SourceLocation } from '../../../protocol/reports.ts';
import type { CodeEditor } from '../../editor/code-editor.ts';
import type { EditorCommand } from '../../editor/editor-context.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { fileTabs } from '../../ui/file-tabs.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import '../../ui/menu.ts';
import { Subscription } from '../../ui/subscription.ts';
import '../../ui/tabs.ts';
import { commands, menuItem } from '../commands/commands.ts';
import { editorCommands, editorSettings, wrapsLines } from '../commands/editor-commands.ts';
import { attempt } from '../state/notices.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';
import { paneStyles } from './pane-styles.ts';

const menuGroups = () => [editorCommands, editorSettings].map((group) => Object.values(group).map(menuItem));

/** Returns a function that stops checking. If the code cannot be downloaded, the editor is the one to say so. */
function checkTypes(workspace: Workspace): () => void {
  const started = import('../../editor/intelligence/project-check.ts').then(
    ({ checkProject }) => checkProject(workspace),
    () => undefined,
  );
  return () => void started.then((stop) => stop?.());
}

@customElement('orrery-editor-pane')
export class EditorPane extends ShellElement {
  @state() private loaded = false;
  @state() private vim?: Extension;
  @query('orrery-editor') private editor?: CodeEditor;

  override requests = {
    'focus-editor': () => this.#withEditor((editor) => editor.focus()),
    format: () => this.#withEditor((editor) => editor.format()),
    ...Object.fromEntries(
      Object.keys(editorCommands).map((name) => [
        name,
        () => this.#withEditor((editor) => editor.run(name as EditorCommand)),
      ]),
    ),
  };

  #loading?: Promise<void>;
  #hasAskedForVim = false;

  constructor() {
    super();
    new Subscription(
      this,
      () => shell.workspace,
      (workspace) => [
        workspace.on('moved', ({ from, to }) => this.editor?.renamed(from, to)),
        workspace.on('reveal', (location) => {
          void this.#withEditor((editor) => editor.reveal(location));
          void commands.editor.run();
        }),
      ],
    );
    new Subscription(
      this,
      () => (shell.session?.previewed ? shell.workspace : undefined),
      (workspace) => [checkTypes(workspace)],
    );
  }

  override updated() {
    if (shell.workspace) this.#loading ??= this.#load();
    if (shell.preferences.vim && this.loaded && !this.#hasAskedForVim) void attempt(() => this.#loadVim());
  }

  async #loadVim() {
    this.#hasAskedForVim = true;
    const { vimKeys } = await import('../../editor/vim.ts');
    this.vim = vimKeys(() => void attempt(commands.save.run));
  }

  async #load() {
    // Waiting one task lets the preview's pane start the sandbox, so that its downloads begin before the editor's.
    await new Promise((resolve) => setTimeout(resolve));
    await shell.session?.headStart;
    await attempt(async () => {
      await import('../../editor/code-editor.ts');
      this.loaded = true;
    });
  }

  async #withEditor(use: (editor: CodeEditor) => unknown) {
    await this.#loading;
    await this.updateComplete;
    if (this.editor) await attempt(() => use(this.editor!));
  }

  override render() {
    const { workspace, narrow, preferences } = shell;
    const tabs = workspace?.tabs ?? [];
    const isText = workspace?.open !== undefined && typeof workspace.files[workspace.open] === 'string';
    const sidebarLabel = preferences.sidebarOpen ? 'Hide the files' : 'Show the files';
    return html`<section aria-label="Editor">
      <div class="bar">
        ${narrow ? nothing : iconButton(sidebarLabel, PanelLeft, commands.sidebar.run)}
        <orrery-tabs
          class="grow"
          label="Open files"
          closable
          .tabs=${guard(tabs, () => fileTabs(tabs))}
          .selected=${workspace?.open}
          @tab-select=${({ detail }: CustomEvent<string>) => workspace?.openFile(detail)}
          @tab-close=${({ detail }: CustomEvent<string>) => workspace?.closeTab(detail)}
        ></orrery-tabs>
        <button class="format muted" title="Format with Prettier" ?disabled=${!isText} @click=${commands.format.run}>
          ${icon(WandSparkles)}Format
        </button>
        <orrery-menu label="Editor commands and settings" .groups=${menuGroups()}
          >${icon(SlidersHorizontal)}</orrery-menu
        >
      </div>
      ${workspace && this.loaded ? keyed(workspace, this.#renderEditor(workspace)) : nothing}
      ${workspace && workspace.open === undefined ? this.#renderNoFile() : nothing}
    </section>`;
  }

  #renderEditor(workspace: Workspace) {
    const write = ({ detail: { path, text } }: CustomEvent<{ path: string; text: string | null }>) =>
      attempt(() => workspace.write({ [path]: text }));
    return html`<orrery-editor
      class="grow"
      ?hidden=${workspace.open === undefined}
      .files=${workspace.files}
      .path=${workspace.open}
      .problems=${workspace.problems}
      .intelligence=${shell.session!.previewed}
      .sandbox=${workspace.sandbox}
      .wrap=${wrapsLines()}
      .extensions=${shell.preferences.vim ? this.vim : undefined}
      @edit=${write}
      @open-location=${({ detail }: CustomEvent<SourceLocation>) => workspace.reveal(detail)}
    ></orrery-editor>`;
  }

  #renderNoFile() {
    return html`<div class="message">
      <p>No file is open.</p>
      <p>
        <button class="outlined" @click=${commands.quickOpen.run}>Go to file</button>
        <button class="outlined" @click=${commands.newFile.run}>Create a file</button>
      </p>
    </div>`;
  }

  static override styles = [
    paneStyles,
    css`
      .format {
        --icon-size: 14px;
        padding: 0 8px;
        font-size: 12px;
      }
      section {
        background: var(--orrery-background);
      }
    `,
  ];
}
