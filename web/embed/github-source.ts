// Loads an embed's project from GitHub, with all that the reader sees of that. Load it with `import()`.
import { css, html, LitElement, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { TriangleAlert, X } from 'lucide-static';
import { gistAddress, openFromGitHub, repositoryAddress } from '../../project/github/open.ts';
import type { Step } from '../../project/github/remote.ts';
import { controls } from '../ui/controls.ts';
import { icon, iconButton } from '../ui/icon.ts';
import '../ui/site-choice.ts';
import type { Loading, Source } from './source.ts';

const progress = ({ label, done, total }: Step) =>
  html`<div class="notice">
    <progress aria-label="Opening from GitHub" max=${total || nothing} value=${total ? done : nothing}></progress>
    <p>${label}${total ? `: ${done} of ${total}` : nothing}</p>
  </div>`;

export async function loadFromGitHub(
  { github, gist }: { github: string; gist: string },
  { signal, show }: Loading,
): Promise<Source> {
  const chooseSite = (folders: string[]) =>
    new Promise<string>((choose, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      show(
        html`<div class="notice"><orrery-site-choice .folders=${folders} .choose=${choose}></orrery-site-choice></div>`,
      );
    });
  const address = github ? repositoryAddress(github) : gistAddress(gist);
  const { project, notes } = await openFromGitHub(address, {
    signal,
    chooseSite,
    onProgress: (step) => show(progress(step)),
  });
  return {
    project,
    trusted: false,
    remark: notes.length ? html`<orrery-embed-notes .notes=${notes}></orrery-embed-notes>` : undefined,
  };
}

/** Says below the panes which files were left out, until the reader dismisses it. */
@customElement('orrery-embed-notes')
export class EmbedNotes extends LitElement {
  @property({ attribute: false }) notes: string[] = [];
  @state() private dismissed = false;

  override render() {
    if (this.dismissed) return nothing;
    return html`<div role="status">
      ${icon(TriangleAlert)}
      <p tabindex="0">${this.notes.join('\n')}</p>
      ${iconButton('Dismiss', X, () => (this.dismissed = true))}
    </div>`;
  }

  static override styles = [
    controls,
    css`
      div {
        display: flex;
        align-items: center;
        gap: 10px;
        padding: 4px 6px 4px 12px;
        border-top: 1px solid var(--orrery-border);
        background: var(--orrery-surface);
        font-size: 12px;
      }
      div > .icon {
        color: var(--orrery-warning);
      }
      p {
        flex: 1;
        max-height: 4.5em;
        margin: 0;
        overflow: auto;
        overflow-wrap: anywhere;
        white-space: pre-line;
      }
    `,
  ];
}
