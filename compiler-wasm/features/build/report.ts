import type { PageWeight, Weight } from '../../../protocol/reports.ts';
import { asText } from '../../core/files/file-system.ts';
import { isProjectPath, projectPath, splitId } from '../../core/files/paths.ts';
import { inlineWeights, linkedUrls, sum, weigh } from '../../core/weights.ts';
import type { Linker } from './linker.ts';
import type { Output } from './output.ts';

/** Measures the size of pages. */
export class Scales {
  #output: Output;
  #linker: Linker;
  #renderers: Map<string, string>;
  #weights = new Map<string, Weight>();

  /** `renderers` maps the id of each framework's client entry point to the framework's name. */
  constructor(output: Output, linker: Linker, renderers: Map<string, string>) {
    this.#output = output;
    this.#linker = linker;
    this.#renderers = renderers;
  }

  /** Measures one page. `modules` lists the modules that the page was rendered with. */
  page(path: string, file: string, modules: string[]): PageWeight {
    const { files } = this.#output;
    const html = asText(files.get(file) ?? '');
    const inline = inlineWeights(html);
    const base = this.#output.site.settings.config.base.replace(/\/?$/, '/');
    const linked = (kind: 'css' | 'js') =>
      linkedUrls(html, kind).flatMap((url) => {
        const name = url.includes(`/${this.#output.assetsFolder}/`)
          ? url.slice(url.lastIndexOf(`/${this.#output.assetsFolder}/`) + 1)
          : url.slice(base.length);
        return files.has(decodeURI(name)) ? decodeURI(name) : [];
      });

    const bringers = new Map<string, string[]>();
    const inlinedScripts: string[] = [];
    for (const id of modules) {
      if (this.#linker.inlined(id) !== undefined) inlinedScripts.push(this.#nameOf(id));
      else
        for (const chunk of this.#linker.entries.get(id)!.chunks)
          bringers.set(chunk, [...(bringers.get(chunk) ?? []), this.#nameOf(id)]);
    }
    for (const script of linked('js')) if (!bringers.has(script)) bringers.set(script, ['a script tag']);
    const chunks = [...bringers].map(([chunk, broughtBy]) => ({ file: chunk, weight: this.#ofFile(chunk), broughtBy }));
    if (html.includes('<astro-island')) inlinedScripts.push("Astro's island loader");
    if (inline.js.raw)
      chunks.push({ file, weight: inline.js, broughtBy: inlinedScripts.length ? inlinedScripts : ['inline scripts'] });

    const css = sum([inline.css, ...linked('css').map((sheet) => this.#ofFile(sheet))]);
    return { path, file, html: weigh(html), css, js: sum(chunks.map(({ weight }) => weight)), chunks };
  }

  #nameOf(id: string): string {
    const [path, query] = splitId(id);
    if (this.#renderers.has(id)) return `the ${this.#renderers.get(id)} renderer`;
    if (path.startsWith('astro:scripts/')) return "an integration's script";
    const name = isProjectPath(path) ? projectPath(path) : path.replace(/.*node_modules\//, '');
    return query.includes('type=script') ? `a script in ${name}` : name;
  }

  #ofFile(file: string): Weight {
    if (!this.#weights.has(file)) this.#weights.set(file, weigh(this.#output.files.get(file) ?? ''));
    return this.#weights.get(file)!;
  }
}
