import { parse } from 'es-module-lexer';
import { ownUrl, type BlobStore } from './blob-store.ts';

/**
 * The name of a function on the page's window that replaces `import()`, because an import must wait until the module
 * has a blob.
 */
export const DYNAMIC_IMPORT = '__orreryImport';

const quote = JSON.stringify;

const isPath = (specifier: string) => /^(\.{0,2}\/|https?:)/.test(specifier);

export const moduleAt = (specifier: string, base: string): string | undefined =>
  isPath(specifier) ? ownUrl(specifier, base)?.href : undefined;

/** A blob has no path to resolve against, so imports become whole URLs. `base` is left out for a page's inline script. */
export function absoluteImports(code: string, base?: string): { code: string; imports: string[] } {
  const imports: string[] = [];
  const edits: [from: number, to: number, text: string][] = [];
  try {
    for (const entry of code.includes('import') || code.includes('from') ? parse(code)[0] : []) {
      if (entry.type === 'dynamic')
        edits.push([entry.importStart, entry.dynamicStart, `${DYNAMIC_IMPORT}.bind(${quote(base ?? '')})`]);
      else if (!('specifier' in entry) || !entry.specifier) {
        if (base && code.startsWith('.url', entry.end))
          edits.push([entry.start, entry.end + '.url'.length, quote(base)]);
      } else if (!base) imports.push(entry.specifier);
      else if (moduleAt(entry.specifier, base)) {
        imports.push(moduleAt(entry.specifier, base)!);
        edits.push([entry.start - 1, entry.end + 1, quote(imports.at(-1))]);
      }
    }
  } catch {
    // The browser reports a syntax error better than the lexer does.
  }
  for (const [from, to, text] of edits.sort((a, b) => b[0] - a[0])) code = code.slice(0, from) + text + code.slice(to);
  return { code, imports };
}

interface StoredModule {
  code: string;
  imports: string[];
  blobUrl: string;
}

const script = (code: string) => new Blob([code], { type: 'text/javascript' });

/** The project's scripts as blobs. An import map leads from their true URLs to the blobs, which lets them form cycles. */
export class ModuleStore {
  readonly importMap: Record<string, string> = {};
  #blobs: BlobStore;
  #modules = new Map<string, Promise<StoredModule>>();

  constructor(blobs: BlobStore) {
    this.#blobs = blobs;
  }

  /** Resolves to a script's blob URL, once all that it imports is in `importMap`. */
  async load(url: string, written = url, seen = new Set<string>()): Promise<string> {
    seen.add(url);
    const { imports, blobUrl } = await this.#get(url, written);
    await Promise.all(imports.map((imported) => seen.has(imported) || this.load(imported, imported, seen)));
    return blobUrl;
  }

  /** The blob URL of a module that a page wrote itself, once all that it imports is in `importMap`. */
  async loadText(text: string, base: string): Promise<string> {
    const { code, imports } = absoluteImports(text, base);
    await Promise.all(imports.map((imported) => this.load(imported)));
    return this.#blobs.add(script(code), '');
  }

  /** A worker has no import map, so its modules name each other's blobs, and cannot form cycles. */
  async linkForWorker(url: string, linked = new Map<string, string>()): Promise<string> {
    if (linked.has(url)) return linked.get(url)!;
    linked.set(url, url);
    const module = await this.#get(url, url);
    let { code } = module;
    for (const imported of module.imports)
      code = code.replaceAll(quote(imported), quote(await this.linkForWorker(imported, linked)));
    return linked.set(url, this.#blobs.add(script(code), url)).get(url)!;
  }

  #get(url: string, written: string): Promise<StoredModule> {
    const fetchModule = async () => {
      const response = await this.#blobs.fetch(url, 'script').catch(() => undefined);
      const { code, imports } = absoluteImports(response?.ok ? await response.text() : '', url);
      const blobUrl = (this.importMap[url] = this.#blobs.add(
        response?.ok ? script(`${code}\n//# sourceURL=${url}`) : undefined,
        written,
      ));
      return { code, imports, blobUrl };
    };
    if (!this.#modules.has(url)) this.#modules.set(url, fetchModule());
    return this.#modules.get(url)!;
  }
}
