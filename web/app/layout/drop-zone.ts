import { css, html } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Upload } from 'lucide-static';
import { takeDropped } from '../projects/dropped.ts';
import { StyledElement } from '../../ui/controls.ts';
import { icon } from '../../ui/icon.ts';
import { importItems } from '../projects/importing.ts';
import { attempt } from '../state/notices.ts';
import { shell } from '../state/shell.ts';

/** Takes files that are dropped anywhere. It covers the window during a drag, or the preview would get them. */
@customElement('orrery-drop-zone')
export class DropZone extends StyledElement {
  @state() private dragging = false;

  constructor() {
    super();
    const onFiles = (type: 'dragenter' | 'dragover' | 'drop', listener: (transfer: DataTransfer) => void) => {
      const take = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        listener(event.dataTransfer);
      };
      addEventListener(type, take, { capture: true });
    };
    onFiles('dragenter', () => shell.dialog && shell.set({ dialog: undefined }));
    onFiles('dragover', () => (this.dragging = true));
    onFiles('drop', (transfer) => {
      this.dragging = false;
      void attempt(() => importItems(takeDropped(transfer)));
    });
  }

  override render() {
    // A cancelled drag may send no `dragleave`. No `pointermove` fires during a drag, so the first one shows that it is
    // over.
    const end = () => (this.dragging = false);
    return html`<div class="cover" ?hidden=${!this.dragging} @dragleave=${end} @pointermove=${end}>
      <p>
        ${icon(Upload)}
        <strong>Drop to import</strong>
        A project’s folder or zip opens as a new project. Other files join this one.
      </p>
    </div>`;
  }

  static override styles = css`
    .cover {
      position: fixed;
      inset: 0;
      z-index: 20;
      display: grid;
      padding: 20px;
      background: color-mix(in srgb, var(--orrery-surface) 92%, transparent);
    }
    p {
      --icon-size: 36px;
      display: grid;
      place-content: center;
      justify-items: center;
      gap: 8px;
      margin: 0;
      border: 2px dashed var(--orrery-accent);
      border-radius: 16px;
      pointer-events: none;
    }
    strong {
      font-size: 20px;
    }
  `;
}
