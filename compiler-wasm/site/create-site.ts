import type { AstroUserConfig } from 'astro';
import { createLogger, defaultSettings, settleConfig } from '../astro/settings.ts';
import { disk, type FileChange } from '../files/file-system.ts';
import { ROOT, absolutePath } from '../files/paths.ts';
import { CompileCache } from '../graph/compile-cache.ts';
import type { ModuleSource } from '../graph/module.ts';
import { ServerGraph } from '../graph/server-graph.ts';
import { useEnv } from '../node/globals.ts';
import { makeProblem } from '../problems/describe.ts';
import { ProjectError, placeError, placeOfWord } from '../problems/project-error.ts';
import { problems } from '../reporter.ts';
import { tsconfigAliases, viteAliases } from './aliases.ts';
import { loadEnv } from './env.ts';
import type { Feature } from './feature.ts';
import { loadModule } from './load.ts';
import { NamedModules } from './named-modules.ts';
import { resolveModule } from './resolve.ts';
import type { Site, SiteOptions } from './site.ts';
import { unsupportedOptions } from './unsupported-options.ts';
import { startVitePlugins } from './vite-plugins.ts';

const CONFIG_FILE = /^\/project\/astro\.config\.m?[jt]s$/;
const SITE_FILES = [
  CONFIG_FILE,
  /\/\.env(\.\w+)*$/,
  /\/[jt]sconfig[^/]*\.json$/,
  /^\/project\/package(-lock)?\.json$/,
  /\/actions(\/index)?\.m?[jt]s$/,
];

export const configFile = (): string | undefined =>
  ['mjs', 'js', 'ts', 'mts'].map((end) => absolutePath(`astro.config.${end}`)).find(disk.isFile);

export interface StartedSite {
  site: Site;
  /** Whether these changes call for a new site. */
  isOutdatedBy(changes: FileChange[]): boolean;
}

const aliasesOf = (site: Site) => [
  ...viteAliases(site.settings.config.vite.resolve?.alias as Parameters<typeof viteAliases>[0]),
  ...tsconfigAliases(),
];

/** Gives a site fresh graphs, so that nothing compiled under earlier settings is used again. */
function openGraphs(site: Site): void {
  site.env = loadEnv(site.settings.config, site.command);
  site.aliases = aliasesOf(site);
  site.server = new ServerGraph(site.source, site.env.meta.server);
  site.browser = new CompileCache(site.source, 'browser');
  useEnv(site.env.meta.server);
}

async function evaluateConfig(site: Site, file: string | undefined): Promise<AstroUserConfig> {
  if (!file) return {};
  const written = await (await site.server.import<{ default?: unknown }>(file, `${ROOT}/`)).default;
  if (typeof written === 'function') throw new ProjectError('The config must be an object, not a function.');
  return (written ?? {}) as AstroUserConfig;
}

export async function createSite(options: SiteOptions, features: Feature[]): Promise<StartedSite> {
  const named = new NamedModules(features);
  const source: ModuleSource = {
    resolve: (specifier, importer, side, watched) =>
      resolveModule(specifier, { site, side, importer, watched }, named, features),
    load: (id, side, watched) => loadModule(site, side, id, watched, named, features),
  };
  const logger = createLogger((stack) => site.server.locate(stack));
  // `openGraphs` fills in the rest.
  const site = {
    ...options,
    source,
    logger,
    serverIslands: new Map(),
    settings: await defaultSettings(options.command),
  } as Site;
  openGraphs(site);
  const configGraph = site.server;
  const file = configFile();
  try {
    const written = await evaluateConfig(site, file);
    site.settings = await settleConfig(written, options.command, logger, file);
    openGraphs(site);
    await startVitePlugins(site);
    // A plugin's `config` hook may have added aliases.
    site.aliases = aliasesOf(site);
    for (const { message, word } of unsupportedOptions(written, site)) {
      problems.add(
        'site:config',
        makeProblem('warning', message, { place: file ? placeOfWord(file, disk.text(file), word) : undefined }),
      );
    }
  } catch (error) {
    throw file ? placeError(error, configGraph.locate(String((error as Error)?.stack)) ?? { file }) : error;
  }
  for (const feature of features) await feature.start?.(site);

  const isSiteFile = ({ path, kind }: FileChange) =>
    site.settings.watchFiles.includes(path) ||
    SITE_FILES.some((pattern) => pattern.test(path) && !(kind === 'change' && path.includes('/actions')));
  return { site, isOutdatedBy: (changes) => changes.some(isSiteFile) || configGraph.invalidate(changes).length > 0 };
}
