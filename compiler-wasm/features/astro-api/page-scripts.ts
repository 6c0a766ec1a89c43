import { urlToPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import type { LoadContext } from '../../core/site/feature.ts';

/**
 * Makes every page import the scripts that integrations inject at the `page-ssr` stage, so that their styles reach it.
 */
export function withPageScripts(compiled: Compiled, { site, side, id }: LoadContext): Compiled {
  const { scripts, config, injectedRoutes, pageExtensions } = site.settings;
  if (side !== 'server' || !scripts.some(({ stage }) => stage === 'page-ssr')) return compiled;
  const pages = `${urlToPath(config.srcDir)}pages`;
  const isRoute = id.startsWith(`${pages}/`)
    ? !id.includes('/_', pages.length)
    : injectedRoutes.some(({ entrypoint }) => entrypoint === id);
  const isPage = isRoute && pageExtensions.some((extension) => id.endsWith(extension));
  return isPage ? { ...compiled, code: `import 'astro:scripts/page-ssr.js';${compiled.code}` } : compiled;
}
