import type { Site } from '../../core/site/site.ts';
import { astroOf } from '../internals.ts';

/** The exports of `astro:config/client`. */
export function clientConfig(site: Site) {
  const { config } = site.settings;
  const { fromRoutingStrategy, toFallbackType, toRoutingStrategy } = astroOf(site);
  const { base, trailingSlash, compressHTML, i18n, image } = config;
  const routing =
    i18n && fromRoutingStrategy(toRoutingStrategy(i18n.routing, i18n.domains), toFallbackType(i18n.routing));
  return {
    base,
    site: config.site,
    trailingSlash,
    compressHTML,
    serverIslandRoutePrefix: config.serverIslands?.routePrefix,
    build: { format: config.build.format },
    image: { objectFit: image.objectFit, objectPosition: image.objectPosition, layout: image.layout },
    i18n: i18n && {
      defaultLocale: i18n.defaultLocale,
      locales: i18n.locales,
      routing,
      fallback: i18n.fallback,
      domains: i18n.domains,
    },
  };
}

/** The exports of `astro:config/server`. */
export function serverConfig(site: Site) {
  const { root, srcDir, publicDir, outDir, cacheDir, build } = site.settings.config;
  const { server, client, format, assetsPrefix } = build;
  return {
    ...clientConfig(site),
    root,
    srcDir,
    publicDir,
    outDir,
    cacheDir,
    build: { server, client, format, assetsPrefix },
  };
}
