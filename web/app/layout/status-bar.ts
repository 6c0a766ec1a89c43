import { css, html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ChevronsUpDown, CircleAlert, CircleCheck, TriangleAlert } from 'lucide-static';
import { ABOUT_ENGINE, EXACT_SIZE, switchLabel } from '../../../protocol/problems.ts';
import type { EngineName, Problem } from '../../../protocol/reports.ts';
import { allProblems } from '../../panels/all-problems.ts';
import { baseName } from '../../../project/paths.ts';
import { isTarballUrl } from '../../../protocol/releases.ts';
import { isVersion } from '../../../project/releases/named-release.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { controls } from '../../ui/controls.ts';
import { icon } from '../../ui/icon.ts';
import '../../ui/menu.ts';
import { plainMessage } from '../../ui/message-parts.ts';
import { renderTask } from '../../ui/task.ts';
import { count, placeOf } from '../../../project/wording.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';

const MOST_LISTED = 50;

const icons = { error: CircleAlert, warning: TriangleAlert };

@customElement('orrery-status-bar')
export class StatusBar extends ShellElement {
  override render() {
    const { workspace, busy, narrow } = shell;
    const starting = shell.session?.starting ? { label: 'Starting Astro' } : undefined;
    const task = busy ? { label: busy } : (workspace?.tasks[0] ?? starting);
    const isExact = workspace?.settings.engine === 'exact';
    return html`
      ${workspace ? renderProblems(workspace, narrow, !!task) : nothing}
      <span class="task" role="status">${task ? renderTask(task) : nothing}</span>
      <label
        ?hidden=${narrow && (isExact || !!task)}
        title=${isExact ? 'The exact engine is always strict' : 'Turns off support for older Astro, so that the project fails just as Astro does'}
      >
        <input
          type="checkbox"
          ?disabled=${!workspace || isExact}
          .checked=${live(isExact || !!workspace?.settings.strict)}
          @change=${({ target }: Event) => workspace?.configure({ strict: (target as HTMLInputElement).checked })}
        />
        Strict
      </label>
      ${workspace ? renderEngines(workspace, narrow) : nothing} ${renderRelease(workspace)}
      <span class="about independent" ?hidden=${narrow}>Orrery is independent of the Astro project</span>
    `;
  }

  static override styles = [
    controls,
    css`
      :host {
        --icon-size: 13px;
        display: flex;
        align-items: center;
        gap: 14px;
        height: 28px;
        padding: 0 12px 0 4px;
        color: var(--orrery-muted);
        font-size: 12px;
        white-space: nowrap;
      }
      orrery-menu::part(button) {
        flex: initial;
        min-width: 0;
        min-height: 24px;
        padding: 0 8px;
        font-weight: 400;
      }
      .summary,
      .task,
      label {
        display: flex;
        align-items: center;
        gap: 6px;
      }
      .summary {
        flex: none;
        font-weight: 600;
      }
      .clear {
        padding-left: 9px;
        font-weight: 400;
      }
      .task {
        flex: 1;
        min-width: 0;
      }
      .task:has(progress) {
        min-width: min(260px, 30%);
      }
      progress {
        margin-left: 8px;
        flex: none;
        width: 56px;
        height: 10px;
      }
      .release {
        gap: 4px;
        max-width: 40vw;
        min-height: 24px;
        margin: 0 -6px;
        padding: 0 6px;
        font-weight: 400;
      }
      .engines {
        display: flex;
        flex: none;
        align-items: center;
        gap: 2px;
      }
      .engines button {
        min-height: 24px;
        padding: 0 6px;
        font-weight: 400;
      }
      .engines [aria-pressed='true'] {
        font-weight: 600;
      }
      orrery-menu.engines {
        margin: 0 -8px;
      }
      orrery-menu.engines::part(button) {
        gap: 4px;
      }
      label:has(:enabled) {
        cursor: pointer;
      }
      input {
        margin: 0;
      }
      @media (max-width: 1200px) {
        :is(orrery-menu, .task:has(*)) ~ .independent {
          display: none;
        }
      }
      @media (max-width: 900px) {
        .independent {
          display: none;
        }
      }
    `,
  ];
}

