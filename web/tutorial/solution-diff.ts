import { css, html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { X } from 'lucide-static';
import type { Files } from '../../protocol/files.ts';
import '../editor/code-diff.ts';
import { noticeStyles } from '../embed/guest-theme.ts';
import { changesBetween, contentAt } from '../../project/changes.ts';
import { StyledElement } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import { fileTabs } from '../ui/file-tabs.ts';
import { iconButton } from '../ui/icon.ts';
import '../ui/tabs.ts';

/** Shows how the reader's files differ from the solution. Fires `apply` and `dismiss`. */
@customElement('orrery-solution-diff')
export class SolutionDiff extends StyledElement {
  @property({ attribute: false }) files!: Files;
  @property({ attribute: false }) solution!: Files;
  /** The file to show first, if it differs. */
  @property() open?: string;

  @state() private selected?: string;

  override render() {
    const paths = Object.keys(changesBetween(this.files, this.solution));
    const path = [this.selected, this.open].find((path) => path && paths.includes(path)) ?? paths[0];
    return html`<div class="toolbar">
        <strong>Solution</strong>
        <orrery-tabs
          label="Files that differ"
          .tabs=${fileTabs(paths)}
          .selected=${path}
          @tab-select=${({ detail }: CustomEvent<string>) => (this.selected = detail)}
        ></orrery-tabs>
        ${path ? html`<button class="primary" @click=${() => emit(this, 'apply')}>Use solution</button>` : nothing}
        ${iconButton('Back to my code', X, () => emit(this, 'dismiss'))}
      </div>
      ${this.#renderDiff(path)}`;
  }

  #renderDiff(path?: string) {
    if (!path) return html`<p class="notice">Your files are the same as the solution.</p>`;
    const [mine, theirs] = [this.files, this.solution].map((files) => contentAt(files, path) ?? '');
    if (typeof mine !== 'string' || typeof theirs !== 'string') {
      return html`<p class="notice">The solution changes ${path}, which is not text.</p>`;
    }
    return html`<orrery-code-diff
      wrap
      label="Changes to ${path}"
      .path=${path}
      .original=${mine}
      .text=${theirs}
    ></orrery-code-diff>`;
  }

  static override styles = [
    noticeStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        background: var(--orrery-background);
      }
      .toolbar {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 0 6px 0 14px;
        border-bottom: 1px solid var(--orrery-border);
        background: var(--orrery-surface);
      }
      orrery-tabs {
        flex: 1;
      }
    `,
  ];
}
