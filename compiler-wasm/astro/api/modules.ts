// Astro's own modules, as project code imports them.
import { AstroError, AstroErrorData } from '@astrojs/runtime/_internal/core/errors/index.js';
import { urlToPath } from '../../core/files/paths.ts';
import { findFile } from '../../core/graph/find-file.ts';
import type { Namespace } from '../../core/graph/module.ts';
import type { LoadContext, NamedModule } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { astroOf, importAstro, internalsOf } from '../internals.ts';
import { zodCore, zodLocales } from '../stand-ins/zod.ts';
import { needsRealAstro } from './needs-real-astro.ts';

const quote = JSON.stringify;

/** A module of plain data, for either side. */
const dataModule = (values: (context: LoadContext) => object): NamedModule => ({
  generate: (context) => ({
    code: Object.entries(values(context))
      .map(([name, value]) => `export const ${name} = ${quote(value)};`)
      .join('\n'),
  }),
});

const scriptsOf = (stage: string): NamedModule => ({
  generate: ({ site }) => ({
    code: site.settings.scripts.flatMap((script) => (script.stage === stage ? script.content : [])).join('\n'),
  }),
});

const sourceFile = ({ site, watch }: LoadContext, name: string) =>
  findFile(site.files, urlToPath(site.settings.config.srcDir) + name, (candidate) =>
    watch(({ path, kind }) => path === candidate && kind !== 'change'),
  );

function middlewareChain(context: LoadContext) {
  const { middlewares, config } = internalsOf(context.site).settings;
  const own = sourceFile(context, 'middleware');
  if (!own && config.i18n?.routing === 'manual')
    throw new AstroError(AstroErrorData.MissingMiddlewareForInternationalization);
  const files = [...middlewares.pre, ...(own ? [own] : []), ...middlewares.post];
  const imports = files.map((file, index) => `import { onRequest as step${index} } from ${quote(file)};`);
  const steps = files.map((_, index) => `step${index}`);
  return {
    code: `import { sequence } from 'astro:middleware';${imports.join('')} export const onRequest = sequence(${steps});`,
  };
}

/** These two modules export `sequence`, which the engine wraps before project code gets it. */
export const middlewareModules = {
  'astro/middleware': (site: Site) => importAstro(site, 'astro/middleware', () => import('astro/middleware')),
  'astro:middleware': (site: Site) =>
    importAstro(site, 'astro/virtual-modules/middleware.js', () => import('astro/virtual-modules/middleware.js')),
};

