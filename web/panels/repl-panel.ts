import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Ban, ChevronRight, CornerDownLeft } from 'lucide-static';
import type { Evaluation, LogEntry, Side } from '../../protocol/reports.ts';
import { choices } from '../ui/helpers.ts';
import { icon, iconButton } from '../ui/icon.ts';
import { logText, rowStyles, sideTag } from './log-rows.ts';
import { Panel } from './panel.ts';
import { PromptHistory } from './prompt-history.ts';
import { PromptSuggestions, suggestionStyles } from './prompt-suggestions.ts';
import { renderValue } from './value.ts';

interface Turn {
  code: string;
  side: Side;
  /** What that side logged while the line ran. The console has all of it. */
  logs: LogEntry[];
  result?: Evaluation;
}

const MOST_TURNS = 100;
const MOST_LOGS = 20;

const SIDES = { server: 'Server', browser: 'Browser' };
const ABOUT = { server: 'Runs inside the project, as frontmatter does', browser: 'Runs in the previewed page' };
const EXAMPLES = {
  server: ['Astro.url', 'locals', "await fetch('/')", 'import.meta.env'],
  browser: ['document.title', "document.querySelectorAll('a')", 'document.cookie'],
};

@customElement('orrery-repl-panel')
export class ReplPanel extends Panel {
  @state() private side: Side = 'server';
  @state() private turns: Turn[] = [];
  @query('textarea') private prompt!: HTMLTextAreaElement;

  #history = new PromptHistory();
  #suggestions = new PromptSuggestions(
    this,
    async (path) => this.workspace.sandbox?.completions(path, this.side) ?? [],
  );

  override render() {
    const tools = html`<div class="tools">
      ${choices('Run on', SIDES, this.side, (side) => (this.side = side))}
      <span class="grow muted truncate">${ABOUT[this.side]}</span>
      ${iconButton('Clear the REPL', Ban, () => (this.turns = []))}
    </div>`;
    if (this.isExact && this.side === 'server') return html`${tools}${this.onlyWhenFast('REPL on the server')}`;
    return html`${tools} ${this.turns.length ? this.#renderTurns() : this.#renderExamples()}
      <div class="prompt">
        ${icon(ChevronRight)} ${this.#suggestions.render(() => this.prompt)}
        <textarea
          class="grow mono"
          rows="1"
          aria-label="Code to run"
          aria-autocomplete="list"
          aria-controls="suggestions"
          aria-activedescendant=${this.#suggestions.activeId ?? nothing}
          placeholder="JavaScript or TypeScript, with await"
          autocapitalize="off"
          autocomplete="off"
          spellcheck="false"
          enterkeyhint="go"
          @keydown=${this.#onKey}
          @input=${this.#onInput}
          @blur=${this.#suggestions.close}
          @click=${this.#suggestions.close}
        ></textarea>
        ${iconButton('Run', CornerDownLeft, () => this.#submit())}
      </div>`;
  }

  override updated() {
    this.renderRoot.querySelector('#suggestions [aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  #renderExamples() {
    return html`<div class="empty">
      <p>Declarations and imports last from line to line. Try:</p>
      <p class="examples">
        ${EXAMPLES[this.side].map((code) => html`<button class="outlined mono" @click=${() => this.#submit(code)}>${code}</button>`)}
      </p>
    </div>`;
  }

  #renderTurns() {
    const renderTurn = ({ code, side, logs, result }: Turn) =>
      html`<li>
        <div class="row">${sideTag(side)}<span class="value grow">${code}</span></div>
        ${logs.map((entry) => html`<div class="row answer muted">${logText(entry)}</div>`)}
        <div class="row answer result">
          <div class="grow" data-level=${result?.threw ? 'error' : nothing}>
            ${result?.threw ? 'Uncaught ' : ''}${result ? renderValue(result.value) : html`<span class="muted">Waiting…</span>`}
          </div>
        </div>
      </li>`;
    return html`<div class="scroll tail" tabindex="0" role="log" aria-label="Results">
      <ol>
        ${repeat(this.turns, (turn) => turn, renderTurn)}
      </ol>
    </div>`;
  }

  #onInput() {
    this.#setPrompt();
    void this.#suggestions.update(this.prompt);
  }

  #onKey(event: KeyboardEvent) {
    const { value, selectionStart } = this.prompt;
    if (event.isComposing || event.shiftKey) return;
    if (this.#suggestions.handle(event, this.prompt)) return event.preventDefault();
    if (event.key === 'Enter') {
      event.preventDefault();
      return void this.#submit();
    }
    // Inside a line of several rows, the arrows move the cursor.
    const isBack = event.key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n');
    const isForward = event.key === 'ArrowDown' && !value.includes('\n', selectionStart);
    const recalled = isBack || isForward ? this.#history.step(isBack ? -1 : 1, value) : undefined;
    if (recalled === undefined) return;
    event.preventDefault();
    this.#setPrompt(recalled);
  }

  #setPrompt(text?: string) {
    if (text !== undefined) {
      this.prompt.value = text;
      this.#suggestions.close();
    }
    this.prompt.rows = Math.min(6, this.prompt.value.split('\n').length);
  }

  async #submit(code = this.prompt.value.trim()) {
    this.prompt.focus();
    if (!code) return;
    this.#history.add(code);
    this.#setPrompt('');
    const { sandbox } = this.workspace;
    const turn: Turn = { code, side: this.side, logs: [] };
    this.turns = [...this.turns.slice(1 - MOST_TURNS), turn];
    this.renderRoot.querySelector('.tail')?.scrollTo({ top: 0 });
    const stop = sandbox?.on('logs', (entries) => {
      turn.logs.push(...entries.filter(({ side }) => side === turn.side).slice(0, MOST_LOGS - turn.logs.length));
    });
    try {
      if (!sandbox) throw new Error('The project is not running.');
      turn.result = await sandbox.evaluate(code, turn.side);
    } catch (error) {
      turn.result = { value: { type: 'error', text: (error as Error).message }, threw: true };
    }
    stop?.();
    this.requestUpdate();
  }

  static override styles = [
    rowStyles,
    suggestionStyles,
    css`
      .row:not(.result) {
        padding-bottom: 0;
        border-bottom: 0;
      }
      .answer {
        padding-left: 80px;
      }
      .examples {
        display: flex;
        flex-wrap: wrap;
        justify-content: center;
        gap: 6px;
        color: var(--orrery-text);
      }
      .empty .examples {
        max-width: none;
      }
      .prompt {
        position: relative;
        display: flex;
        align-items: center;
        padding: 3px 6px 3px 10px;
        border-top: 1px solid var(--orrery-border);
        color: var(--orrery-accent);
      }
      .prompt:has(textarea:focus) {
        box-shadow: inset 2px 0 var(--orrery-accent);
      }
      .prompt textarea {
        padding: 5px 6px;
        border: 0;
        outline: none;
        font: 12px/1.6 var(--orrery-font-mono);
        resize: none;
      }
    `,
  ];
}
