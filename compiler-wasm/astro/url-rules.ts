// The checks that `astro dev` applies to a URL before it matches routes.
import type { Site } from '../core/site/site.ts';
import { astroOf } from './internals.ts';

const notFound = (html: string) => new Response(html, { status: 404, headers: { 'content-type': 'text/html' } });

/** Returns the path without the base, still encoded, or a response that refuses the URL. */
export function applyUrlRules(
  site: Site,
  url: URL,
  accept: string | undefined,
  isPublicFile: (path: string) => boolean,
): string | Response {
  const astro = astroOf(site);
  const { config } = site.settings;
  let pathname: string;
  try {
    pathname = decodeURI(url.pathname);
  } catch {
    return new Response('Bad Request', { status: 400 });
  }
  const slash = astro.evaluateTrailingSlash(pathname, url.search, config.trailingSlash);
  if (slash.action === 'redirect')
    return new Response(null, { status: slash.status, headers: { location: encodeURI(slash.location) } });
  if (slash.action === 'reject') return notFound(astro.trailingSlashMismatchTemplate(pathname, config.trailingSlash));

  const { devRoot, devRootReplacement } = astro.resolveDevRoot(config.base, config.site);
  const base = astro.evaluateBaseRewrite(url.pathname, pathname, accept, devRoot, devRootReplacement);
  if (base.action === 'rewrite') return base.newUrl;
  if (base.action === 'not-found') return notFound(astro.notFoundTemplate(pathname));
  if (base.action === 'not-found-subpath' || isPublicFile(url.pathname))
    return notFound(astro.subpathNotUsedTemplate(devRoot, pathname));
  return url.pathname;
}
