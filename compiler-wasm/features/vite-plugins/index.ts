import type { Feature } from '../../core/site/feature.ts';
import { exposeDefines } from './define-globals.ts';
import { configurePlugins, pluginHost } from './hooks.ts';

export const vitePluginHooks: Feature = {
  modules: { vite: { native: async (site) => (await import('./helpers.ts')).viteHelpers(site) } },
  configure: configurePlugins,
  async start(site) {
    exposeDefines(site);
    await pluginHost(site)?.start();
  },
  update: (site, changes) => pluginHost(site)?.update(changes),
  close: (site) => pluginHost(site)?.close(),
};
