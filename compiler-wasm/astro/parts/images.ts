// What makes a module of an image.
export const PART = 'images';

export { makeSvgComponent } from 'astro/dist/assets/svg/utils.js';
export { getImageAssetModule } from 'astro/dist/assets/utils/image-asset-code.js';
export { imageMetadata } from 'astro/dist/assets/utils/metadata.js';