/** A narrow bar has no room for the size of the download, so there a menu says it. */
function renderEngines(workspace: Workspace, isNarrow: boolean) {
  const current = workspace.settings.engine ?? 'fast';
  const choice = (engine: EngineName, label: string) => ({
    engine,
    label,
    hint: engine === 'exact' && current === 'fast' ? `${EXACT_SIZE} download` : undefined,
    checked: engine === current,
    run: () => engine !== current && workspace.configure({ engine }),
  });
  const choices = [choice('fast', 'Fast'), choice('exact', 'Exact')];
  if (isNarrow) {
    const items = choices.map((item) => ({ ...item, label: `${item.label} engine` }));
    return html`<orrery-menu class="engines" .groups=${[items]}>
      ${choices.find(({ checked }) => checked)?.label}<span class="visually-hidden">engine</span>${icon(ChevronsUpDown)}
    </orrery-menu>`;
  }
  return html`<div class="engines" role="group" aria-label="Engine">
    Engine:
    ${choices.map(
      ({ engine, label, hint, checked, run }) =>
        html`<button title=${ABOUT_ENGINE[engine]} aria-pressed=${checked} @click=${run}>
          ${label}${hint && ` (${hint})`}
        </button>`,
    )}
  </div>`;
}

function renderRelease(workspace?: Workspace) {
  const { version, id = '', insteadOf } = workspace?.release ?? {};
  const asked = workspace?.settings.astro ?? '';
  const name = version ?? (isVersion(asked) ? asked : '…');
  return html`<button
    class="release"
    aria-haspopup="dialog"
    title=${insteadOf ? `Runs in place of ${insteadOf}` : 'Choose Astro’s release'}
    ?disabled=${!workspace}
    @click=${() => shell.set({ dialog: 'release' })}
  >
    ${insteadOf ? html`<span class="summary" style="color: var(--orrery-warning)">${icon(TriangleAlert)}</span>` : nothing}
    <span class="truncate">Astro ${name}${isTarballUrl(id) ? ' (URL)' : ''}</span>${icon(ChevronsUpDown)}
  </button>`;
}

/** A narrow bar has room for the counts only, and gives that of "No problems" to a task. */
function renderProblems(workspace: Workspace, isNarrow: boolean, hasTask: boolean) {
  const [errors, warnings] = (['error', 'warning'] as const).map((kind) =>
    allProblems(workspace).filter(({ severity }) => severity === kind),
  );
  const problems = [...errors, ...warnings];
  if (!problems.length) {
    return shell.session?.previewed && !(isNarrow && hasTask)
      ? html`<span class="summary clear">${icon(CircleCheck)}No problems</span>`
      : nothing;
  }
  const isTight = isNarrow && (hasTask || (errors.length > 0 && warnings.length > 0));
  const summary = ({ length, 0: first }: Problem[]) =>
    length
      ? html`<span class="summary" style="color: var(--orrery-${first.severity})">
          ${icon(icons[first.severity])}${isTight ? html`<span aria-hidden="true">${length}</span>` : nothing}<span
            class=${isTight ? 'visually-hidden' : ''}
            >${count(length, first.severity)}</span
          >
        </span>`
      : nothing;
  const items = problems.slice(0, MOST_LISTED).map(({ severity, message, location }) => ({
    label: plainMessage(message),
    icon: icons[severity],
    hint: location && placeOf({ file: baseName(location.file), line: location.line }),
    run: () => location && workspace.reveal(location),
  }));
  const engine = problems.find((problem) => problem.engine)?.engine;
  const offer = engine && {
    label: switchLabel(engine),
    hint: engine === 'exact' ? `${EXACT_SIZE} download` : undefined,
    run: () => workspace.configure({ engine }),
  };
  return html`<orrery-menu .groups=${offer ? [items, [offer]] : [items]}>
    ${summary(errors)}${summary(warnings)}<span class=${isNarrow ? 'visually-hidden' : 'truncate'}
      >${plainMessage(problems[0].message)}</span
    >
  </orrery-menu>`;
}
