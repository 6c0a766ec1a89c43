import { diffWordsWithSpace } from 'diff';
import { css, html, nothing } from 'lit';
import type { DiffLine, ResponseDiff } from '../../../project/releases/response-diff.ts';
import { count } from '../../../project/wording.ts';

const MOST_LINES = 500;
const LONGEST_LINE = 2000;

/** Where one line replaces one other, the words that changed are marked. */
function wordsOf(lines: DiffLine[], index: number) {
  const { sign, text } = lines[index];
  if (text.length > LONGEST_LINE) return `${text.slice(0, LONGEST_LINE)}…`;
  const first = sign === '-' ? index : index - 1;
  const [before, removed, added, after] = [-1, 0, 1, 2].map((offset) => lines[first + offset]);
  if (removed?.sign !== '-' || added?.sign !== '+' || before?.sign === '-' || after?.sign === '+') return text;
  const words = diffWordsWithSpace(removed.text, added.text, { maxEditLength: 30 });
  return (
    words
      ?.filter((word) => !(sign === '-' ? word.added : word.removed))
      .map(({ value, added, removed }) => (added || removed ? html`<mark>${value}</mark>` : value)) ?? text
  );
}

function renderLine({ sign, text }: DiffLine, index: number, lines: DiffLine[]) {
  if (sign === '-') return html`<del><b>−</b><span>${wordsOf(lines, index)}</span></del>`;
  if (sign === '+') return html`<ins><b>+</b><span>${wordsOf(lines, index)}</span></ins>`;
  return html`<div class="muted"><b></b><span>${sign === '…' ? sign : text.slice(0, LONGEST_LINE)}</span></div>`;
}

/** `before` and `after` name the two releases. */
export const renderDiff = (diff: ResponseDiff, before: string, after: string) =>
  html`<section class="diff" aria-label="Differences" tabindex="0">
    <p class="legend"><span class="before">− ${before}</span> <span class="after">+ ${after}</span></p>
    ${diff.map(
      ({ part, lines }) =>
        html`<h3>${part}</h3>
          ${lines.slice(0, MOST_LINES).map(renderLine)}
          ${lines.length > MOST_LINES ? html`<p class="muted">and ${count(lines.length - MOST_LINES, 'more line')}</p>` : nothing}`,
    )}
  </section>`;

export const diffStyles = css`
  .diff {
    max-height: 32dvh;
    padding: 8px 0;
    overflow: auto;
    border: 1px solid var(--orrery-border);
    border-radius: var(--orrery-radius);
    background: var(--orrery-background);
  }
  .diff h3,
  .diff p {
    margin: 0;
    padding: 2px 10px;
    font-size: 12px;
  }
  .legend {
    float: right;
  }
  .diff :is(del, ins, div) {
    display: flex;
    clear: right;
    padding-right: 10px;
    font: 12px/1.6 var(--orrery-font-mono);
    text-decoration: none;
  }
  .diff b {
    flex: 0 0 28px;
    text-align: center;
  }
  .diff b + span {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  del,
  .before {
    --tint: var(--orrery-error);
  }
  ins,
  .after {
    --tint: var(--orrery-success);
  }
  .legend span {
    margin-left: 8px;
    color: var(--tint);
  }
  del,
  ins {
    background: color-mix(in srgb, var(--tint) 10%, transparent);
  }
  mark {
    background: color-mix(in srgb, var(--tint) 25%, transparent);
    color: inherit;
  }
`;
