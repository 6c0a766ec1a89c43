import { html } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Check, Copy, Download } from 'lucide-static';
import { encodeLink } from '../../project/link.ts';
import { appLink, bugReport, elementSnippet, iframeSnippet, secretFiles } from '../../project/sharing.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { icon } from '../../ui/icon.ts';
import '../../ui/tabs.ts';
import { downloadProject } from '../projects/download.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';
import type { ShareForm } from './share/form.ts';
import { LinkForm } from './share/link-form.ts';
import { browserWarning, lengthNote } from './share/link-length.ts';
import { Packing } from './share/packing.ts';
import { secretsWarning } from './share/secrets.ts';
import { shareStyles } from './share/styles.ts';

/** Laying out megabytes of unbroken text would freeze the page. */
const SHOWN_LENGTH = 200_000;

type FormName = 'link' | 'element' | 'iframe' | 'report';

const reportWith = (data: string) =>
  bugReport(appLink(deploymentUrl(), data), shell.workspace!.project, shell.workspace!.problems, navigator.userAgent);

export async function copyBugReport(): Promise<void> {
  const { project } = shell.workspace!;
  if (secretFiles(project).length) return shell.set({ dialog: 'bug-report' });
  try {
    await navigator.clipboard.writeText(reportWith(encodeLink(project)));
    notices.show({ kind: 'info', text: 'Copied a bug report, in Markdown.' });
  } catch {
    shell.set({ dialog: 'bug-report' });
  }
}

@customElement('orrery-share-dialog')
export class ShareDialog extends Dialog {
  protected heading = 'Share';

  @property() form: FormName = 'link';

  @state() private copied?: string;
  @query('textarea') private field!: HTMLTextAreaElement;

  readonly #packing = new Packing(this, shell.workspace!.project);
  readonly #forms: Record<FormName, ShareForm> = {
    link: new LinkForm(this.#packing),
    element: this.#plainForm('Element', 'A live playground for any page that allows scripts.', (data) =>
      elementSnippet(deploymentUrl(), data),
    ),
    iframe: this.#plainForm('Iframe', 'A live playground for a blog that allows no scripts.', (data) =>
      iframeSnippet(deploymentUrl(), data, this.#packing.project),
    ),
    report: this.#plainForm(
      'Bug report',
      'Markdown with the link, the Astro version, your browser, the page and its error.',
      reportWith,
    ),
  };

  #plainForm(label: string, about: string, textOf: (data: string) => string): ShareForm {
    const sheet = () => {
      const { data, link } = this.#packing;
      return { about, text: data ? textOf(data) : '', below: browserWarning(link), note: lengthNote(link) };
    };
    return { label, sheet };
  }

  protected renderContent() {
    const form = this.#forms[this.form];
    const { about, text, above, below, note } = form.sheet();
    const copied = this.copied === text;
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
        rows="5"
        aria-label=${form.label}
        placeholder=${text ? 'Too long to show. Copy gives all of it.' : 'Packing…'}
        .value=${text.length > SHOWN_LENGTH ? '' : text}
        @focus=${() => this.field.select()}
      ></textarea>
      ${secretsWarning(this.#packing)} ${below}
      <div class="row">
        <span class="muted grow">${note}</span>
        <button class="outlined" @click=${() => this.attempt(downloadProject)}>${icon(Download)}Zip</button>
        <button class="primary" autofocus aria-live="polite" @click=${() => text && this.#copy(text)}>
          ${icon(copied ? Check : Copy)}${copied ? 'Copied' : `Copy ${form.label.toLowerCase()}`}
        </button>
      </div>
    `;
  }

  #copy(text: string) {
    return this.attempt(async () => {
      try {
        await navigator.clipboard.writeText(text);
        this.copied = text;
      } catch (cause) {
        this.field.focus();
        throw new Error('The browser did not allow copying. The text is selected: copy it yourself.', { cause });
      }
    });
  }

  static override styles = [Dialog.styles, shareStyles];
}
