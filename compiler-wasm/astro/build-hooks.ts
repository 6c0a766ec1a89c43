import type { RouteData } from 'astro';
import { createAssetLink } from 'astro/dist/core/render/ssr-element.js';
import { runHookBuildDone, runHookBuildGenerated, runHookBuildStart } from 'astro/dist/integrations/hooks.js';
import type { FileContent } from '../../protocol/files.ts';
import { shouldAppendForwardSlash } from 'astro/dist/core/build/util.js';
import { disk } from '../files/file-system.ts';
import { urlToPath } from '../files/paths.ts';
import type { Site } from '../site/site.ts';
import type { StaticPage } from './prerender.ts';

export const announceBuild = ({ settings, logger }: Site): Promise<void> => runHookBuildStart({ settings, logger });

/** The URL of an output file, with `base` or `assetsPrefix`. */
export const assetLink = ({ settings: { config } }: Site, file: string): string =>
  createAssetLink(file, config.base, config.build.assetsPrefix);

/** Lets integrations, such as the sitemap, read and add to the output. They find it on the file system. */
export async function finishBuild(
  { settings, logger }: Site,
  files: Map<string, FileContent>,
  pages: StaticPage[],
  routes: RouteData[],
): Promise<void> {
  const { outDir, build, trailingSlash } = settings.config;
  const dir = settings.buildOutput === 'server' ? build.client : outDir;
  const folder = urlToPath(dir).replace(/\/$/, '');
  const hasSlash = shouldAppendForwardSlash(trailingSlash, build.format);
  const names = pages
    .filter(({ route }) => route.type === 'page')
    .map(({ pathname }) => (hasSlash ? pathname.replace(/\/?$/, '/') : pathname).slice(1));
  const empty = () => [...disk.walk(folder)].forEach((path) => disk.write(path, null));
  empty();
  for (const [name, content] of files) disk.write(`${folder}/${name}`, content);
  try {
    await runHookBuildGenerated({ settings, logger, dir, routeToHeaders: new Map() });
    await runHookBuildDone({ settings, logger, dir, routes, pages: names, collections: {} });
    files.clear();
    for (const path of disk.walk(folder)) files.set(path.slice(folder.length + 1), disk.read(path)!);
  } finally {
    empty();
  }
}
