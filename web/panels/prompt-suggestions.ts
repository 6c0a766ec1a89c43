import { css, html, nothing, type ReactiveControllerHost } from 'lit';

const MOST_SHOWN = 50;
const LIST_ID = 'suggestions';

/** Splits the text before the cursor into the object that is being read, such as `Astro.url`, and the name begun. */
export function nameBefore(text: string): { path: string[]; begun: string } | undefined {
  const outsideStrings = text.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|`(\\.|[^`\\])*`/g, '0');
  if (/["'`]|\/\/.*$|\b(const|let|var|function|class)\s+[\w$]*$/.test(outsideStrings)) return undefined;
  const chain = /(?<![\w$]|(?<!\.\.)\.)(?:[a-z_$][\w$]*\??\.)*(?:[a-z_$][\w$]*)?$/i.exec(text.slice(-200))?.[0];
  if (!chain) return undefined;
  const path = chain.split(/\??\./);
  return { begun: path.pop()!, path };
}

/** The list of names that opens over the REPL's prompt. Tab takes one, and Enter does so only after an arrow key. */
export class PromptSuggestions {
  readonly #host: ReactiveControllerHost;
  readonly #namesIn: (path: string[]) => Promise<string[]>;
  #names: string[] = [];
  #begun = '';
  #active = 0;
  #hasMoved = false;
  #round = 0;

  constructor(host: ReactiveControllerHost, namesIn: (path: string[]) => Promise<string[]>) {
    this.#host = host;
    this.#namesIn = namesIn;
  }

  /** The value of the prompt's `aria-activedescendant`. */
  get activeId(): string | undefined {
    return this.#names.length ? `${LIST_ID}-${this.#active}` : undefined;
  }

  async update({ value, selectionStart }: HTMLTextAreaElement): Promise<void> {
    const wanted = nameBefore(value.slice(0, selectionStart));
    if (!wanted) return this.close();
    const { path, begun } = wanted;
    const matching = (names: string[]) => names.filter((name) => name.startsWith(begun) && name !== begun);
    // Until the answer comes, the list that is open is narrowed, so that Tab never takes a name that does not fit.
    this.#show(begun && begun.startsWith(this.#begun) ? matching(this.#names) : [], begun);
    const round = this.#round;
    const names = await this.#namesIn(path).catch(() => []);
    if (round === this.#round) this.#show(matching(names).slice(0, MOST_SHOWN), begun);
  }

  close = (): void => this.#show([], '');

  /** Returns whether the key was meant for the list. */
  handle(event: KeyboardEvent, prompt: HTMLTextAreaElement): boolean {
    const { key } = event;
    const { length } = this.#names;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (key === ' ' && event.ctrlKey) void this.update(prompt);
    else if (!length || event.shiftKey) return false;
    else if (key === 'Tab' || (key === 'Enter' && this.#hasMoved)) this.#accept(this.#names[this.#active], prompt);
    else if (key === 'Escape') this.close();
    else if (step) {
      this.#active = (this.#active + step + length) % length;
      this.#hasMoved = true;
      this.#round++;
      this.#host.requestUpdate();
    } else {
      if (/^(Arrow|Home|End)/.test(key)) this.close();
      return false;
    }
    return true;
  }

  render(prompt: () => HTMLTextAreaElement) {
    const option = (name: string, index: number) =>
      html`<li
        id="${LIST_ID}-${index}"
        role="option"
        aria-selected=${index === this.#active}
        @click=${() => this.#accept(name, prompt())}
      >
        <b>${this.#begun}</b>${name.slice(this.#begun.length)}
      </li>`;
    // A press on the list must not take the focus from the prompt, which would close the list.
    return html`<ul
      id=${LIST_ID}
      class="mono"
      role="listbox"
      aria-label="Suggestions"
      ?hidden=${!this.#names.length}
      @mousedown=${(event: Event) => event.preventDefault()}
    >
      ${this.#names.length ? this.#names.map(option) : nothing}
    </ul>`;
  }

  #accept(name: string, prompt: HTMLTextAreaElement): void {
    const { selectionStart } = prompt;
    prompt.setRangeText(name, selectionStart - this.#begun.length, selectionStart, 'end');
    this.close();
  }

  #show(names: string[], begun: string): void {
    this.#names = names;
    this.#begun = begun;
    this.#active = 0;
    this.#hasMoved = false;
    this.#round++;
    this.#host.requestUpdate();
  }
}

export const suggestionStyles = css`
  #suggestions {
    position: absolute;
    bottom: calc(100% + 2px);
    left: 24px;
    min-width: 180px;
    max-width: calc(100% - 36px);
    max-height: 124px;
    padding: 3px;
    overflow: auto;
    border: 1px solid var(--orrery-border);
    border-radius: var(--orrery-radius);
    background: var(--orrery-raised);
    color: var(--orrery-text);
    box-shadow: var(--orrery-shadow);
    scrollbar-width: thin;
  }
  #suggestions li {
    padding: 3px 8px;
    border-radius: 4px;
    cursor: pointer;
  }
  #suggestions [aria-selected='true'] {
    background: var(--orrery-selected);
  }
  #suggestions b {
    color: var(--orrery-accent);
  }
`;
