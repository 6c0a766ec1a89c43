import type { Feature } from '../../core/site/feature.ts';
import { loadByPlugin, resolveByPlugin, startVitePlugins, transformByPlugins, vitePlugins } from './hooks.ts';

export const vitePluginHooks: Feature = {
  modules: { vite: { native: async ({ files }) => (await import('./helpers.ts')).viteHelpers(files) } },
  configure: startVitePlugins,
  claim: ({ site, side, specifier, importer }) => resolveByPlugin(site, side, specifier, importer),
  async source(context) {
    const { site, id, path } = context;
    if (!vitePlugins(site).length) return undefined;
    const supplied = await loadByPlugin(context);
    const isPlainText = id === path && typeof site.files.read(path) === 'string';
    if (supplied === undefined && !isPlainText) return undefined;
    return transformByPlugins(context, { code: supplied ?? context.text() }, 'pre');
  },
  transform: (compiled, context) =>
    compiled.css === undefined ? transformByPlugins(context, compiled, 'rest') : compiled,
};
