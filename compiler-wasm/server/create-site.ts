import type { AstroUserConfig } from 'astro';
import { createLogger, defaultSettings, settleConfig } from '../astro/settings.ts';
import { type FileChange } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import { CompileCache } from '../core/graph/compile-cache.ts';
import type { ModuleSource } from '../core/graph/module.ts';
import { ServerGraph } from '../core/graph/server-graph.ts';
import { makeProblem } from '../core/problems/describe.ts';
import { ProjectError, placeError, placeOfWord } from '../core/problems/project-error.ts';
import { tsconfigAliases, viteAliases } from '../core/site/aliases.ts';
import { loadEnv } from '../core/site/env.ts';
import { configFile } from '../core/site/config-file.ts';
import { loadModule } from '../core/site/load.ts';
import { NamedModules } from '../core/site/named-modules.ts';
import { resolveModule } from '../core/site/resolve.ts';
import type { Logger, Settings, Site, SiteOptions } from '../core/site/site.ts';
import { unsupportedOptions } from './unsupported-options.ts';
import { features } from './features.ts';

const CONFIG_FILE = /^\/project\/astro\.config\.m?[jt]s$/;
const SITE_FILES = [
  CONFIG_FILE,
  /\/\.env(\.\w+)*$/,
  /\/[jt]sconfig[^/]*\.json$/,
  /^\/project\/package(-lock)?\.json$/,
  /\/actions(\/index)?\.m?[jt]s$/,
];

export interface StartOptions extends SiteOptions {
  /** Called before any of the site's code runs, and again once the config has given it its real `env`. */
  onOpen(site: Site): void;
}

export interface StartedSite {
  site: Site;
  /** Whether these changes call for a new site. */
  isOutdatedBy(changes: FileChange[]): boolean;
}

const aliasesOf = (site: Site) => [
  ...viteAliases(site.settings.config.vite.resolve?.alias as Parameters<typeof viteAliases>[0]),
  ...tsconfigAliases(site.files),
];

/** Gives a site fresh graphs, so that nothing compiled under earlier settings is used again. */
function openGraphs(site: Site): void {
  site.env = loadEnv(site.files, site.settings.config, site.command);
  site.aliases = aliasesOf(site);
  site.server = new ServerGraph(site.source, site.env.meta.server);
  site.browser = new CompileCache(site.source, 'browser');
}

async function evaluateConfig(site: Site, file: string | undefined): Promise<AstroUserConfig> {
  if (!file) return {};
  const written = await (await site.server.import<{ default?: unknown }>(file, `${ROOT}/`)).default;
  if (typeof written === 'function') throw new ProjectError('The config must be an object, not a function.');
  return (written ?? {}) as AstroUserConfig;
}

export async function createSite({ onOpen, ...options }: StartOptions): Promise<StartedSite> {
  const named = new NamedModules(features);
  const source: ModuleSource = {
    resolve: (specifier, importer, side, watched) =>
      resolveModule(specifier, { site, side, importer, watched }, named, features),
    load: (id, side, watched) => loadModule(site, side, id, watched, named, features),
  };
  const logger: Logger = createLogger(options, (stack) => site.server.locate(stack));
  // `openGraphs` fills in the rest.
  const site = {
    ...options,
    source,
    logger,
    serverIslands: new Map(),
    settings: (await defaultSettings(options.command)) as Settings,
  } as Site;
  openGraphs(site);
  onOpen(site);
  const configGraph = site.server;
  const file = configFile(site.files);
  try {
    const written = await evaluateConfig(site, file);
    site.settings = await settleConfig(site, written, file);
    openGraphs(site);
    onOpen(site);
    for (const feature of features) await feature.configure?.(site);
    // A Vite plugin's `config` hook may have added aliases.
    site.aliases = aliasesOf(site);
    for (const { message, word } of unsupportedOptions(written, site)) {
      site.reporter.problems.add(
        'site:config',
        makeProblem(site.files, 'warning', message, {
          place: file ? placeOfWord(file, site.files.text(file), word) : undefined,
        }),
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
