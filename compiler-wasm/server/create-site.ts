import type { AstroUserConfig } from 'astro';
import { decidesPackages } from '../../project/packages/files.ts';
import { createLogger, defaultSettings, settleConfig } from '../astro/settings.ts';
import { type FileChange } from '../core/files/file-system.ts';
import { ROOT, projectPath } from '../core/files/paths.ts';
import { CompileCache } from '../core/graph/compile-cache.ts';
import type { ModuleSource } from '../core/graph/module.ts';
import { ServerGraph } from '../core/graph/server-graph.ts';
import { Memory } from '../core/memory.ts';
import { ProjectError, placeError } from '../core/problems/project-error.ts';
import { aliasesOf } from '../core/site/aliases.ts';
import { loadEnv } from '../core/site/env.ts';
import { configFile, warnOfConfig } from '../core/site/config-file.ts';
import { loadModule } from '../core/site/load.ts';
import { NamedModules } from '../core/site/named-modules.ts';
import { importResolver, resolveModule } from '../core/site/resolve.ts';
import type { Env, Logger, Settings, Site, SiteOptions } from '../core/site/site.ts';
import { withOlderDefaults } from '../features/older/defaults.ts';
import { unsupportedOptions } from './unsupported-options.ts';
import { features } from './features.ts';

const CONFIG_FILE = /^\/project\/astro\.config\.m?[jt]s$/;
const SITE_FILES = [CONFIG_FILE, /\/\.env(\.\w+)*$/, /\/[jt]sconfig[^/]*\.json$/, /\/actions(\/index)?\.m?[jt]s$/];

export interface StartOptions extends SiteOptions {
  /** Called before any of the site's code runs, and again once the config has given it its real `env`. */
  onOpen(site: Site): void;
}

export interface StartedSite {
  site: Site;
  /** Whether these changes require a new site. */
  isOutdatedBy(changes: FileChange[]): boolean;
}

/** Gives a site fresh graphs, so that nothing compiled under earlier settings is used again. */
function openGraphs(site: Site, source: ModuleSource, env: Env): void {
  site.env = env;
  site.aliases = aliasesOf(site);
  site.server = new ServerGraph(source, site.env.meta.server, site);
  site.browser = new CompileCache(source, 'browser');
}

async function evaluateConfig(site: Site, file: string | undefined): Promise<AstroUserConfig> {
  if (!file) return {};
  const written = await (await site.server.import<{ default?: unknown }>(file, `${ROOT}/`)).default;
  if (typeof written === 'function') throw new ProjectError('The config must be an object, not a function.');
  return (written ?? {}) as AstroUserConfig;
}

/** Lets features release what they hold. A failure is logged, as it must not keep the next site from starting. */
export async function closeSite(site: Site): Promise<void> {
  for (const feature of features) await (async () => feature.close?.(site))().catch(console.error);
}

export async function createSite({ onOpen, ...options }: StartOptions): Promise<StartedSite> {
  const named = new NamedModules(features);
  const builtIn: Site['builtIn'] = {
    resolve: (specifier, importer, side, watched) =>
      resolveModule(specifier, { site, side, importer, watched }, named, features),
    load: (id, side, watched, text) => loadModule(site, side, id, watched, { named, features, text }),
  };
  const source: ModuleSource = {
    resolve: importResolver(
      () => site,
      (...args) => (site.plugins ?? builtIn).resolve(...args),
    ),
    load: (id, side, watched) => loadModule(site, side, id, watched, { named, features, plugins: site.plugins }),
  };
  // In Astro, Node loads the config. So Vite plugins see neither the config nor what a plugin's own code imports later.
  const configSource: ModuleSource = { resolve: importResolver(() => site, builtIn.resolve), load: builtIn.load };
  const logger: Logger = createLogger(options, (stack) => site.server.locate(stack));
  // `openGraphs` fills in the rest.
  const site = {
    ...options,
    source,
    builtIn,
    logger,
    serverIslands: new Map(),
    settings: (await defaultSettings()) as Settings,
  } as Site;
  site.state = new Memory(site);
  // As in Astro, the config does not see the `.env` files.
  openGraphs(site, configSource, loadEnv(site, { readsFiles: false }));
  onOpen(site);
  const configGraph = site.server;
  const file = configFile(site.files);
  try {
    const written = (site.writtenConfig = await evaluateConfig(site, file));
    site.settings = await settleConfig(site, site.hasOlderDefaults ? await withOlderDefaults(written) : written, file);
    openGraphs(site, source, loadEnv(site));
    onOpen(site);
    for (const feature of features) await feature.configure?.(site);
    for (const { message, word, needsNode } of unsupportedOptions(written, site))
      warnOfConfig(site, message, word, needsNode);
  } catch (error) {
    throw file ? placeError(error, configGraph.locate(String((error as Error)?.stack)) ?? { file }) : error;
  }
  for (const feature of features) await feature.start?.(site);

  const isSiteFile = ({ path, kind }: FileChange) =>
    site.settings.watchFiles.includes(path) ||
    decidesPackages(projectPath(path)) ||
    site.host?.watchFiles?.includes(path) ||
    SITE_FILES.some((pattern) => pattern.test(path) && !(kind === 'change' && path.includes('/actions')));
  return { site, isOutdatedBy: (changes) => changes.some(isSiteFile) || configGraph.invalidate(changes).length > 0 };
}
