import { css, html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { MARGIN, Menu, type MenuItem } from './menu.ts';

/**
 * A menu without a button of its own. It closes itself, because an automatic popover would be dismissed by the release
 * of the very mouse button that opened it.
 */
@customElement('orrery-context-menu')
export class ContextMenu extends Menu {
  #subject?: HTMLElement;
  #whileOpen?: AbortController;

  /**
   * Opens at the pointer for a right click or a long press, and otherwise below the element that handles `event`.
   * `subject` has a `data-menu` attribute meanwhile, and gets the focus afterwards.
   */
  async show(label: string, groups: MenuItem[][], event: Event, subject: HTMLElement): Promise<void> {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const isPointed = event.type === 'contextmenu' && event instanceof MouseEvent;
    const [x, above, below] = isPointed
      ? [event.clientX, event.clientY, event.clientY]
      : [box.left + Math.min(24, box.width), box.top, box.bottom];
    this.#close();
    Object.assign(this, { label, groups });
    await this.updateComplete;

    const { menu } = this;
    this.#subject = subject;
    subject.toggleAttribute('data-menu', true);
    menu.togglePopover(true);
    const { offsetWidth, offsetHeight, style } = menu;
    const fitsBelow = below + offsetHeight + MARGIN <= innerHeight;
    style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - offsetWidth - MARGIN))}px`;
    style.top = `${fitsBelow ? below : Math.max(MARGIN, above - offsetHeight)}px`;
    menu.querySelector('button')?.focus({ preventScroll: true });

    const { signal } = (this.#whileOpen = new AbortController());
    const closeFromOutside = (event: Event) => event.composedPath().includes(menu) || this.#close();
    for (const type of ['pointerdown', 'wheel']) addEventListener(type, closeFromOutside, { signal, capture: true });
    for (const type of ['blur', 'resize']) addEventListener(type, this.#close, { signal });
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#whileOpen?.abort();
  }

  override render() {
    // On Windows, releasing the menu key asks for the browser's menu of the item that has just got the focus.
    return html`<div
      id="menu"
      role="menu"
      class="placed"
      popover="manual"
      aria-label=${this.label ?? ''}
      @beforetoggle=${this.#beforeToggle}
      @keydown=${this.onKey}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      ${this.renderGroups()}
    </div>`;
  }

  #close = () => void this.menu.togglePopover(false);

  #beforeToggle({ newState }: ToggleEvent) {
    if (newState === 'open') return;
    this.#whileOpen?.abort();
    this.#subject?.removeAttribute('data-menu');
    if (this.menu.matches(':focus-within')) this.#subject?.focus({ preventScroll: true });
  }

  protected override onKey(event: KeyboardEvent) {
    if (event.key !== 'Escape') return super.onKey(event);
    event.stopPropagation();
    this.#close();
  }

  static override styles = css`
    :host {
      display: contents;
    }
    @media (pointer: coarse) {
      .hint {
        display: none;
      }
    }
  `;
}
