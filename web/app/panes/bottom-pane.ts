import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { ChevronDown, ChevronUp } from 'lucide-static';
import { PANEL_LABELS, type PanelName } from '../../panels/panel-names.ts';
import { allProblems } from '../../panels/all-problems.ts';
import { iconButton } from '../../ui/icon.ts';
import '../../ui/tabs.ts';
import { commands, showPanel } from '../commands/commands.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';
import { paneStyles } from './pane-styles.ts';

const isOpen = () => (shell.narrow ? shell.view === 'panels' : shell.preferences.panelsOpen);

/** The pane that holds the panels. When it is collapsed, only its row of tabs shows. */
@customElement('orrery-bottom-pane')
export class BottomPane extends ShellElement {
  @state() private code?: 'loading' | 'loaded' | 'missing';

  /** The panels' code is not loaded until the first preview has shown, even if the panels were left open last time. */
  override willUpdate() {
    // The exact engine takes seconds to start, and meanwhile prints what the console should show.
    const isWaiting = shell.session?.starting && shell.workspace?.settings.engine !== 'exact';
    if (this.code || !isOpen() || !shell.session || isWaiting) return;
    this.code = 'loading';
    import('../../panels/panels.ts').then(
      () => (this.code = 'loaded'),
      () => (this.code = 'missing'),
    );
  }

  override render() {
    const open = isOpen();
    const { panel } = shell.preferences;
    const selected = open ? (panel in PANEL_LABELS ? panel : 'console') : undefined;
    const tabs = Object.entries(PANEL_LABELS).map(([id, label]) => ({
      id,
      label,
      badge: id === 'problems' && shell.workspace ? allProblems(shell.workspace).length : undefined,
    }));
    const toggle = iconButton(
      open ? 'Hide the panels' : 'Show the panels',
      open ? ChevronDown : ChevronUp,
      commands.panels.run,
    );
    return html`<section aria-label="Panels" class=${open ? '' : 'collapsed'}>
      <div class="bar">
        <orrery-tabs
          class="grow"
          label="Panels"
          .tabs=${tabs}
          .selected=${selected}
          @tab-select=${({ detail }: CustomEvent<PanelName>) => showPanel(detail)}
        ></orrery-tabs>
        ${shell.narrow ? nothing : toggle}
      </div>
      ${this.#renderPanels(selected)}
    </section>`;
  }

  #renderPanels(selected?: PanelName) {
    const { session } = shell;
    if (this.code !== 'loaded' || !session) {
      const text = this.code === 'missing' ? 'The panels could not be loaded. Reload to get them.' : 'Starting…';
      return selected ? html`<div class="message">${text}</div>` : nothing;
    }
    return keyed(
      session,
      html`<orrery-panels
        class="grow"
        .workspace=${session.workspace}
        .activity=${session.activity}
        .selected=${selected}
        @show-preview=${() => shell.set({ view: 'preview' })}
      ></orrery-panels>`,
    );
  }

  static override styles = [
    paneStyles,
    css`
      .bar {
        padding-left: 0;
      }
      .collapsed {
        flex: none;
        height: var(--orrery-bar-height);
        overflow: clip;
      }
      @media (max-width: 480px) {
        .bar {
          padding: 0;
          font-size: 12px;
        }
        orrery-tabs::part(tab) {
          flex-grow: 1;
          justify-content: center;
          gap: 3px;
          padding: 0 2px;
        }
      }
    `,
  ];
}
