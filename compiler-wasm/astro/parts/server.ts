// What every site needs of Astro, to read its config and to answer requests.
export const PART = 'server';

export { getFileInfo } from '@astrojs/vite-plugin-astro/_internal/vite-plugin-utils/index.js';
export { clearActions } from 'astro/dist/actions/load.js';
export { fromRoutingStrategy, toFallbackType, toRoutingStrategy } from 'astro/dist/core/app/common.js';
export { DevFacadeApp } from 'astro/dist/core/app/dev-facade.js';
export { shouldAppendForwardSlash } from 'astro/dist/core/build/util.js';
export { cacheConfigToManifest } from 'astro/dist/core/cache/utils.js';
export { createBaseSettings } from 'astro/dist/core/config/settings.js';
export { validateConfig } from 'astro/dist/core/config/validate.js';
export { getSetCookiesFromResponse } from 'astro/dist/core/cookies/index.js';
export { getEnvironment, setEnvironment } from 'astro/dist/core/environment/index.js';
export { DefaultFetchHandler } from 'astro/dist/core/fetch/default-handler.js';
export { AstroLogger } from 'astro/dist/core/logger/core.js';
export { setLogger } from 'astro/dist/core/logger/manifest-logger.js';
export { setAmbientManifest } from 'astro/dist/core/manifest/ambient.js';
export { clearMiddleware } from 'astro/dist/core/middleware/load.js';
export { RedirectComponentInstance } from 'astro/dist/core/redirects/index.js';
export { getParams } from 'astro/dist/core/render/params-and-props.js';
export { getRouteCache } from 'astro/dist/core/render/route-cache.js';
export { createRequest } from 'astro/dist/core/request.js';
export { createRoutesList } from 'astro/dist/core/routing/create-manifest.js';
export { getDefaultRoutes } from 'astro/dist/core/routing/default.js';
export { parsePrerenderExport } from 'astro/dist/core/routing/prerender.js';
export { createRewriteRouteValidator } from 'astro/dist/core/routing/rewrite-validate.js';
export { findRouteToRewrite } from 'astro/dist/core/routing/rewrite.js';
export { getRouteTable, updateRouteTable } from 'astro/dist/core/routing/route-table.js';
export { validateAndDecodePathname } from 'astro/dist/core/util/pathname.js';
export { invalidVariablesToError } from 'astro/dist/env/errors.js';
export { getEnvFieldType, validateEnvPrefixAgainstSchema, validateEnvVariable } from 'astro/dist/env/validators.js';
export {
  runHookBuildDone,
  runHookBuildGenerated,
  runHookBuildSetup,
  runHookBuildStart,
  runHookConfigDone,
  runHookConfigSetup,
  runHookServerDone,
  runHookServerSetup,
  runHookServerStart,
} from 'astro/dist/integrations/hooks.js';
export { notFoundTemplate, subpathNotUsedTemplate, trailingSlashMismatchTemplate } from 'astro/dist/template/4xx.js';
export { evaluateBaseRewrite, resolveDevRoot } from 'astro/dist/vite-plugin-astro-server/base.js';
export { evaluateTrailingSlash } from 'astro/dist/vite-plugin-astro-server/trailing-slash.js';
