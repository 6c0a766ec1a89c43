import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import type { Outcome, ReleaseRunner } from '../../../project/releases/release-runner.ts';
import { diffResponses, type ResponseDiff } from '../../../project/releases/response-diff.ts';
import { isPrerelease } from '../../../project/releases/runnable-releases.ts';
import '../../ui/preview.ts';
import type { Preview } from '../../ui/preview.ts';
import { renderTask } from '../../ui/task.ts';
import { shell } from '../state/shell.ts';
import { diffStyles, renderDiff } from './diff-view.ts';
import { shortened } from './mismatch.ts';
import { ReleaseDialog } from './release-dialog.ts';
import { previewStyles } from './preview-styles.ts';
import { pathIn, sideRunner } from './side-runner.ts';

interface Side {
  name: 'a' | 'b';
  label: string;
  release: string;
  runner?: ReleaseRunner;
  /** Missing while the release is starting. */
  outcome?: Outcome;
}

@customElement('orrery-compare-dialog')
export class CompareDialog extends ReleaseDialog {
  protected heading = 'Compare releases';

  @state() private diff?: ResponseDiff;

  #path = shell.workspace?.path ?? '/';
  #hasChosen = false;
  readonly #sides: Side[] = [
    { name: 'a', label: 'First release', release: this.projectRelease ?? ASTRO_VERSION },
    { name: 'b', label: 'Second release', release: this.projectRelease ?? ASTRO_VERSION },
  ];

  /** Starts with the running release against the latest, or against the one before it if it is the latest. */
  protected override onListed() {
    if (this.#sides.some(({ runner }) => runner)) return;
    if (!this.#hasChosen) {
      const [first, second] = this.#sides;
      const running = this.projectRelease ?? ASTRO_VERSION;
      const older = this.releases.slice(this.releases.indexOf(running) + 1).find((one) => !isPrerelease(one));
      first.release = running === this.latest ? (older ?? running) : running;
      second.release = this.latest!;
    }
    if (!this.isStarting) for (const side of this.#sides) void this.#run(side);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    for (const { runner } of this.#sides) runner?.close();
  }

  async #run(side: Side) {
    await this.updateComplete;
    // `onListed` comes back here once the project has started.
    if (!this.isConnected || (this.isStarting && !side.runner && !shell.session?.trusted)) return;
    try {
      side.runner ??= this.#openRunner(side);
    } catch (error) {
      this.error = (error as Error).message;
      return;
    }
    const { runner } = side;
    side.outcome = this.diff = undefined;
    this.requestUpdate();
    // It rejects only if the dialog has closed, or a newer run has taken over.
    const outcome = await runner.run(side.release, this.#path).catch(() => undefined);
    if (!outcome) return;
    side.outcome = outcome;
    if (outcome.answer) void runner.show(this.#path);
    const [first, second] = this.#sides.map(({ outcome }) => outcome?.answer);
    this.diff = first && second && diffResponses(first, second);
    this.requestUpdate();
  }

  #openRunner({ name }: Side): ReleaseRunner {
    const runner = sideRunner(name, this.renderRoot.querySelector<Preview>(`#${name}`)!.container);
    runner.on('change', () => this.requestUpdate());
    return runner;
  }

  #onSubmit(event: SubmitEvent) {
    event.preventDefault();
    void this.attempt(() => {
      this.#path = pathIn(event.target as HTMLFormElement);
      for (const side of this.#sides) void this.#run(side);
    });
  }

  protected renderContent() {
    return html`
      <form class="row" @submit=${this.#onSubmit}>
        <label for="path">Page</label>
        <input id="path" name="path" class="grow" value=${this.#path} spellcheck="false" autocapitalize="off" />
        <button class="primary">Compare</button>
      </form>
      ${this.renderListing()} ${this.#sides[0].runner ? nothing : this.renderWait()}
      <div class="sides">${this.#sides.map((side) => this.#renderSide(side))}</div>
      <p role="status">${this.#summary()}</p>
      ${this.diff?.length ? renderDiff(this.diff, shortened(this.#sides[0].release), shortened(this.#sides[1].release)) : nothing}
    `;
  }

  #summary() {
    if (!this.diff) return nothing;
    const parts = new Intl.ListFormat('en').format(this.diff.map(({ part }) => part.toLowerCase()));
    return html`<strong>${parts ? `The responses differ in their ${parts}.` : 'The responses are the same.'}</strong>
      <span class="muted">Hashes, dates and Astro’s version number are left out.</span>`;
  }

  #renderSide(side: Side) {
    const { name, label, release, runner, outcome } = side;
    const isStarting = !!runner && !outcome;
    const choose = (chosen: string) => {
      side.release = chosen;
      this.#hasChosen = true;
      for (const one of this.#sides) if (one === side || !one.runner) void this.#run(one);
    };
    return html`<section aria-label=${label}>
      <div class="row">
        Astro ${this.renderSelect(label, release, choose)}
        ${isStarting ? renderTask(runner.tasks[0] ?? { label: 'Starting' }) : nothing}
      </div>
      <orrery-preview id=${name} .sandbox=${outcome?.answer && runner?.sandbox} .busy=${isStarting}>
        ${outcome?.answer ? nothing : html`<div class="cover">${outcome ? html`<p role="alert">This release did not start. ${outcome.fault}</p>` : nothing}</div>`}
      </orrery-preview>
    </section>`;
  }

  static override styles = [
    diffStyles,
    previewStyles,
    css`
      :host {
        --width: 1280px;
      }
      .sides {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
        gap: 14px;
      }
      .sides section {
        display: grid;
        grid-template-columns: 100%;
        gap: 8px;
      }
    `,
  ];
}
