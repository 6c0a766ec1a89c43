// The pieces of the font API.
export const PART = 'fonts';

export { DEFAULTS } from 'astro/dist/assets/fonts/constants.js';
export { collectComponentData } from 'astro/dist/assets/fonts/core/collect-component-data.js';
export { collectFontAssetsFromFaces } from 'astro/dist/assets/fonts/core/collect-font-assets-from-faces.js';
export { collectFontData } from 'astro/dist/assets/fonts/core/collect-font-data.js';
export { computeFontFamiliesAssets } from 'astro/dist/assets/fonts/core/compute-font-families-assets.js';
export { filterAndTransformFontFaces } from 'astro/dist/assets/fonts/core/filter-and-transform-font-faces.js';
export { getOrCreateFontFamilyAssets } from 'astro/dist/assets/fonts/core/get-or-create-font-family-assets.js';
export { optimizeFallbacks } from 'astro/dist/assets/fonts/core/optimize-fallbacks.js';
export { resolveFamily } from 'astro/dist/assets/fonts/core/resolve-family.js';
export { validateFamilyProperties } from 'astro/dist/assets/fonts/core/validate-family-properties.js';
export { CapsizeFontMetricsResolver } from 'astro/dist/assets/fonts/infra/capsize-font-metrics-resolver.js';
export { LevenshteinStringMatcher } from 'astro/dist/assets/fonts/infra/levenshtein-string-matcher.js';
export { MinifiableCssRenderer } from 'astro/dist/assets/fonts/infra/minifiable-css-renderer.js';
export { NodeFontTypeExtractor } from 'astro/dist/assets/fonts/infra/node-font-type-extractor.js';
export { RealSystemFallbacksProvider } from 'astro/dist/assets/fonts/infra/system-fallbacks-provider.js';
export { XxhashHasher } from 'astro/dist/assets/fonts/infra/xxhash-hasher.js';
