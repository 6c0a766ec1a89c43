import { html, nothing, type ReactiveControllerHost } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ASTRO_VERSION } from '../../../../protocol/astro-version.ts';
import { LOCK_FILES } from '../../../../project/packages/files.ts';
import { placeholderStyle } from '../../../../project/embed/options.ts';
import {
  elementSnippet,
  iframeSnippet,
  markdownSnippet,
  type EmbedOptions,
} from '../../../../project/embed/snippets.ts';
import { titleOf } from '../../../../project/saved-project.ts';
import { deploymentUrl } from '../../../sandbox/deployment-url.ts';
import { embedFields } from './embed-fields.ts';
import { warning, type ShareForm, type Sheet } from './form.ts';
import { lengthAdvice, lengthNote } from './link-length.ts';
import type { Packing } from './packing.ts';

/** The Element, Iframe and Markdown tabs. They share their options. One preview keeps running between the first two. */
export class EmbedForms {
  readonly element: ShareForm = {
    label: 'Element',
    sheet: () =>
      this.#sheet('A live playground for any page that allows scripts.', (data) =>
        elementSnippet(deploymentUrl(), data, this.#options),
      ),
  };

  readonly iframe: ShareForm = {
    label: 'Iframe',
    sheet: () =>
      this.#sheet('A live playground for a blog that allows no scripts.', (data) =>
        iframeSnippet(deploymentUrl(), data, titleOf(this.#packing.project), this.#options),
      ),
  };

  readonly markdown: ShareForm = {
    label: 'Markdown',
    sheet: () => {
      const { project, files, leftOut: unwanted } = this.#packing;
      // Locks are long, and of no use to a reader. The site's own Orrery chooses the release, unless package.json does.
      const kept = Object.entries(files).filter(([path]) => !unwanted.has(path) && !LOCK_FILES.includes(path));
      const astro = project.astro === ASTRO_VERSION ? undefined : project.astro;
      const { text, leftOut } = markdownSnippet({ ...project, astro, files: Object.fromEntries(kept) }, this.#options);
      return {
        about: html`Code fences that run in an Astro site, after <code>npx astro add orrery-playground</code>.`,
        above: this.#fields(),
        text,
        below: leftOut.length
          ? warning(`A fence holds only text, so these are left out: ${leftOut.join(', ')}.`)
          : nothing,
      };
    },
  };

  #host: ReactiveControllerHost;
  #packing: Packing;
  #options: EmbedOptions = {};
  #hasAskedForElement = false;
  #failure?: string;

  constructor(host: ReactiveControllerHost, packing: Packing) {
    this.#host = host;
    this.#packing = packing;
  }

  #fields() {
    return embedFields(this.#packing.project, this.#options, (name, value) => {
      this.#options = { ...this.#options, [name]: value };
      this.#host.requestUpdate();
    });
  }

  #sheet(about: string, snippetOf: (data: string) => string): Sheet {
    const { data, link } = this.#packing;
    return {
      about,
      above: html`${this.#fields()} ${this.#preview(link)}`,
      text: data ? snippetOf(data) : '',
      below: lengthAdvice(this.#packing),
      note: lengthNote(link),
    };
  }

  #loadElement(): void {
    this.#hasAskedForElement = true;
    import('../../../embed/playground-element.ts').catch((error: Error) => {
      this.#failure = error.message;
      this.#host.requestUpdate();
    });
  }

  /** The preview is given the link and never the files, because an embed trusts `files` and does not trust a link. */
  #preview(link: string) {
    if (!this.#hasAskedForElement) this.#loadElement();
    if (this.#failure) return warning(`The preview could not be downloaded: ${this.#failure}`);
    const option = (name: keyof EmbedOptions) => this.#options[name] || nothing;
    const style = placeholderStyle(this.#options.height || undefined);
    if (!link) return html`<div style=${style}></div>`;
    // The preview may be below the dialog's fold. A new element is the only way to see the start button again.
    const loading = this.#options.loading === 'click' ? 'click' : 'eager';
    return keyed(
      loading,
      html`<orrery-playground
        label="Preview of the embed"
        style=${style}
        link=${link}
        loading=${loading}
        layout=${option('layout')}
        theme=${option('theme')}
        height=${option('height')}
        open=${option('open')}
        path=${option('path')}
        highlight=${option('highlight')}
        hidden-files=${option('hidden-files')}
        readonly-files=${option('readonly-files')}
        ?strict=${!!this.#options.strict}
      ></orrery-playground>`,
    );
  }
}
