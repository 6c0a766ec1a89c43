import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseName, folderOf } from '../../project/paths.ts';
import { findPaths } from '../../project/search.ts';
import { fileIcon } from '../../ui/file-icon.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';

const MOST_SHOWN = 50;

@customElement('orrery-quick-open')
export class QuickOpen extends Dialog {
  protected heading = 'Go to file';

  @state() private query = '';
  @state() private active = 0;

  /** A name may end in `:line` or `:line:column`, as it does in an error. */
  get #wanted() {
    const [, name, line, column] = /^(.*?)(?::(\d*)(?::(\d*))?)?$/s.exec(this.query.trim())!;
    return { name, line: Number(line) || undefined, column: Number(column) || undefined };
  }

  get #paths(): string[] {
    const { open, tabs = [], paths = [] } = shell.workspace ?? {};
    const nearestFirst = new Set([...(open === undefined ? [] : [open]), ...tabs, ...paths.toSorted()]);
    return findPaths([...nearestFirst], this.#wanted.name).slice(0, MOST_SHOWN);
  }

  protected renderContent() {
    const paths = this.#paths;
    return html`
      <input
        autofocus
        role="combobox"
        aria-label="File name"
        aria-controls="paths"
        aria-expanded=${paths.length > 0}
        aria-activedescendant=${paths.length ? `path-${this.active}` : nothing}
        placeholder="Type part of a name, and :line if you like"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        @input=${this.#onInput}
        @keydown=${this.#onKey}
      />
      <ul id="paths" role="listbox" aria-label="Files" ?hidden=${!paths.length}>
        ${paths.map(
          (path, index) =>
            html`<li
              id="path-${index}"
              class="row"
              role="option"
              aria-selected=${index === this.active}
              @click=${() => this.#open(path)}
            >
              ${fileIcon(path)}${baseName(path)} <span class="muted truncate">${folderOf(path)}</span>
            </li>`,
        )}
      </ul>
      ${paths.length ? nothing : html`<p class="muted" role="status">No file matches.</p>`}
    `;
  }

  override updated() {
    this.renderRoot.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  #onInput({ target }: Event) {
    this.query = (target as HTMLInputElement).value;
    this.active = 0;
  }

  #onKey(event: KeyboardEvent) {
    const paths = this.#paths;
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || !paths.length || event.isComposing) return;
    event.preventDefault();
    if (step) this.active = (this.active + step + paths.length) % paths.length;
    else this.#open(paths[this.active]);
  }

  #open(file: string) {
    const { line, column } = this.#wanted;
    this.close();
    shell.workspace?.reveal({ file, line, column });
  }

  static override styles = [
    Dialog.styles,
    css`
      .sheet {
        gap: 10px;
      }
      input {
        min-height: 36px;
        font-size: 14px;
      }
      ul {
        max-height: 50dvh;
        overflow: auto;
      }
      li {
        height: 30px;
        padding: 0 10px;
        border-radius: var(--orrery-radius);
        white-space: nowrap;
        cursor: pointer;
      }
      li:hover {
        background: var(--orrery-hover);
      }
      li[aria-selected='true'] {
        background: var(--orrery-selected);
      }
    `,
  ];
}
