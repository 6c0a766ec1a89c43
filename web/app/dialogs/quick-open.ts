import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseName, folderOf } from '../../../project/paths.ts';
import { findPaths } from '../../../project/search.ts';
import { fileIcon } from '../../ui/file-icon.ts';
import { commands, menuItem, type Command } from '../commands/commands.ts';
import { editorCommands } from '../commands/editor-commands.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';
import { listboxStyles, optionForKey, renderOption } from './listbox.ts';

const MOST_SHOWN = 50;

interface Choice {
  content: unknown;
  run(): unknown;
}

function commandChoices(query: string): Choice[] {
  const words = query.toLowerCase().split(/\s+/);
  return Object.values<Command>({ ...editorCommands, ...commands })
    .filter((command) => command !== commands.palette)
    .map(menuItem)
    .map((item) => ({
      ...item,
      label: item.isToggle ? `${item.label}: turn ${item.checked ? 'off' : 'on'}` : item.label,
    }))
    .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
    .map(({ label, hint, run }) => ({
      content: html`<span class="grow truncate">${label}</span>${hint ? html`<kbd>${hint}</kbd>` : nothing}`,
      run,
    }));
}

/** Opens a file by its name or, after `>`, runs a command. */
@customElement('orrery-quick-open')
export class QuickOpen extends Dialog {
  @property() query = '';
  @state() private active = 0;

  protected get heading() {
    return this.#isPalette ? 'Run a command' : 'Go to file';
  }

  get #isPalette(): boolean {
    return this.query.startsWith('>');
  }

  /** A name may end in `:line` or `:line:column`, as it does in an error. */
  get #wanted() {
    const [, name, line, column] = /^(.*?)(?::(\d*)(?::(\d*))?)?$/s.exec(this.query.trim())!;
    return { name, line: Number(line) || undefined, column: Number(column) || undefined };
  }

  get #choices(): Choice[] {
    if (this.#isPalette) return commandChoices(this.query.slice(1));
    const { open, tabs = [], paths = [] } = shell.workspace ?? {};
    const nearestFirst = new Set([...(open === undefined ? [] : [open]), ...tabs, ...paths.toSorted()]);
    const { name, line, column } = this.#wanted;
    return findPaths([...nearestFirst], name)
      .slice(0, MOST_SHOWN)
      .map((file) => ({
        content: html`${fileIcon(file)}${baseName(file)} <span class="muted truncate">${folderOf(file)}</span>`,
        run: () => shell.workspace?.reveal({ file, line, column }),
      }));
  }

  protected renderContent() {
    const choices = this.#choices;
    return html`
      <input
        autofocus
        role="combobox"
        aria-label=${this.#isPalette ? 'Command' : 'File name'}
        .value=${this.query}
        aria-controls="paths"
        aria-expanded=${choices.length > 0}
        aria-activedescendant=${choices.length ? `path-${this.active}` : nothing}
        placeholder="Type part of a name, and :line if you like, or > for a command"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        @input=${this.#onInput}
        @keydown=${this.#onKey}
      />
      <ul id="paths" role="listbox" aria-label=${this.#isPalette ? 'Commands' : 'Files'} ?hidden=${!choices.length}>
        ${choices.map((choice, index) => renderOption(`path-${index}`, index === this.active, () => this.#choose(choice), choice.content))}
      </ul>
      ${choices.length ? nothing : html`<p class="muted" role="status">No ${this.#isPalette ? 'command' : 'file'} matches.</p>`}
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
    const choices = this.#choices;
    const index = optionForKey(event, this.active, choices.length);
    if (index === undefined) return;
    if (event.key === 'Enter') this.#choose(choices[index]);
    else this.active = index;
  }

  #choose({ run }: Choice) {
    this.close();
    run();
  }

  static override styles = listboxStyles;
}
