// What the rest of the engine may ask about a site's Vite plugins, without loading the code that runs them.
import type { Site } from '../../core/site/site.ts';
import { flattenPlugins } from './flatten-plugins.ts';
import type { PluginHost } from './host.ts';
import type { VitePlugin } from './plugin.ts';

const lists = new WeakMap<Site, VitePlugin[]>();
const hosts = new WeakMap<Site, PluginHost>();

const INTEGRATION_HOOKS = {
  dev: ['astro:server:setup', 'astro:server:start', 'astro:server:done'],
  build: ['astro:build:setup'],
};

/** The plugins of the config and its integrations that apply to this command. */
export const vitePlugins = (site: Site): VitePlugin[] => lists.get(site) ?? [];

/** Returns the object that runs a site's plugins, or undefined if the site has no hook to run. */
export const pluginHost = (site: Site): PluginHost | undefined => hosts.get(site);

/** Some of the engine's own integrations add a plugin that has no hooks and is only a marker. */
const isMark = (plugin: VitePlugin) => Object.keys(plugin).every((key) => key === 'name' || key === 'api');

export async function configurePlugins(site: Site): Promise<void> {
  const { vite, integrations } = site.settings.config;
  const plugins = await flattenPlugins(vite.plugins);
  lists.set(site, plugins);
  const needsVite = integrations.some(({ hooks }) =>
    INTEGRATION_HOOKS[site.command].some((name) => Object(hooks)[name]),
  );
  if (!needsVite && plugins.every(isMark)) return;
  const { PluginHost } = await import('./host.ts');
  const host = new PluginHost(site);
  hosts.set(site, host);
  lists.set(site, await site.reporter.withTool(() => host.configure(plugins)));
}
