import { html, LitElement, type PropertyValues } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { FileContent } from '../../../protocol/files.ts';
import type { Annotated } from '../../../project/embed/annotations.ts';
import { annotationStyles } from '../../editor/annotation-styles.ts';
import { emit } from '../../ui/emit.ts';
import { stillCodeStyles } from './still-code-styles.ts';
import { StillLines } from './still-lines.ts';

/** Where the reader is in the code. */
export interface Place {
  anchor: number;
  head: number;
  hasFocus: boolean;
  /** The offset of the first line in view, and how many of its pixels are scrolled out of view. */
  top: [offset: number, hidden: number];
}

/**
 * Highlighted code that looks like the editor, and stands in for it until it has been downloaded. An unseen text field
 * holds the same text and takes the reader's keys, so typing, pasting and a phone's keyboard work from the first click.
 *
 * @fires edit - `{ path, text }`, as the editor does.
 * @fires unfold - The folded `Annotation` that was clicked.
 */
@customElement('orrery-still-code')
export class StillCode extends LitElement {
  static override styles = [stillCodeStyles, annotationStyles];

  @property() path = '';
  @property({ attribute: false }) content: FileContent | null = null;
  @property({ attribute: false }) readOnly = false;
  @property({ attribute: false }) highlightedLines: number[] = [];
  @property({ attribute: false }) annotated?: Annotated;

  @query('textarea') private field!: HTMLTextAreaElement | null;

  readonly #lines = new StillLines();
  #shown = '';
  #hasTyped = false;
  /** Settles when the reader is not in the middle of a drag, or of composing a character. */
  idle: Promise<unknown> = Promise.resolve();

  get place(): Place | undefined {
    const { field } = this;
    if (!field) return;
    const ends = [field.selectionStart, field.selectionEnd];
    const [anchor, head] = field.selectionDirection === 'backward' ? ends.reverse() : ends;
    const { top } = this.getBoundingClientRect();
    const { from, element } = this.#lines.lineAtHeight(top);
    const hasFocus = this.shadowRoot!.activeElement === field;
    return { anchor, head, hasFocus, top: [from, top - element.getBoundingClientRect().top] };
  }

  override render() {
    if (typeof this.content !== 'string') return html`<p>${this.content ? 'Click to see this file.' : ''}</p>`;
    const draw = () => this.#drawSelection();
    return html`<div class="sheet" @mousedown=${this.#select}>
      ${this.#lines.element}
      <div class="selection"></div>
      <textarea
        aria-label="Code of ${this.path}"
        wrap="off"
        spellcheck="false"
        autocapitalize="off"
        autocorrect="off"
        ?readonly=${this.readOnly}
        @input=${this.#edit}
        @keydown=${this.#indent}
        @compositionstart=${() => this.#waitFor(this.field!, 'compositionend', 'blur')}
        @selectionchange=${draw}
        @keyup=${draw}
        @focus=${draw}
        @blur=${draw}
      ></textarea>
    </div>`;
  }

  override updated(changed: PropertyValues<this>) {
    const { field, content, path, highlightedLines } = this;
    if (!field || typeof content !== 'string') return;
    // A text field, like the editor, has one kind of line break.
    const text = content.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    if (field.value !== text) {
      field.value = text;
      field.setSelectionRange(0, 0);
    }
    // An edit that adds no line leaves them nearly in place, and the editor soon takes over.
    const { text: original = '', annotations = [] } = this.annotated ?? {};
    const drawn = original.split('\n').length === text.split('\n').length ? annotations : [];
    const shown = JSON.stringify([text, path, highlightedLines, drawn]);
    if (shown !== this.#shown) this.#lines.show(text, path, highlightedLines, drawn);
    this.#shown = shown;
    if (changed.has('path')) this.#scrollToMarked();
    this.#drawSelection();
  }

  /** Scrolls as the editor does when it opens a file. */
  #scrollToMarked() {
    const line = this.#lines.lines[this.highlightedLines[0] - 1]?.element;
    const top = line ? line.offsetTop - this.#lines.lines[0].element.offsetTop : 0;
    this.scrollTop = line && top + 2 * line.offsetHeight > this.clientHeight ? top - this.clientHeight / 3 : 0;
  }

  #waitFor(target: EventTarget, ...types: string[]): Promise<unknown> {
    // The event that follows, such as the last `input` of a composition, still belongs to this element.
    return (this.idle = new Promise((resolve) => {
      for (const type of types) target.addEventListener(type, () => setTimeout(resolve), { once: true });
    }));
  }

  /** A tap sends this event too, and a swipe does not. */
  #select(event: MouseEvent) {
    if (event.button) return;
    event.preventDefault();
    const fold = this.#lines.folds.get(event.target as Element);
    if (fold) return void emit(this, 'unfold', fold);
    const field = this.field!;
    const offsetOf = ({ clientX, clientY }: MouseEvent) => this.#lines.offsetAt(clientX, clientY);
    const anchor = event.shiftKey ? this.place!.anchor : offsetOf(event);
    const extend = (moved: MouseEvent) => {
      const head = offsetOf(moved);
      field.setSelectionRange(Math.min(anchor, head), Math.max(anchor, head), head < anchor ? 'backward' : 'forward');
      this.#drawSelection();
    };
    field.focus({ preventScroll: true });
    extend(event);
    if (event.detail > 1) this.#selectWord(anchor);
    addEventListener('mousemove', extend);
    const stop = () => removeEventListener('mousemove', extend);
    addEventListener('mouseup', stop, { once: true });
    void this.#waitFor(window, 'mouseup', 'blur').then(stop);
  }

  #selectWord(offset: number) {
    const field = this.field!;
    const word = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(field.value).containing(offset);
    if (word) field.setSelectionRange(word.index, word.index + word.segment.length);
  }

  /** As in the editor, Tab indents once the reader has typed, until they press Escape. */
  #indent(event: KeyboardEvent) {
    if (event.key === 'Escape') this.#hasTyped = false;
    if (event.key !== 'Tab' || event.shiftKey || !this.#hasTyped) return;
    event.preventDefault();
    const field = this.field!;
    field.setRangeText(/^\t/m.test(field.value) ? '\t' : '  ', field.selectionStart, field.selectionEnd, 'end');
    this.#edit();
  }

  #edit() {
    const before = this.content as string;
    const text = this.field!.value.replaceAll('\n', /\r\n?|\n/.exec(before)?.[0] ?? '\n');
    this.#hasTyped = true;
    emit(this, 'edit', { path: this.path, text: (before.startsWith('\uFEFF') ? '\uFEFF' : '') + text });
  }

  #drawSelection() {
    const { field } = this;
    const layer = this.renderRoot.querySelector('.selection');
    if (!field || !layer) return;
    if (this.shadowRoot!.activeElement !== field) return layer.replaceChildren();
    const origin = layer.parentElement!.getBoundingClientRect();
    const isCaret = field.selectionStart === field.selectionEnd;
    const boxes = this.#lines.boxes(field.selectionStart, field.selectionEnd).slice(isCaret ? -1 : 0);
    const marks = boxes.map(({ x, y, width, height }) =>
      Object.assign(document.createElement('div'), {
        className: isCaret ? 'caret' : '',
        style: `left:${x - origin.x}px;top:${y - origin.y}px;width:${width}px;height:${height}px`,
      }),
    );
    layer.replaceChildren(...marks);
    // The browser keeps the field in view while the reader types, so it goes where the caret is.
    if (marks.length) Object.assign(field.style, { left: marks[0].style.left, top: marks[0].style.top });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'orrery-still-code': StillCode;
  }
}
