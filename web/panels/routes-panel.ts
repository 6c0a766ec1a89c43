import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Route } from 'lucide-static';
import type { RouteInfo } from '../../protocol/reports.ts';
import { renderMessage } from '../ui/message.ts';
import { Panel } from './panel.ts';
import { empty, failure } from './parts.ts';
import { Query } from './query.ts';

const FIRST_PATHS = 12;
const MORE_PATHS = 200;

@customElement('orrery-routes-panel')
export class RoutesPanel extends Panel {
  /** How many paths show, by route. */
  @state() private shown = new Map<string, number>();

  #routes = new Query<RouteInfo[]>(this);

  override willUpdate() {
    const { sandbox, files, settings } = this.workspace;
    if (this.active) this.#routes.follow(sandbox, [files, settings], () => sandbox?.routes());
  }

  override render() {
    const { answer: routes, error } = this.#routes;
    if (!this.workspace.sandbox) return empty(Route, 'The project is not running.');
    if (error) return failure(error);
    if (!routes) return empty(Route, 'Finding the routes…');
    if (!routes.length) return empty(Route, html`There are no routes. Add a page in <code>src/pages/</code>.`);
    return html`<div class="scroll" tabindex="0" role="group" aria-label="Routes">
      <table>
        <thead>
          <tr>
            <th>Route, by priority</th>
            <th>Rendered</th>
            <th class="wide">File</th>
            <th>Paths</th>
          </tr>
        </thead>
        <tbody>
          ${routes.map((route) => this.#renderRoute(route))}
        </tbody>
      </table>
    </div>`;
  }

  #renderRoute(route: RouteInfo) {
    const { pattern, type, prerendered, file } = route;
    return html`<tr>
      <td>
        <span class="mono">${pattern}</span> ${type === 'page' ? nothing : html`<span class="tag muted">${type}</span>`}
      </td>
      <td><span class="tag ${prerendered ? 'good' : 'note'}">${prerendered ? 'static' : 'on demand'}</span></td>
      <td class="wide">${this.source(file ? { file } : undefined)}</td>
      <td><div class="paths">${this.#renderPaths(route)}</div></td>
    </tr>`;
  }

  #renderPaths({ pattern, paths, prerendered, error }: RouteInfo) {
    if (error) return html`<span class="bad">${renderMessage(error)}</span>`;
    if (!paths.length) return html`<span class="muted">${prerendered ? 'None generated' : 'Any that match'}</span>`;
    const shown = this.shown.get(pattern) ?? FIRST_PATHS;
    const showMore = () => (this.shown = new Map(this.shown).set(pattern, shown + MORE_PATHS));
    return html`${paths.slice(0, shown).map((path) => this.page(path))}
    ${paths.length > shown ? html`<button class="link source" @click=${showMore}>${paths.length - shown} more</button>` : nothing}`;
  }

  static override styles = css`
    td:first-child {
      min-width: 130px;
      overflow-wrap: anywhere;
    }
    td:last-child {
      width: 42%;
    }
    .paths {
      display: flex;
      flex-wrap: wrap;
      gap: 2px 16px;
    }
    .link {
      min-width: 24px;
    }
  `;
}
