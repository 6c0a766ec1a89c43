import type { RouteData, SSRManifest } from 'astro';
import type { RouteInfo } from '../../protocol/reports.ts';
import { absolutePath } from '../core/files/paths.ts';
import { writtenFile } from '../core/files/rewritten.ts';
import { describeError } from '../core/problems/describe.ts';
import type { Site } from '../core/site/site.ts';
import { astroOf, loadPart } from './internals.ts';
import * as buildPart from './parts/build.ts';

/** Lists the paths that one route generates, without its locale fallbacks. */
async function staticPathsOf(site: Site, manifest: SSRManifest, all: RouteData[], route: RouteData): Promise<string[]> {
  // Astro's `StaticPaths` lists every route, so iteration yields only this route. The rest remain for fallback lookups.
  const only = [{ routeData: { ...route, prerender: true, fallbackRoutes: [] } }];
  const routes = Object.assign(
    all.map((routeData) => ({ routeData })),
    { [Symbol.iterator]: () => only.values() },
  );
  const { StaticPaths } = await loadPart(site, buildPart);
  const lister = new StaticPaths({
    manifest: { ...manifest, routes: routes as unknown as SSRManifest['routes'] },
    routeCache: astroOf(site).getRouteCache(manifest),
    getComponentByRoute: () =>
      astroOf(site)
        .getEnvironment(manifest)
        .getComponentByRoute(manifest, route.redirectRoute ?? route),
  });
  return (await lister.getAll()).map(({ pathname }) => pathname);
}

/** The project's routes in the order that they are tried. Astro's own, such as `/_image`, are left out. */
export function listRoutes(site: Site, manifest: SSRManifest): Promise<RouteInfo[]> {
  astroOf(site).setAmbientManifest(manifest);
  const { routes } = astroOf(site).getRouteTable(manifest);
  const addressOf = ({ type }: RouteData, pathname: string) => {
    const path = (manifest.base.replace(/\/$/, '') + pathname).replace(/\/$/, '');
    const needsSlash = manifest.trailingSlash === 'always' && !(type === 'endpoint' && /\.\w+$/.test(path));
    return needsSlash || (pathname === '/' && manifest.trailingSlash !== 'never') ? `${path}/` : path || '/';
  };

  async function describe(route: RouteData): Promise<RouteInfo> {
    const { route: pattern, type, component, prerender: prerendered } = route;
    const info = {
      pattern,
      type,
      prerendered,
      file: site.files.isFile(absolutePath(component)) ? writtenFile(site.files, component) : undefined,
    };
    try {
      const paths = route.pathname || prerendered ? await staticPathsOf(site, manifest, routes, route) : [];
      return { ...info, paths: [...new Set(paths.map((path) => addressOf(route, path)))] };
    } catch (error) {
      return { ...info, paths: [], error: describeError(site.files, error).message };
    }
  }
  const own = routes.filter(({ origin }) => origin !== 'internal');
  return Promise.all(own.flatMap((route) => [route, ...route.fallbackRoutes]).map(describe));
}
