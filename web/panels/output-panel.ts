import { css, html } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { FileCode } from 'lucide-static';
import type { FileOutput } from '../../protocol/reports.ts';
import '../editor/code-viewer.ts';
import { choices } from '../ui/helpers.ts';
import { Panel } from './panel.ts';
import { empty, failure } from './parts.ts';
import { Query } from './query.ts';

const VIEWS = { js: 'JavaScript', css: 'CSS', tree: 'Syntax tree', html: 'Page HTML' };

@customElement('orrery-output-panel')
export class OutputPanel extends Panel {
  @state() private view: keyof typeof VIEWS = 'js';

  #output = new Query<FileOutput>(this);
  #html = new Query<string>(this);

  override willUpdate() {
    const { sandbox, open, files, settings, page } = this.workspace;
    if (!this.active) return;
    if (this.view === 'html') this.#html.follow(sandbox, [page], () => sandbox?.pageHtml());
    else if (!this.isExact)
      this.#output.follow(open, [sandbox, files, settings], () => (open ? sandbox?.output(open) : undefined));
  }

  override render() {
    const subject = this.view === 'html' ? this.workspace.path : this.workspace.open;
    return html`<div class="tools">
        ${choices('Show', VIEWS, this.view, (view) => (this.view = view))}
        <span class="grow mono muted truncate wide">${subject}</span>
      </div>
      ${this.#renderText(subject)}`;
  }

  #renderText(subject?: string) {
    const { view } = this;
    const { answer, error } = view === 'html' ? this.#html : this.#output;
    if (!this.workspace.sandbox) return empty(FileCode, 'The project is not running.');
    if (this.isExact && view !== 'html') return this.onlyWhenFast('compiled output to show');
    if (!subject) return empty(FileCode, 'Open a file to see what it compiles to.');
    if (error) return failure(error);
    if (answer === undefined) return empty(FileCode, 'Compiling…');
    const text = view === 'html' ? this.#html.answer : this.#output.answer?.[view];
    if (!text) return empty(FileCode, `${subject} has no ${{ ...VIEWS, tree: 'syntax tree', html: 'HTML' }[view]}.`);
    return html`<orrery-code-viewer
      .text=${text}
      path="output.${view === 'tree' ? 'json' : view}"
      label="${VIEWS[view]} of ${subject}"
      wrap
    ></orrery-code-viewer>`;
  }

  static override styles = css`
    orrery-code-viewer {
      flex: 1;
      height: auto;
      min-height: 0;
    }
  `;
}
