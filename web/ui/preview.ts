import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { ArrowLeft, ArrowRight, RotateCw } from 'lucide-static';
import type { PageState } from '../../protocol/reports.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';
import { addressToPath } from './address.ts';
import { StyledElement } from './controls.ts';
import { iconButton } from './icon.ts';
import { Subscription } from './subscription.ts';

/**
 * A small browser around a sandbox's preview. The `actions` slot is at the end of the address bar, and the default slot
 * covers the pane. The `page` slot lies exactly over the page.
 */
@customElement('orrery-preview')
export class Preview extends StyledElement {
  /**
   * The element to give to `createSandbox` as its container. It exists before the first render, so a sandbox can start
   * without waiting for that.
   */
  readonly container = Object.assign(document.createElement('div'), { className: 'container' });

  @property({ attribute: false }) sandbox?: Sandbox;
  /** The address to show until the sandbox has reported one. */
  @property() path = '';
  /** The page's width in CSS pixels, scaled down where it does not fit. Without one the page fills the pane. */
  @property({ type: Number }) width?: number;
  /** Shows the progress line for work other than loading a page. */
  @property({ type: Boolean }) busy = false;

  @state() private page?: PageState;
  @state() private room = Infinity;
  @query('input') private address!: HTMLInputElement;

  #typing = false;
  #resizes = new ResizeObserver(([{ contentRect }]) => (this.room = contentRect.width || Infinity));

  constructor() {
    super();
    const forgetPage = () => (this.page = undefined);
    new Subscription(
      this,
      () => this.sandbox,
      (sandbox) => [sandbox.on('page', (page) => (this.page = page)), forgetPage],
    );
  }

  override connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  /**
   * Empties the container, and returns a box inside it for the next sandbox. A sandbox that is still starting cannot be
   * destroyed yet, and this takes its frame away with its box.
   */
  renewContainer(): HTMLElement {
    const box = Object.assign(document.createElement('div'), { style: 'position: relative; height: 100%' });
    this.container.replaceChildren(box);
    return box;
  }

  focusAddress(): void {
    this.address.focus();
    this.address.select();
  }

  override updated() {
    if (!this.#typing) this.#showPath();
  }

  override render() {
    const { page, sandbox, width } = this;
    const scale = width && Math.min(1, this.room / width);
    const size = scale ? { width: `${width}px`, height: `${100 / scale}%`, scale } : {};
    return html`
      <form part="address-bar" @submit=${this.#go}>
        ${iconButton('Back', ArrowLeft, () => settle(sandbox?.back()), { disabled: !page?.canGoBack })}
        ${iconButton('Forward', ArrowRight, () => settle(sandbox?.forward()), { disabled: !page?.canGoForward })}
        ${iconButton('Reload', RotateCw, () => settle(sandbox?.reload()), { disabled: !sandbox })}
        <div class="address">
          <input
            aria-label="Preview address"
            spellcheck="false"
            autocomplete="off"
            autocapitalize="off"
            enterkeyhint="go"
            ?disabled=${!sandbox}
            @input=${() => this.#setTyping(true)}
            @blur=${() => this.#setTyping(false)}
            @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && this.#setTyping(false)}
          />
          ${page && page.status >= 400 ? html`<span class="status" title="HTTP status">${page.status}</span>` : nothing}
        </div>
        <slot name="actions"></slot>
        <div class="progress" ?hidden=${!this.busy && !page?.loading}></div>
      </form>
      <div class="stage">
        <div class="device" style=${styleMap(size)}>${this.container}<slot name="page"></slot></div>
        <slot></slot>
      </div>
    `;
  }

  #showPath() {
    const path = this.page?.path ?? this.path;
    if (this.address.value !== path) this.address.value = path;
  }

  #setTyping(typing: boolean) {
    this.#typing = typing;
    this.address.setCustomValidity('');
    if (!typing) this.#showPath();
  }

  #go(event: SubmitEvent) {
    event.preventDefault();
    const path = this.sandbox && addressToPath(this.address.value, this.sandbox.origin);
    if (path) {
      this.#typing = false;
      settle(this.sandbox?.navigate(path));
    } else {
      this.address.setCustomValidity('The preview shows this project only. Enter a path, such as /about.');
      this.address.reportValidity();
    }
  }

  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
      min-width: 0;
      min-height: 0;
      background: var(--orrery-surface);
    }
    form {
      position: relative;
      display: flex;
      flex: none;
      align-items: center;
      gap: 2px;
      height: calc(var(--orrery-bar-height) + 1px);
      padding: 0 6px;
      border-bottom: 1px solid var(--orrery-border);
    }
    .address {
      position: relative;
      display: flex;
      flex: 1;
      align-items: center;
      min-width: 60px;
      margin: 0 4px;
    }
    input {
      width: 100%;
      padding: 0 12px;
      border-radius: 14px;
      font: 12px var(--orrery-font-mono);
    }
    input:has(+ .status) {
      padding-right: 42px;
    }
    .status {
      position: absolute;
      right: 12px;
      color: var(--orrery-error);
      font: 600 11px var(--orrery-font-mono);
    }
    /* The progress line appears after a delay, so that it does not flicker during a quick load. */
    .progress {
      position: absolute;
      inset: auto 0 -1px;
      height: 2px;
      background: linear-gradient(90deg, transparent, var(--orrery-accent), transparent) -70% 0 / 40% no-repeat;
      animation: sweep 1.1s 0.2s linear infinite;
    }
    @keyframes sweep {
      to {
        background-position: 170% 0;
      }
    }
    .stage {
      position: relative;
      display: flex;
      flex: 1;
      justify-content: center;
      min-height: 0;
      overflow: clip;
    }
    .device {
      position: relative;
      flex: none;
      width: 100%;
      height: 100%;
      box-shadow: 0 0 0 1px var(--orrery-border);
      transform-origin: top center;
    }
    .container {
      position: relative;
      height: 100%;
      background: Canvas;
    }
    .stage ::slotted(*) {
      position: absolute;
      inset: 0;
    }
  `;
}

/** A page that fails to load says so in the preview itself. */
const settle = (navigation?: Promise<void>) => void navigation?.catch(() => {});
