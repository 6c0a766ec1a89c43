import { css, html, LitElement, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { FolderTree, Lock } from 'lucide-static';
import type { FileChanges } from '../../protocol/files.ts';
import type { SourceLocation } from '../../protocol/reports.ts';
import '../editor/code-editor.ts';
import { contentAt } from '../project/changes.ts';
import { firstFile } from '../project/paths.ts';
import type { Workspace } from '../project/workspace.ts';
import { controls } from '../ui/controls.ts';
import { fileTabs } from '../ui/file-tabs.ts';
import '../ui/file-tree.ts';
import { icon, iconButton } from '../ui/icon.ts';
import { renderOnChange, Subscription } from '../ui/subscription.ts';
import '../ui/tabs.ts';
import { matchesAny } from './file-patterns.ts';
import type { FileMarks } from './inline-source.ts';
import { linesIn } from './line-ranges.ts';

/** A project with more files than this gets tabs only for the opened ones, and a tree for the rest. */
const FEW_FILES = 6;

/** An embed's tabs and editor. The slot is at the end of the toolbar. */
@customElement('orrery-code-pane')
export class CodePane extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) marks!: FileMarks;

  /** Gives tabs to the opened files only, however few files there are. */
  @property({ type: Boolean }) tree = false;

  @state() private treeShown = false;
  /** TypeScript is a large download, which a reader who never types should not pay for. */
  @state() private hasTyped = false;
  /** Why the last edit was refused. */
  @state() private refusal?: string;

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
    new Subscription(
      this,
      () => this.workspace,
      (workspace) => [workspace.on('reveal', (location) => this.#editor?.reveal(location))],
    );
  }

  get #editor() {
    return this.renderRoot.querySelector('orrery-editor');
  }

  override render() {
    const { workspace, marks } = this;
    const shown = (path: string) => !matchesAny(marks.hidden, path);
    const paths = workspace.paths.filter(shown);
    const open = workspace.open && shown(workspace.open) ? workspace.open : (firstFile(paths) ?? '');
    const many = this.tree || paths.length > FEW_FILES;
    const tabs = many ? [...new Set([...workspace.tabs.filter(shown), open])] : paths;
    const readOnly = matchesAny(marks.readonly, open);
    const lines = contentAt(marks.highlight, open) as string | null;
    const toggleTree = () => (this.treeShown = !this.treeShown);
    return html`
      <div part="toolbar" class="toolbar">
        ${many ? iconButton('All files', FolderTree, toggleTree, { pressed: this.treeShown }) : nothing}
        <orrery-tabs
          part="tabs"
          label="Files"
          .tabs=${fileTabs(tabs)}
          .selected=${open}
          @tab-select=${this.#open}
        ></orrery-tabs>
        ${readOnly ? html`<span class="lock muted">${icon(Lock)} Read-only</span>` : nothing}
        <slot></slot>
      </div>
      <div class="body">
        ${
          many && this.treeShown
            ? html`<orrery-file-tree
                .paths=${paths}
                .selected=${open}
                .problems=${workspace.problems}
                @file-open=${this.#open}
              ></orrery-file-tree>`
            : nothing
        }
        <orrery-editor
          part="editor"
          .files=${workspace.files}
          .path=${open}
          wrap
          .intelligence=${this.hasTyped}
          .sandbox=${workspace.sandbox}
          .markOf=${(path: string) => (['hidden', 'readonly'] as const).find((mark) => matchesAny(marks[mark], path))}
          .readOnly=${readOnly}
          .highlightedLines=${linesIn(lines ?? '', contentAt(workspace.files, open)?.length ?? 0)}
          .problems=${workspace.problems}
          @edit=${({ detail }: CustomEvent<{ path: string; text: string }>) => this.#write({ [detail.path]: detail.text })}
          @open-location=${({ detail }: CustomEvent<SourceLocation>) => workspace.reveal(detail)}
        ></orrery-editor>
      </div>
      ${this.refusal ? html`<p role="alert">${this.refusal}</p>` : nothing}
    `;
  }

  #open({ detail }: CustomEvent<string>) {
    this.workspace.openFile(detail);
  }

  #write(changes: FileChanges) {
    this.hasTyped = true;
    try {
      this.workspace.write(changes);
      this.refusal = undefined;
    } catch (error) {
      this.refusal = (error as Error).message;
    }
  }

  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        container-type: inline-size;
      }
      .toolbar {
        display: flex;
        align-items: center;
        gap: 2px;
        padding-right: 6px;
        border-bottom: 1px solid var(--orrery-border);
        background: var(--orrery-surface);
      }
      .toolbar > button {
        margin-left: 6px;
      }
      orrery-tabs,
      orrery-editor {
        flex: 1;
      }
      .lock {
        --icon-size: 12px;
        display: flex;
        align-items: center;
        gap: 4px;
        padding: 0 6px;
        font-size: 12px;
        white-space: nowrap;
      }
      .body {
        display: flex;
        flex: 1;
        min-height: 0;
      }
      orrery-file-tree {
        flex: 0 0 min(200px, 45%);
        border-right: 1px solid var(--orrery-border);
        background: var(--orrery-surface);
      }
      p {
        margin: 0;
        padding: 6px 12px;
        color: var(--orrery-error);
      }
    `,
  ];
}
