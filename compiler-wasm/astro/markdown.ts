export { isPage } from 'astro/dist/core/util.js';
export { getMarkdownCodeForImages } from 'astro/dist/vite-plugin-markdown/images.js';
