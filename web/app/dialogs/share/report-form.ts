import { html, nothing, type ReactiveControllerHost } from 'lit';
import { SquareArrowOutUpRight } from 'lucide-static';
import type { BugReport } from '../../../../project/report/bug-report.ts';
import { ISSUE_LENGTH, issueForm, RENDERED_LINK_LENGTH } from '../../../../project/report/issue-form.ts';
import type { Workspace } from '../../../../project/workspace.ts';
import { icon } from '../../../ui/icon.ts';
import { count } from '../../../../project/wording.ts';
import { CONFIRM_LABEL, confirmExactly, makeReport, UNCONFIRMED } from '../../reporting/make-report.ts';
import { isWorthTrying, latestRelease, tryRelease } from '../../reporting/newer-release.ts';
import { fileWeights } from './file-weights.ts';
import { warning, type DialogActions, type ShareForm, type Sheet } from './form.ts';
import { isWorthWeighing } from './link-length.ts';
import type { Packing } from './packing.ts';

/** Says what an issue had no room for. */
function shortfall({ link, written, unfitted, isWhole }: BugReport): string | undefined {
  if (isWhole) return;
  const limit = `An issue on GitHub holds ${count(ISSUE_LENGTH, 'character')}`;
  const advice = 'Leave out large files below, or attach the zip to the issue.';
  if (link) return `${limit}, so the report has the link and only some of the files written out. ${advice}`;
  if (!Object.keys(written).length) return `${limit}, and neither the link nor the files fit. ${advice}`;
  if (!unfitted.length) return `${limit}, so the report has no link. All of the files are written out.`;
  return `${limit}, so the report has no link, and lacks ${count(unfitted.length, 'file')}. ${advice}`;
}

export class ReportForm implements ShareForm {
  readonly label = 'Bug report';
  #host: ReactiveControllerHost;
  #packing: Packing;
  #workspace: Workspace;
  #actions: DialogActions;
  #report?: BugReport;
  /** What the latest report is being made from. A change in any of these makes it again. */
  #inputs: unknown[] = [];
  #isCurrent = false;
  #latest?: string;
  #hasAskedRegistry = false;
  /** The list of files stays open once it was needed, so that it does not close under the pointer. */
  #hasFallenShort = false;

  constructor(host: ReactiveControllerHost, packing: Packing, workspace: Workspace, actions: DialogActions) {
    this.#host = host;
    this.#packing = packing;
    this.#workspace = workspace;
    this.#actions = actions;
  }

  sheet(): Sheet {
    this.#refresh();
    const report = this.#report;
    const lack = report && shortfall(report);
    const text = report && this.#isCurrent ? report.markdown : '';
    this.#hasFallenShort ||= !!lack;
    return {
      about:
        'Markdown for Astro’s issue form, with the output of astro info, the errors, the log, the link and the files.',
      above: html`${this.#renderUnconfirmed()}${this.#renderNewer()}`,
      text,
      below: html`${lack ? warning(html`${lack} ${this.#renderZip()}`) : nothing}
      ${lack || isWorthWeighing(this.#packing) ? fileWeights(this.#packing, this.#hasFallenShort) : nothing}
      ${report && this.#renderSteps(report)}`,
      note: text && `${text.length.toLocaleString('en')} of GitHub’s ${count(ISSUE_LENGTH, 'character')}.`,
    };
  }

  async #askRegistry(): Promise<void> {
    this.#hasAskedRegistry = true;
    this.#latest = await latestRelease();
    this.#host.requestUpdate();
  }

  #refresh(): void {
    if (!this.#hasAskedRegistry) void this.#askRegistry();
    const { files, problems, release, sandbox, page, settings } = this.#workspace;
    const leftOut = [...this.#packing.leftOut];
    const inputs = [files, JSON.stringify([problems, leftOut]), release, sandbox, settings, page?.loading];
    if (inputs.every((input, at) => input === this.#inputs[at])) return;
    this.#inputs = inputs;
    this.#isCurrent = false;
    makeReport(this.#workspace, leftOut).then((report) => {
      if (this.#inputs !== inputs) return;
      [this.#report, this.#isCurrent] = [report, true];
      this.#host.requestUpdate();
    }, this.#actions.fail);
  }

  #renderUnconfirmed() {
    if (this.#workspace.settings.engine === 'exact') return nothing;
    const run = () => this.#actions.finishWith(() => confirmExactly(this.#workspace));
    return warning(
      html`<div class="offer row wrap">
        <span class="grow">${UNCONFIRMED}</span>
        <button class="outlined" @click=${run}>${CONFIRM_LABEL}</button>
      </div>`,
    );
  }

  #renderNewer() {
    const [latest, running] = [this.#latest, this.#workspace.release];
    if (!isWorthTrying(latest, running)) return nothing;
    const run = () => this.#actions.finishWith(() => tryRelease(this.#workspace, latest));
    return warning(
      html`<div class="offer row wrap">
        <span class="grow">This ran on Astro ${running!.version}. The latest release may have fixed the bug.</span>
        <button class="outlined" @click=${run}>Try ${latest} first</button>
      </div>`,
    );
  }

  #renderZip() {
    return html`<div><button class="outlined" @click=${this.#actions.downloadZip}>Download the zip</button></div>`;
  }

  #renderSteps(report: BugReport) {
    const { address, unfilled } = issueForm(report);
    const names = { info: 'Astro Info', description: 'Describe the Bug', reproduction: 'Link' };
    const isPlainLink = (report.link?.length ?? 0) > RENDERED_LINK_LENGTH;
    return html`<div class="offer row wrap">
        <a
          class="button outlined"
          href=${this.#isCurrent ? address : nothing}
          target="_blank"
          rel="noopener noreferrer"
        >
          Open Astro’s issue form${icon(SquareArrowOutUpRight)}
        </a>
        ${unfilled.map((field) => this.#actions.copyButton(`Copy “${names[field]}”`, this.#isCurrent ? report[field] : ''))}
      </div>
      <p class="muted">
        ${unfilled.length ? 'The form opens partly filled in. Copy the rest from here.' : 'The form opens filled in.'}
        ${isPlainLink ? 'GitHub does not make so long a link clickable, so the report has it as text to copy.' : nothing}
      </p>`;
  }
}
