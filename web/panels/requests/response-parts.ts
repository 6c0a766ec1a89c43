import { css, html, nothing } from 'lit';
import { problemKey } from '../../../protocol/problems.ts';
import type { Problem } from '../../../protocol/reports.ts';
import type { SandboxResponse } from '../../../protocol/sandbox.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { renderMessage } from '../../ui/message.ts';
import { placeOf } from '../../../project/wording.ts';
import { bodyText } from './message-text.ts';

/** The error that a request ran into. Its fix is taken from the current problems, because an old one could undo edits. */
export function renderProblem(problem: Problem, workspace: Workspace) {
  const { title = 'Error', message, hint, location, frame } = problem;
  const fix = workspace.problems.find((current) => problemKey(current) === problemKey(problem))?.fix;
  const apply = ({ currentTarget }: Event) => {
    try {
      workspace.write(fix!.changes);
    } catch (error) {
      const button = currentTarget as HTMLButtonElement;
      button.setCustomValidity((error as Error).message);
      button.reportValidity();
    }
  };
  return html`<div class="problem">
    <p><strong class="bad">${title}</strong> ${renderMessage(message)}</p>
    ${hint ? html`<p class="muted">${renderMessage(hint)}</p>` : nothing}
    <p class="remedies">
      ${location ? html`<button class="link source" @click=${() => workspace.reveal(location)}>${placeOf(location)}</button>` : nothing}
      ${fix ? html`<button class="outlined" @click=${apply}>${fix.label}</button>` : nothing}
    </p>
    ${frame ? html`<pre class="boxed">${frame}</pre>` : nothing}
  </div>`;
}

/** The words of a page. A parsed document is inert: it runs no script and loads nothing. */
function wordsOf(page: string): string {
  const { body, title } = new DOMParser().parseFromString(page, 'text/html');
  for (const hidden of body.querySelectorAll('script, style, svg, template')) hidden.remove();
  for (const block of body.querySelectorAll('p, div, li, br, pre, tr, h1, h2, h3, h4')) block.after('\n');
  return body.textContent.replace(/\s*\n\s*/g, '\n').trim() || title;
}

/** A failure is shown for reading, with its HTML folded away below. Any other body is shown as it came. */
export function renderBody({ status, headers, body, problem }: SandboxResponse, workspace: Workspace) {
  const text = bodyText(body);
  const isPage = headers.some(([name, value]) => name === 'content-type' && /^text\/html/i.test(value));
  const words = !problem && status >= 400 && isPage && wordsOf(text);
  if (!problem && !words) return html`<pre class="boxed">${text}</pre>`;
  return html`${problem ? renderProblem(problem, workspace) : html`<p class="words">${words}</p>`}
    <details>
      <summary>Body as it came</summary>
      <pre class="boxed">${text}</pre>
    </details>`;
}

export const responseStyles = css`
  .problem p,
  .words {
    margin: 4px 0;
  }
  .words {
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
  summary {
    width: fit-content;
    padding: 4px 0;
    color: var(--orrery-muted);
    font-size: 12px;
    cursor: pointer;
  }
`;
