// `astro:content`: Astro's content runtime, reading from this site's store.
import { urlToPath } from '../../core/files/paths.ts';
import type { Compile } from '../../core/site/feature.ts';
import { liveConfigCandidates } from './config-files.ts';

export const compile: Compile = ({ site, watch }) => {
  const candidates = liveConfigCandidates(urlToPath(site.settings.config.srcDir));
  watch(({ path, kind }) => kind !== 'change' && candidates.includes(path));
  const liveConfig = candidates.find(site.files.isFile);
  // Older releases lack the functions that are called with `?.`.
  // The live config imports this module in a cycle, so the exports that it may use come first.
  const code = `
    export { defineCollection, defineLiveCollection } from 'astro/content/config';
    export { z } from 'astro/zod';
    import * as runtime from 'astro/content/runtime';
    import { globalDataStore } from 'astro/content/data-store';
    import { reader, logger } from 'astro:data-layer-content';
    ${liveConfig ? `import { collections as liveCollections } from ${JSON.stringify(liveConfig)};` : 'const liveCollections = {};'}

    globalDataStore.set(reader);
    const options = { liveCollections, logger };
    export const getCollection = runtime.createGetCollection(options),
      getCollectionsMetadata = runtime.createGetCollectionsMetadata?.(options),
      getEntry = runtime.createGetEntry(options),
      getEntries = runtime.createGetEntries(getEntry),
      getLiveCollection = runtime.createGetLiveCollection(options),
      getLiveEntry = runtime.createGetLiveEntry(options),
      render = runtime.createRenderEntry?.(options) ?? runtime.renderEntry,
      reference = runtime.createReference(),
      getEntryBySlug = runtime.createDeprecatedFunction('getEntryBySlug'),
      getDataEntryById = runtime.createDeprecatedFunction('getDataEntryById');`;
  // A component that renders an entry must propagate the entry's styles to <head>.
  return { code, head: { containsHead: false, propagates: true } };
};