/** The exports of `astro:config/client`. */
function clientConfig(site: Site) {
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
function serverConfig(site: Site) {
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

/** The checked values of `astro:env/client` or `astro:env/server`. */
function envValues(site: Site, context: 'client' | 'server'): Record<string, unknown> {
  const { settings, env } = site;
  const { schema, validateSecrets } = settings.config.env;
  const values: Record<string, unknown> = {};
  const invalid = [];
  for (const [key, options] of Object.entries(schema)) {
    if (options.access === 'secret' && context === 'client' && !validateSecrets) continue;
    const result = astroOf(site).validateEnvVariable(env.loaded[key] || undefined, options);
    if (!result.ok) invalid.push({ key, type: astroOf(site).getEnvFieldType(options), errors: result.errors });
    else if (options.context === context) values[key] = result.value;
  }
  if (!invalid.length) return values;
  const { EnvInvalidVariables } = AstroErrorData;
  throw new AstroError({
    ...EnvInvalidVariables,
    message: EnvInvalidVariables.message(astroOf(site).invalidVariablesToError(invalid)),
  });
}

export const astroModules: Record<string, NamedModule> = {
  astro: {
    server: {
      native: async () =>
        Object.fromEntries(['build', 'dev', 'preview', 'sync'].map((name) => [name, needsRealAstro(name)])),
    },
    browser: dataModule(() => ({})),
  },
  'astro/types': dataModule(() => ({})),
  // A module of a downloaded release that runs outside the site's graph.
  'orrery:release': {
    generate: async ({ site, query }) => ({
      namespace: (await site.release.downloaded!.import(query.get('import')!, query.get('from')!)) as Namespace,
      isLazy: true,
    }),
  },
  'astro/compiler-runtime': { native: () => import('astro/compiler-runtime') },
  'astro/runtime/server/index.js': { native: () => import('astro/runtime/server/index.js') },
  'astro/jsx-runtime': { native: () => import('astro/dist/jsx-runtime/index.js') },
  'astro/jsx-dev-runtime': { alias: 'astro/jsx-runtime' },
  'astro/config': { native: () => import('./config-entry.ts') },
  'astro/errors': { native: () => import('astro/errors') },
  'astro/fetch': { native: () => import('astro/fetch') },
  'astro/hono': { native: () => import('astro/hono') },
  'astro/cache/memory': { native: () => import('astro/cache/memory') },
  'astro/zod': {
    server: { native: () => zodLocales.loadWith(import('astro/zod')) },
    browser: { carried: () => import('astro/dist/zod.js?bundled') },
  },
  'astro:schema': { alias: 'astro/zod' },
  'astro/components/viewtransitions.css': {
    carried: () => import('@astrojs/vite-plugin-astro/components/viewtransitions.css?carried'),
  },

  'orrery:unstorage/drivers/fs-lite': { carried: () => import('unstorage/drivers/fs-lite?bundled') },
  'orrery:unstorage/drivers/lru-cache': { carried: () => import('unstorage/drivers/lru-cache?bundled') },
  'orrery:unstorage/drivers/null': { carried: () => import('unstorage/drivers/null?bundled') },

  'astro:config/client': dataModule(({ site }) => clientConfig(site)),
  'astro:config/server': { server: { generate: ({ site }) => ({ namespace: serverConfig(site) }) } },
  'astro:env/client': dataModule(({ site }) => envValues(site, 'client')),
  'astro:env/server': {
    server: {
      generate: ({ site }) => ({
        namespace: { ...envValues(site, 'server'), getSecret: (key: string) => site.env.loaded[key] },
      }),
    },
  },
  'astro:i18n': {
    generate({ site }) {
      if (!site.settings.config.i18n) throw new AstroError(AstroErrorData.i18nNotEnabled);
      return { code: `export * from 'astro/virtual-modules/i18n.js';` };
    },
  },
  'astro/virtual-modules/i18n.js': {
    server: { carried: () => import('astro/dist/virtual-modules/i18n.js?carried') },
    browser: { carried: () => import('astro/dist/virtual-modules/i18n.js?bundled') },
  },

  'astro:actions': {
    server: { carried: () => zodCore.loadWith(import('astro/dist/actions/runtime/entrypoints/server.js?carried')) },
    browser: { carried: () => import('astro/dist/actions/runtime/entrypoints/client.js?bundled') },
  },
  'astro/actions/runtime/entrypoints/route.js': {
    native: () => import('astro/dist/actions/runtime/entrypoints/route.js'),
  },
  'virtual:astro:actions/entrypoint': {
    generate(context) {
      const file = sourceFile(context, 'actions');
      return { code: file ? `export { server } from ${quote(file)};` : 'export const server = {};' };
    },
  },
  'virtual:astro:actions/options': dataModule(({ site }) => {
    const { trailingSlash, build } = site.settings.config;
    return {
      shouldAppendTrailingSlash: astroOf(site).shouldAppendForwardSlash(trailingSlash, build.format),
    };
  }),
  'virtual:astro:adapter-config/client': dataModule(() => ({ internalFetchHeaders: {} })),
  'virtual:astro:middleware': { generate: middlewareChain },

  'astro:scripts/page.js': scriptsOf('page'),
  'astro:scripts/page-ssr.js': scriptsOf('page-ssr'),
  'astro:scripts/before-hydration.js': scriptsOf('before-hydration'),
};
