import { readContentConfig, type ContentConfig } from '../astro/content/layer.ts';
import type { AstroLogger } from '../astro/settings.ts';
import { ROOT } from '../files/paths.ts';
import type { WatchList } from '../files/watch-list.ts';
import type { Site } from '../site/site.ts';

/**
 * Evaluates `content.config.*`, and notes on `watched` the files that it is made of. That the module graph has dropped
 * it says nothing: so it does with all that imports `astro:content` whenever an entry changes.
 */
export const loadContentConfig = (
  site: Site,
  logger: AstroLogger,
  watched: WatchList,
): Promise<ContentConfig | undefined> =>
  readContentConfig(site.settings, logger, async (path) => {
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
