import { html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { Ban, ScrollText } from 'lucide-static';
import type { Side } from '../../protocol/reports.ts';
import { choices } from '../ui/helpers.ts';
import { iconButton } from '../ui/icon.ts';
import { count, withoutEscapes } from '../../project/wording.ts';
import type { Logged } from './activity.ts';
import { logText, rowStyles, sideTag } from './log-rows.ts';
import { Panel } from './panel.ts';
import { empty } from './parts.ts';

const SIDES = { all: 'All', server: 'Server', browser: 'Browser' };

@customElement('orrery-console-panel')
export class ConsolePanel extends Panel {
  @state() private side: Side | 'all' = 'all';
  @state() private filter = '';

  override render() {
    const { logs } = this.activity;
    return html`<div class="tools">
        ${choices('Show logs from', SIDES, this.side, (side) => (this.side = side))}
        <input
          type="search"
          aria-label="Filter the logs"
          placeholder="Filter"
          @input=${({ target }: Event) => (this.filter = (target as HTMLInputElement).value.toLowerCase())}
        />
        <span class="grow"></span>
        ${iconButton('Clear the console', Ban, () => this.activity.clear(logs))}
      </div>
      ${guard([logs.items, logs.items.at(-1)?.times, this.side, this.filter], () => this.#renderLogs())}`;
  }

  #renderLogs() {
    const { items, dropped } = this.activity.logs;
    const shown = items.filter((entry) => this.#matches(entry));
    if (!items.length)
      return empty(
        ScrollText,
        html`What your code passes to <code>console.log</code> shows here, from the server and from the browser.`,
      );
    if (!shown.length) return empty(ScrollText, 'No message matches.');
    return html`<div class="scroll tail" tabindex="0" role="group" aria-label="Messages">
      <ol>
        ${dropped ? html`<li class="row muted">${count(dropped, 'older message')} no longer kept</li>` : nothing}
        ${repeat(
          shown,
          (entry) => entry,
          (entry) => guard([entry.times], () => this.#renderRow(entry)),
        )}
      </ol>
    </div>`;
  }

  #renderRow(entry: Logged) {
    const { side, times, location } = entry;
    return html`<li class="row">
      ${sideTag(side)}${times > 1 ? html`<span class="tag">×${times}</span>` : nothing}${logText(entry)}${this.source(location, true)}
    </li>`;
  }

  #matches({ side, values, location }: Logged): boolean {
    if (this.side !== 'all' && side !== this.side) return false;
    return (
      !this.filter ||
      [...values.map(({ text }) => withoutEscapes(String(text))), location?.file]
        .join(' ')
        .toLowerCase()
        .includes(this.filter)
    );
  }

  static override styles = rowStyles;
}
