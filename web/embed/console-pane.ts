import { css, html, LitElement, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Ban, ChevronDown, ChevronUp } from 'lucide-static';
import type { LogEntry } from '../../protocol/reports.ts';
import { logText, rowStyles, sideTag } from '../panels/log-rows.ts';
import { panelStyles } from '../panels/parts.ts';
import { baseName } from '../../project/paths.ts';
import type { Workspace } from '../../project/workspace.ts';
import { icon, iconButton } from '../ui/icon.ts';
import { Subscription } from '../ui/subscription.ts';
import { count, placeOf } from '../../project/wording.ts';
import { RecentLogs, type CountedLog } from './recent-logs.ts';

/** The console below an embed's preview. */
@customElement('orrery-console-pane')
export class ConsolePane extends LitElement {
  @state() private open = true;

  readonly #workspace: Workspace;
  readonly #logs = new RecentLogs();

  constructor(workspace: Workspace) {
    super();
    this.#workspace = workspace;
    const markStale = () => {
      this.#logs.isStale = true;
      this.requestUpdate();
    };
    // An embed that was stopped logs everything again when it starts, just as one that was edited does.
    const listen = () => [
      workspace.on('files', markStale),
      workspace.on('change', () => workspace.sandbox || markStale()),
    ];
    new Subscription(this, () => workspace, listen);
  }

  override connectedCallback() {
    super.connectedCallback();
    this.part.add('console');
  }

  add(entries: LogEntry[]): void {
    this.#logs.record(entries);
    this.requestUpdate();
  }

  override render() {
    const { items, isStale } = this.#logs;
    const hasError = items.some(({ level }) => level === 'error');
    const clear = () => {
      this.#logs.clear();
      this.requestUpdate();
    };
    return html`<div class="bar">
        <button class="toggle" aria-expanded=${this.open} @click=${() => (this.open = !this.open)}>
          ${icon(this.open ? ChevronDown : ChevronUp)} Console
          ${items.length ? html`<span class="tag ${hasError ? 'bad' : ''}">${items.length}</span>` : nothing}
          ${items.length && isStale ? html`<span class="age muted truncate">from an earlier run</span>` : nothing}
        </button>
        ${iconButton('Clear the console', Ban, clear)}
      </div>
      ${this.open && items.length ? this.#renderLogs() : nothing}`;
  }

  #renderLogs() {
    const { items, dropped } = this.#logs;
    return html`<div class="scroll tail" tabindex="0" role="group" aria-label="Console messages">
      <ol>
        ${dropped ? html`<li class="row muted">${count(dropped, 'older message')} no longer kept</li>` : nothing}
        ${repeat(
          items,
          (entry) => entry,
          (entry) => this.#renderRow(entry),
        )}
      </ol>
    </div>`;
  }

  #renderRow(entry: CountedLog) {
    const { side, times, location } = entry;
    const place =
      location &&
      html`<button class="link place" title=${placeOf(location)} @click=${() => this.#workspace.reveal(location)}>
        ${placeOf({ file: baseName(location.file), line: location.line })}
      </button>`;
    return html`<li class="row">
      ${sideTag(side)}${times > 1 ? html`<span class="tag">×${times}</span>` : nothing}${logText(entry)}${place}
    </li>`;
  }

  static override styles = [
    panelStyles,
    rowStyles,
    css`
      :host {
        flex: none;
        max-height: 45%;
        border-top: 1px solid var(--orrery-border);
        background: var(--orrery-background);
      }
      .bar {
        --icon-size: 14px;
        display: flex;
        padding-right: 6px;
        background: var(--orrery-surface);
        font-size: 12px;
      }
      .toggle {
        flex: 1;
        justify-content: start;
        min-width: 0;
        border-radius: 0;
      }
      /* The note waits, so that it does not flicker between a keystroke and the logs that follow it. */
      .age {
        font-weight: 400;
        animation: wait 0.8s step-end;
      }
      @keyframes wait {
        from {
          visibility: hidden;
        }
      }
      .scroll {
        flex: 0 1 auto;
        border-top: var(--line);
      }
      .place {
        max-width: 30%;
        color: var(--orrery-muted);
      }
      @container (width < 340px) {
        .place {
          display: none;
        }
      }
    `,
  ];
}
