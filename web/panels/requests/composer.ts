import { css, html, LitElement, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Send } from 'lucide-static';
import type { Sandbox, SandboxResponse } from '../../../protocol/sandbox.ts';
import { icon } from '../../ui/icon.ts';
import { failure, panelStyles, statusCode } from '../parts.ts';
import { detailStyles, pairs } from './detail-parts.ts';
import { bodyText, parseHeaders } from './message-text.ts';

export interface Draft {
  method: string;
  path: string;
  headers: string;
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** Sends any request, and shows the response as it came. */
@customElement('orrery-composer')
export class Composer extends LitElement {
  @property({ attribute: false }) sandbox?: Sandbox;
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
    return html`<form @submit=${this.#send} autocomplete="off" autocapitalize="off" spellcheck="false">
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
      <div class="outcome" role="status">${this.#renderOutcome()}</div>`;
  }

  #renderOutcome() {
    const { outcome } = this;
    if (!outcome) return nothing;
    if (outcome === 'waiting') return html`<p class="muted">Waiting for the response…</p>`;
    if (outcome instanceof Error) return failure(outcome.message);
    return html`<h2>Response ${statusCode(outcome.status)}</h2>
      <pre>${bodyText(outcome.body)}</pre>
      ${pairs('Response headers', outcome.headers)}`;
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
    if (latest !== this.#latest) return;
    this.outcome = outcome;
    await this.updateComplete;
    this.renderRoot.querySelector('.outcome pre, .failure')?.scrollIntoView({ block: 'nearest' });
  }

  static override styles = [
    panelStyles,
    detailStyles,
    css`
      form {
        --icon-size: 14px;
        display: grid;
        gap: 6px;
        padding-top: 10px;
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
        flex-wrap: wrap;
      }
      textarea {
        flex: 1 1 240px;
        resize: vertical;
      }
      pre {
        padding: 6px 10px;
        border-radius: var(--orrery-radius);
        background: var(--orrery-surface);
        white-space: pre-wrap;
        overflow-wrap: anywhere;
        scroll-margin: 32px 0 8px;
      }
      .failure {
        margin: 8px 0;
      }
    `,
  ];
}
