import { css, html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { askToPersist } from '../storage/persistence.ts';
import { theme } from '../ui/theme.ts';
import './layout/drop-zone.ts';
import './layout/header.ts';
import './layout/notice-list.ts';
import './layout/status-bar.ts';
import './layout/view-switch.ts';
import './layout/workbench.ts';
import { keepForOffline } from './release/offline.ts';
import { showError } from './state/notices.ts';
import { ShellElement } from './state/shell-element.ts';
import { shell } from './state/shell.ts';

@customElement('orrery-app')
export class App extends ShellElement {
  #dialogs?: typeof import('./dialogs/index.ts');
  #previewed = false;

  override willUpdate() {
    const { theme } = shell.preferences;
    document.documentElement.style.colorScheme = theme === 'system' ? '' : theme;
    // Firefox puts the question to the user, so it waits until there is something to lose.
    if (shell.session?.autosave.edited) void askToPersist();
    if (shell.dialog && !this.#dialogs) void this.#loadDialogs();
    if (shell.session?.previewed && !this.#previewed) {
      this.#previewed = true;
      void keepForOffline();
      // The dialogs load now, so that a shortcut can open its dialog before the user types the next key.
      void this.#loadDialogs();
    }
  }

  async #loadDialogs() {
    try {
      this.#dialogs = await import('./dialogs/index.ts');
      this.requestUpdate();
    } catch (error) {
      shell.set({ dialog: undefined });
      showError(error);
    }
  }

  override render() {
    return html`
      <header><orrery-header></orrery-header></header>
      <main><orrery-workbench></orrery-workbench></main>
      <footer><orrery-status-bar></orrery-status-bar></footer>
      ${shell.narrow ? html`<orrery-view-switch></orrery-view-switch>` : nothing}
      ${shell.dialog && this.#dialogs ? this.#dialogs.dialogs[shell.dialog] : nothing}
      <orrery-notice-list></orrery-notice-list>
      <orrery-drop-zone></orrery-drop-zone>
    `;
  }

  static override styles = [
    theme,

    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
        overflow: clip;
        background: var(--orrery-surface);
      }
      main {
        flex: 1;
        min-height: 0;
        border-block: 1px solid var(--orrery-border);
      }
    `,
  ];
}
