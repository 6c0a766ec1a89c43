import type { Feature, NamedModule } from '../../core/site/feature.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';

const integration = (framework: Framework): NamedModule => ({
  native: async () => (await import('./integrations.ts')).integrationModules[framework],
});

const integrationEntries = Object.entries(FRAMEWORKS).flatMap(([framework, { integration: name }]) =>
  [name, `${name}/container-renderer`].map((specifier) => [specifier, integration(framework as Framework)]),
);

export const frameworks: Feature = {
  modules: {
    ...Object.fromEntries(integrationEntries),
    '@sveltejs/vite-plugin-svelte': { native: () => import('./svelte-preprocess.ts') },
    'astro:preact:opts': {
      server: {
        generate: async ({ site }) => ({
          namespace: { default: (await import('./options.ts')).optionsOf(site, 'preact') },
        }),
      },
    },
    'virtual:astro:app-entrypoint/@astrojs/vue': {
      async generate({ site }) {
        const entrypoint = (await import('./options.ts')).vueAppEntrypoint(site);
        return { code: `export default ${entrypoint && `() => import(${JSON.stringify(entrypoint)})`};` };
      },
    },
  },
  kinds: [
    { id: /\.(svelte|vue)\?(svelte|vue)&type=style&/, load: () => import('./style-part.ts') },
    { id: /\.[jt]sx(\?|$)/, load: () => import('./jsx.ts') },
    { id: /\.svelte(\?|$)/, load: () => import('./svelte.ts') },
    { id: /\.svelte\.([^./?]+\.)*[jt]s(\?|$)/, load: () => import('./svelte-module.ts') },
    { id: /\.vue(\?|$)/, load: () => import('./vue.ts') },
  ],
};
