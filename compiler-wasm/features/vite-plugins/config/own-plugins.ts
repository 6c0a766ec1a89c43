// Astro's and Vite's own plugins. The engine does their work, so each is only a placeholder (a "mark") that keeps its
// position in the plugin order. Real plugins also look for them by name.
import { ROOT } from '../../../core/files/paths.ts';
import { WatchList } from '../../../core/files/watch-list.ts';
import type { Compiled } from '../../../core/graph/module.ts';
import type { Site } from '../../../core/site/site.ts';
import type { PluginState } from '../plugin-state.ts';
import { inThreeGroups, type VitePlugin } from '../plugin.ts';

const mark = (name: string, ...hooks: string[]): VitePlugin => ({
  name,
  ...Object.fromEntries(hooks.map((hook) => [hook, () => undefined])),
});

/** Compiles a text as the engine would compile a stylesheet with this id. */
export async function compileCss(site: Site, code: string, id: string): Promise<string> {
  const path = id.replace(/^\0|\?.*/g, '');
  const named = `${path.startsWith('/') ? '' : `${ROOT}/`}${path}`;
  return ((await site.builtIn.load(named, 'server', new WatchList(), code)) as Compiled).css ?? code;
}

/** Astro puts these before the plugins of the config. */
export const astroPlugins = (state: PluginState, setUpIntegrations: () => Promise<void>): VitePlugin[] => [
  { ...mark('astro:build', 'load', 'transform'), enforce: 'pre' },
  { ...mark('astro:markdown'), enforce: 'pre' },
  { ...mark('astro:assets:esm'), enforce: 'pre' },
  mark('astro:build:normal'),
  mark('astro:scripts'),
  { name: 'astro:server', configureServer: () => () => state.middlewares.addStep('routes') },
  mark('astro:html'),
  { name: 'astro:integration-container', configureServer: setUpIntegrations },
  mark('astro:assets'),
];

export function withVitePlugins({ site, output }: PluginState, plugins: VitePlugin[]): VitePlugin[] {
  const [pre, normal, post] = inThreeGroups(plugins, ({ enforce }) => enforce);
  return [
    mark('vite:pre-alias'),
    mark('alias'),
    ...pre,
    mark('vite:resolve', 'resolveId'),
    // UnoCSS and others call the `transform` of the two CSS plugins themselves, with styles that they make late in a
    // build.
    { name: 'vite:css', transform: async (code: string, id: string) => ({ code: await compileCss(site, code, id) }) },
    mark('vite:oxc'),
    mark('vite:json'),
    mark('vite:worker'),
    mark('vite:asset', 'load'),
    ...normal,
    mark('vite:define', 'transform'),
    {
      name: 'vite:css-post',
      transform(css: string, id: string) {
        if (/[?&]inline\b/.test(id)) return { code: `export default ${JSON.stringify(css)}` };
        output.lateStyles.set(id, css);
        return { code: '' };
      },
    },
    mark('vite:dynamic-import-vars'),
    mark('vite:import-glob'),
    ...post,
    mark(site.command === 'dev' ? 'vite:import-analysis' : 'vite:build-import-analysis'),
  ];
}
