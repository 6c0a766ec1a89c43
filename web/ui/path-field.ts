import { css, html } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { StyledElement } from './controls.ts';
import { emit } from './emit.ts';
import { finishedPath, fullPathIn } from './typed-path.ts';

export interface PathFieldResult {
  /** Missing when the user gave up. */
  path?: string;
  /** False when the focus has already gone elsewhere. */
  byKey: boolean;
}

/**
 * Asks for a path in place, and fires `done` once with a `PathFieldResult`. The user may type a name after the folder
 * that `value` starts with, or a full path, which then takes the folder's place.
 */
@customElement('orrery-path-field')
export class PathField extends StyledElement {
  @property() label = '';
  @property() value = '';
  /** The project's files, which tell a full path from a name. */
  @property({ attribute: false }) paths: string[] = [];
  @property({ attribute: false }) faultOf: (path: string) => string | undefined = () => undefined;

  @state() private fault?: string;
  @query('input') private input!: HTMLInputElement;

  #done = false;
  /** The folder that the field began with, until it is dropped or the user edits it. */
  #folder = '';

  override firstUpdated() {
    const nameStart = this.value.lastIndexOf('/') + 1;
    const extension = this.value.lastIndexOf('.');
    this.#folder = this.value.slice(0, nameStart);
    this.input.focus();
    this.input.setSelectionRange(nameStart, extension > nameStart ? extension : this.value.length);
    this.input.scrollLeft = this.input.scrollWidth;
  }

  override render() {
    return html`
      <input
        aria-label=${this.label}
        aria-invalid=${Boolean(this.fault)}
        aria-describedby="fault"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        .value=${this.value}
        @beforeinput=${this.#beforeInput}
        @input=${this.#onInput}
        @compositionend=${this.#dropFolder}
        @keydown=${this.#onKey}
        @blur=${() => document.hasFocus() && this.#finish(this.faultOf(this.#path) ? undefined : this.#path, false)}
      />
      <div id="fault" role="alert">${this.fault}</div>
    `;
  }

  get #path(): string {
    return finishedPath(this.input.value, this.value);
  }

  #beforeInput() {
    if (this.input.selectionStart! < this.#folder.length) this.#folder = '';
  }

  #onInput({ isComposing }: InputEvent) {
    this.fault = undefined;
    if (!this.input.value.startsWith(this.#folder)) this.#folder = '';
    // Changing the text would break off a word that is being composed.
    if (!isComposing) this.#dropFolder();
  }

  #dropFolder() {
    const { input } = this;
    const path = this.#folder && fullPathIn(input.value.slice(this.#folder.length), this.#folder, this.paths);
    if (!path) return;
    const caret = input.selectionEnd! - this.#folder.length;
    input.value = path;
    input.setSelectionRange(caret, caret);
    this.#folder = '';
  }

  #onKey(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.key === 'Escape') this.#finish(undefined, true);
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    this.fault = this.#path.endsWith('/') ? 'Type a name after the last slash.' : this.faultOf(this.#path);
    if (!this.fault) this.#finish(this.#path, true);
  }

  #finish(path: string | undefined, byKey: boolean) {
    if (this.#done) return;
    this.#done = true;
    emit<PathFieldResult>(this, 'done', { path, byKey });
  }

  static override styles = css`
    input {
      width: 100%;
      min-height: 26px;
      padding: 0 6px;
      font-size: 12px;
    }
    [aria-invalid='true'] {
      outline-color: var(--orrery-error) !important;
    }
    #fault:not(:empty) {
      padding: 4px 6px;
      color: var(--orrery-error);
      font-size: 12px;
      overflow-wrap: anywhere;
    }
  `;
}
