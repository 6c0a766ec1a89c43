import { LitElement, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { ABOUT_ENGINE, problemKey, switchLabel } from '../../protocol/problems.ts';
import type { EngineName, Fix, Problem, SourceLocation } from '../../protocol/reports.ts';
import { locationText } from '../../protocol/text.ts';
import { messageStyles, renderMessage } from '../ui/message.ts';
import { noticeStyles } from './notice-styles.ts';

export interface NoticeActions {
  reveal(location: SourceLocation): void;
  fix(fix: Fix): void;
  retry(): void;
  openApp(): void;
  switchTo(engine: EngineName): void;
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

export interface Notice {
  problem: Problem;
  /** Whether the page itself failed. */
  isBlocking: boolean;
  /** Whether the frame holds a page that worked, as opposed to nothing. */
  isOverPage: boolean;
  isTyping: boolean;
}

/**
 * Shows a problem over the preview. It covers the whole preview when the page itself failed, and sits at the bottom
 * otherwise. While someone types, and once it has been dismissed, it is only a small mark in the corner.
 */
@customElement('orrery-notice')
export class PreviewNotice extends LitElement {
  static override styles = [noticeStyles, messageStyles];

  @state() private notice?: Notice;
  /** What the user has chosen for the problem that is shown. */
  @state() private choice?: 'open' | 'dismissed';
  @state() private question?: Question & { answer(isYes: boolean): void };
  #actions: NoticeActions;

  constructor(actions: NoticeActions) {
    super();
    this.#actions = actions;
  }

  present(notice: Notice | undefined): void {
    const before = this.notice;
    this.notice = notice;
    if (!notice || !before || problemKey(notice.problem) !== problemKey(before.problem)) this.choice = undefined;
    // The error of a page that the user has left still holds, but it should not cover a part of the next page.
    else if (before.isBlocking !== notice.isBlocking) this.choice = notice.isBlocking ? undefined : 'dismissed';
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
    if (!this.notice) return nothing;
    const { isOverPage, isTyping } = this.notice;
    const isMark = this.choice ? this.choice === 'dismissed' : isTyping && isOverPage;
    return isMark ? this.#renderMark(this.notice) : this.#renderProblem(this.notice);
  }

  #renderMark({ problem, isBlocking, isOverPage }: Notice) {
    return html`<button class="mark" title=${problem.message} @click=${() => this.#choose('open')}>
      ${isBlocking && isOverPage ? 'Showing the last good page' : 'Show the error'}
    </button>`;
  }

  #renderProblem({ problem, isBlocking }: Notice) {
    const { title = 'Error', message, hint, location, frame, fix, retry, engine, needsTab } = problem;
    const place = location && locationText(location);
    const rows = frame
      ?.split(/^/m)
      .map((row) => (row.startsWith('>') ? html`<span class="faulty">${row}</span>` : row));
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && this.#choose('dismissed');
    return html`<div class="layer ${isBlocking ? 'blocking' : ''}" @keydown=${onKey}>
      <section role="alert">
        <h1>${title}</h1>
        <p>${renderMessage(message)}</p>
        ${hint && html`<p class="hint">${renderMessage(hint)}</p>`}
        ${fix && html`<button class="action" @click=${() => this.#actions.fix(fix)}>${fix.label}</button>`}
        ${retry ? html`<button class="action" @click=${() => this.#actions.retry()}>Retry</button>` : nothing}
        ${needsTab ? html`<button class="action" @click=${() => this.#actions.openApp()}>Open in an isolated tab</button>` : nothing}
        ${engine && html`<button class="action" title=${ABOUT_ENGINE[engine]} @click=${() => this.#actions.switchTo(engine)}>${switchLabel(engine)}</button>`}
        ${location && html`<button class="place" @click=${() => this.#actions.reveal(location)}>${place}</button>`}
        ${isBlocking && rows ? html`<pre tabindex="0">${rows}</pre>` : nothing}
        <button class="close" aria-label="Dismiss" @click=${() => this.#choose('dismissed')}>×</button>
      </section>
    </div>`;
  }

  /** The button that was pressed goes away, so the focus moves to the one that undoes the choice. */
  async #choose(choice: 'open' | 'dismissed'): Promise<void> {
    this.choice = choice;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('.mark, .close')?.focus();
  }

  #renderQuestion() {
    const { title, message, hint, yes, no, answer } = this.question!;
    return html`<div class="layer blocking">
      <section class="warning" role="alert">
        <h1>${title}</h1>
        <p>${message}</p>
        <p class="hint">${hint}</p>
        <button class="action" @click=${() => answer(true)}>${yes}</button>
        ${no && html`<button class="action" @click=${() => answer(false)}>${no}</button>`}
      </section>
    </div>`;
  }
}
