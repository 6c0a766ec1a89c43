import { html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { Bisection, type AskReason, type BisectResult, type BisectStep } from '../../../project/releases/bisection.ts';
import type { ReleaseRunner } from '../../../project/releases/release-runner.ts';
import { isPrerelease, releasesFrom } from '../../../project/releases/runnable-releases.ts';
import '../../ui/preview.ts';
import type { Preview } from '../../ui/preview.ts';
import { count } from '../../../project/wording.ts';
import { renderTask } from '../../ui/task.ts';
import { shell } from '../state/shell.ts';
import './bisect-result.ts';
import { bisectStyles } from './bisect-styles.ts';
import { previewStyles } from './preview-styles.ts';
import { ReleaseDialog } from './release-dialog.ts';
import { pathIn, sideRunner } from './side-runner.ts';

const whyAsking: Record<AskReason, string> = {
  chosen: 'Try the page on each release.',
  same: 'The good and the bad release give the same response, so any difference is in the browser. Try the page on each release.',
  unsteady: 'This page’s response changes on every run, so responses cannot be compared. Try the page on each release.',
};

const minorOf = (version: string) => version.split('.', 2).join('.');

const renderStep = ({ release, verdict, fault }: BisectStep) =>
  html`<li class=${verdict} title=${fault ?? nothing}>
    ${release} ${verdict !== 'skip' ? verdict : fault ? 'did not start' : 'skipped'}
  </li>`;

@customElement('orrery-bisect-dialog')
export class BisectDialog extends ReleaseDialog {
  protected heading = 'Bisect releases';

  @state() private good = ASTRO_VERSION;
  @state() private bad = ASTRO_VERSION;
  @state() private running?: { bisection: Bisection; runner: ReleaseRunner };
  @state() private ended?: { result: BisectResult; steps: BisectStep[] };
  @query('orrery-preview') private preview!: Preview;

  #hasChosen = false;

  /** Starts with the running release as the bad one, and the end of the minor before it as the good one. */
  protected override onListed() {
    if (this.#hasChosen) return;
    const running = this.projectRelease ?? '';
    this.bad = this.releases.includes(running) ? running : this.latest!;
    const older = this.releases.slice(this.releases.indexOf(this.bad) + 1).filter((one) => !isPrerelease(one));
    this.good = older.find((one) => minorOf(one) !== minorOf(this.bad)) ?? older.at(-1) ?? this.bad;
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.running?.bisection.cancel();
  }

  async #search(form: HTMLFormElement) {
    if (this.good === this.bad) throw new Error('Choose two different releases.');
    this.#hasChosen = true;
    const path = pathIn(form);
    const runner = sideRunner('a', this.preview.container);
    const ask = new FormData(form).has('ask');
    const bisection = new Bisection(runner, releasesFrom(this.releases, this.good, this.bad), path, { ask });
    runner.on('change', () => this.requestUpdate());
    bisection.on('change', () => this.requestUpdate());
    this.running = { bisection, runner };
    this.ended = undefined;
    this.#focus('.question');
    try {
      const result = await bisection.search();
      this.ended = result && { result, steps: bisection.steps };
    } finally {
      this.running = undefined;
      if (!this.ended) this.#focus('form .primary');
    }
  }

  /** The button that had the focus has gone or is disabled, so a keyboard needs a new place to go on from. */
  #focus(selector: string) {
    void this.updateComplete.then(() => this.renderRoot.querySelector<HTMLElement>(selector)?.focus());
  }

  /** A stranger's project must first have run in the preview, where the user is asked about it. */
  get #mustWait(): boolean {
    return this.isStarting && !shell.session?.trusted;
  }

  #onChange({ target }: Event) {
    if (target instanceof HTMLSelectElement) this.#hasChosen = true;
  }

  #onSubmit(event: SubmitEvent) {
    event.preventDefault();
    void this.attempt(() => this.#search(event.target as HTMLFormElement));
  }

  protected renderContent() {
    const { bisection, runner } = this.running ?? {};
    const isAsking = bisection?.current?.isAsking;
    const steps = bisection?.steps ?? this.ended?.steps ?? [];
    return html`
      ${this.renderListing()} ${this.#mustWait ? this.renderWait() : nothing} ${this.#renderForm()}
      ${bisection?.askReason ? html`<p class="muted">${whyAsking[bisection.askReason]}</p>` : nothing}
      <orrery-preview
        ?hidden=${!bisection?.askReason}
        .sandbox=${isAsking ? runner?.sandbox : undefined}
        .busy=${!isAsking}
      >
        ${isAsking ? nothing : html`<div class="cover"></div>`}
      </orrery-preview>
      ${this.running ? this.#renderCurrent(this.running.bisection, this.running.runner) : nothing}
      <ul class="steps" aria-label="Releases tried" ?hidden=${!steps.length}>
        ${steps.map(renderStep)}
      </ul>
      ${this.ended ? html`<orrery-bisect-result .result=${this.ended.result}></orrery-bisect-result>` : nothing}
    `;
  }

  #renderForm() {
    return html`<form ?hidden=${!!this.running} @change=${this.#onChange} @submit=${this.#onSubmit}>
      <p class="muted" ?hidden=${!!this.ended}>Finds the first release on which a page differs from the good one.</p>
      <div class="fields">
        <label>Good ${this.renderSelect('Good release', this.good, (release) => (this.good = release))}</label>
        <label>Bad ${this.renderSelect('Bad release', this.bad, (release) => (this.bad = release))}</label>
        <label class="page">
          Page <input name="path" value=${shell.workspace?.path ?? '/'} spellcheck="false" autocapitalize="off" />
        </label>
      </div>
      <div class="row">
        <label class="row grow"
          ><input type="checkbox" name="ask" />The difference is in the browser: ask me at each step</label
        >
        <button class=${this.ended ? 'outlined' : 'primary'} ?disabled=${!this.latest || this.#mustWait}>Start</button>
      </div>
    </form>`;
  }

  #renderCurrent(bisection: Bisection, { tasks }: ReleaseRunner) {
    const { release = '', stepsLeft = 1, isAsking } = bisection.current ?? {};
    const verdictButton = (verdict: BisectStep['verdict'], label: string) =>
      html`<button
        class="outlined ${verdict}"
        ?disabled=${!isAsking}
        @click=${() => {
          bisection.answer(verdict);
          this.#focus('.question');
        }}
      >
        ${label}
      </button>`;
    return html`<div class="current row wrap">
      <div class="grow">
        <p class="question" role="status" tabindex="-1">
          <strong>${isAsking ? `Astro ${release}: good or bad?` : `Trying Astro ${release}`}</strong>
          <span class="muted">About ${count(stepsLeft, 'step')} left</span>
        </p>
        ${isAsking ? nothing : html`<div class="row">${renderTask(tasks[0] ?? { label: 'Starting' })}</div>`}
      </div>
      <div class="row">
        ${bisection.askReason ? [verdictButton('good', 'Good'), verdictButton('bad', 'Bad'), verdictButton('skip', 'Skip')] : nothing}
        <button class="outlined" @click=${() => bisection.cancel()}>Cancel</button>
      </div>
    </div>`;
  }

  static override styles = [previewStyles, bisectStyles];
}
