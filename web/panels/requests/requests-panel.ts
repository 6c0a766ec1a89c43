import { html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { ArrowLeftRight, Ban, ChevronLeft, Cookie, Pencil } from 'lucide-static';
import type { CookieInfo } from '../../../protocol/reports.ts';
import { choices } from '../../ui/helpers.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { count } from '../../../project/wording.ts';
import type { Requested } from '../activity.ts';
import { Panel } from '../panel.ts';
import { empty, failure, statusCode } from '../parts.ts';
import { Query } from '../query.ts';
import { valueStyles } from '../value.ts';
import './composer.ts';
import type { Draft } from './composer.ts';
import { detailStyles, pairs } from './detail-parts.ts';
import { cookiesIn, printHeaders } from './message-text.ts';
import { renderSteps, stepStyles } from './middleware-steps.ts';
import { requestStyles } from './request-styles.ts';
import { renderProblem, responseStyles } from './response-parts.ts';

const VIEWS = { details: 'Details', compose: 'Compose', cookies: 'Cookies' };

const duration = (milliseconds: number) =>
  milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;

const renderEdits = ({ byEdit, times }: Requested) =>
  byEdit
    ? html`<span class="tag muted" title="Reloads that followed edits. The latest is shown."
        >${count(times, 'edit')}</span
      >`
    : nothing;

@customElement('orrery-requests-panel')
export class RequestsPanel extends Panel {
  @state() private view: keyof typeof VIEWS = 'details';
  /**
   * The request that the user picked. Until there is one, a wide panel shows the newest request, and a narrow panel
   * only the list.
   */
  @state() private chosen?: Requested;
  @state() private withFiles = false;
  @state() private draft: Draft = { method: 'GET', path: '/', headers: '' };
  /** Goes up when the cookies should be read again. */
  @state() private cookieTurn = 0;

  #cookies = new Query<CookieInfo[]>(this);

  override willUpdate() {
    const { sandbox, page } = this.workspace;
    if (this.active && this.view === 'cookies')
      this.#cookies.follow(sandbox, [this.activity.requests.items, page, this.cookieTurn], () => sandbox?.cookies());
  }

  override render() {
    const { requests, fileRequests } = this.activity;
    const listed = [...requests.items, ...(this.withFiles ? fileRequests.items : [])].sort((a, b) => b.order - a.order);
    const shown = this.chosen ?? listed[0];
    const clear = () => {
      this.chosen = undefined;
      this.activity.clear(requests, fileRequests);
    };
    return html`<div class="tools">
        ${choices('Show', VIEWS, this.view, (view) => Object.assign(this, { view, cookieTurn: this.cookieTurn + 1 }))}
        <label class="muted grow" title="Also list the modules and assets that the preview loads">
          <input type="checkbox" @change=${() => (this.withFiles = !this.withFiles)} />Modules
        </label>
        ${iconButton('Clear the requests', Ban, clear)}
      </div>
      <div class="sides ${this.view} ${this.chosen || this.view !== 'details' ? 'opened' : ''}">
        <div class="list">
          ${listed.length ? this.#renderList(listed, shown) : empty(ArrowLeftRight, 'Requests to the project show here.')}
        </div>
        <div class="scroll detail" tabindex="0" role="group" aria-label=${VIEWS[this.view]}>
          ${this.view === 'details' && shown ? keyed(shown, this.#renderDetails(shown)) : nothing}
          ${this.view === 'cookies' ? this.#renderCookies() : nothing}
          <orrery-composer
            ?hidden=${this.view !== 'compose'}
            .workspace=${this.workspace}
            .sandbox=${this.workspace.sandbox}
            .problems=${this.workspace.problems}
            .draft=${this.draft}
          ></orrery-composer>
        </div>
      </div>`;
  }

  #renderList(listed: Requested[], shown: Requested) {
    const renderRow = (record: Requested) =>
      html`<li>
        <button
          class="request mono"
          aria-current=${record === shown && this.view === 'details'}
          tabindex=${record === shown || (record === listed[0] && !listed.includes(shown)) ? 0 : -1}
          @click=${() => Object.assign(this, { chosen: record, view: 'details' })}
        >
          ${statusCode(record.status)} <span class="method">${record.method}</span>
          <span class="grow truncate">${record.path}</span> ${renderEdits(record)}
          <span class="muted">${duration(record.milliseconds)}</span>
        </button>
      </li>`;
    return html`<ol class="scroll" aria-label="Requests, newest first" @keydown=${this.#onListKey}>
      ${repeat(listed, (record) => record, renderRow)}
    </ol>`;
  }

  #onListKey(event: KeyboardEvent) {
    const row = (event.target as Element).closest('li');
    const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    next?.querySelector('button')!.focus();
  }

  #renderDetails(record: Requested) {
    const { method, path, status, route, milliseconds, requestHeaders, responseHeaders } = record;
    const edit = () =>
      Object.assign(this, { view: 'compose', draft: { method, path, headers: printHeaders(requestHeaders) } });
    const file = route && this.workspace.has(route.file) ? this.source({ file: route.file }) : nothing;
    return html`<div class="title row mono">
        <span class="back">${iconButton('Back to the list', ChevronLeft, () => (this.chosen = undefined))}</span>
        ${statusCode(status)} <strong class="grow">${method} ${path}</strong>
        <span class="muted">${duration(milliseconds)}</span>
        ${iconButton('Edit and send again', Pencil, edit)}
      </div>
      ${route ? html`<div class="route mono"><span class="muted">Route</span> ${route.pattern} ${file}</div>` : nothing}
      ${record.problem ? renderProblem(record.problem, this.workspace) : nothing}
      ${pairs(
        'Params',
        Object.entries(route?.params ?? {}).map(([name, value]) => [name, String(value)]),
      )}
      ${renderSteps(record, this.workspace)} ${pairs('Cookies sent', cookiesIn(requestHeaders, 'cookie'))}
      ${pairs('Cookies set', cookiesIn(responseHeaders, 'set-cookie'))} ${pairs('Response headers', responseHeaders)}
      ${pairs('Request headers', requestHeaders)}`;
  }

  #renderCookies() {
    const { answer: cookies = [], error } = this.#cookies;
    if (error) return failure(error);
    if (!cookies.length) return empty(Cookie, 'The preview has no cookies.');
    const clear = () => this.workspace.sandbox?.clearCookies().finally(() => this.cookieTurn++);
    const describe = ({ value, path, httpOnly, expires }: CookieInfo) =>
      html`${value} <span class="tag muted">path ${path}</span>
        <span class="tag muted">${expires ? `until ${new Date(expires).toLocaleString()}` : 'session'}</span>
        ${httpOnly ? html`<span class="tag muted">HttpOnly</span>` : nothing}`;
    return html`${pairs(
        'The preview’s cookies',
        cookies.map((cookie) => [cookie.name, describe(cookie)]),
      )}
      <p class="clear"><button class="outlined" @click=${clear}>${icon(Ban)}Clear cookies</button></p>`;
  }

  static override styles = [valueStyles, detailStyles, responseStyles, stepStyles, requestStyles];
}
