import { astroModules } from '../../astro/api/modules.ts';
import { setUpPrefetch, transitionModules } from '../../astro/api/transitions.ts';
import type { Feature } from '../../core/site/feature.ts';
import { withPageScripts } from './page-scripts.ts';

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
