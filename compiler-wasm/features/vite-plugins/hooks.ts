// What the rest of the engine may ask about a site's Vite plugins, without loading the code that runs them.
import type { Site } from '../../core/site/site.ts';
import { flattenPlugins } from './flatten-plugins.ts';
import type { PluginDriver } from './driver.ts';
import type { VitePlugin } from './plugin.ts';

const createState = (): { plugins: VitePlugin[]; driver?: PluginDriver } => ({ plugins: [] });

const INTEGRATION_HOOKS = {
  dev: ['astro:server:setup', 'astro:server:start', 'astro:server:done'],
  build: ['astro:build:setup'],
};

/** The plugins of the config and its integrations that apply to this command. */
export const vitePlugins = (site: Site): VitePlugin[] => site.state.of(createState).plugins;

/** Returns the object that runs a site's plugins, or undefined if the site has no hook to run. */
export const pluginDriver = (site: Site): PluginDriver | undefined => site.state.of(createState).driver;

/** Some of the engine's own integrations add a plugin that has no hooks and is only a marker. */
const isMark = (plugin: VitePlugin) => Object.keys(plugin).every((key) => key === 'name' || key === 'api');

export async function configurePlugins(site: Site): Promise<void> {
  const { vite, integrations } = site.settings.config;
  const state = site.state.of(createState);
  const plugins = (state.plugins = await flattenPlugins(vite.plugins));
  const needsVite = integrations.some(({ hooks }) =>
    INTEGRATION_HOOKS[site.command].some((name) => Object(hooks)[name]),
  );
  if (!needsVite && plugins.every(isMark)) return;
  const { PluginDriver } = await import('./driver.ts');
  const driver = (state.driver = new PluginDriver(site));
  state.plugins = await site.reporter.withTool(() => driver.configure(plugins));
}
