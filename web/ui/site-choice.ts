import { css, html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Folder } from 'lucide-static';
import { StyledElement } from './controls.ts';
import { icon } from './icon.ts';

/** A longer list gets a field to narrow it down. */
const MOST_UNFILTERED = 8;

/** Lets the user pick one of the sites in a repository. */
@customElement('orrery-site-choice')
export class SiteChoice extends StyledElement {
  @property({ attribute: false }) folders: string[] = [];
  @property({ attribute: false }) choose!: (folder: string) => void;

  @state() private filter = '';

  override async focus() {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('input, button')?.focus();
  }

  override render() {
    const shown = this.folders.filter((folder) => folder.toLowerCase().includes(this.filter.trim().toLowerCase()));
    const filter = html`<input
      type="search"
      aria-label="Filter the sites"
      placeholder="Filter"
      @input=${({ target }: Event) => (this.filter = (target as HTMLInputElement).value)}
      @keydown=${(event: KeyboardEvent) => {
        if (event.key !== 'Enter' || !shown.length) return;
        event.preventDefault();
        this.choose(shown[0]);
      }}
    />`;
    return html`
      <p id="question">This repository has ${this.folders.length} sites. Pick the one to open.</p>
      ${this.folders.length > MOST_UNFILTERED ? filter : nothing}
      <ul aria-labelledby="question">
        ${shown.map(
          (folder) =>
            html`<li>
              <button @click=${() => this.choose(folder)}>${icon(Folder)}${folder}</button>
            </li>`,
        )}
        ${shown.length ? nothing : html`<li class="muted none">No site’s folder has that in its name.</li>`}
      </ul>
    `;
  }

  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
      gap: 10px;
      min-height: 0;
      text-align: left;
    }
    p {
      margin: 0;
    }
    ul {
      max-height: 42dvh;
      margin: 0;
      padding: 4px;
      overflow: auto;
      border: 1px solid var(--orrery-border);
      border-radius: 10px;
      list-style: none;
    }
    button {
      justify-content: start;
      gap: 10px;
      width: 100%;
      min-height: 34px;
      text-align: left;
      white-space: normal;
      overflow-wrap: anywhere;
    }
    .icon {
      color: var(--orrery-accent);
    }
    .none {
      padding: 8px 10px;
    }
  `;
}
