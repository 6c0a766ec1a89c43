import type { Feature, NamedModule } from '../../core/site/feature.ts';
import { REFRESH_PREFIX } from '../../packages/shipped/catalog.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';
import { hasSvelteExtension } from './svelte-extensions.ts';

const integration = (framework: Framework): NamedModule => ({
  native: async (site) => (await import('./integrations.ts')).integrationModules(site)[framework],
});

const integrationEntries = Object.entries(FRAMEWORKS).flatMap(([framework, { integration: name }]) =>
  [name, `${name}/container-renderer`].map((specifier) => [specifier, integration(framework as Framework)]),
);

const rendererOptions = (framework: Framework): NamedModule => ({
  server: {
    generate: async ({ site }) => ({
      namespace: { default: (await import('./options.ts')).optionsOf(site, framework) ?? {} },
    }),
  },
});

const olderVueApp: NamedModule = {
  generate: () => ({
    code: `import load from 'virtual:astro:app-entrypoint/@astrojs/vue';
      export const setup = async (app) => (await load?.())?.default?.(app);`,
  }),
};

export const frameworks: Feature = {
  modules: {
    ...Object.fromEntries(integrationEntries),
    '@sveltejs/vite-plugin-svelte': { native: () => import('./svelte-preprocess.ts') },
    'astro:preact:opts': rendererOptions('preact'),
    // The renderers of older integrations import these three.
    'astro:react:opts': rendererOptions('react'),
    'virtual:astro:vue-app': olderVueApp,
    'virtual:@astrojs/vue/app': olderVueApp,
    'virtual:astro:app-entrypoint/@astrojs/vue': {
      async generate({ site }) {
        const entrypoint = (await import('./options.ts')).vueAppEntrypoint(site);
        return { code: `export default ${entrypoint && `() => import(${JSON.stringify(entrypoint)})`};` };
      },
    },
  },
  kinds: [
    { id: /\?(svelte|vue)&type=style&/, load: () => import('./style-part.ts') },
    { id: /\.[jt]sx(\?|$)/, load: () => import('./jsx.ts') },
    { id: /\.svelte(\?|$)/, load: () => import('./svelte.ts') },
    { id: /\.svelte\.([^./?]+\.)*[jt]s(\?|$)/, load: () => import('./svelte-module.ts') },
    { id: /\.vue(\?|$)/, load: () => import('./vue.ts') },
    { id: /^\//, applies: ({ site, id }) => hasSvelteExtension(site, id), load: () => import('./svelte.ts') },
  ],
  // Solid's refresh plugin adds this import, and a project does not have to install the package for it.
  resolve: ({ site, side, specifier, importer, watched }) =>
    specifier === 'solid-refresh' && side === 'browser' && site.command === 'dev'
      ? site.source.resolve(`${REFRESH_PREFIX}solid`, importer, side, watched)
      : undefined,
  async configure(site) {
    const uses = (framework: Framework) =>
      site.settings.renderers.some(({ name }) => name === FRAMEWORKS[framework].integration);
    if (uses('react')) await (await import('./own-renderers.ts')).matchReactRenderer(site);
    if (uses('vue')) await (await import('./own-renderers.ts')).defineVueFlags(site);
    if (uses('svelte')) await (await import('./svelte-setup.ts')).readSvelteExtensions(site);
  },
};
