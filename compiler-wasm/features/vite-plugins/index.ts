import type { Feature } from '../../core/site/feature.ts';
import { exposeDefines } from './define-globals.ts';
import { configurePlugins, pluginDriver } from './hooks.ts';

export const vitePluginHooks: Feature = {
  modules: { vite: { native: async (site) => (await import('./helpers.ts')).viteHelpers(site) } },
  configure: configurePlugins,
  async start(site) {
    exposeDefines(site);
    await pluginDriver(site)?.start();
  },
  update: (site, changes) => pluginDriver(site)?.update(changes),
  close: (site) => pluginDriver(site)?.close(),
};
