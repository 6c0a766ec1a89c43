import { html, nothing, type CSSResultGroup } from 'lit';
import { property } from 'lit/decorators.js';
import type { SourceLocation } from '../../protocol/reports.ts';
import { baseName } from '../../project/paths.ts';
import type { Workspace } from '../../project/workspace.ts';
import { StyledElement } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import { engineButton } from '../ui/engine-button.ts';
import { followChanges } from '../ui/subscription.ts';
import { placeOf } from '../../project/wording.ts';
import type { Activity } from './activity.ts';
import { panelStyles } from './parts.ts';

/** While it is in view, it renders again whenever the project or its activity changes. */
export class Panel extends StyledElement {
  static override styles: CSSResultGroup = panelStyles;

  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) activity!: Activity;
  @property({ type: Boolean }) active = false;

  constructor() {
    super();
    const update = () => this.active && this.requestUpdate();
    for (const source of [() => this.workspace, () => this.activity]) followChanges(this, source, update);
  }

  protected get isExact(): boolean {
    return this.workspace.settings.engine === 'exact';
  }

  /** Stands in place of something that the exact engine cannot give. */
  protected onlyWhenFast(what: string) {
    return html`<div class="empty">
      <p>The exact engine runs Astro unchanged, so it has no ${what}.</p>
      ${engineButton(this.workspace, 'fast')}
    </div>`;
  }

  /** A link into the editor. */
  protected source(location: SourceLocation | undefined, isShort = false) {
    if (!location) return nothing;
    const text = placeOf(isShort ? { file: baseName(location.file), line: location.line } : location);
    return html`<button class="link source" title=${placeOf(location)} @click=${() => this.workspace.reveal(location)}>
      ${text}
    </button>`;
  }

  /** Asks for the preview to be brought into view, where the screen has room for only one pane. */
  protected showPreview(): void {
    emit((this.getRootNode() as ShadowRoot).host, 'show-preview');
  }

  /** A link into the preview. */
  protected page(path: string) {
    const visit = () => {
      // A failure shows in the preview.
      this.workspace.sandbox?.navigate(path).catch(() => {});
      this.showPreview();
    };
    return html`<button class="link" title="Show in the preview" @click=${visit}>${path}</button>`;
  }
}
