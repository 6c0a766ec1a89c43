import { gzipSync } from 'fflate';
import type { FileContent } from '../../../protocol/files.ts';
import type { PageWeight, Weight } from '../../../protocol/reports.ts';
import { asBytes, asText } from '../../core/files/file-system.ts';
import { isProjectPath, projectPath, splitId } from '../../core/files/paths.ts';
import type { Linker } from './linker.ts';
import type { Output } from './output.ts';

const INLINE_STYLE = /<style\b[^>]*>([^]*?)<\/style>/gi;
const INLINE_SCRIPT = /<script\b(?![^>]*\btype="(?!module|text\/javascript))[^>]*>([^]*?)<\/script>/gi;
const LINKED = /<(?:link|script)\b[^>]*?\b(?:href|src)="([^"?#]+\.(css|m?js))["?#]/gi;

function weigh(content: FileContent): Weight {
  const bytes = asBytes(content);
  return { raw: bytes.length, gzip: bytes.length && gzipSync(bytes).length };
}

const sum = (weights: Weight[]): Weight =>
  weights.reduce((a, b) => ({ raw: a.raw + b.raw, gzip: a.gzip + b.gzip }), { raw: 0, gzip: 0 });

/** Measures the size of pages. Inlined code counts both as CSS or JavaScript and as part of the HTML. */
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
    const inline = (pattern: RegExp) => weigh([...html.matchAll(pattern)].map(([, code]) => code).join(''));
    const base = this.#output.site.settings.config.base.replace(/\/?$/, '/');
    const linked = (isCss: boolean) =>
      [...html.matchAll(LINKED)].flatMap(([, url, extension]) => {
        const name = url.includes(`/${this.#output.assetsFolder}/`)
          ? url.slice(url.lastIndexOf(`/${this.#output.assetsFolder}/`) + 1)
          : url.slice(base.length);
        return (extension === 'css') === isCss && files.has(decodeURI(name)) ? decodeURI(name) : [];
      });

    const bringers = new Map<string, string[]>();
    const inlinedScripts: string[] = [];
    for (const id of modules) {
      if (this.#linker.inlined(id) !== undefined) inlinedScripts.push(this.#nameOf(id));
      else
        for (const chunk of this.#linker.entries.get(id)!.chunks)
          bringers.set(chunk, [...(bringers.get(chunk) ?? []), this.#nameOf(id)]);
    }
    for (const script of linked(false)) if (!bringers.has(script)) bringers.set(script, ['a script tag']);
    const chunks = [...bringers].map(([chunk, broughtBy]) => ({ file: chunk, weight: this.#ofFile(chunk), broughtBy }));
    const inlineJs = inline(INLINE_SCRIPT);
    if (html.includes('<astro-island')) inlinedScripts.push("Astro's island loader");
    if (inlineJs.raw)
      chunks.push({ file, weight: inlineJs, broughtBy: inlinedScripts.length ? inlinedScripts : ['inline scripts'] });

    const css = sum([inline(INLINE_STYLE), ...linked(true).map((sheet) => this.#ofFile(sheet))]);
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
