import { css, html } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import {
  Blocks,
  Calculator,
  Languages,
  Lock,
  Newspaper,
  Orbit,
  Palette,
  PencilLine,
  Rocket,
  Sparkles,
} from 'lucide-static';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { icon } from '../../ui/icon.ts';
import { fetchText } from '../projects/fetch-text.ts';
import { openExample } from '../projects/opening.ts';
import { exampleQuery } from '../projects/sources.ts';
import { Dialog } from './dialog.ts';

interface Example {
  name: string;
  title: string;
  description: string;
}

const icons: Record<string, string> = {
  starter: Rocket,
  scratch: PencilLine,
  blog: Newspaper,
  tailwind: Palette,
  frameworks: Blocks,
  calculators: Calculator,
  'view-transitions': Sparkles,
  'login-guard': Lock,
  locales: Languages,
};

@customElement('orrery-examples-dialog')
export class ExamplesDialog extends Dialog {
  protected heading = 'Examples';

  @state() private examples?: Example[];
  @state() private opening?: Example;

  override async firstUpdated() {
    super.firstUpdated();
    await this.attempt(async () => {
      this.examples = JSON.parse(
        await fetchText(new URL('examples/index.json', deploymentUrl()), 'The list of examples'),
      );
    });
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('.card')?.focus();
  }

  protected renderContent() {
    return html`
      <p class="muted">Each opens as a new project. The one you are working on stays under Projects.</p>
      <progress aria-label="Loading the examples" ?hidden=${Boolean(this.examples || this.error)}></progress>
      <ul>
        ${this.examples?.map(
          (example) =>
            html`<li>
              <a
                class="card button outlined"
                href=${exampleQuery(example.name)}
                @click=${(event: MouseEvent) => this.#open(example, event)}
              >
                ${icon(icons[example.name] ?? Orbit)}
                <strong>${example.title}</strong>
                <span class="muted">${example === this.opening ? 'Opening…' : example.description}</span>
              </a>
            </li>`,
        )}
      </ul>
      <p class="muted small">Orrery is an independent project. It is not made or endorsed by the Astro project.</p>
    `;
  }

  async #open(example: Example, event: MouseEvent) {
    // With one of these keys the browser opens the link in another tab or window.
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    this.opening = example;
    await this.attempt(() => openExample(example.name));
    this.opening = undefined;
  }

  static override styles = css`
    :host {
      --width: 860px;
    }
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
      gap: 10px;
    }
    .card {
      display: grid;
      grid-template-columns: auto 1fr;
      align-content: start;
      justify-content: stretch;
      gap: 8px 10px;
      width: 100%;
      height: 100%;
      padding: 14px;
      border-radius: 10px;
      font-weight: 400;
      text-align: left;
      white-space: normal;
    }
    .card:hover {
      border-color: var(--orrery-accent);
    }
    .card .icon {
      padding: 7px;
      border-radius: 50%;
      background: var(--orrery-selected);
      color: var(--orrery-accent);
    }
    .card strong {
      font-size: 14px;
      font-weight: 600;
    }
    .card .muted {
      grid-column: 1 / -1;
    }
  `;
}
