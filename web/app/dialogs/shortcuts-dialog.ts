import { css, html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { commands, type Command } from '../commands/commands.ts';
import { editorCommands } from '../commands/editor-commands.ts';
import { describeKeys } from '../commands/keys.ts';
import { Dialog } from './dialog.ts';

type Shortcut = [label: string, ...keys: string[]];

const sections: Record<string, Shortcut[]> = {
  Anywhere: Object.values<Command>(commands).flatMap(({ label, keys }): Shortcut[] => (keys ? [[label, keys]] : [])),
  'In the editor': [
    ['Leave the editor', 'Escape', 'Tab'],
    ['Find and replace', 'Mod+F'],
    ['Complete', 'Ctrl+Space'],
    ...Object.values(editorCommands).map(({ label, keys }): Shortcut => [label, keys]),
    ['Show the type', 'Shift+F1'],
    ['Go to the next problem', 'F8'],
    ['Comment out', 'Mod+/'],
    ['Select the next occurrence', 'Mod+D'],
  ],
  'In the file tree': [
    ['Rename or move', 'F2'],
    ['Delete', 'Delete'],
    ['Undo a move or a deletion', 'Mod+Z'],
  ],
  'On a tab': [['Close it', 'Delete']],
};

@customElement('orrery-shortcuts-dialog')
export class ShortcutsDialog extends Dialog {
  protected heading = 'Keyboard shortcuts';

  protected renderContent() {
    const row = ([label, ...keys]: Shortcut) =>
      html`<div class="row">
        <dt class="grow">${label}</dt>
        <dd>${keys.map((key, index) => html`${index ? ' then ' : ''}<kbd>${describeKeys(key)}</kbd>`)}</dd>
      </div>`;
    return html`<div class="columns">
      ${Object.entries(sections).map(
        ([name, shortcuts]) =>
          html`<section>
            <h3>${name}</h3>
            <dl>${shortcuts.map(row)}</dl>
          </section>`,
      )}
    </div>`;
  }

  static override styles = css`
    :host {
      --width: 720px;
    }
    .columns {
      columns: 280px;
      column-gap: 40px;
    }
    section {
      break-inside: avoid;
      padding-bottom: 14px;
    }
    h3 {
      margin: 0 0 4px;
      color: var(--orrery-accent);
      font-size: 13px;
    }
    dl .row {
      min-height: 28px;
    }
  `;
}
