import { css, html, nothing, type CSSResultGroup } from 'lit';
import { query, state } from 'lit/decorators.js';
import { X } from 'lucide-static';
import { AppElement } from '../../ui/helpers.ts';
import { iconButton } from '../../ui/icon.ts';
import { shell } from '../state/shell.ts';

function focusedElement(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element instanceof HTMLElement ? element : undefined;
}

/** A modal dialog, open for as long as it is in the document. */
export abstract class Dialog extends AppElement {
  protected abstract readonly heading: string;
  protected abstract renderContent(): unknown;

  /** The app's notices would be hidden behind a modal dialog, so a dialog shows its own errors. */
  @state() protected error?: string;
  @query('dialog') private dialog!: HTMLDialogElement;

  #opener = focusedElement();

  override firstUpdated() {
    this.dialog.showModal();
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#opener?.focus();
  }

  protected close(): void {
    if (this.isConnected) shell.set({ dialog: undefined });
  }

  protected async attempt(action: () => unknown): Promise<void> {
    this.error = undefined;
    try {
      await action();
    } catch (error) {
      this.error = (error as Error).message;
    }
  }

  override render() {
    const onBackdrop = (event: Event) => {
      if (event.target !== this.dialog) return;
      event.preventDefault();
      this.close();
    };
    return html`<dialog aria-labelledby="heading" @close=${this.close} @mousedown=${onBackdrop}>
      <div class="sheet">
        <div class="top row">
          <h2 id="heading">${this.heading}</h2>
          ${iconButton('Close', X, () => this.close())}
        </div>
        ${this.error ? html`<p class="error" role="alert">${this.error}</p>` : nothing} ${this.renderContent()}
      </div>
    </dialog>`;
  }

  static override styles: CSSResultGroup = css`
    dialog {
      width: var(--width, 600px);
      max-width: calc(100vw - 20px);
      max-height: none;
      margin: 9dvh auto auto;
      padding: 0;
      border: 1px solid var(--orrery-border);
      border-radius: 14px;
      background: var(--orrery-raised);
      color: inherit;
      box-shadow: var(--orrery-shadow);
    }
    dialog::backdrop {
      background: #0a0d1680;
    }
    .sheet {
      display: flex;
      flex-direction: column;
      gap: 14px;
      max-height: 84dvh;
      padding: 16px 20px 20px;
      overflow: auto;
    }
    .sheet > * {
      flex: none;
    }
    .top {
      margin-right: -6px;
    }
    h2 {
      flex: 1;
      margin: 0;
      font-size: 17px;
      letter-spacing: -0.01em;
    }
  `;
}
