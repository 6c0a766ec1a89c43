import { css, html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { CircleAlert, Info, TriangleAlert, X } from 'lucide-static';
import { StyledElement } from '../../ui/controls.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { renderOnChange } from '../../ui/subscription.ts';
import { attempt, notices, type Notice, type NoticeAction } from '../state/notices.ts';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert };

@customElement('orrery-notice-list')
export class NoticeList extends StyledElement {
  constructor() {
    super();
    renderOnChange(this, () => notices);
  }

  override render() {
    return html`<section aria-label="Notices" aria-live="polite">
      ${repeat(notices.list, (notice) => notice, renderNotice)}
    </section>`;
  }

  static override styles = css`
    section {
      position: fixed;
      inset: auto 12px 76px;
      z-index: 10;
      display: grid;
      justify-items: center;
      gap: 8px;
      pointer-events: none;
    }
    .notice {
      display: flex;
      align-items: center;
      gap: 10px;
      max-width: min(620px, 100%);
      padding: 7px 7px 7px 14px;
      border: 1px solid var(--orrery-border);
      border-radius: 10px;
      background: var(--orrery-raised);
      box-shadow: var(--orrery-shadow);
      pointer-events: auto;
      animation: rise 0.15s ease-out;
    }
    .notice > .icon {
      color: var(--colour);
    }
    p {
      display: -webkit-box;
      margin: 3px 0;
      overflow: hidden;
      overflow-wrap: anywhere;
      white-space: pre-line;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 10;
    }
    .notice:has(.actions) {
      display: grid;
      grid-template-columns: auto 1fr auto;
      gap: 4px 10px;
    }
    .actions {
      display: flex;
      flex-wrap: wrap;
      grid-column: 2 / -1;
      gap: 6px;
      margin-bottom: 5px;
    }
    @keyframes rise {
      from {
        translate: 0 8px;
      }
    }
  `;
}

function renderNotice(notice: Notice) {
  const { kind, text, action, otherAction } = notice;
  const dismiss = () => notices.dismiss((other) => other === notice);
  const button = ({ label, run }: NoticeAction) => {
    const act = () => {
      dismiss();
      void attempt(run);
    };
    return html`<button class="outlined" @click=${act}>${label}</button>`;
  };
  return html`<div class="notice" role=${kind === 'info' ? 'status' : 'alert'} style="--colour: var(--orrery-${kind})">
    ${icon(icons[kind])}
    <p>${text}</p>
    ${action && !otherAction ? button(action) : nothing} ${iconButton('Dismiss', X, dismiss)}
    ${action && otherAction ? html`<div class="actions">${button(action)}${button(otherAction)}</div>` : nothing}
  </div>`;
}
