import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { css, html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Files } from '../../protocol/files.ts';
import type { Fix, Problem, SourceLocation } from '../../protocol/reports.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';
import type { Annotated } from '../../project/embed/annotations.ts';
import { emit } from '../ui/emit.ts';
import { annotationStyles } from './annotation-styles.ts';
import { annotate, annotations } from './annotations.ts';
import { frame } from './appearance.ts';
import { problemDiagnostics, showDiagnostics } from './diagnostics.ts';
import { Documents, filesChanged } from './documents.ts';
import { namedCommands, type EditorCommand, type EditorContext, type FileMark } from './editor-context.ts';
import './file-preview.ts';
import { lazyParts } from './lazy-parts.ts';
import { lineWrapping } from './line-wrapping.ts';
import { markedLines, markLines } from './marked-lines.ts';
import { showNotice } from './notice.ts';
import { offsetOf } from './text-changes.ts';
import { TooltipLayer } from './tooltip-layer.ts';

const settings = new Compartment();

const sameItems = (a: unknown[] = [], b: unknown[] = []) =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/**
 * Edits one of a project's files. Its owner keeps `files` up to date.
 *
 * @fires edit - `{ path, text }`, on each keystroke. A fix or a rename may name another file. `null` deletes.
 * @fires unfold - The user opened this folded `Annotation`.
 * @fires open-location - The user asked for a definition at this `SourceLocation`.
 */
@customElement('orrery-editor')
export class CodeEditor extends LitElement {
  static override styles = [
    frame,
    annotationStyles,
    css`
      orrery-file-preview {
        flex: 1;
      }
      .code:not([hidden]) + orrery-file-preview {
        flex: 0 0 min(35%, 200px);
        border-top: 1px solid var(--orrery-border);
      }
    `,
  ];

  @property({ attribute: false }) files: Files = {};
  @property() path?: string;
  @property({ type: Boolean }) readOnly = false;
  @property({ attribute: false }) highlightedLines: number[] = [];
  /** Drawn whenever the file has the text that they were made for. */
  @property({ attribute: false }) annotated?: Annotated;
  @property({ attribute: false }) problems: Problem[] = [];
  /** Whether the TypeScript worker may be loaded. */
  @property({ type: Boolean }) intelligence = false;
  @property({ type: Boolean }) wrap = false;
  /** Further extensions of CodeMirror, such as Vim's keys. */
  @property({ attribute: false }) extensions?: Extension;
  /** The running project, which supplies the types of its packages. */
  @property({ attribute: false }) sandbox?: Sandbox;
  @property({ attribute: false }) markOf?: (path: string) => FileMark;

  #documents?: Documents;
  #wanted?: SourceLocation;
  #onUpdated?: () => void;

