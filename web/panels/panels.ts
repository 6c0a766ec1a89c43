import { css, html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js';
import type { Workspace } from '../../project/workspace.ts';
import type { Activity } from './activity.ts';
import './build-panel.ts';
import './console-panel.ts';
import './output-panel.ts';
import { PANEL_LABELS, type PanelName } from './panel-names.ts';
import './problems-panel.ts';
import './repl-panel.ts';
import './requests/requests-panel.ts';
import './routes-panel.ts';

const tagOf = (name: PanelName) => unsafeStatic(`orrery-${name}-panel`);

/**
 * One project's panels. A panel that has been shown once stays in the DOM, hidden and idle, so that it keeps what was
 * typed into it.
 */
@customElement('orrery-panels')
export class Panels extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) activity!: Activity;
  @property() selected?: PanelName;

  #shown = new Set<PanelName>();

  override render() {
    if (this.selected) this.#shown.add(this.selected);
    return html`${[...this.#shown].map(
      (name) => staticHtml`<${tagOf(name)}
        role="tabpanel"
        aria-label=${PANEL_LABELS[name]}
        ?hidden=${name !== this.selected}
        .active=${name === this.selected}
        .workspace=${this.workspace}
        .activity=${this.activity}
      ></${tagOf(name)}>`,
    )}`;
  }

  static override styles = css`
    :host {
      display: flex;
      background: var(--orrery-background);
    }
  `;
}
