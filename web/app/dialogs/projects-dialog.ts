import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Copy, Plus, Trash2 } from 'lucide-static';
import { deleteProject, listProjects, readFile } from '../../storage/database.ts';
import { loadProject, storeNewProject } from '../../storage/library.ts';
import { copyTitle, titleOf, type ProjectRecord } from '../../../project/saved-project.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { commands } from '../commands/commands.ts';
import { deleteOpenProject, openExample, openProject } from '../projects/opening.ts';
import { tidyProjectOrigins } from '../projects/project-origins.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';
import './project-keeping.ts';
import { originLabel, tellingLines, whenLabel } from './project-labels.ts';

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
  /** By id, a line of code that tells a project from others of the same title. */
  @state() private lines = new Map<string, string>();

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
      const shown = records.filter((record) => !record.source || isOpen(record));
      this.lines = await tellingLines(shown, ({ id, open = '' }) => readFile(id, open));
      this.records = shown;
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
      <div class="row wrap">
        <button class="primary" @click=${() => this.attempt(() => openExample('scratch'))}>
          ${icon(Plus)}New project
        </button>
        ${[commands.examples, commands.importFiles, commands.importFolder].map(
          ({ label, run }) => html`<button class="outlined" @click=${run}>${label}</button>`,
        )}
      </div>
      <orrery-project-keeping
        .hasProjects=${!!this.records?.some(({ source }) => !source) || !!shell.session?.autosave.edited}
        @imported=${() => this.#change(() => {})}
      ></orrery-project-keeping>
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
        <span class="line row">
          <strong class="truncate">${title}</strong>
          ${isOpen(record) ? html`<span class="badge">Open</span>` : nothing}
          ${this.lines.has(record.id) ? html`<code class="muted truncate">${this.lines.get(record.id)}</code>` : nothing}
        </span>
        <span class="line row muted small">
          <span class="truncate">${originLabel(record)}</span>
          <span class="when">${whenLabel(record.updated)}</span>
        </span>
      </button>
      ${iconButton(`Duplicate ${title}`, Copy, () => this.#change(duplicate))}
      ${iconButton(`Delete ${title}`, Trash2, () => this.#confirm(record))}
    `;
  }

  #renderQuestion(record: ProjectRecord) {
    const remove = () => (isOpen(record) ? deleteOpenProject() : deleteProject(record.id)).then(tidyProjectOrigins);
    return html`
      <span class="question grow truncate" role="alert">Delete “${titleOf(record)}” for good?</span>
      <button class="outlined error" @click=${() => this.#change(remove)}>Delete</button>
      <button class="outlined keep" @click=${() => this.#confirm(undefined)}>Keep</button>
    `;
  }

  static override styles = css`
    ul {
      border: 1px solid var(--orrery-border);
      border-radius: 10px;
      max-height: 46dvh;
      overflow: auto;
    }
    li.row {
      gap: 4px;
      height: 56px;
      padding: 0 8px 0 5px;
    }
    li + li {
      border-top: 1px solid var(--orrery-border);
    }
    .open {
      flex-direction: column;
      align-items: stretch;
      gap: 1px;
      min-height: 46px;
      font-weight: 400;
      text-align: left;
    }
    .line {
      gap: 10px;
    }
    code {
      flex: 1;
      font-size: 12px;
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
      flex: none;
      margin-left: auto;
    }
    .question {
      padding-left: 11px;
    }
  `;
}
