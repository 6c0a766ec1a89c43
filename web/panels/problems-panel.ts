import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, RotateCw, TriangleAlert, Wrench } from 'lucide-static';
import type { Fix, Problem } from '../../protocol/reports.ts';
import { allProblems } from './all-problems.ts';
import { engineButton } from '../ui/engine-button.ts';
import { icon } from '../ui/icon.ts';
import { renderMessage } from '../ui/message.ts';
import { Panel } from './panel.ts';
import { empty, failure } from './parts.ts';

const MOST_LISTED = 300;

@customElement('orrery-problems-panel')
export class ProblemsPanel extends Panel {
  /** Why the last fix could not be made. */
  @state() private refusal?: string;

  override render() {
    const problems = allProblems(this.workspace);
    if (!problems.length) return empty(CircleCheck, 'No errors or warnings.');
    return html`${this.refusal ? failure(this.refusal) : nothing}
      <ul class="scroll" tabindex="0" aria-label="Errors and warnings">
        ${problems.slice(0, MOST_LISTED).map((problem) => this.#renderProblem(problem))}
        ${problems.length > MOST_LISTED ? html`<li class="muted">And ${problems.length - MOST_LISTED} more</li>` : nothing}
      </ul>`;
  }

  #renderProblem({ severity, title, message, hint, location, frame, fix, retry, engine }: Problem) {
    const isError = severity === 'error';
    return html`<li>
      <span class=${isError ? 'bad' : 'warning'} role="img" aria-label=${severity}
        >${icon(isError ? CircleAlert : TriangleAlert)}</span
      >
      <div class="grow">
        <p>
          ${title ? html`<strong>${title}</strong> ` : nothing}<span class="message">${renderMessage(message)}</span>
        </p>
        ${hint ? html`<p class="muted">${renderMessage(hint)}</p>` : nothing}
        <div class="remedies">
          ${this.source(location)}
          ${fix ? html`<button class="outlined" @click=${() => this.#apply(fix)}>${icon(Wrench)}${fix.label}</button>` : nothing}
          ${retry ? html`<button class="outlined" @click=${this.#retry}>${icon(RotateCw)}Retry</button>` : nothing}
          ${engine && engineButton(this.workspace, engine)}
        </div>
        ${frame && isError ? html`<pre class="boxed">${frame}</pre>` : nothing}
      </div>
    </li>`;
  }

  #apply({ changes }: Fix) {
    try {
      this.workspace.write(changes);
      this.refusal = undefined;
    } catch (error) {
      this.refusal = (error as Error).message;
    }
  }

  #retry() {
    // A new failure comes back as a problem.
    this.workspace.sandbox?.retry().catch(() => {});
  }

  static override styles = css`
    li {
      --icon-size: 15px;
      display: flex;
      gap: 10px;
      padding: 8px 12px;
      border-bottom: var(--line);
    }
    [role='img'] {
      padding-top: 2px;
    }
    p {
      margin: 0 0 2px;
      overflow-wrap: anywhere;
    }
    .message {
      white-space: pre-wrap;
    }
    .remedies {
      --icon-size: 13px;
    }
    pre {
      margin-top: 6px;
    }
  `;
}
