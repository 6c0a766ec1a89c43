import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { ChevronLeft, ChevronRight, X } from 'lucide-static';
import { controls } from './controls.ts';
import { emit } from './emit.ts';
import { icon } from './icon.ts';

export interface Tab {
  id: string;
  label: string;
  /** The tooltip. */
  title?: string;
  icon?: TemplateResult;
  badge?: string | number;
}

/** The width in pixels of the sign that there are more tabs. */
const MORE_WIDTH = 24;

/** A row of tabs. Fires `tab-select` and `tab-close`, each with a tab's id; its owner sets `selected`. */
@customElement('orrery-tabs')
export class Tabs extends LitElement {
  @property({ attribute: false }) tabs: Tab[] = [];
  @property() selected?: string;
  @property() label = '';
  @property({ type: Boolean }) closable = false;

  /** Set by a key press, so that the tab which the key selects gets the focus at the next render. */
  #followFocus = false;
  #resizes = new ResizeObserver(() => this.#measure());

  @state() private hasMoreBefore = false;
  @state() private hasMoreAfter = false;

  override connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  get #list() {
    return this.renderRoot.querySelector('[role=tablist]');
  }

  #measure() {
    const { scrollLeft = 0, scrollWidth = 0, clientWidth = 0 } = this.#list ?? {};
    this.hasMoreBefore = scrollLeft > 1;
    this.hasMoreAfter = scrollLeft + clientWidth < scrollWidth - 1;
  }

  /** The keyboard has the arrow keys, so this is for a pointer only. */
  #renderMore(direction: -1 | 1) {
    const scroll = () => this.#list!.scrollBy({ left: direction * this.clientWidth * 0.6, behavior: 'smooth' });
    return html`<div
      class="more ${direction < 0 ? 'before' : 'after'}"
      title="More tabs"
      aria-hidden="true"
      @click=${scroll}
    >
      ${icon(direction < 0 ? ChevronLeft : ChevronRight)}
    </div>`;
  }

  override render() {
    if (!this.tabs.length) return nothing;
    const tabStop = this.tabs.find(({ id }) => id === this.selected) ?? this.tabs[0];
    return html`<div role="tablist" aria-label=${this.label} @scroll=${this.#measure}>
        ${repeat(
          this.tabs,
          ({ id }) => id,
          (tab, index) => this.#renderTab(tab, index, tab === tabStop),
        )}
      </div>
      ${this.hasMoreBefore ? this.#renderMore(-1) : nothing}${this.hasMoreAfter ? this.#renderMore(1) : nothing}`;
  }

  #renderTab(tab: Tab, index: number, isTabStop: boolean) {
    const close = (event: Event) => {
      event.stopPropagation();
      if (this.closable) emit(this, 'tab-close', tab.id);
    };
    return html`<div
      role="tab"
      part="tab"
      title=${tab.title ?? nothing}
      tabindex=${isTabStop ? 0 : -1}
      aria-selected=${tab.id === this.selected}
      aria-keyshortcuts=${this.closable ? 'Delete' : nothing}
      @click=${() => emit(this, 'tab-select', tab.id)}
      @auxclick=${(event: MouseEvent) => event.button === 1 && close(event)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, index)}
    >
      ${tab.icon}${tab.label}${tab.badge ? html`<span class="badge">${tab.badge}</span>` : nothing}
      ${this.closable ? html`<span class="close" title="Close" aria-hidden="true" @click=${close}>${icon(X)}</span>` : nothing}
    </div>`;
  }

  #onKey(event: KeyboardEvent, index: number) {
    const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = event.key === 'Enter' || event.key === ' ' ? index : moves[event.key];
    const closing = event.key === 'Delete' && this.closable;
    if (event.altKey || (target === undefined && !closing)) return;
    event.preventDefault();
    this.#followFocus = target !== index;
    if (closing) emit(this, 'tab-close', this.tabs[index].id);
    else emit(this, 'tab-select', this.tabs.at(target % this.tabs.length)!.id);
  }

  override updated(changed: PropertyValues<this>) {
    const tab = this.renderRoot.querySelector<HTMLElement>('[tabindex="0"]');
    if (this.#followFocus) tab?.focus({ preventScroll: true });
    this.#followFocus = false;
    if (changed.has('tabs')) requestAnimationFrame(() => this.#measure());
    if (!tab || !changed.has('selected')) return;
    // scrollIntoView would scroll an embedding page too.
    const list = tab.parentElement!;
    const leastScroll = tab.offsetLeft + tab.offsetWidth - list.clientWidth + MORE_WIDTH;
    list.scrollLeft = Math.min(tab.offsetLeft - MORE_WIDTH, Math.max(list.scrollLeft, leastScroll));
  }

  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        min-width: 0;
        height: var(--orrery-bar-height);
      }
      [role='tablist'] {
        position: relative;
        display: flex;
        height: 100%;
        overflow-x: auto;
        scrollbar-width: none;
      }
      [role='tablist']:has(~ .before) {
        --before: transparent;
      }
      [role='tablist']:has(~ .after) {
        --after: transparent;
      }
      [role='tablist']:has(~ .more) {
        mask: linear-gradient(
          90deg,
          var(--before, #000) 18px,
          #000 36px calc(100% - 36px),
          var(--after, #000) calc(100% - 18px)
        );
      }
      .more {
        position: absolute;
        inset: 0 0 0 auto;
        display: grid;
        place-items: center;
        width: ${MORE_WIDTH}px;
        color: var(--orrery-muted);
        cursor: pointer;
      }
      .more:hover {
        color: var(--orrery-text);
      }
      .before {
        inset: 0 auto 0 0;
      }
      [role='tab'] {
        display: flex;
        flex: none;
        align-items: center;
        gap: 6px;
        padding: 0 12px;
        color: var(--orrery-muted);
        white-space: nowrap;
        cursor: pointer;
        user-select: none;
      }
      [role='tab']:hover {
        color: var(--orrery-text);
      }
      [aria-selected='true'] {
        color: var(--orrery-text);
        box-shadow: inset 0 -2px var(--orrery-accent);
      }
      .badge {
        min-width: 18px;
        padding: 0 5px;
        border-radius: 9px;
        background: var(--orrery-selected);
        color: var(--orrery-text);
        font-size: 11px;
        text-align: center;
      }
      .close {
        --icon-size: 13px;
        display: flex;
        margin: 0 -7px 0 -2px;
        padding: 4px;
        border-radius: 4px;
        color: var(--orrery-muted);
        visibility: hidden;
      }
      .close:hover {
        background: var(--orrery-hover);
      }
      :is([role='tab']:hover, [aria-selected='true']) .close {
        visibility: visible;
      }
    `,
  ];
}
