import { pathToUrl } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { internalsOf, loadPart } from '../internals.ts';
import * as markdownPart from '../parts/markdown.ts';
import { readFrontmatter } from './frontmatter.ts';

export async function loadMarkdownHelpers(site: Site) {
  const { getMarkdownCodeForImages, isFrontmatterValid, isPage, parseFrontmatter } = await loadPart(site, markdownPart);
  return {
    getMarkdownCodeForImages,
    isFrontmatterValid,
    isPage: (path: string): boolean => isPage(pathToUrl(path), internalsOf(site).settings),
    readFrontmatter: (text: string, file: string) => readFrontmatter(text, file, parseFrontmatter),
  };
}
