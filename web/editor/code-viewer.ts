import { standardKeymap } from '@codemirror/commands';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { html, LitElement, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { appearance, frame, labelled } from './appearance.ts';
import { finding } from './finding.ts';
import { editableText } from './line-endings.ts';
import { lineWrapping } from './line-wrapping.ts';
import { fileMode } from './modes/file-mode.ts';
import { changesTo } from './text-changes.ts';

/** Highlighted text that can be read, searched and copied. */
@customElement('orrery-code-viewer')
export class CodeViewer extends LitElement {
  static override styles = frame;

  @property() text = '';
  /** The path only chooses the highlighting, so it need not be a real file's: `output.js` will do. */
  @property() path = '';
  /** What a screen reader calls it. The default is the path. */
  @property() label = '';
  @property({ type: Boolean }) wrap = false;

  #view?: EditorView;

  protected extensions(): Extension {
    return [
      appearance,
      finding,
      keymap.of(standardKeymap),
      fileMode(this.path),
      labelled(this.label || this.path || 'Code'),
      EditorState.readOnly.of(true),
      // This keeps a phone from opening its keyboard for text that cannot be edited.
      EditorView.contentAttributes.of({ inputmode: 'none' }),
      this.wrap ? lineWrapping : [],
    ];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#view?.destroy();
    this.#view = undefined;
  }

  override render() {
    return html`<div class="code"></div>`;
  }

  override updated(changed: PropertyValues): void {
    if (!this.isConnected) return;
    const doc = editableText(this.text ?? '');
    // New text for the same path keeps the reader's place.
    if (this.#view && changed.size === 1 && changed.has('text')) {
      return this.#view.dispatch({ changes: changesTo(this.#view.state.doc, doc) });
    }
    this.#view?.destroy();
    const parent = this.renderRoot.querySelector('.code')!;
    this.#view = new EditorView({ doc, extensions: this.extensions(), parent, root: this.shadowRoot! });
  }
}
