// A stored page: what a build writes, and what is shown until the live page has loaded.
import { sha256 } from '@noble/hashes/sha2.js';
import { ASTRO_VERSION } from '../../protocol/astro-version.ts';
import { toBase64Url } from '../base64.ts';
import type { Project } from '../project.ts';

/** Above this many characters, a stored page would come hardly sooner than the live one. */
export const MOST_STORED = 2 * 1024 * 1024;

export interface StoredPage {
  version: 1;
  /** The `pageKey` of the project that it was made from. */
  key: string;
  /** The whole page, with the project's styles, images and fonts in it. */
  html: string;
  /** Set if a script picks the page's colours. The page is then right only for a reader who prefers this scheme. */
  scheme?: 'light' | 'dark';
}

/** A digest of everything that decides a project's first page. */
export function pageKey({ files, path = '/', strict = false, mode = 'dev', astro, engine }: Project): string {
  const hash = sha256.create();
  const bytesOf = (content: string | Uint8Array) =>
    typeof content === 'string' ? new TextEncoder().encode(content) : content;
  hash.update(bytesOf(JSON.stringify([path, strict, mode, astro || ASTRO_VERSION])));
  // The fast engine makes stored pages, so none may stand for a page of the exact one.
  if (engine === 'exact') hash.update(bytesOf(engine));
  for (const name of Object.keys(files).sort()) {
    const bytes = bytesOf(files[name]);
    hash.update(bytesOf(JSON.stringify([name, bytes.length]))).update(bytes);
  }
  return toBase64Url(hash.digest());
}

/** Takes parsed JSON from anywhere, and says whether it is the stored page of this very project. */
export function isPageOf(project: Project, json: unknown): json is StoredPage {
  const { version, key, html } = Object(json) as Partial<StoredPage>;
  return version === 1 && typeof html === 'string' && html.length <= MOST_STORED && key === pageKey(project);
}
