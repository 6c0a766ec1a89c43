import { css, html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { AppWindow, CodeXml, Files, SquareTerminal } from 'lucide-static';
import { icon } from '../../ui/icon.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell, type View } from '../state/shell.ts';

const views: [View, label: string, svg: string][] = [
  ['files', 'Files', Files],
  ['code', 'Code', CodeXml],
  ['preview', 'Preview', AppWindow],
  ['panels', 'Panels', SquareTerminal],
];

/** Chooses the pane that a narrow screen shows. */
@customElement('orrery-view-switch')
export class ViewSwitch extends ShellElement {
  override render() {
    return html`<nav aria-label="Panes">
      ${views.map(
        ([view, label, svg]) =>
          html`<button aria-pressed=${shell.view === view} @click=${() => shell.set({ view })}>
            ${icon(svg)}${label}
          </button>`,
      )}
    </nav>`;
  }

  static override styles = css`
    nav {
      --icon-size: 18px;
      display: flex;
      gap: 4px;
      padding: 4px 6px;
      border-top: 1px solid var(--orrery-border);
    }
    button {
      flex: 1;
      flex-direction: column;
      gap: 1px;
      min-height: 46px;
      font-size: 11px;
    }
  `;
}