  readonly #context: EditorContext = {
    files: () => this.files,
    sandbox: () => this.sandbox,
    path: () => this.#documents?.path ?? '',
    markOf: (path) => this.markOf?.(path),
    openLocation: (location) => emit(this, 'open-location', location),
    write: (path, text) => emit(this, 'edit', { path, text }),
  };
  readonly #parts = lazyParts(this.#context, () => this.intelligence);
  readonly #tooltips = new TooltipLayer();

  /** Puts the cursor at a place once its file is the one shown. Neither the focus nor the page moves. */
  reveal(location: SourceLocation): void {
    this.#wanted = location;
    this.requestUpdate();
  }

  /** Keeps a file's undo history and cursor under its new path. */
  renamed(from: string, to: string): void {
    this.#documents?.rename(from, to);
  }

  override focus(): void {
    const focus = () => this.#documents?.view.focus();
    if (this.isUpdatePending) this.#onUpdated = focus;
    else focus();
  }

  /** Formats the file with Prettier. A failure is shown under the code. */
  async format(): Promise<void> {
    await this.updateComplete;
    const documents = this.#documents;
    if (documents?.path === undefined || this.readOnly) return;
    try {
      await (await import('./prettier/format-command.ts')).formatDocument(documents, this.files);
    } catch (error) {
      showNotice(documents.view, `Could not format ${(error as Error).message}`);
    }
  }

  /** Does at the cursor what the command's key does. */
  async run(name: EditorCommand): Promise<void> {
    await this.updateComplete;
    const view = this.#documents?.view;
    if (!view) return;
    view.focus();
    await this.#parts.update(view);
    const hasRun = view.state.facet(namedCommands).some((commands) => commands[name]?.(view));
    if (!hasRun) showNotice(view, 'That is not available in this file.');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back in the document before this microtask runs, and keeps its editor.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#documents?.view.destroy();
      this.#documents = undefined;
    });
  }

  override render() {
    const { files, path = '' } = this;
    const content = Object.hasOwn(files, path) ? files[path] : undefined;
    const isText = typeof content === 'string';
    const hasPreview = isText ? /\.svg$/i.test(path) : !!content;
    return html`
      <div class="code" ?hidden=${!isText}></div>
      ${hasPreview ? html`<orrery-file-preview .path=${path} .content=${content}></orrery-file-preview>` : nothing}
    `;
  }

  override updated(changed: PropertyValues<this>): void {
    if (!this.isConnected) return;
    const documents = (this.#documents ??= this.#createDocuments());
    this.#tooltips.raise();
    const switched = documents.show(this.files, this.path ?? '');
    const { view, path } = documents;
    if (path === undefined) return;
    const differs = (name: 'problems' | 'highlightedLines') =>
      switched || (changed.has(name) && !sameItems(changed.get(name), this[name]));

    if (switched || changed.has('readOnly') || changed.has('wrap') || changed.has('extensions')) {
      const chosen = [EditorState.readOnly.of(!!this.readOnly), this.wrap ? lineWrapping : [], this.extensions ?? []];
      view.dispatch({ effects: settings.reconfigure(chosen) });
    }
    if (switched || changed.has('intelligence')) void this.#parts.update(view);
    if ((changed.has('files') || changed.has('sandbox')) && this.intelligence)
      view.dispatch({ annotations: filesChanged.of(true) });
    if (differs('highlightedLines')) this.#markLines(view);
    const { text, annotations: drawn = [] } = this.annotated ?? {};
    if (drawn.length && this.files[path] === text && (switched || changed.has('files')))
      view.dispatch({ effects: annotate.of(drawn) });
    if (differs('problems') || changed.has('readOnly')) {
      const diagnostics = problemDiagnostics(view.state, path, this.problems ?? [], (fix) => this.#applyFix(fix));
      showDiagnostics(view, 'Astro', diagnostics);
    }
    if (this.#wanted?.file === path) {
      const anchor = offsetOf(view.state.doc, this.#wanted);
      if (this.#wanted.line) view.dispatch({ selection: { anchor }, effects: scrollTo(anchor) });
      this.#wanted = undefined;
    }
    this.#onUpdated?.();
    this.#onUpdated = undefined;
  }

  #createDocuments(): Documents {
    const formatKey = keymap.of([{ key: 'Shift-Alt-f', run: () => (void this.format(), true) }]);
    const documents = new Documents(
      this.shadowRoot!,
      [
        settings.of([]),
        this.#parts.slots,
        markedLines,
        annotations((fold) => emit(this, 'unfold', fold)),
        formatKey,
        this.#tooltips.extension,
      ],
      (path, text) => emit(this, 'edit', { path, text }),
    );
    documents.view.contentDOM.addEventListener('focus', () => this.#parts.onFocus(documents.view));
    this.renderRoot.querySelector('.code')!.append(documents.view.dom, this.#tooltips.dom);
    return documents;
  }

  #markLines(view: EditorView): void {
    const lines = this.highlightedLines ?? [];
    view.dispatch({ effects: markLines.of(lines) });
    if (lines.length) view.dispatch({ effects: scrollTo(offsetOf(view.state.doc, { file: '', line: lines[0] })) });
  }

  #applyFix({ changes }: Fix): void {
    for (const [path, text] of Object.entries(changes)) emit(this, 'edit', { path, text });
  }
}

const scrollTo = (position: number) => EditorView.scrollIntoView(position, { y: 'center' });

declare global {
  interface HTMLElementTagNameMap {
    'orrery-editor': CodeEditor;
  }
}
