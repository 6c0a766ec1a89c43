// What makes a module of a Markdown file.
export const PART = 'markdown';

export { isFrontmatterValid, parseFrontmatter } from '@astrojs/internal-helpers/frontmatter';
export { isPage } from 'astro/dist/core/util.js';
export { getMarkdownCodeForImages } from 'astro/dist/vite-plugin-markdown/images.js';
