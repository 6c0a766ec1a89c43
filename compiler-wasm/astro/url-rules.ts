// The checks that `astro dev` applies to a URL before it matches routes.
import type { AstroConfig } from 'astro';
import { notFoundTemplate, subpathNotUsedTemplate, trailingSlashMismatchTemplate } from 'astro/dist/template/4xx.js';
import { evaluateBaseRewrite, resolveDevRoot } from 'astro/dist/vite-plugin-astro-server/base.js';
import { evaluateTrailingSlash } from 'astro/dist/vite-plugin-astro-server/trailing-slash.js';

const notFound = (html: string) => new Response(html, { status: 404, headers: { 'content-type': 'text/html' } });

/** Returns the path without the base, still encoded, or a response that refuses the URL. */
export function applyUrlRules(
  config: AstroConfig,
  url: URL,
  accept: string | undefined,
  isPublicFile: (path: string) => boolean,
): string | Response {
  let pathname: string;
  try {
    pathname = decodeURI(url.pathname);
  } catch {
    return new Response('Bad Request', { status: 400 });
  }
  const slash = evaluateTrailingSlash(pathname, url.search, config.trailingSlash);
  if (slash.action === 'redirect')
    return new Response(null, { status: slash.status, headers: { location: encodeURI(slash.location) } });
  if (slash.action === 'reject') return notFound(trailingSlashMismatchTemplate(pathname, config.trailingSlash));

  const { devRoot, devRootReplacement } = resolveDevRoot(config.base, config.site);
  const base = evaluateBaseRewrite(url.pathname, pathname, accept, devRoot, devRootReplacement);
  if (base.action === 'rewrite') return base.newUrl;
  if (base.action === 'not-found') return notFound(notFoundTemplate(pathname));
  if (base.action === 'not-found-subpath' || isPublicFile(url.pathname))
    return notFound(subpathNotUsedTemplate(devRoot, pathname));
  return url.pathname;
}
