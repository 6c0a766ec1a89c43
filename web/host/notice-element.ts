import { LitElement, css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Fix, Problem, SourceLocation } from '../../protocol/reports.ts';
import { locationText } from '../../protocol/text.ts';

export interface NoticeActions {
  reveal(location: SourceLocation): void;
  fix(fix: Fix): void;
  retry(): void;
}

/** Something that the user must agree to first. */
export interface Question {
  title: string;
  message: string;
  hint: string;
  yes: string;
  /** Without this label, the question stays until the user agrees. */
  no?: string;
}

/**
 * Shows a problem over the preview. It covers the whole preview when the page itself failed, and sits at the bottom
 * otherwise.
 */
@customElement('orrery-notice')
export class PreviewNotice extends LitElement {
  static override styles = css`
    :host {
      color-scheme: light dark;
      --ink: light-dark(#1c2030, #e6e8f0);
      --muted: light-dark(#555c72, #a6adc3);
      --tone: light-dark(#b3261e, #ff9b93);
      --surface: light-dark(#fff, #1b1e2b);
      --sunken: light-dark(#f4f5f9, #12141d);
      --line: light-dark(#d5d8e4, #383d52);
      font:
        14px/1.5 system-ui,
        sans-serif;
      color: var(--ink);
    }
    .layer {
      position: fixed;
      inset: auto 0 0;
      z-index: 1;
      display: flex;
      justify-content: center;
      padding: 12px;
      pointer-events: none;
    }
    .layer.blocking {
      top: 0;
      align-items: start;
      padding-top: min(8vh, 48px);
      pointer-events: auto;
      background: color-mix(in srgb, var(--sunken) 88%, transparent);
    }
    section {
      position: relative;
      box-sizing: border-box;
      width: min(100%, 720px);
      max-height: 100%;
      overflow: auto;
      padding: 14px 16px;
      pointer-events: auto;
      background: var(--surface);
      border: 1px solid var(--line);
      border-left: 4px solid var(--tone);
      border-radius: 8px;
      box-shadow: 0 6px 24px #0003;
    }
    .layer:not(.blocking) section {
      max-height: 40vh;
    }
    section.warning {
      --tone: light-dark(#8a5a00, #f0c060);
    }
    h1 {
      margin: 0 32px 4px 0;
      font-size: 13px;
      color: var(--tone);
    }
    p {
      margin: 0;
      overflow-wrap: anywhere;
    }
    .message {
      white-space: pre-wrap;
    }
    .hint {
      margin-top: 8px;
      color: var(--muted);
    }
    pre {
      margin: 8px 0 0;
      padding: 10px 12px;
      overflow: auto;
      border-radius: 6px;
      background: var(--sunken);
      tab-size: 2;
    }
    pre,
    .place {
      font:
        12.5px/1.55 ui-monospace,
        monospace;
    }
    button {
      font: inherit;
      color: inherit;
      cursor: pointer;
    }
    .place {
      margin-top: 8px;
      padding: 2px 0;
      border: 0;
      background: none;
      text-align: left;
      text-decoration: underline;
      overflow-wrap: anywhere;
    }
    .action {
      margin: 12px 8px 0 0;
      padding: 5px 14px;
      border: 0;
      border-radius: 6px;
      background: var(--ink);
      color: var(--surface);
      font-weight: 600;
    }
    .close {
      position: absolute;
      top: 8px;
      right: 8px;
      width: 28px;
      height: 28px;
      border: 0;
      background: none;
      font-size: 18px;
      color: var(--muted);
    }
  `;

  @state() private problem?: Problem;
  @state() private isBlocking = false;
  @state() private question?: Question & { answer(isYes: boolean): void };
  #actions: NoticeActions;

  constructor(actions: NoticeActions) {
    super();
    this.#actions = actions;
  }

  present(problem: Problem | undefined, isBlocking: boolean): void {
    this.problem = problem;
    this.isBlocking = isBlocking;
  }

  /** Resolves to whether the user agreed. A later question answers an open one with no. */
  ask(question: Question | undefined): Promise<boolean> {
    this.question?.answer(false);
    return new Promise((resolve) => {
      const answer = (isYes: boolean) => {
        this.question = undefined;
        resolve(isYes);
      };
      if (question) this.question = { ...question, answer };
      else answer(false);
    });
  }

  override render() {
    if (this.question) return this.#renderQuestion();
    if (!this.problem) return nothing;
    const { severity, title, message, hint, location, frame, fix, retry } = this.problem;
    const place = location && locationText(location);
    return html`<div class="layer ${this.isBlocking ? 'blocking' : ''}">
      <section class=${severity} role="alert">
        <h1>${title ?? (severity === 'error' ? 'Error' : 'Note')}</h1>
        <p class="message">${message}</p>
        ${location && html`<button class="place" @click=${() => this.#actions.reveal(location)}>${place}</button>`}
        ${this.isBlocking && frame ? html`<pre tabindex="0">${frame}</pre>` : nothing}
        ${hint && html`<p class="hint">${hint}</p>`}
        ${fix && html`<button class="action" @click=${() => this.#actions.fix(fix)}>${fix.label}</button>`}
        ${retry ? html`<button class="action" @click=${() => this.#actions.retry()}>Retry</button>` : nothing}
        <button class="close" aria-label="Dismiss" @click=${() => (this.problem = undefined)}>×</button>
      </section>
    </div>`;
  }

  #renderQuestion() {
    const { title, message, hint, yes, no, answer } = this.question!;
    return html`<div class="layer blocking">
      <section class="warning" role="alert">
        <h1>${title}</h1>
        <p class="message">${message}</p>
        <p class="hint">${hint}</p>
        <button class="action" @click=${() => answer(true)}>${yes}</button>
        ${no && html`<button class="action" @click=${() => answer(false)}>${no}</button>`}
      </section>
    </div>`;
  }
}
