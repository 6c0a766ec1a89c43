/**
 * What Astro's modules export. A test compares this with the modules themselves. Where two modules export a name, the
 * first wins.
 */
export const ASTRO_NAMES: Record<string, string> = {
  'astro/zod': 'z',
  'astro:content':
    'defineCollection defineLiveCollection getCollection getCollectionsMetadata getDataEntryById getEntries getEntry getEntryBySlug getLiveCollection getLiveEntry reference render z',
  'astro/loaders': 'file glob',
  'astro:assets':
    'Font Image Picture experimental_getFontFileURL fontData getConfiguredImageService getImage imageConfig inferRemoteSize isLocalService',
  'astro:components': 'Code Debug',
  'astro:middleware': 'defineMiddleware sequence',
  'astro:actions':
    'ACTION_QUERY_PARAMS ActionError actions defineAction getActionContext getActionPath isActionError isInputError',
  'astro:transitions': 'ClientRouter fade slide',
  'astro:transitions/client':
    'TransitionBeforePreparationEvent TransitionBeforeSwapEvent navigate supportsViewTransitions swapFunctions transitionEnabledOnThisPage',
  'astro:i18n':
    'getAbsoluteLocaleUrl getAbsoluteLocaleUrlList getLocaleByPath getPathByLocale getRelativeLocaleUrl getRelativeLocaleUrlList middleware normalizeTheLocale notFound pathHasLocale redirectToDefaultLocale redirectToFallback requestHasLocale toCodes toPaths',
  'astro:prefetch': 'prefetch',
  'astro:env/server': 'getSecret',
  'astro:config/client': 'base build compressHTML i18n image serverIslandRoutePrefix site trailingSlash',
  'astro:config/server':
    'base build cacheDir compressHTML i18n image outDir publicDir root serverIslandRoutePrefix site srcDir trailingSlash',
  'astro/config':
    'defineConfig envField fontProviders getViteConfig logHandlers memoryCache mergeConfig passthroughImageService sessionDrivers sharpImageService svgoOptimizer validateConfig',
  'astro/container': 'experimental_AstroContainer',
  'astro:container': 'loadRenderers',
  'astro:static-paths': 'StaticPaths',
  'astro/errors': 'AstroError AstroErrorData',
  'astro/toolbar': 'defineToolbarApp',
  '@astrojs/rss': 'getRssString pagesGlobToRssItems rssSchema',
};

/** These names are everyday words, so they are offered only in the file that takes over Astro's request handling. */
export const FETCH_NAMES: Record<string, string> = {
  'astro/fetch': 'FetchState actions astro cache i18n middleware notFound pages redirects sessions trailingSlash',
  'astro/hono':
    'FetchState actions astro cache getFetchState i18n middleware notFound pages redirects sessions trailingSlash',
};

/** The default exports that Astro's docs import in a config, by the names that they get there. */
export const CONFIG_DEFAULTS: Record<string, string> = {
  mdx: '@astrojs/mdx',
  node: '@astrojs/node',
  preact: '@astrojs/preact',
  react: '@astrojs/react',
  sitemap: '@astrojs/sitemap',
  solid: '@astrojs/solid-js',
  solidJs: '@astrojs/solid-js',
  svelte: '@astrojs/svelte',
  tailwindcss: '@tailwindcss/vite',
  vue: '@astrojs/vue',
};

export const modulesExporting = (name: string, table = ASTRO_NAMES): string[] =>
  Object.keys(table).filter((module) => table[module].split(' ').includes(name));
