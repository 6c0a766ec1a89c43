import { css, html } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import { StyledElement } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import { lessonFragment } from './lesson-html.ts';
import type { Lesson } from '../../project/tutorial/lessons.ts';

/** Fires `file-open` with a path that the text names, and `lesson-open` with the id of a lesson that it links to. */
@customElement('orrery-lesson-text')
export class LessonText extends StyledElement {
  @property({ attribute: false }) lesson!: Lesson;

  override focus(): void {
    void this.updateComplete.then(() => this.renderRoot.querySelector('h2')?.focus({ preventScroll: true }));
  }

  override render() {
    const { title, start, solution, hidden, addable = [] } = this.lesson;
    const text = lessonFragment(this.lesson.html);
    for (const code of text.querySelectorAll('code:not(pre *, a *)')) {
      const path = code.textContent;
      const isToBeAdded = !Object.hasOwn(start, path) && Object.hasOwn(solution, path) && matchesAny(addable, path);
      if (!(isToBeAdded || Object.hasOwn(start, path)) || matchesAny(hidden, path)) continue;
      const button = Object.assign(document.createElement('button'), {
        title: isToBeAdded ? 'Create or open this file' : 'Open this file',
      });
      button.onclick = () => emit(this, 'file-open', path);
      code.replaceWith(button);
      button.append(code);
    }
    return html`<h2 tabindex="-1">${title}</h2>
      <div @click=${this.#follow}>${text}</div>`;
  }

  override updated() {
    this.scrollTop = 0;
    // Plain code is still readable, should the highlighter not arrive.
    import('./highlight-blocks.ts').then(({ highlightBlocks }) => highlightBlocks(this.shadowRoot!)).catch(() => {});
  }

  #follow(event: MouseEvent) {
    const href = (event.target as Element).closest('a[href^="#"]')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    emit(this, 'lesson-open', href.slice(1));
  }

  static override styles = css`
    :host {
      display: block;
      padding: 20px 24px;
      overflow: hidden auto;
      font-size: 15px;
      line-height: 1.6;
      overflow-wrap: break-word;
    }
    h2 {
      margin: 0;
      font-size: 24px;
      line-height: 1.25;
      letter-spacing: -0.01em;
    }
    h2:focus-visible {
      outline: none;
    }
    h3 {
      margin: 1.6em 0 0;
      font-size: 17px;
    }
    p,
    ul,
    ol,
    pre,
    table,
    blockquote {
      margin: 0.8em 0 0;
    }
    ul,
    ol {
      padding-left: 1.4em;
    }
    code {
      padding: 1px 4px;
      border-radius: 4px;
      background: var(--orrery-hover);
      font-size: 0.87em;
      font-variant-ligatures: none;
    }
    /* A short piece of code moves to the next line whole, instead of breaking at a hyphen. */
    :not(pre, button, a) > code {
      display: inline-block;
      max-width: 100%;
      line-height: 1.3;
    }
    pre {
      padding: 10px 14px;
      overflow-x: auto;
      border: 1px solid var(--orrery-border);
      border-radius: var(--orrery-radius);
      background: var(--orrery-surface);
      font-size: 12.5px;
    }
    pre code {
      padding: 0;
      background: none;
      font-size: inherit;
    }
    button {
      display: inline;
      min-height: 0;
      padding: 0;
      border: 0;
      color: var(--orrery-accent);
      text-align: left;
      text-decoration: underline;
      white-space: normal;
      overflow-wrap: anywhere;
    }
    table {
      display: block;
      overflow-x: auto;
      border-collapse: collapse;
      font-size: 14px;
    }
    th,
    td {
      padding: 5px 16px 5px 0;
      border-bottom: 1px solid var(--orrery-border);
    }
    th:not([align]) {
      text-align: left;
    }
    blockquote {
      padding-left: 14px;
      border-left: 3px solid var(--orrery-accent);
    }
    img {
      max-width: 100%;
      height: auto;
    }
  `;
}
