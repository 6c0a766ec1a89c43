import { html } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Download } from 'lucide-static';
import { secretFiles } from '../../../project/sharing.ts';
import { icon } from '../../ui/icon.ts';
import { followChanges } from '../../ui/subscription.ts';
import '../../ui/tabs.ts';
import { downloadWithout } from '../projects/download.ts';
import { shell } from '../state/shell.ts';
import { copyField, copyLabel, refusal } from './copying.ts';
import { Dialog } from './dialog.ts';
import { EmbedForms } from './share/embed-form.ts';
import type { DialogActions, ShareForm, Sheet } from './share/form.ts';
import { lengthAdvice, lengthNote } from './share/link-length.ts';
import './share/short-address.ts';
import { Packing } from './share/packing.ts';
import { ReportForm } from './share/report-form.ts';
import { secretsWarning } from './share/secrets.ts';
import { shareStyles } from './share/styles.ts';

/** Laying out megabytes of unbroken text would freeze the page. */
const SHOWN_LENGTH = 200_000;

type FormName = 'link' | 'element' | 'iframe' | 'markdown' | 'report';

@customElement('orrery-share-dialog')
export class ShareDialog extends Dialog {
  protected heading = 'Share';

  @property() form: FormName = 'link';

  @state() private copied?: string;
  @query('textarea') private field!: HTMLTextAreaElement;

  readonly #workspace = shell.workspace!;
  readonly #packing = new Packing(this, this.#workspace.project);
  readonly #actions: DialogActions = {
    copyButton: (label, text) => this.#renderCopy(label, text),
    downloadZip: () => this.attempt(() => downloadWithout(this.#secretsLeftOut())),
    finishWith: (action) => this.attempt(() => (action(), this.close())),
    fail: ({ message }) => (this.error = message),
  };
  readonly #embeds = new EmbedForms(this, this.#packing);
  readonly #forms: Record<FormName, ShareForm> = {
    link: { label: 'Link', sheet: () => this.#linkSheet() },
    element: this.#embeds.element,
    iframe: this.#embeds.iframe,
    markdown: this.#embeds.markdown,
    report: new ReportForm(this, this.#packing, this.#workspace, this.#actions),
  };

  constructor() {
    super();
    const follow = () => {
      this.#packing.follow(this.#workspace.project);
      this.requestUpdate();
    };
    followChanges(this, () => this.#workspace, follow);
  }

  protected renderContent() {
    const form = this.#forms[this.form];
    const { about, text, above, below, note } = form.sheet();
    return html`
      <orrery-tabs
        label="What to share"
        .tabs=${Object.entries(this.#forms).map(([id, { label }]) => ({ id, label }))}
        .selected=${this.form}
        @tab-select=${({ detail }: CustomEvent<FormName>) => (this.form = detail)}
      ></orrery-tabs>
      <p class="muted">${about}</p>
      ${above}
      <textarea
        readonly
        rows=${this.form === 'report' || this.form === 'markdown' ? 8 : 3}
        aria-label=${form.label}
        placeholder=${text ? 'Too long to show. Copy gives all of it.' : 'Packing…'}
        .value=${text.length > SHOWN_LENGTH ? '' : text}
        @focus=${() => this.field.select()}
      ></textarea>
      ${secretsWarning(this.#packing)} ${below}
      <div class="row actions">
        <span class="muted grow">${note}</span>
        <button class="outlined" @click=${this.#actions.downloadZip}>${icon(Download)}Zip</button>
        ${this.#renderCopy(`Copy ${form.label.toLowerCase()}`, text, true)}
      </div>
    `;
  }

  #linkSheet(): Sheet {
    const { link } = this.#packing;
    return {
      about: 'The whole project is in the link itself. Nothing is uploaded, and later edits do not change it.',
      text: link,
      below: html`<orrery-short-address></orrery-short-address>${lengthAdvice(this.#packing, { isForChat: true })}`,
      note: lengthNote(link),
    };
  }

  /** A zip has room for large files, but a secret that is kept from the link must not go out in the zip. */
  #secretsLeftOut(): string[] {
    return secretFiles(this.#packing.project).filter((path) => this.#packing.leftOut.has(path));
  }

  #renderCopy(label: string, text: string, isMain = false) {
    return html`<button
      class=${isMain ? 'primary' : 'outlined'}
      ?autofocus=${isMain}
      aria-live="polite"
      aria-disabled=${!text}
      @click=${() => text && this.#copy(text)}
    >
      ${copyLabel(this.copied === text, label)}
    </button>`;
  }

  #copy(text: string) {
    return this.attempt(async () => {
      if ((await copyField(this.field, text)) === 'refused') throw new Error(refusal('text'));
      this.copied = text;
    });
  }

  static override styles = shareStyles;
}
