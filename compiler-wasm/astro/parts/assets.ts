// What the modules behind `astro:assets` are generated with.
export const PART = 'assets';

export { generateImageStylesCSS } from 'astro/dist/assets/utils/generateImageStylesCSS.js';
export { getImageServiceConfig } from 'astro/dist/assets/utils/service-config.js';
