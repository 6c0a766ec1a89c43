import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Check, Copy } from 'lucide-static';
import { bisectReport, releaseNotesUrl, skippedNote } from '../../../project/releases/bisect-report.ts';
import type { BisectResult } from '../../../project/releases/bisection.ts';
import { StyledElement } from '../../ui/controls.ts';
import { icon } from '../../ui/icon.ts';
import { diffStyles, renderDiff } from './diff-view.ts';

/** What a bisection found, with text for an issue. */
@customElement('orrery-bisect-result')
export class BisectResultView extends StyledElement {
  @property({ attribute: false }) result!: BisectResult;

  @state() private copying?: 'done' | 'refused';
  @query('textarea') private field!: HTMLTextAreaElement;

  override firstUpdated() {
    this.renderRoot.querySelector<HTMLElement>('.finding')!.focus();
  }

  override render() {
    const { lastGood, firstBad, diff } = this.result;
    const note = skippedNote(this.result);
    const copied = this.copying === 'done';
    return html`
      <p class="finding" tabindex="-1">
        The first bad release is <strong>Astro ${firstBad}</strong>. The last good one is <strong>${lastGood}</strong>.
      </p>
      ${note ? html`<p class="skipped">${note}</p>` : nothing}
      ${diff?.length ? renderDiff(diff, lastGood, firstBad) : nothing}
      <textarea
        readonly
        rows="5"
        aria-label="Text for an issue"
        .value=${bisectReport(this.result)}
        @focus=${() => this.field.select()}
      ></textarea>
      ${this.copying === 'refused' ? html`<p role="alert">The browser did not allow copying. The text is selected: copy it yourself.</p>` : nothing}
      <div class="actions">
        <a href=${releaseNotesUrl(firstBad)} target="_blank" rel="noopener">Release notes for ${firstBad}</a>
        <button class="primary" aria-live="polite" @click=${this.#copy}>
          ${icon(copied ? Check : Copy)}${copied ? 'Copied' : 'Copy text'}
        </button>
      </div>
    `;
  }

  async #copy() {
    try {
      await navigator.clipboard.writeText(this.field.value);
      this.copying = 'done';
    } catch {
      this.copying = 'refused';
      this.field.focus();
    }
  }

  static override styles = [
    diffStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: 100%;
        gap: 12px;
      }
      p {
        margin: 0;
      }
      .finding {
        font-size: 15px;
        outline: none;
      }
      .skipped {
        color: var(--orrery-warning);
      }
      textarea {
        font: 12px/1.5 var(--orrery-font-mono);
        resize: vertical;
      }
      .actions {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 8px;
      }
    `,
  ];
}
