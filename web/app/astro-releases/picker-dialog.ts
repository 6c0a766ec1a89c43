import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Check } from 'lucide-static';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { chooseRelease } from '../../../project/releases/choose-release.ts';
import { OLDEST_RELEASE, isTarballUrl } from '../../../protocol/releases.ts';
import { isPrerelease } from '../../../project/releases/runnable-releases.ts';
import { icon } from '../../ui/icon.ts';
import { commands } from '../commands/commands.ts';
import { listboxStyles, optionForKey, renderOption } from '../dialogs/listbox.ts';
import { shell } from '../state/shell.ts';
import { shortened } from './mismatch.ts';
import { ReleaseDialog } from './release-dialog.ts';

@customElement('orrery-release-picker')
export class ReleasePicker extends ReleaseDialog {
  protected heading = 'Astro release';

  @state() private query = '';
  /** The choice that Enter takes. Without one, that is the project's release, or the first that the filter leaves. */
  @state() private active?: string;

  #scrolledTo?: string;

  get #choices(): string[] {
    const query = this.query
      .trim()
      .replace(/^v(?=\d)/, '')
      .toLowerCase();
    const matching = ['latest', ...this.releases].filter((choice) => choice.includes(query));
    // An exact match comes first, so that typing 7.2.1 and Enter does not pick 7.2.10.
    const rank = (choice: string) => (choice === query ? 0 : choice.startsWith(query) ? 1 : 2);
    return matching.sort((a, b) => rank(a) - rank(b));
  }

  get #activeIndex(): number {
    return Math.max(0, this.#choices.indexOf(this.active ?? (this.query ? '' : (this.projectRelease ?? ''))));
  }

  protected renderContent() {
    const choices = this.#choices;
    const active = this.#activeIndex;
    const { id = '', insteadOf } = shell.workspace?.release ?? {};
    return html`
      ${insteadOf ? html`<p class="warning">Astro ${shortened(insteadOf)} could not be run, so ${id} runs in its place.</p>` : nothing}
      <input
        autofocus
        role="combobox"
        aria-label="Release"
        aria-controls="releases"
        aria-expanded=${choices.length > 0}
        aria-activedescendant=${choices.length ? `release-${active}` : nothing}
        placeholder="Type a version"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        @input=${this.#onInput}
        @keydown=${this.#onKey}
      />
      <ul
        id="releases"
        role="listbox"
        aria-label="Releases"
        tabindex="0"
        ?hidden=${!choices.length}
        @keydown=${this.#onKey}
      >
        ${choices.map((choice, index) => renderOption(`release-${index}`, index === active, () => this.#choose(choice), this.#renderChoice(choice, id)))}
      </ul>
      ${this.renderListing()}
      <p class="muted" role="status">
        ${choices.length || !this.latest ? '' : 'No release matches.'} Your choice is written to package.json. Releases
        before ${OLDEST_RELEASE} cannot be run exactly, and are left out.
      </p>
      <form class="row" @submit=${this.#onUrl}>
        <input
          class="grow"
          name="url"
          inputmode="url"
          aria-label="Tarball URL"
          placeholder="Or a tarball’s URL"
          spellcheck="false"
          autocapitalize="off"
          value=${isTarballUrl(id) ? id : ''}
        />
        <button class="outlined">Run URL</button>
      </form>
      <div class="row wrap tools">
        ${[commands.compare, commands.bisect].map(
          ({ label, icon: svg, run }) =>
            html`<button class="outlined" @click=${() => this.attempt(run)}>${icon(svg)}${label}</button>`,
        )}
      </div>
    `;
  }

  #renderChoice(choice: string, running: string) {
    return html`<span class="tick">${choice === running ? icon(Check) : nothing}</span>
      <span class="grow truncate">${choice}</span>
      <span class="muted">${this.#notesOn(choice, running)}</span>`;
  }

  #notesOn(choice: string, running: string): string {
    if (choice === 'latest') return this.latest ?? '';
    const notes = [
      choice === running && 'running',
      this.isStarting && choice === this.projectRelease && 'starting',
      choice === ASTRO_VERSION && 'bundled',
      isPrerelease(choice) && 'prerelease',
    ];
    return notes.filter(Boolean).join(', ');
  }

  override updated() {
    // The dialog is also drawn again as a download goes on, which must not undo the user's scrolling.
    const shown = `${this.#activeIndex} of ${this.#choices.length}`;
    if (shown === this.#scrolledTo) return;
    this.#scrolledTo = shown;
    this.renderRoot.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  #onInput({ target }: Event) {
    this.query = (target as HTMLInputElement).value;
    this.active = undefined;
  }

  #onKey(event: KeyboardEvent) {
    const choices = this.#choices;
    const index = optionForKey(event, this.#activeIndex, choices.length);
    if (index === undefined) return;
    if (event.key === 'Enter') void this.#choose(choices[index]);
    else this.active = choices[index];
  }

  #onUrl(event: SubmitEvent) {
    event.preventDefault();
    const url = String(new FormData(event.target as HTMLFormElement).get('url')).trim();
    if (isTarballUrl(url)) void this.#choose(url);
    else this.error = 'Give the whole URL of a tarball of Astro, starting with https://.';
  }

  #choose(astro: string) {
    return this.attempt(() => {
      if (shell.workspace) chooseRelease(shell.workspace, astro);
      this.close();
    });
  }

  static override styles = [
    listboxStyles,
    css`
      :host {
        --width: 440px;
      }
      ul {
        max-height: min(285px, 36dvh);
        border-bottom: 1px solid var(--orrery-border);
        font-variant-numeric: tabular-nums;
      }
      li {
        padding-left: 6px;
      }
      @media (pointer: coarse) {
        li {
          height: 40px;
        }
      }
      .tick {
        display: flex;
        width: 16px;
        color: var(--orrery-accent);
      }
      .warning {
        overflow-wrap: anywhere;
      }
      .tools {
        padding-top: 12px;
        border-top: 1px solid var(--orrery-border);
      }
    `,
  ];
}
