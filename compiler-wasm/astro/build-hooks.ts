import type { RouteData } from 'astro';
import { createAssetLink } from 'astro/dist/core/render/ssr-element.js';
import type { FileContent } from '../../protocol/files.ts';
import { urlToPath } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { astroOf, internalsOf } from './internals.ts';
import type { StaticPage } from './prerender.ts';

export const announceBuild = (site: Site): Promise<void> => astroOf(site).runHookBuildStart(internalsOf(site));

/** The URL of an output file, with `base` or `assetsPrefix`. */
export const assetLink = ({ settings: { config } }: Site, file: string): string =>
  createAssetLink(file, config.base, config.build.assetsPrefix);

/** Lets integrations, such as the sitemap, read and add to the build output, which they find on the file system. */
export async function finishBuild(
  site: Site,
  output: Map<string, FileContent>,
  pages: StaticPage[],
  routes: RouteData[],
  onWritten?: () => Promise<void>,
): Promise<void> {
  const { settings, logger } = internalsOf(site);
  const { outDir, build, trailingSlash } = settings.config;
  const dir = settings.buildOutput === 'server' ? build.client : outDir;
  const folder = urlToPath(dir).replace(/\/$/, '');
  const hasSlash = astroOf(site).shouldAppendForwardSlash(trailingSlash, build.format);
  const names = pages
    .filter(({ route }) => route.type === 'page')
    .map(({ pathname }) => (hasSlash ? pathname.replace(/\/?$/, '/') : pathname).slice(1));
  const empty = () => site.files.remove(folder);
  empty();
  for (const [name, content] of output) site.files.write(`${folder}/${name}`, content);
  try {
    await onWritten?.();
    await astroOf(site).runHookBuildGenerated({ settings, logger, dir, routeToHeaders: new Map() });
    await astroOf(site).runHookBuildDone({ settings, logger, dir, routes, pages: names, collections: {} });
    output.clear();
    for (const path of site.files.walk(folder)) output.set(path.slice(folder.length + 1), site.files.read(path)!);
  } finally {
    empty();
  }
}

/** The logger that an endpoint finds in its context. */
export const endpointLogger = (site: Site, label: string): unknown =>
  internalsOf(site).logger.forkIntegrationLogger(label);
