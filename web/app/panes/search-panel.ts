import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { CaseSensitive } from 'lucide-static';
import type { Files } from '../../../protocol/files.ts';
import { baseName, folderOf } from '../../../project/paths.ts';
import { searchFiles, type TextMatch } from '../../../project/search.ts';
import { fileIcon } from '../../ui/file-icon.ts';
import { iconButton } from '../../ui/icon.ts';
import { count, placeOf } from '../../../project/wording.ts';
import { commands } from '../commands/commands.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';

const MOST_MATCHES = 300;

@customElement('orrery-search-panel')
export class SearchPanel extends ShellElement {
  @state() private text = '';
  @state() private matchCase = false;
  @query('input') private input!: HTMLInputElement;

  override requests = {
    'focus-search': () => {
      this.input.focus();
      this.input.select();
    },
  };

  override render() {
    const { text, matchCase } = this;
    const files = shell.sidebar === 'search' && text ? shell.workspace?.files : undefined;
    return html`
      <div class="query" @keydown=${this.#onKey}>
        <input
          type="search"
          aria-label="Search in files"
          placeholder="Search"
          spellcheck="false"
          @input=${() => (this.text = this.input.value)}
        />
        ${iconButton('Match case', CaseSensitive, () => (this.matchCase = !matchCase), { pressed: matchCase })}
      </div>
      ${guard([files, text, matchCase], () => (files ? this.#renderResults(files) : nothing))}
    `;
  }

  #renderResults(files: Files) {
    const matches = searchFiles(files, this.text, { matchCase: this.matchCase, most: MOST_MATCHES });
    const found = new Set(matches.map(({ file }) => file)).size;
    const summary = `${matches.length === MOST_MATCHES ? 'The first ' : ''}${count(matches.length, 'result')} in ${count(found, 'file')}`;
    return html`
      <p role="status">${matches.length ? summary : 'No results'}</p>
      <div class="results" @keydown=${this.#onKey}>
        ${matches.map((match, index) => [
          match.file === matches[index - 1]?.file ? nothing : renderFile(match.file),
          renderMatch(match, index === 0),
        ])}
      </div>
    `;
  }

  #onKey(event: KeyboardEvent) {
    if (event.key === 'Escape') return commands.files.run();
    const stops = [this.input, ...this.renderRoot.querySelectorAll<HTMLElement>('.match')];
    if (event.key === 'Enter' && event.target === this.input) {
      event.preventDefault();
      stops[1]?.click();
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  }

  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
    }
    .query {
      display: flex;
      gap: 2px;
      padding: 8px 6px 0 8px;
    }
    input {
      flex: 1;
    }
    p {
      margin: 8px 12px 2px;
      color: var(--orrery-muted);
      font-size: 12px;
    }
    .results {
      padding: 0 6px 12px;
      overflow: hidden auto;
    }
    h3 {
      display: flex;
      align-items: center;
      gap: 6px;
      margin: 8px 6px 2px;
      font: inherit;
      white-space: nowrap;
    }
    .match {
      display: block;
      width: 100%;
      min-height: 24px;
      padding: 0 4px 0 25px;
      color: var(--orrery-muted);
      font-size: 12px;
      font-weight: 400;
      text-align: left;
    }
    mark {
      border-radius: 2px;
      background: var(--orrery-selected);
      color: var(--orrery-accent);
      font-weight: 600;
    }
  `;
}

const renderFile = (path: string) =>
  html`<h3 title=${path}>${fileIcon(path)}${baseName(path)} <span class="muted truncate">${folderOf(path)}</span></h3>`;

function renderMatch({ excerpt: [before, match, after], ...location }: TextMatch, isTabStop: boolean) {
  return html`<button
    class="match truncate"
    title=${placeOf(location)}
    tabindex=${isTabStop ? 0 : -1}
    @click=${() => shell.workspace?.reveal(location)}
  >
    ${before}<mark>${match}</mark>${after}
  </button>`;
}
