import { astroModules } from '../../astro/api/modules.ts';
import { setUpPrefetch, transitionModules } from '../../astro/api/transitions.ts';
import { urlToPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import type { Feature, LoadContext } from '../../core/site/feature.ts';

/**
 * Makes every page import the scripts that integrations inject at the `page-ssr` stage, so that their styles reach it.
 */
function withPageScripts(compiled: Compiled, { site, side, id }: LoadContext): Compiled {
  const { scripts, config, injectedRoutes, pageExtensions } = site.settings;
  if (side !== 'server' || !scripts.some(({ stage }) => stage === 'page-ssr')) return compiled;
  const pages = `${urlToPath(config.srcDir)}pages`;
  const isRoute = id.startsWith(`${pages}/`)
    ? !id.includes('/_', pages.length)
    : injectedRoutes.some(({ entrypoint }) => entrypoint === id);
  const isPage = isRoute && pageExtensions.some((extension) => id.endsWith(extension));
  return isPage ? { ...compiled, code: `import 'astro:scripts/page-ssr.js';${compiled.code}` } : compiled;
}

/** What project code imports from Astro itself, and the scripts that Astro adds to pages. */
export const astroApi: Feature = {
  modules: { ...astroModules, ...transitionModules },
  resolveFirst: (request) => request.site.release.downloaded?.resolve(request),
  findModule: (specifier) =>
    /^astro[/:]/.test(specifier)
      ? import('../../astro/api/more-exports.ts').then(({ findExport }) => findExport(specifier))
      : undefined,
  start: setUpPrefetch,
  transform: withPageScripts,
};
