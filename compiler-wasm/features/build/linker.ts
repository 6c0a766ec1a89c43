import type { Stylesheet } from '../../core/graph/page-assets.ts';
import { pluginDriver } from '../vite-plugins/hooks.ts';
import { AssetUrls, FILE_URL, modulesIn, parseWritten } from './asset-urls.ts';
import { bundleClient, type BundledEntry } from './client-bundle.ts';
import { INLINE_BYTES, type Output } from './output.ts';
import { StyleChunks } from './style-chunks.ts';

const DEV_STYLE = /<style data-vite-dev-id="([^"]*)">([^]*?)<\/style>/g;
const HOISTED_SCRIPT = /<script type="module" src="([^"]*type=script[^"]*)"><\/script>/g;

/** Turns text that was rendered with dev mode's styles and URLs into the build's final output. */
export class Linker {
  entries = new Map<string, BundledEntry>();
  readonly urls: AssetUrls;
  /** The stylesheets that dev mode put into pages, and that linking has taken out. */
  readonly replacedStyles = new Set<string>();
  #output: Output;
  #styles: StyleChunks;

  constructor(output: Output) {
    this.#output = output;
    this.urls = new AssetUrls(output);
    this.#styles = new StyleChunks(output, this.urls);
  }

  /** Bundles these modules together with the earlier modules. Does nothing if all of them are already bundled. */
  async bundle(ids: string[]): Promise<void> {
    if (ids.every((id) => this.entries.has(id))) return;
    this.entries = await bundleClient([...new Set([...this.entries.keys(), ...ids])], this.#output, this.urls);
  }

  noteStyles = (route: string, html: string): void => this.#styles.noteUse(route, this.#sheetsOf(html));

  /** Returns a script's code if it is small enough to be inlined in the page, and undefined otherwise. */
  inlined(id: string): string | undefined {
    const { chunks, standsAlone } = this.entries.get(id)!;
    const code = this.#output.files.get(chunks[0]) as string;
    return id.includes('type=script') && standsAlone && code.length < INLINE_BYTES ? code.trim() : undefined;
  }

  inlinedScripts(): string[] {
    return [...this.entries.keys()].flatMap((id) => this.inlined(id) || []);
  }

  get inlinedStyles(): Set<string> {
    return this.#styles.inlined;
  }

  async link(text: string, isHtml: boolean): Promise<string> {
    await this.bundle(modulesIn(text));
    await this.urls.stylesheets(text);
    const withModules = (isHtml ? await this.#linkHead(text) : text).replace(FILE_URL, (written) => {
      const { id, isModule } = parseWritten(written);
      return isModule ? this.#output.link(this.entries.get(id)!.chunks[0]) : written;
    });
    return this.urls.files(withModules);
  }

  #sheetsOf(html: string): Stylesheet[] {
    const own = [...html.matchAll(DEV_STYLE)].map(([, id, css]) => ({ id: id.replace(/&(amp|#38);/g, '&'), css }));
    const fromScripts = modulesIn(html).flatMap((id) => this.entries.get(id)!.styles);
    const late = pluginDriver(this.#output.site)?.output.lateStyles;
    return [...own, ...fromScripts]
      .filter(({ id }, index, all) => all.findIndex((other) => other.id === id) === index)
      .map(({ id, css }) => ({ id, css: late?.get(id) ?? css }));
  }

  async #linkHead(html: string): Promise<string> {
    for (const [, , css] of html.matchAll(DEV_STYLE)) this.replacedStyles.add(css);
    const tags = await this.#styles.tags(this.#sheetsOf(html));
    const at = [html.search(DEV_STYLE), html.indexOf('</head>'), /^<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0].find(
      (offset) => offset >= 0,
    )!;
    return (html.slice(0, at) + tags + html.slice(at).replace(DEV_STYLE, '')).replace(HOISTED_SCRIPT, (tag, src) => {
      const code = this.inlined(parseWritten(src).id);
      return code === undefined ? tag : code && `<script type="module">${code}</script>`;
    });
  }
}
