import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Pasted } from '../../../project/paste/read-pasted.ts';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import '../../ui/site-choice.ts';
import { renderOnChange } from '../../ui/subscription.ts';
import { count } from '../../../project/wording.ts';
import { openBox, type Transfer } from '../state/open-box.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';

const NOTHING_FOUND =
  'There is nothing to open in this text. Give an address on GitHub, an Orrery link, a bug report, or files that each have a name such as “// src/pages/index.astro” above them.';

const loadReader = () => import('../projects/paste-offer.ts');

@customElement('orrery-open-dialog')
export class OpenDialog extends Dialog {
  protected heading = 'Open';

  @state() private reader?: Awaited<ReturnType<typeof loadReader>>;
  @query('textarea, orrery-site-choice, .cancel') private firstControl?: HTMLElement;

  #read?: { text: string; pasted?: Pasted };
  #focused?: HTMLElement;

  constructor() {
    super();
    renderOnChange(this, () => openBox);
  }

  override updated() {
    if (!openBox.transfer && !this.reader && !this.error)
      void this.attempt(async () => (this.reader = await loadReader()));
    // The field, the list of sites and the progress take each other's place, and the focus must not be lost with them.
    if (this.firstControl !== this.#focused) (this.#focused = this.firstControl)?.focus();
  }

  /** What the text holds so far. A half-typed address is no error until the user asks to open it. */
  get #pasted(): Pasted | undefined {
    const { text } = openBox;
    // `#open` reads the text again, and shows why it failed.
    if (this.reader && this.#read?.text !== text)
      this.#read = { text, pasted: unlessThrown(() => this.reader!.readPasted(text)) };
    return this.#read?.pasted;
  }

  protected renderContent() {
    if (openBox.transfer) return this.#renderTransfer(openBox.transfer);
    const pasted = this.#pasted;
    const files = pasted?.kind === 'files' ? pasted : undefined;
    return html`
      <p class="muted" id="about">
        Paste the address of a public repository, folder, commit, pull request or gist on GitHub. An Orrery link, a bug
        report, or text with several files in it works too.
      </p>
      <textarea
        rows=${openBox.text.trim().includes('\n') ? 7 : 3}
        aria-label="Address or text to open"
        aria-describedby="about"
        placeholder="github.com/withastro/astro/tree/main/examples/blog"
        autocapitalize="off"
        spellcheck="false"
        .value=${live(openBox.text)}
        @input=${this.#onInput}
        @keydown=${this.#onKey}
      ></textarea>
      ${files ? this.#renderFiles(files) : nothing}
      <div class="row wrap actions">
        <span class="muted grow" role="status">${pasted ? describe(pasted) : nothing}</span>
        ${files && shell.workspace ? html`<button class="outlined" @click=${() => this.attempt(() => this.reader!.splitIntoProject(files))}>Split into this project</button>` : nothing}
        <button class="primary" ?disabled=${!openBox.text.trim()} @click=${this.#open}>
          ${files ? 'Open as a project' : 'Open'}
        </button>
      </div>
    `;
  }

  #renderFiles(pasted: Extract<Pasted, { kind: 'files' }>) {
    const replaced = new Set(this.reader!.replacedBy(pasted));
    return html`
      <ul aria-label="Files in the text" tabindex="0">
        ${Object.keys(pasted.files).map(
          (path) =>
            html`<li class="row wrap">
              <code class="grow">${path}</code>
              ${replaced.has(path) ? html`<span class="warning">Splitting replaces it</span>` : nothing}
            </li>`,
        )}
      </ul>
      ${pasted.notes.length ? html`<p class="warning">${pasted.notes.join(' ')}</p>` : nothing}
    `;
  }

  #renderTransfer({ step: { label, done, total }, choice, cancel }: Transfer) {
    return html`
      ${
        choice
          ? html`<orrery-site-choice .folders=${choice.folders} .choose=${choice.choose}></orrery-site-choice>`
          : html`<p><span role="status">${label}</span>${total ? `: ${done} of ${total}` : nothing}</p>
              <progress
                aria-label="Opening from GitHub"
                max=${total || nothing}
                value=${total ? done : nothing}
              ></progress>`
      }
      <div class="row actions"><button class="outlined cancel" @click=${cancel}>Cancel</button></div>
    `;
  }

  #onInput({ target }: Event) {
    this.error = undefined;
    openBox.set({ text: (target as HTMLTextAreaElement).value });
  }

  #onKey(event: KeyboardEvent) {
    const isAddress = !openBox.text.trim().includes('\n') && !/^(```|~~~|\/\/ |<!--|# )/.test(openBox.text);
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    if (!isAddress && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (openBox.text.trim()) void this.#open();
  }

  #open() {
    return this.attempt(async () => {
      const { readPasted, openPasted } = await loadReader();
      const pasted = readPasted(openBox.text);
      if (!pasted) throw new Error(NOTHING_FOUND);
      await openPasted(pasted);
    });
  }

  static override styles = css`
    textarea {
      padding: 8px 10px;
      font: 12px/1.5 var(--orrery-font-mono);
      resize: none;
    }
    ul {
      max-height: 24dvh;
      padding: 6px 12px;
      overflow: auto;
      border: 1px solid var(--orrery-border);
      border-radius: 10px;
      font-size: 12px;
    }
    li.row {
      gap: 0 8px;
      padding: 3px 0;
    }
    code.grow {
      flex: auto;
    }
    p,
    code,
    [role='status'] {
      overflow-wrap: anywhere;
    }
    progress {
      width: 100%;
    }
    .actions {
      justify-content: end;
    }
    .actions .grow {
      flex: auto;
    }
    .actions button {
      min-width: 80px;
      min-height: 32px;
    }
  `;
}

function describe(pasted: Pasted): string {
  if (pasted.kind === 'link') return 'An Orrery link';
  if (pasted.kind === 'files') return count(Object.keys(pasted.files).length, 'file');
  if (pasted.kind === 'report') return `A bug report with ${count(Object.keys(pasted.project.files).length, 'file')}`;
  const { address } = pasted;
  if (address.kind === 'gist') return 'A gist';
  return address.pull ? `Pull request #${address.pull} of ${address.repository}` : `${address.repository} on GitHub`;
}
