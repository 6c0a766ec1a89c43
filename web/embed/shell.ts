import { emit } from '../ui/emit.ts';
import { CHOICES, heightOf, type Loading, type Theme } from '../../project/embed/options.ts';
import { schemeAround, schemeProbe } from './page-scheme.ts';
import { reside } from './residency.ts';
import { shellStyles } from './shell-styles.ts';

/** The part of an element that is loaded only when it is needed. */
export interface View extends HTMLElement {
  /** Whether it may hold a sandbox. */
  running: boolean;
  requestUpdate(): void;
}

export interface ErrorDetail {
  message: string;
  /** The project's file at fault, if there is one. */
  file?: string;
  line?: number;
}

/** The attributes that are reflected as properties, each with its type or its choices. */
export type Attributes = Record<string, 'text' | 'flag' | readonly string[]>;

export const SHELL_ATTRIBUTES: Attributes = { height: 'text', theme: CHOICES.theme, loading: CHOICES.loading };

// A server that renders a page may import this module too.
const Base = (globalThis.HTMLElement ?? class {}) as typeof HTMLElement;

const create = <Tag extends 'div' | 'button' | 'slot' | 'p'>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] => Object.assign(document.createElement(tag), properties);

/**
 * A box of a fixed size that shows the element's children until its view is needed.
 *
 * @csspart frame - The outer box, with its border.
 * @csspart start-button - The button shown by `loading="click"`.
 * @cssprop --orrery-accent - Buttons, links, focus rings and highlighted lines.
 * @cssprop --orrery-on-accent - Text on the accent colour.
 * @cssprop --orrery-background - Behind code and lesson text.
 * @cssprop --orrery-surface - Behind the bars.
 * @cssprop --orrery-border - Borders and dividers.
 * @cssprop --orrery-text - Text.
 * @cssprop --orrery-muted - Secondary text and icons.
 * @cssprop --orrery-radius - The rounding of corners.
 * @cssprop --orrery-font - The interface's font family.
 * @cssprop --orrery-font-mono - The code's font family.
 * @cssprop --orrery-code-size - The code's font size.
 */
export abstract class Shell<Inner extends View> extends Base {
  /**
   * A CSS length, or a number of pixels.
   * @attr
   */
  declare height: string;
  /**
   * `auto` follows the page.
   * @attr
   */
  declare theme: Theme;
  /**
   * When to start: near the viewport, on a click, or at once. `demand` shows the code and the stored page near the
   * viewport, and starts when the reader touches either.
   * @attr
   */
  declare loading: Loading;

  protected view?: Inner;

  readonly #sheet = new CSSStyleSheet();
  readonly #frame = create('div', { className: 'frame', role: 'group' });
  readonly #start = create('button', { type: 'button' });
  readonly #defaultHeight: string;
  #loaded?: Promise<void>;
  #running = false;
  #leave?: () => void;

  protected abstract createView(): Promise<Inner>;
  /** What assistive technology calls the element. */
  protected abstract get accessibleName(): string;

  constructor(startLabel: string, defaultHeight: string) {
    super();
    this.#defaultHeight = defaultHeight;
    this.#start.textContent = startLabel;
    const root = this.attachShadow({ mode: 'open' });
    const placeholder = create('div', { className: 'placeholder', tabIndex: 0 });
    placeholder.append(create('slot', {}));
    this.#frame.part.add('frame');
    this.#frame.append(placeholder);
    this.#start.part.add('start-button');
    this.#start.onclick = () => this.#reside(true);
    root.adoptedStyleSheets = [this.#sheet];
    root.append(
      schemeProbe(() => this.#applyTheme()),
      this.#frame,
    );
    // To the embedding page, a key pressed in the editor seems to come from this element and not from a text field. The
    // page would run its own shortcuts for it, so such keys are stopped here.
    for (const type of ['keydown', 'keypress', 'keyup'] as const) {
      this.#frame.addEventListener(type, (event) => {
        if (event.key?.length === 1 || event.key?.startsWith('Arrow')) {
          if (event.defaultPrevented || !(event.ctrlKey || event.metaKey)) event.stopPropagation();
        }
      });
    }
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before the element was defined hides its accessor.
    for (const [name, value] of Object.entries(this)) {
      if (!(name in Object.getPrototypeOf(this))) continue;
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#applyAttributes();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#leave?.();
    this.#leave = undefined;
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    // During an upgrade, `connectedCallback` is still to come.
    if (!this.#sheet.cssRules.length) return;
    if (name === 'loading' && !this.#loaded) this.disconnectedCallback();
    if (this.isConnected) this.#applyAttributes();
  }

  #applyAttributes(): void {
    if (!this.#sheet.cssRules.length) this.#sheet.replaceSync(shellStyles);
    // The height is set in the `:host` rule and not inline, so that the page's own CSS wins. A height that is not valid
    // leaves the default in place.
    const { style } = this.#sheet.cssRules[0] as CSSStyleRule;
    for (const height of [this.#defaultHeight, heightOf(this.height)]) if (height) style.height = height;
    this.#frame.ariaLabel = this.accessibleName;
    this.#applyTheme();
    this.view?.requestUpdate();
    if (this.#leave) return;
    if (this.loading === 'click' && !this.#loaded) this.#frame.append(this.#start);
    else this.#reside(this.loading === 'eager');
  }

  #applyTheme(): void {
    const around = schemeAround(this.shadowRoot!.firstElementChild!);
    this.#frame.style.colorScheme = this.theme === 'auto' ? around : this.theme;
  }

  #reside(now: boolean): void {
    // The button is about to be removed, so its focus moves to the frame, and a keyboard user keeps their place.
    if (this.#start.matches(':focus')) this.#focusFrame();
    this.#start.remove();
    this.#leave = reside(this, (running) => this.#setRunning(running), now);
  }

  #focusFrame(): void {
    this.#frame.tabIndex = -1;
    this.#frame.focus({ preventScroll: true });
  }

  #setRunning(running: boolean): void {
    this.#running = running;
    if (this.view) this.view.running = running;
    if (!running) return;
    this.#applyTheme();
    this.#loaded ??= this.#load();
  }

  async #load(): Promise<void> {
    try {
      const view = await this.createView();
      view.running = this.#running;
      view.setAttribute('exportparts', 'toolbar, tabs, editor, preview, address-bar, console, lesson, checks');
      this.#frame.replaceChildren((this.view = view));
    } catch {
      const message = 'The playground could not be downloaded. Check your connection, and reload the page.';
      this.#frame.append(create('p', { role: 'alert', textContent: message }));
      emit<ErrorDetail>(this, 'error', { message });
    }
  }
}
