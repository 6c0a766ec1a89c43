import { isPage as isAstroPage } from 'astro/dist/core/util.js';
import { pathToUrl } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { internalsOf } from '../internals.ts';

export { isFrontmatterValid } from '@astrojs/internal-helpers/frontmatter';
export { getMarkdownCodeForImages } from 'astro/dist/vite-plugin-markdown/images.js';

export const isPage = (site: Site, path: string): boolean => isAstroPage(pathToUrl(path), internalsOf(site).settings);
