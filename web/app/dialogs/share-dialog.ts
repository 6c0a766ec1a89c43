import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Check, Copy, Download, TriangleAlert } from 'lucide-static';
import { withChanges } from '../../project/changes.ts';
import { encodeLink, type Project } from '../../project/link.ts';
import { appLink, bugReport, elementSnippet, iframeSnippet, secretFiles } from '../../project/sharing.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { icon } from '../../ui/icon.ts';
import '../../ui/tabs.ts';
import { count } from '../../ui/wording.ts';
import { downloadProject } from '../projects/download.ts';
import { notices } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';

/** This is Discord's limit for a message, which is the lowest among common chat tools. */
const CHAT_LENGTH = 2000;
/** This is the longest address that Firefox opens. Chromium's limit is twice as high. */
const BROWSER_LENGTH = 1024 * 1024;
/** Laying out megabytes of unbroken text would freeze the page. */
const SHOWN_LENGTH = 200_000;

const forms = {
  link: {
    label: 'Link',
    about: 'The whole project is in the link itself. Nothing is uploaded, and later edits do not change it.',
    text: (data: string) => appLink(deploymentUrl(), data),
  },
  element: {
    label: 'Element',
    about: 'A live playground for any page that allows scripts.',
    text: (data: string) => elementSnippet(deploymentUrl(), data),
  },
  iframe: {
    label: 'Iframe',
    about: 'A live playground for a blog that allows no scripts.',
    text: (data: string, project: Project) => iframeSnippet(deploymentUrl(), data, project),
  },
  report: {
    label: 'Bug report',
    about: 'Markdown with the link, the Astro version, your browser, the page and its error.',
    text: (data: string, project: Project) =>
      bugReport(appLink(deploymentUrl(), data), project, shell.workspace!.problems, navigator.userAgent),
  },
};

export async function copyBugReport(): Promise<void> {
  const { project } = shell.workspace!;
  if (secretFiles(project).length) return shell.set({ dialog: 'bug-report' });
  try {
    await navigator.clipboard.writeText(forms.report.text(encodeLink(project), project));
    notices.show({ kind: 'info', text: 'Copied a bug report, in Markdown.' });
  } catch {
    shell.set({ dialog: 'bug-report' });
  }
}

@customElement('orrery-share-dialog')
export class ShareDialog extends Dialog {
  protected heading = 'Share';

  @property() form: keyof typeof forms = 'link';

  /** The project as a link. It is missing while a large project is being packed. */
  @state() private data?: string;
  @state() private copied?: string;
  @query('textarea') private field!: HTMLTextAreaElement;

  readonly #project = shell.workspace!.project;
  readonly #secrets = secretFiles(this.#project);

  override firstUpdated() {
    super.firstUpdated();
    this.#pack(false);
  }

  #pack(withoutSecrets: boolean) {
    const left = Object.fromEntries(withoutSecrets ? this.#secrets.map((path) => [path, null]) : []);
    const files = withChanges(this.#project.files, left);
    const pack = () => this.attempt(() => (this.data = encodeLink({ ...this.#project, files })));
    const size = Object.values(files).reduce((sum, content) => sum + content.length, 0);
    this.data = undefined;
    if (size < BROWSER_LENGTH) queueMicrotask(pack);
    else requestAnimationFrame(() => setTimeout(pack));
  }

  protected renderContent() {
    const { label, about, text: textOf } = forms[this.form];
    const text = this.data ? textOf(this.data, this.#project) : '';
    const length = this.data ? forms.link.text(this.data).length : 0;
    const copied = this.copied === text;
    return html`
      <orrery-tabs
        label="What to share"
        .tabs=${Object.entries(forms).map(([id, { label }]) => ({ id, label }))}
        .selected=${this.form}
        @tab-select=${({ detail }: CustomEvent<keyof typeof forms>) => (this.form = detail)}
      ></orrery-tabs>
      <p class="muted">${about}</p>
      <textarea
        readonly
        rows="5"
        aria-label=${label}
        placeholder=${text ? 'Too long to show. Copy gives all of it.' : 'Packing…'}
        .value=${text.length > SHOWN_LENGTH ? '' : text}
        @focus=${() => this.field.select()}
      ></textarea>
      ${this.#renderSecretsWarning()} ${this.#renderLengthWarning(length)}
      <div class="row">
        <span class="muted grow">${length ? `The link has ${count(length, 'character')}.` : nothing}</span>
        <button class="outlined" @click=${() => this.attempt(downloadProject)}>${icon(Download)}Zip</button>
        <button class="primary" autofocus aria-live="polite" @click=${() => text && this.#copy(text)}>
          ${icon(copied ? Check : Copy)}${copied ? 'Copied' : `Copy ${label.toLowerCase()}`}
        </button>
      </div>
    `;
  }

  #renderSecretsWarning() {
    if (!this.#secrets.length) return nothing;
    const names = this.#secrets.join(', ');
    return warning(
      html`The project holds ${names}. Anyone with the link can read the secrets there.
        <label class="row">
          <input type="checkbox" @change=${({ target }: Event) => this.#pack((target as HTMLInputElement).checked)} />
          Leave out ${names}
        </label>`,
    );
  }

  #renderLengthWarning(length: number) {
    if (length > BROWSER_LENGTH) return warning('This link is too long for some browsers to open. Send a zip instead.');
    if (length <= CHAT_LENGTH || this.form !== 'link') return nothing;
    const most = count(CHAT_LENGTH, 'character');
    return warning(`Chat tools may cut a link of more than ${most}. There, send a zip or put the link in a text file.`);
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

  static override styles = [
    Dialog.styles,
    css`
      orrery-tabs {
        box-sizing: content-box;
        margin: -8px -20px 0;
        padding: 0 8px;
        border-bottom: 1px solid var(--orrery-border);
      }
      textarea {
        padding: 8px 10px;
        background: var(--orrery-surface);
        font: 12px/1.5 var(--orrery-font-mono);
        word-break: break-all;
        resize: none;
      }
      .warning {
        display: flex;
        gap: 10px;
        padding: 10px 12px;
        border-radius: 8px;
        background: var(--orrery-selected);
      }
      .warning > .icon {
        margin-top: 1px;
        color: var(--orrery-warning);
      }
      label {
        margin-top: 6px;
        font-weight: 500;
      }
      input {
        margin: 0;
      }
      .row button {
        min-height: 32px;
      }
      .primary {
        min-width: 112px;
      }
    `,
  ];
}

const warning = (content: unknown) =>
  html`<div class="warning" role="alert">
    ${icon(TriangleAlert)}
    <div>${content}</div>
  </div>`;
