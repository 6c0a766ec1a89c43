import { css, html } from 'lit';
import { customElement } from 'lit/decorators.js';
import '../../ui/split.ts';
import '../panes/bottom-pane.ts';
import '../panes/editor-pane.ts';
import '../panes/preview-pane.ts';
import '../panes/sidebar.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell, type View } from '../state/shell.ts';

/**
 * Lays out the four panes. The same elements are used at every screen width, because moving the preview's frame in the
 * DOM would restart it.
 */
@customElement('orrery-workbench')
export class Workbench extends ShellElement {
  override render() {
    const { narrow, view, preferences } = shell;
    const only = (...start: View[]) => (narrow ? (start.includes(view) ? 'start' : 'end') : undefined);
    const keep = (split: 'sidebarSplit' | 'editorSplit' | 'panelsSplit') => (event: CustomEvent<number>) =>
      shell.prefer({ [split]: event.detail });
    return html`
      <orrery-split
        label="Resize the files"
        .position=${preferences.sidebarSplit}
        .only=${only('files') ?? (preferences.sidebarOpen ? undefined : 'end')}
        @split-change=${keep('sidebarSplit')}
      >
        <orrery-sidebar slot="start"></orrery-sidebar>
        <orrery-split
          slot="end"
          direction="column"
          label="Resize the panels"
          .position=${preferences.panelsSplit}
          .only=${only('code', 'preview')}
          .collapsed=${!preferences.panelsOpen}
          @split-change=${keep('panelsSplit')}
        >
          <orrery-split
            slot="start"
            label="Resize the editor and the preview"
            .position=${preferences.editorSplit}
            .only=${only('code')}
            @split-change=${keep('editorSplit')}
          >
            <orrery-editor-pane slot="start"></orrery-editor-pane>
            <orrery-preview-pane slot="end"></orrery-preview-pane>
          </orrery-split>
          <orrery-bottom-pane slot="end"></orrery-bottom-pane>
        </orrery-split>
      </orrery-split>
    `;
  }

  static override styles = css`
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      height: 100%;
    }
  `;
}
