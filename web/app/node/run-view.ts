import { css, html, nothing } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { AppElement } from '../../ui/helpers.ts';
import '../../ui/split.ts';
import { renderOnChange } from '../../ui/subscription.ts';
import type { NodeRun, Stage } from './node-run.ts';

const stages: Record<Stage, string> = {
  booting: 'Contacting StackBlitz…',
  installing: 'Installing packages…',
  starting: 'Starting astro dev…',
  running: 'astro dev is running.',
};

/** A run's state, its preview and its output. */
@customElement('orrery-node-run')
export class RunView extends AppElement {
  @property({ attribute: false }) run!: NodeRun;
  /** Whether the app still has the project open. */
  @property({ type: Boolean }) live = true;
  /** The page to preview first. */
  @property() path = '/';
  @query('pre') private log?: HTMLElement;

  #atEnd = true;

  constructor() {
    super();
    renderOnChange(this, () => this.run);
  }

  override firstUpdated() {
    this.log!.focus();
  }

  override willUpdate() {
    const { log } = this;
    this.#atEnd = !log || log.scrollHeight - log.scrollTop - log.clientHeight < 20;
  }

  override updated() {
    if (this.#atEnd) this.log!.scrollTop = this.log!.scrollHeight;
  }

  override render() {
    const { failure, stage, previewUrl, output } = this.run;
    return html`
      <div class="bar row">
        ${failure ? html`<p role="alert" class="error">${failure}</p>` : html`<p role="status">${stages[stage]} ${this.#advice()}</p>`}
        ${this.#renderButton()}
      </div>
      <orrery-split direction="column" position="65" label="Resize the output">
        ${
          previewUrl
            ? html`<iframe slot="start" title="Preview" src=${new URL(this.path, previewUrl).href}></iframe>`
            : html`<p slot="start" class="empty muted">The preview appears here once the server is ready.</p>`
        }
        <pre slot="end" role="region" aria-label="Output" tabindex="0">${output.text}</pre>
      </orrery-split>
    `;
  }

  #advice() {
    if (!this.live)
      return html`<strong class="warning">Edits no longer arrive. Open the project in the playground again.</strong>`;
    if (this.run.needsInstall) return html`<strong class="warning">The project’s packages have changed.</strong>`;
    return html`<span class="muted">Edits in the playground’s tab are synced.</span>`;
  }

  #renderButton() {
    const { stage, failure, needsInstall } = this.run;
    // `@webcontainer/api` keeps its first connection, even a failed one, for the life of the page. Only a reload can
    // try again.
    if (stage === 'booting') {
      return failure ? html`<button class="primary" @click=${() => location.reload()}>Start over</button>` : nothing;
    }
    return html`<button class=${failure || needsInstall ? 'primary' : 'outlined'} @click=${() => this.run.restart()}>
      Install and restart
    </button>`;
  }

  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
      min-height: 0;
      background: var(--orrery-background);
    }
    .bar {
      gap: 12px;
      min-height: 44px;
      padding: 6px 12px;
      border-bottom: 1px solid var(--orrery-border);
    }
    p {
      flex: 1;
    }
    orrery-split {
      flex: 1;
      min-height: 0;
    }
    iframe {
      width: 100%;
      height: 100%;
      border: 0;
      background: white;
      color-scheme: light;
    }
    .empty {
      display: grid;
      place-content: center;
      height: 100%;
      padding: 20px;
      text-align: center;
    }
    pre {
      height: 100%;
      padding: 10px 12px;
      overflow: auto;
      background: var(--orrery-surface);
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
  `;
}
