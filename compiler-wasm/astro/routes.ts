import fs from 'node:fs';
import type { RouteData } from 'astro';
import { createRoutesList } from 'astro/dist/core/routing/create-manifest.js';
import { parsePrerenderExport } from 'astro/dist/core/routing/prerender.js';
import { asText, disk, type FileChange } from '../files/file-system.ts';
import { ROOT, absolutePath, urlToPath } from '../files/paths.ts';
import { WatchList } from '../files/watch-list.ts';
import { problems } from '../reporter.ts';
import type { Site } from '../site/site.ts';
import { logProblemsAs } from './settings.ts';

/** An injected route may be a module that the engine provides, which has no file to read. */
const readFile = async (url: URL) => disk.text(urlToPath(url)) ?? '';

export async function scanRoutes(site: Site): Promise<RouteData[]> {
  const { settings, logger } = site;
  for (const route of settings.injectedRoutes) {
    const id = await site.source
      .resolve(String(route.entrypoint), `${ROOT}/`, 'server', new WatchList())
      .catch(() => '');
    if (disk.isFile(id)) route.entrypoint = id;
  }
  problems.clear('site:routes');
  logProblemsAs(logger, 'site:routes');
  const fsMod = { ...fs, promises: { readFile } } as unknown as typeof fs;
  const { routes } = await createRoutesList({ settings, fsMod }, logger, { dev: site.command === 'dev' });
  logProblemsAs(logger, 'site:request:logged');
  return routes;
}

export function changesRoutes(site: Site, { path, kind, previous = '' }: FileChange): boolean {
  const isInjected = site.settings.injectedRoutes.some(({ entrypoint }) => entrypoint === path);
  if (!isInjected && !path.startsWith(urlToPath(new URL('pages/', site.settings.config.srcDir)))) return false;
  return kind !== 'change' || parsePrerenderExport(asText(previous)) !== parsePrerenderExport(disk.text(path) ?? '');
}

/** What to import for a route. */
export const routeSpecifier = ({ component }: RouteData): string =>
  disk.isFile(absolutePath(component)) ? absolutePath(component) : component;
