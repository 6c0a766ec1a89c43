import { css, html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ChevronDown, ChevronUp } from 'lucide-static';
import { controls } from '../../ui/controls.ts';
import { iconButton } from '../../ui/icon.ts';
import { commands } from '../commands.ts';
import { ShellElement } from '../shell-element.ts';
import { shell } from '../shell.ts';
import { paneStyles } from './pane-styles.ts';

/** The place for the panels. Collapsed, it is as high as a row of tabs. */
@customElement('orrery-bottom-pane')
export class BottomPane extends ShellElement {
  override render() {
    const open = shell.narrow || shell.preferences.panelsOpen;
    const toggle = iconButton(
      open ? 'Hide the panels' : 'Show the panels',
      open ? ChevronDown : ChevronUp,
      commands.panels.run,
    );
    return html`<section aria-label="Panels" class=${open ? '' : 'collapsed'}>
      ${shell.narrow ? nothing : html`<div class="toggle">${toggle}</div>`}
    </section>`;
  }

  static override styles = [
    controls,
    paneStyles,
    css`
      section {
        position: relative;
      }
      .collapsed {
        flex: none;
        height: var(--orrery-bar-height);
        overflow: clip;
      }
      .toggle {
        position: absolute;
        top: 5px;
        right: 6px;
        z-index: 1;
      }
    `,
  ];
}
