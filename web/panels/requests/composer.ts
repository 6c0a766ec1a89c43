import { css, html, LitElement } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Send } from 'lucide-static';
import type { Problem } from '../../../protocol/reports.ts';
import type { Sandbox, SandboxResponse } from '../../../protocol/sandbox.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { icon } from '../../ui/icon.ts';
import { failure, panelStyles, statusCode } from '../parts.ts';
import { detailStyles, pairs } from './detail-parts.ts';
import { parseHeaders } from './message-text.ts';
import { renderBody, responseStyles } from './response-parts.ts';

export interface Draft {
  method: string;
  path: string;
  headers: string;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** Sends any request, and shows the response. The form stays in view, and the response scrolls by itself. */
@customElement('orrery-composer')
export class Composer extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) sandbox?: Sandbox;
  /** A failure's fix is offered for as long as its problem is among these. */
  @property({ attribute: false }) problems: Problem[] = [];
  @property({ attribute: false }) draft!: Draft;
  @state() private outcome?: 'waiting' | Error | SandboxResponse;
  @query('form') private form!: HTMLFormElement;

  #latest?: object;

  override updated(changed: Map<string, unknown>) {
    if (!changed.has('draft')) return;
    for (const [name, value] of Object.entries(this.draft))
      (this.form.elements.namedItem(name) as HTMLInputElement).value = value;
  }

  override render() {
    return html`<div class="halves">
      <form @submit=${this.#send} autocomplete="off" autocapitalize="off" spellcheck="false">
        <div class="line">
          <input name="method" aria-label="Method" list="methods" required pattern="[A-Za-z\\-]+" />
          <datalist id="methods">${METHODS.map((method) => html`<option value=${method}></option>`)}</datalist>
          <input name="path" class="grow" aria-label="Path" required />
          <button class="primary" ?disabled=${!this.sandbox}>${icon(Send)}Send</button>
        </div>
        <div class="line texts">
          <textarea
            name="headers"
            rows="3"
            aria-label="Headers"
            placeholder="Headers, one a line:&#10;content-type: application/json"
          ></textarea>
          <textarea name="body" rows="3" aria-label="Body" placeholder="Body"></textarea>
        </div>
        <label><input type="checkbox" name="cookies" checked />Send and keep the preview’s cookies</label>
      </form>
      <div class="outcome" role="status" tabindex="0" aria-label="Response">${this.#renderOutcome()}</div>
    </div>`;
  }

  #renderOutcome() {
    const { outcome } = this;
    if (!outcome) return html`<p class="muted">The response shows here.</p>`;
    if (outcome === 'waiting') return html`<p class="muted">Waiting for the response…</p>`;
    if (outcome instanceof Error) return failure(outcome.message);
    return html`<h2>Response ${statusCode(outcome.status)}</h2>
      ${renderBody(outcome, this.workspace)} ${pairs('Response headers', outcome.headers)}`;
  }

  async #send(event: Event) {
    event.preventDefault();
    const { method, path, headers, body, cookies } = Object.fromEntries(new FormData(this.form)) as Record<
      string,
      string
    >;
    const latest = (this.#latest = {});
    const isReading = /^(GET|HEAD)$/i.test(method);
    const send = async (sandbox: Sandbox) => {
      if (isReading && body) throw new Error(`A ${method.toUpperCase()} request cannot have a body.`);
      // The request gets the project's own `origin` header, as if one of its pages had sent it, so that it passes
      // Astro's origin check.
      const all = { ...(isReading ? {} : { origin: sandbox.origin }), ...parseHeaders(headers) };
      return sandbox.request(path, { method, headers: all, body: body || undefined, cookies: Boolean(cookies) });
    };
    this.outcome = 'waiting';
    const outcome = await send(this.sandbox!).catch(({ message }) => new Error(message));
    if (latest === this.#latest) this.outcome = outcome;
  }

  static override styles = [
    panelStyles,
    detailStyles,
    responseStyles,
    css`
      .halves {
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
      }
      .outcome {
        flex: 1 1 0;
        min-width: 0;
        min-height: 64px;
        padding: 0 12px 10px;
        overflow: auto;
        border-top: var(--line);
      }
      form {
        --icon-size: 14px;
        display: flex;
        flex-direction: column;
        gap: 6px;
        min-width: 0;
        padding: 10px 12px;
        overflow: auto;
        font-size: 12px;
      }
      .line {
        display: flex;
        min-width: 0;
        gap: 6px;
      }
      .line :is(input, textarea) {
        font-family: var(--orrery-font-mono);
      }
      [name='method'] {
        width: 104px;
        text-transform: uppercase;
      }
      .texts {
        flex: 1;
      }
      textarea {
        flex: 1;
        resize: none;
      }
      @container (width >= 560px) {
        .halves {
          flex-direction: row;
        }
        form {
          flex: 1 1 0;
        }
        .outcome {
          border-top: 0;
          border-left: var(--line);
        }
      }
      .outcome > .muted {
        margin-block: 1em;
      }
      .failure {
        margin: 8px 0;
      }
    `,
  ];
}
