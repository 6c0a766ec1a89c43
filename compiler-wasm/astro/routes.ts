import type { RouteData } from 'astro';
import { asText, type FileChange, type FileSystem } from '../core/files/file-system.ts';
import { ROOT, absolutePath, urlToPath } from '../core/files/paths.ts';
import { WatchList } from '../core/files/watch-list.ts';
import type { Site } from '../core/site/site.ts';
import { createFs } from '../node/fs.ts';
import { astroOf, internalsOf } from './internals.ts';
import { logProblemsAs } from './settings.ts';

export async function scanRoutes(site: Site): Promise<RouteData[]> {
  const { settings, logger } = internalsOf(site);
  for (const route of settings.injectedRoutes) {
    const id = await site.source
      .resolve(String(route.entrypoint), `${ROOT}/`, 'server', new WatchList())
      .catch(() => '');
    if (site.files.isFile(id)) route.entrypoint = id;
  }
  site.reporter.problems.clear('site:routes');
  logProblemsAs(logger, 'site:routes');
  // An injected route may be a module that the engine provides, which has no file to read.
  const readFile = async (url: URL) => site.files.text(urlToPath(url)) ?? '';
  const fsMod = { ...createFs(site.files), promises: { readFile } } as never;
  const { routes } = await astroOf(site).createRoutesList({ settings, fsMod }, logger, { dev: site.command === 'dev' });
  logProblemsAs(logger, 'site:request:logged');
  return routes;
}

export function changesRoutes(site: Site, { path, kind, previous = '' }: FileChange): boolean {
  const isInjected = site.settings.injectedRoutes.some(({ entrypoint }) => entrypoint === path);
  if (!isInjected && !path.startsWith(urlToPath(new URL('pages/', site.settings.config.srcDir)))) return false;
  const { parsePrerenderExport } = astroOf(site);
  return (
    kind !== 'change' || parsePrerenderExport(asText(previous)) !== parsePrerenderExport(site.files.text(path) ?? '')
  );
}

/** Returns the specifier of a route's module. */
export const routeSpecifier = (files: FileSystem, { component }: RouteData): string =>
  files.isFile(absolutePath(component)) ? absolutePath(component) : component;
