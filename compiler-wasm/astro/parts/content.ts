// The content layer.
export const PART = 'content';

export { imageSrcToImportId } from 'astro/dist/assets/utils/resolveImports.js';
export { ContentLayer } from 'astro/dist/content/content-layer.js';
export { getCollectionsMetadata } from 'astro/dist/content/metadata.js';
export { MutableDataStore } from 'astro/dist/content/mutable-data-store.js';
export { reloadContentConfigObserver } from 'astro/dist/content/utils.js';
