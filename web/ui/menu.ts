import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Check } from 'lucide-static';
import { StyledElement } from './controls.ts';
import { icon } from './icon.ts';

export interface MenuItem {
  label: string;
  icon?: string;
  /** A shortcut or a place, shown at the item's end. */
  hint?: string;
  /** Makes it one choice among its group. */
  checked?: boolean;
  /** Makes `checked` a setting of its own, which the item turns on and off. */
  isToggle?: boolean;
  run(): unknown;
}

/** The least space between a menu and the window's edge. */
export const MARGIN = 6;

/** A button, whose content is the slot, that opens groups of items. */
@customElement('orrery-menu')
export class Menu extends StyledElement {
  /** Names a button that shows only an icon. */
  @property() label?: string;
  @property({ attribute: false }) groups: MenuItem[][] = [];

  @state() private open = false;
  @query('#button') private button!: HTMLElement;
  @query('#menu') protected menu!: HTMLElement;

  override render() {
    return html`
      <button
        id="button"
        part="button"
        class=${this.label ? 'icon-button' : ''}
        popovertarget="menu"
        aria-haspopup="menu"
        aria-expanded=${this.open}
        aria-label=${this.label ?? nothing}
        title=${this.label ?? nothing}
      >
        <slot></slot>
      </button>
      <div
        id="menu"
        role="menu"
        class=${this.open ? 'placed' : ''}
        popover
        aria-labelledby="button"
        @toggle=${this.#onToggle}
        @keydown=${this.onKey}
      >
        ${this.renderGroups()}
      </div>
    `;
  }

  protected renderGroups() {
    return this.groups.map((items) => html`<div role="group">${items.map((item) => this.#renderItem(item))}</div>`);
  }

  #renderItem(item: MenuItem) {
    const choose = () => {
      this.menu.hidePopover();
      item.run();
    };
    return html`<button
      role=${item.checked === undefined ? 'menuitem' : item.isToggle ? 'menuitemcheckbox' : 'menuitemradio'}
      aria-checked=${item.checked ?? nothing}
      tabindex="-1"
      @click=${choose}
    >
      ${item.icon ? icon(item.icon) : nothing}
      <span class="label">${item.label}</span>
      ${item.hint ? html`<span class="hint">${item.hint}</span>` : nothing} ${item.checked ? icon(Check) : nothing}
    </button>`;
  }

  #onToggle({ newState }: ToggleEvent) {
    this.open = newState === 'open';
    if (!this.open) return removeEventListener('blur', this.#close);
    addEventListener('blur', this.#close);
    const anchor = this.button.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = this.menu;
    const fitsBelow = anchor.bottom + offsetHeight + 2 * MARGIN <= innerHeight;
    const left = anchor.left < innerWidth / 2 ? anchor.left : anchor.right - offsetWidth;
    style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - offsetWidth - MARGIN))}px`;
    style.top = `${fitsBelow ? anchor.bottom + MARGIN : Math.max(MARGIN, anchor.top - offsetHeight - MARGIN)}px`;
    this.menu.querySelector('button')?.focus();
  }

  /** A click in a frame does not dismiss a popover, but the window does lose the focus. */
  #close = () => this.menu.togglePopover(false);

  protected onKey(event: KeyboardEvent) {
    if (event.key === 'Tab') return this.menu.hidePopover();
    const items = [...this.menu.querySelectorAll('button')];
    const index = items.indexOf(event.target as HTMLButtonElement);
    const target = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    items.at(target % items.length)?.focus();
  }

  static override styles = css`
    :host {
      display: inline-flex;
      min-width: 0;
    }
    #menu {
      inset: 0 auto auto 0;
      width: max-content;
      min-width: 200px;
      max-width: min(560px, 100vw - 12px);
      max-height: calc(100dvh - 12px);
      margin: 0;
      padding: 0;
      border: 1px solid var(--orrery-border);
      border-radius: 10px;
      background: var(--orrery-raised);
      color: var(--orrery-text);
      font: 13px/1.45 var(--orrery-font);
      box-shadow: var(--orrery-shadow);
    }
    #menu:not(.placed) {
      opacity: 0;
    }
    [role='group'] {
      padding: 5px;
    }
    [role='group'] + [role='group'] {
      border-top: 1px solid var(--orrery-border);
    }
    #menu button {
      display: flex;
      gap: 10px;
      width: 100%;
      padding: 5px 9px;
      font-weight: 400;
      text-align: left;
      white-space: normal;
      overflow-wrap: anywhere;
    }
    @media (pointer: coarse) {
      #menu button {
        min-height: 38px;
      }
    }
    #menu .icon,
    .hint {
      color: var(--orrery-muted);
    }
    .label {
      flex: 1;
    }
    .hint {
      max-width: min(200px, 30vw);
      margin-left: 14px;
      font-size: 12px;
    }
  `;
}
