import type { LitElement, ReactiveController } from 'lit';
import { Maximize2, Minimize2 } from 'lucide-static';
import { BAR_HEIGHT, codeHeight, FIT_BESIDE } from '../../project/embed/options.ts';
import { iconButton } from '../ui/icon.ts';

/** What an author's own height must leave for the page, in pixels. */
const LEAST_PREVIEW = BAR_HEIGHT + 60;

/** The size of an embed with `fit`: it grows with the code that the reader adds, and can fill the window. */
export class Fitting implements ReactiveController {
  readonly #view: LitElement & { owner: HTMLElement & { fit: string } };
  #rows = 0;
  #expanded?: AbortController;

  constructor(view: LitElement & { owner: HTMLElement & { fit: string } }) {
    this.#view = view;
    view.addController(this);
    view.addEventListener('rows', (event) => {
      event.stopPropagation();
      this.#grow((event as CustomEvent<number>).detail);
    });
  }

  hostDisconnected(): void {
    this.#expanded?.abort();
  }

  get #givenRows(): number {
    return Number(this.#view.owner.fit) || 1;
  }

  /** How the panes share a box. `position` is the code's share in percent. */
  arrange(width: number, height: number, isStacked: boolean): { isNarrow: boolean; position: number } {
    const isNarrow = width < FIT_BESIDE - 2;
    if (!isNarrow && !isStacked) return { isNarrow, position: 50 };
    const code = Math.min(codeHeight(Math.max(this.#rows, this.#givenRows)), height - LEAST_PREVIEW);
    return { isNarrow, position: Math.max(this.#expanded ? 50 : 10, (100 * code) / (height - 1) || 0) };
  }

  button() {
    const [label, picture] = this.#expanded ? ['Back to the page', Minimize2] : ['Expand to the window', Maximize2];
    return iconButton(label, picture, () => (this.#expanded ? this.#expanded.abort() : this.#expand()));
  }

  /** It never shrinks, or the page would jump at each deleted line. */
  #grow(rows: number): void {
    if (!this.#view.owner.fit || rows <= Math.max(this.#rows, this.#givenRows)) return;
    this.#rows = rows;
    this.#view.owner.style.setProperty('--orrery-grown', `${codeHeight(rows) - codeHeight(this.#givenRows)}px`);
    this.#view.requestUpdate();
  }

  /** A popover lies over everything without being moved, which would load the preview's frame again. */
  #expand(): void {
    const view = this.#view;
    const frame = view.parentElement!;
    const { style } = document.documentElement;
    const { overflow } = style;
    const expanded = (this.#expanded = new AbortController());
    frame.popover = 'manual';
    frame.showPopover();
    // If the page scrolled away behind it, the embed would count as out of view and stop.
    style.overflow = 'hidden';
    addEventListener(
      'keydown',
      (event) => event.key !== 'Escape' || event.defaultPrevented || expanded.abort(),
      expanded,
    );
    addEventListener('focusin', (event) => event.composedPath().includes(view) || expanded.abort(), expanded);
    expanded.signal.onabort = () => {
      frame.popover = null;
      style.overflow = overflow;
      this.#expanded = undefined;
      view.requestUpdate();
    };
    view.requestUpdate();
  }
}
