// What lists and writes static pages.
export const PART = 'build';

export { getOutFile, getOutFolder, getUrlForPath } from 'astro/dist/core/build/common.js';
export { redirectTemplate } from 'astro/dist/core/routing/3xx.js';
export { StaticPaths } from 'astro/dist/runtime/prerender/static-paths.js';
