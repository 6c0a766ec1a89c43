export { getFileInfo } from '@astrojs/vite-plugin-astro/_internal/vite-plugin-utils/index.js';
