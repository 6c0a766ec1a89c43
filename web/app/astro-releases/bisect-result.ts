import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { bisectReport, releaseNotesUrl, skippedNote } from '../../../project/releases/bisect-report.ts';
import type { BisectResult } from '../../../project/releases/bisection.ts';
import { AppElement } from '../../ui/helpers.ts';
import { copyField, copyLabel, refusal } from '../dialogs/copying.ts';
import { diffStyles, renderDiff } from './diff-view.ts';

/** What a bisection found, with text for an issue. */
@customElement('orrery-bisect-result')
export class BisectResultView extends AppElement {
  @property({ attribute: false }) result!: BisectResult;

  @state() private copying?: 'copied' | 'refused';
  @query('textarea') private field!: HTMLTextAreaElement;

  override firstUpdated() {
    this.renderRoot.querySelector<HTMLElement>('.finding')!.focus();
  }

  override render() {
    const { lastGood, firstBad, diff } = this.result;
    const note = skippedNote(this.result);
    return html`
      <p class="finding" tabindex="-1">
        The first bad release is <strong>Astro ${firstBad}</strong>. The last good one is <strong>${lastGood}</strong>.
      </p>
      ${note ? html`<p class="warning">${note}</p>` : nothing}
      ${diff?.length ? renderDiff(diff, lastGood, firstBad) : nothing}
      <textarea
        readonly
        rows="5"
        aria-label="Text for an issue"
        .value=${bisectReport(this.result)}
        @focus=${() => this.field.select()}
      ></textarea>
      ${this.copying === 'refused' ? html`<p role="alert">${refusal('text')}</p>` : nothing}
      <div class="row">
        <a href=${releaseNotesUrl(firstBad)} target="_blank" rel="noopener">Release notes for ${firstBad}</a>
        <button class="primary" aria-live="polite" @click=${async () => (this.copying = await copyField(this.field))}>
          ${copyLabel(this.copying === 'copied', 'Copy text')}
        </button>
      </div>
    `;
  }

  static override styles = [
    diffStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: 100%;
        gap: 12px;
      }
      .finding {
        font-size: 15px;
        outline: none;
      }
      textarea {
        font: 12px/1.5 var(--orrery-font-mono);
        resize: vertical;
      }
      .row {
        justify-content: space-between;
      }
    `,
  ];
}
