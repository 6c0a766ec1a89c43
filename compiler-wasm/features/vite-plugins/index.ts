import type { Feature } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { defineTable } from '../../core/site/vite-options.ts';
import { configurePlugins, pluginDriver } from './hooks.ts';

/** In dev, Vite's client makes each `define` constant a global of the page. */
function exposeDefines(site: Site): void {
  const entries = Object.entries(defineTable(site, 'browser')).filter(([key]) => !/^import\.meta\.| /.test(key));
  if (site.command !== 'dev' || !entries.length) return;
  const assignments = entries.map(([key, value]) => {
    const members = key.split('.').map((name) => `[${JSON.stringify(name)}]`);
    const target = members.reduce(
      (owner, member, index) => (index ? `(${owner} ||= {})` : owner) + member,
      'globalThis',
    );
    // A value may name something that only the server has.
    return `try { ${target} = (${value}); } catch {}`;
  });
  const content = assignments.join('\n').replace(/<(?=\/script|!--)/gi, '\\x3C');
  site.settings.scripts.unshift({ stage: 'head-inline', content });
}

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
