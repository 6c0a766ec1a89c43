import type { RouteData, SSRManifest } from 'astro';
import { ROOT } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { astroOf, downloadedOf, internalsOf } from './internals.ts';

const MEGABYTE = 1024 * 1024;

/** An engine keeps one key, so that a page's server islands can still be fetched after the config is edited. */
const createKey = () => crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, true, ['encrypt', 'decrypt']);

function serverIslandMappings(site: Site) {
  const pairs = [...site.serverIslands];
  return {
    serverIslandNameMap: new Map(pairs),
    serverIslandMap: new Map(pairs.map(([path, name]) => [name, () => site.server.import<never>(path, `${ROOT}/`)])),
  };
}

/** A downloaded release may read fields that the bundled one does not have. Those get the release's own values. */
export async function createManifest(site: Site, routes: RouteData[]): Promise<SSRManifest> {
  const manifest = knownFields(site, routes);
  const { session } = site.settings.config;
  if (session && session.driver) Object.assign(manifest, await (await import('./sessions.ts')).sessionFields(site));
  for (const [name, value] of Object.entries((await downloadedOf(site)?.manifestOf(internalsOf(site).settings)) ?? {}))
    if (!(name in manifest)) Reflect.set(manifest, name, value);
  return manifest;
}

function knownFields(site: Site, routes: RouteData[]): SSRManifest {
  const { settings } = internalsOf(site);
  const { config } = settings;
  const { i18n, security, image } = config;
  const importer = (specifier: string) => () => site.server.import<never>(specifier, `${ROOT}/`);
  const cacheConfig = astroOf(site).cacheConfigToManifest(config.cache, config.routeRules);
  return {
    rootDir: config.root,
    srcDir: config.srcDir,
    cacheDir: config.cacheDir,
    outDir: config.outDir,
    publicDir: config.publicDir,
    buildServerDir: config.build.server,
    buildClientDir: config.build.client,
    assetsDir: config.build.assets,
    assetsPrefix: config.build.assetsPrefix,
    userAssetsBase: undefined,
    buildFormat: config.build.format,
    base: config.base,
    site: config.site,
    trailingSlash: config.trailingSlash,
    compressHTML: config.compressHTML,
    adapterName: settings.adapter?.name ?? '',
    // These are getters, because a page that is added later may be the first to render on demand.
    get serverLike() {
      return settings.buildOutput === 'server';
    },
    get checkOrigin() {
      return security.checkOrigin && settings.buildOutput === 'server';
    },
    middlewareMode: 'classic',
    allowedDomains: security.allowedDomains,
    actionBodySizeLimit: security.actionBodySizeLimit || MEGABYTE,
    serverIslandBodySizeLimit: security.serverIslandBodySizeLimit || MEGABYTE,
    serverIslandRoutePrefix: config.serverIslands?.routePrefix,
    routes: routes.map((routeData) => ({ routeData, file: '', links: [], scripts: [], styles: [] })),
    renderers: [],
    assets: new Set(),
    entryModules: {},
    inlinedScripts: new Map(),
    componentMetadata: new Map(),
    clientDirectives: settings.clientDirectives,
    i18n: i18n && {
      fallback: i18n.fallback,
      fallbackType: astroOf(site).toFallbackType(i18n.routing),
      strategy: astroOf(site).toRoutingStrategy(i18n.routing, i18n.domains),
      defaultLocale: i18n.defaultLocale,
      locales: i18n.locales,
      domains: i18n.domains,
      domainLookupTable: {},
    },
    image: { objectFit: image.objectFit, objectPosition: image.objectPosition, layout: image.layout },
    key: site.memory.of(createKey),
    middleware: importer('virtual:astro:middleware'),
    actions: importer('virtual:astro:actions/entrypoint'),
    serverIslandMappings: () => serverIslandMappings(site),
    sessionConfig: undefined,
    cacheConfig,
    cacheProvider: cacheConfig && importer(cacheConfig.provider),
    csp: undefined,
    shouldInjectCspMetaTags: false,
    devToolbar: { enabled: false, latestAstroVersion: undefined, debugInfoOutput: undefined, placement: undefined },
    logLevel: 'info',
  };
}
