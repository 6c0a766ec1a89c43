import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Copy, Plus, Trash2 } from 'lucide-static';
import { deleteProject, listProjects } from '../../project/storage/database.ts';
import { loadProject, storeNewProject } from '../../project/storage/library.ts';
import { copyTitle, titleOf, type ProjectRecord } from '../../project/storage/saved-project.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { commands } from '../commands/commands.ts';
import { deleteOpenProject, openExample, openProject } from '../projects/opening.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';

const when = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

const isOpen = ({ id }: ProjectRecord) => id === shell.session?.autosave.id;

async function load(record: ProjectRecord) {
  const saved = await loadProject(record.id);
  if (!saved) throw new Error(`“${titleOf(record)}” is gone. It may have been deleted in another tab.`);
  return saved;
}

@customElement('orrery-projects-dialog')
export class ProjectsDialog extends Dialog {
  protected heading = 'Projects';

  @state() private records?: ProjectRecord[];
  @state() private deleting?: ProjectRecord;

  override firstUpdated() {
    super.firstUpdated();
    void this.#change(() => shell.session?.autosave.settled());
  }

  async #change(action: () => unknown) {
    await this.attempt(async () => {
      await action();
      const records = await listProjects().catch((cause) => {
        throw new Error('This browser is blocking storage, so there are no saved projects.', { cause });
      });
      this.records = records.filter((record) => !record.source || isOpen(record));
    });
    await this.#confirm(undefined);
  }

  async #confirm(deleting?: ProjectRecord) {
    this.deleting = deleting;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(deleting ? '.keep' : '.open')?.focus();
  }

  protected renderContent() {
    return html`
      <p class="muted">Your projects are kept in this browser only. Download or share one to take it elsewhere.</p>
      <ul ?hidden=${!this.records?.length}>
        ${repeat(
          this.records ?? [],
          ({ id }) => id,
          (record) =>
            html`<li class="row">
              ${record === this.deleting ? this.#renderQuestion(record) : this.#renderRecord(record)}
            </li>`,
        )}
      </ul>
      <div class="row actions">
        <button class="primary" @click=${() => this.attempt(() => openExample('scratch'))}>
          ${icon(Plus)}New project
        </button>
        ${[commands.examples, commands.importFiles, commands.importFolder].map(
          ({ label, run }) => html`<button class="outlined" @click=${run}>${label}</button>`,
        )}
      </div>
    `;
  }

  #renderRecord(record: ProjectRecord) {
    const title = titleOf(record);
    const open = async () => (isOpen(record) ? this.close() : openProject(await load(record)));
    const duplicate = async () => {
      const { files, details } = await load(record);
      await storeNewProject(files, { ...details, title: copyTitle(details), source: undefined });
    };
    return html`
      <button class="open grow" aria-current=${isOpen(record)} @click=${() => this.attempt(open)}>
        <strong class="truncate">${title}</strong>
        ${isOpen(record) ? html`<span class="badge">Open</span>` : nothing}
        <span class="muted when">${when.format(record.updated)}</span>
      </button>
      ${iconButton(`Duplicate ${title}`, Copy, () => this.#change(duplicate))}
      ${iconButton(`Delete ${title}`, Trash2, () => this.#confirm(record))}
    `;
  }

  #renderQuestion(record: ProjectRecord) {
    const remove = () => (isOpen(record) ? deleteOpenProject() : deleteProject(record.id));
    return html`
      <span class="question grow truncate" role="alert">Delete “${titleOf(record)}” for good?</span>
      <button class="outlined error" @click=${() => this.#change(remove)}>Delete</button>
      <button class="outlined keep" @click=${() => this.#confirm(undefined)}>Keep</button>
    `;
  }

  static override styles = [
    Dialog.styles,
    css`
      ul {
        border: 1px solid var(--orrery-border);
        border-radius: 10px;
      }
      li.row {
        gap: 4px;
        height: 48px;
        padding: 0 8px 0 5px;
      }
      li + li {
        border-top: 1px solid var(--orrery-border);
      }
      .open {
        gap: 10px;
        min-height: 38px;
        font-weight: 400;
      }
      .open strong {
        font-weight: 600;
      }
      .badge {
        padding: 0 8px;
        border-radius: 9px;
        background: var(--orrery-selected);
        color: var(--orrery-accent);
        font-size: 11px;
        font-weight: 600;
      }
      .when {
        margin-left: auto;
        font-size: 12px;
      }
      .question {
        padding-left: 11px;
      }
      .actions {
        flex-wrap: wrap;
      }
      @media (max-width: 500px) {
        .open {
          justify-content: start;
        }
        .when {
          display: none;
        }
      }
    `,
  ];
}
