import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { until } from 'lit/directives/until.js';
import type { Inspected } from '../../protocol/reports.ts';
import { withoutEscapes } from '../../project/wording.ts';
import { StyledElement } from '../ui/controls.ts';

let colors: typeof import('./terminal-colors.ts') | undefined;

/** The text is plain until the code that reads colours has been downloaded, and stays so if that fails. */
function renderProse(text: string): unknown {
  const plain = withoutEscapes(text);
  if (plain === text) return text;
  if (colors) return colors.renderColored(text);
  const colored = import('./terminal-colors.ts').then(
    (loaded) => (colors = loaded).renderColored(text),
    () => plain,
  );
  return until(colored, plain);
}

/** Draws a value. With `isProse`, a string is shown without quotes, as the console does for a logged message. */
export const renderValue = (value: Inspected, isProse = false): TemplateResult =>
  value.children
    ? html`<orrery-value .value=${value}></orrery-value>`
    : value.type === 'string' && isProse
      ? html`<span class="value">${renderProse(String(value.text))}</span>`
      : html`<span class="value" data-type=${value.type}
          >${value.type === 'string' ? `"${value.text}"` : value.text}</span
        >`;

export const valueStyles = css`
  .value {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  [data-type='string'] {
    color: var(--orrery-success);
  }
  [data-type='number'],
  [data-type='boolean'],
  [data-type='symbol'],
  [data-type='function'] {
    color: var(--orrery-info);
  }
  [data-type='nullish'] {
    color: var(--orrery-muted);
  }
  [data-type='error'] {
    color: var(--orrery-error);
  }
`;

/** A value that holds others. They are rendered only when it is opened. */
@customElement('orrery-value')
export class Value extends StyledElement {
  @property({ attribute: false }) value!: Inspected;
  @state() private open = false;

  override render() {
    const { type, text, children = [] } = this.value;
    return html`<button aria-expanded=${this.open} @click=${() => (this.open = !this.open)}>
        <span class="value" data-type=${type}>${text}</span>
      </button>
      ${
        this.open
          ? html`<ul>
              ${children.map(([key, child]) => html`<li><span class="key">${key}:</span> ${renderValue(child)}</li>`)}
            </ul>`
          : nothing
      }`;
  }

  static override styles = [
    valueStyles,
    css`
      button {
        align-items: baseline;
        max-width: 100%;
        min-height: 0;
        padding: 0 2px;
        border: 0;
        border-radius: 3px;
        font-weight: inherit;
        text-align: left;
        user-select: text;
      }
      button::before {
        content: '';
        flex: none;
        width: 7px;
        height: 8px;
        background: var(--orrery-muted);
        clip-path: polygon(0 0, 100% 50%, 0 100%);
      }
      [aria-expanded='true']::before {
        rotate: 90deg;
      }
      ul {
        margin: 0 0 2px 5px;
        padding: 0 0 0 12px;
        border-left: 1px solid var(--orrery-border);
        color: var(--orrery-text);
        list-style: none;
      }
      .key {
        color: var(--orrery-muted);
        overflow-wrap: anywhere;
      }
    `,
  ];
}
