import type { Stylesheet } from '../../core/graph/page-assets.ts';
import { splitId } from '../../core/files/paths.ts';
import { esbuildTransform } from '../scripts/esbuild-transform.ts';
import type { AssetUrls } from './asset-urls.ts';
import { INLINE_BYTES, type Output } from './output.ts';

/**
 * Turns pages' stylesheets into tags. Sheets that are always used together become one file, which those pages share.
 */
export class StyleChunks {
  /** The text of every `<style>` that has been put into a page. */
  readonly inlined = new Set<string>();
  #output: Output;
  #urls: AssetUrls;
  #users = new Map<string, string>();
  #minified = new Map<string, Promise<string>>();

  constructor(output: Output, urls: AssetUrls) {
    this.#output = output;
    this.#urls = urls;
  }

  noteUse(route: string, sheets: Stylesheet[]): void {
    for (const { id } of sheets) {
      const users = this.#users.get(id) ?? '';
      if (!users.endsWith(`\n${route}`)) this.#users.set(id, `${users}\n${route}`);
    }
  }

  async tags(sheets: Stylesheet[]): Promise<string> {
    const chunks: Stylesheet[] = [];
    for (const sheet of sheets) {
      const css = await this.#minify(sheet);
      const last = chunks.at(-1);
      // `@import` only counts at the start of a sheet.
      if (last && this.#users.get(last.id) === this.#users.get(sheet.id) && !css.includes('@import')) last.css += css;
      else if (css) chunks.push({ id: sheet.id, css });
    }
    const mode = this.#output.site.settings.config.build.inlineStylesheets;
    const tagOf = ({ id, css }: Stylesheet) => {
      if (mode === 'never' || (mode === 'auto' && css.length >= INLINE_BYTES))
        return `<link rel="stylesheet" href="${this.#output.link(this.#output.addAsset(splitId(id)[0], css, '.css'))}">`;
      this.inlined.add(css);
      return `<style>${css}</style>`;
    };
    return chunks.map(tagOf).join('');
  }

  #minify({ id, css }: Stylesheet): Promise<string> {
    const minify = async () =>
      (
        await esbuildTransform(this.#output.site, this.#urls.files(css), splitId(id)[0], {
          loader: 'css',
          minify: true,
          sourcemap: false,
        })
      ).code.trim();
    if (!this.#minified.has(css)) this.#minified.set(css, minify());
    return this.#minified.get(css)!;
  }
}
