import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { AppElement } from '../../../ui/helpers.ts';
import { shell } from '../../state/shell.ts';
import { copyField, copyLabel, refusal } from '../copying.ts';

/** Offers the address on GitHub of a project that came from there and is unedited. Otherwise it shows nothing. */
@customElement('orrery-short-address')
export class ShortAddress extends AppElement {
  @state() private outcome?: 'copied' | 'refused';
  @query('input') private field!: HTMLInputElement;

  override render() {
    const address = shell.session?.shortAddress;
    if (!address) return nothing;
    const what = shell.session!.origin!.kind === 'gist' ? 'revision of the gist' : 'commit on GitHub';
    return html`<div class="box">
      <p><strong>Short address.</strong> The project is unedited, so this opens it from the same ${what}.</p>
      <input readonly aria-label="Short address" .value=${address} @focus=${() => this.field.select()} />
      <button class="outlined" aria-live="polite" @click=${async () => (this.outcome = await copyField(this.field))}>
        ${copyLabel(this.outcome === 'copied', 'Copy short address')}
      </button>
      ${this.outcome === 'refused' ? html`<p role="alert">${refusal('address')}</p>` : nothing}
    </div>`;
  }

  static override styles = css`
    :host {
      display: contents;
    }
    .box {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      gap: 8px;
      padding: 10px 12px 12px;
      border-radius: 8px;
      background: var(--orrery-selected);
    }
    p {
      width: 100%;
    }
    input {
      flex: 1 1 220px;
      font: 12px/1.5 var(--orrery-font-mono);
    }
    button {
      min-width: 168px;
      background: var(--orrery-raised);
    }
  `;
}
