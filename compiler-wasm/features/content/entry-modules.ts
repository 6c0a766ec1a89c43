import { absolutePath } from '../../core/files/paths.ts';
import type { ModuleRecord } from '../../core/graph/module-record.ts';
import { collectStyles } from '../../core/graph/page-assets.ts';
import type { Site } from '../../core/site/site.ts';
import { ENTRY_FLAG } from '../../astro/markdown/entry-flag.ts';

/**
 * Entries that are compiled when they are rendered, as MDX is. No page imports them in the module graph, so their
 * styles reach only the pages that render them, and a page costs the same however many entries there are.
 */
export class EntryModules {
  #site: Site;
  #rendered = new Set<ModuleRecord>();

  constructor(site: Site) {
    this.#site = site;
  }

  /** Returns an entry's module loader, in the form that Astro's `render()` expects. */
  get(filePath: string): () => Promise<object> {
    return async () => {
      const { server } = this.#site;
      const id = absolutePath(filePath) + (/\.(mdx|mdoc)$/.test(filePath) ? '' : `?${ENTRY_FLAG}`);
      const record = await server.load(id);
      this.#rendered.add(record);
      const collectedStyles = collectStyles(record).map(({ id, css }) => ({ id, content: css }));
      return { default: { __astroPropagation: true, getMod: () => server.import(id, id), collectedStyles } };
    };
  }

  /** Whether an edit has outdated an entry that was rendered. If so, `getStaticPaths` may hold a stale result. */
  takeOutdated(): boolean {
    const outdated = [...this.#rendered].filter((record) => !this.#site.server.holds(record));
    for (const record of outdated) this.#rendered.delete(record);
    return outdated.length > 0;
  }
}
