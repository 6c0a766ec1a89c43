import { readContentConfig, type ContentConfig } from '../../astro/content/layer.ts';
import type { AstroLogger } from '../../astro/internals.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { WatchList } from '../../core/files/watch-list.ts';
import type { Site } from '../../core/site/site.ts';

/**
 * Evaluates `content.config.*`, and records its source files on `watched`. The module graph cannot tell when the config
 * has changed, because it drops every importer of `astro:content` whenever an entry changes.
 */
export const loadContentConfig = (
  site: Site,
  logger: AstroLogger,
  watched: WatchList,
): Promise<ContentConfig | undefined> =>
  readContentConfig(site, logger, async (path) => {
    const exports = await site.server.import(path, `${ROOT}/`);
    const records = new Set([await site.server.load(path)]);
    for (const record of records) {
      if (record.id === 'astro:content') continue;
      watched.watch(record.watched.isOutdatedBy);
      await site.server.cache.get(record.id, watched).catch(() => {});
      for (const imported of [...record.imports, ...record.dynamicImports]) records.add(imported);
    }
    return { ...exports };
  });
