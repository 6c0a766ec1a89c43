// Implements Astro's environment interface (module loading, styles and scripts) with the engine's module graph.
import type { RouteData, SSRLoadedRenderer, SSRManifest } from 'astro';
import type { HeadElements, RenderEnvironment } from 'astro/dist/core/environment/index.js';
import type { ComponentInstance } from 'astro/dist/types/astro.js';
import { moduleUrl } from '../core/http/file-urls.ts';
import { ROOT } from '../core/files/paths.ts';
import { WatchList } from '../core/files/watch-list.ts';
import type { ModuleRecord } from '../core/graph/module-record.ts';
import { collectHeadMetadata, collectStyles } from '../core/graph/page-assets.ts';
import type { Site } from '../core/site/site.ts';
import { routeSpecifier } from './routes.ts';
import { astroOf } from './internals.ts';

const hasScript = (site: Site, stage: string) => site.settings.scripts.some((script) => script.stage === stage);

const builtInComponent = (site: Site, manifest: SSRManifest, route: RouteData): ComponentInstance | undefined =>
  route.type === 'redirect'
    ? astroOf(site).RedirectComponentInstance
    : astroOf(site)
        .getDefaultRoutes(manifest)
        .find(({ component }) => component === route.component)?.instance;

/** Loads a route's module and all its imports. Returns undefined for Astro's built-in routes, which have no module. */
export async function routeRecord(
  site: Site,
  manifest: SSRManifest,
  route: RouteData,
): Promise<ModuleRecord | undefined> {
  if (builtInComponent(site, manifest, route)) return undefined;
  return site.server.load(
    await site.source.resolve(routeSpecifier(site.files, route), `${ROOT}/`, 'server', new WatchList()),
  );
}

async function browserUrl(site: Site, specifier: string): Promise<string> {
  // An island asks for this script even if no integration has added one.
  if (specifier === 'astro:scripts/before-hydration.js' && !hasScript(site, 'before-hydration')) return '';
  return moduleUrl(await site.source.resolve(specifier, `${ROOT}/`, 'browser', new WatchList()));
}

async function headElements(site: Site, manifest: SSRManifest, route: RouteData): Promise<HeadElements> {
  const record = await routeRecord(site, manifest, route);
  const inline = site.settings.scripts.filter(({ stage }) => stage === 'head-inline');
  const scripts: HeadElements['scripts'] = new Set(inline.map(({ content }) => ({ props: {}, children: content })));
  if (record && hasScript(site, 'page'))
    scripts.add({ props: { type: 'module', src: moduleUrl('astro:scripts/page.js') }, children: '' });
  const sheets = record ? collectStyles(record) : [];
  return {
    scripts,
    links: new Set(),
    styles: new Set(sheets.map(({ id, css }) => ({ props: { 'data-vite-dev-id': id }, children: css }))),
  };
}

export function createEnvironment(site: Site): RenderEnvironment {
  const load = <Exports>(specifier: string | URL) => site.server.import<Exports>(String(specifier), `${ROOT}/`);
  let renderers: SSRLoadedRenderer[] = [];

  async function getComponentByRoute(manifest: SSRManifest, route: RouteData): Promise<ComponentInstance> {
    const loadRenderer = async (renderer: Site['settings']['renderers'][number]) => ({
      ...renderer,
      ssr: (await load<{ default: SSRLoadedRenderer['ssr'] }>(renderer.serverEntrypoint)).default,
    });
    renderers = await Promise.all(site.settings.renderers.map(loadRenderer));
    return builtInComponent(site, manifest, route) ?? load(routeSpecifier(site.files, route));
  }

  return {
    name: 'dev-runnable',
    runtimeMode: 'development',
    errorStrategy: 'dev',
    injectCspMetaTagsOnErrorPages: true,
    logsStreamErrors: false,
    defaultStreaming: () => true,
    rendersRedirectPage: () => false,
    logRequest() {},
    getRenderers: () => renderers,
    getComponentByRoute,
    getModuleForRoute: async (manifest, route) => ({ page: () => getComponentByRoute(manifest, route) }),
    resolve: (_manifest, specifier) => browserUrl(site, specifier),
    headElements: (manifest, route) => headElements(site, manifest, route),
    async componentMetadata(manifest, route) {
      const record = await routeRecord(site, manifest, route);
      return record ? collectHeadMetadata(record) : new Map();
    },
    async tryRewrite(manifest, payload, request) {
      const { trailingSlash, buildFormat, base, outDir } = manifest;
      const { routes } = astroOf(site).getRouteTable(manifest);
      const validate = astroOf(site).createRewriteRouteValidator(manifest, getComponentByRoute);
      const found = await astroOf(site).findRouteToRewrite({
        payload,
        request,
        routes,
        trailingSlash,
        buildFormat,
        base,
        outDir,
        validate,
      });
      return { ...found, componentInstance: await getComponentByRoute(manifest, found.routeData) };
    },
  };
}
