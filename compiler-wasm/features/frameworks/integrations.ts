// The real integrations set up Vite plugins. These replacements take the same options and add the same renderers.
import type { AstroIntegration, AstroRenderer, HookParameters } from 'astro';
import { warnOfConfig } from '../../core/site/config-file.ts';
import type { Site } from '../../core/site/site.ts';
import { FRAMEWORKS, JSX_FRAMEWORKS, type Framework } from './frameworks.ts';
import type { FilterOptions, FrameworkOptions } from './options.ts';
import { vitePreprocess } from './svelte-preprocess.ts';

type Setup = HookParameters<'astro:config:setup'>;

const COMPAT_ALIASES = [
  { find: /^react-dom\/test-utils$/, replacement: 'preact/test-utils' },
  { find: /^react\/jsx(-dev)?-runtime$/, replacement: 'preact/jsx-runtime' },
  { find: /^react(-dom)?(?=$|\/(client|server))/, replacement: 'preact/compat' },
];

/** Options that need a tool which does not run here. */
const IGNORED: Partial<Record<Framework, string[]>> = {
  react: ['compiler'],
  preact: ['babel'],
  solid: ['devtools'],
  svelte: ['inspector'],
  vue: ['devtools'],
};

function rendererOf(framework: Framework): AstroRenderer {
  const name = FRAMEWORKS[framework].integration;
  return { name, clientEntrypoint: `${name}/client.js`, serverEntrypoint: `${name}/server.js` };
}

function warnOfJsxClash({ config, logger }: HookParameters<'astro:config:done'>, options: FilterOptions): void {
  const names: string[] = JSX_FRAMEWORKS.map((framework) => FRAMEWORKS[framework].integration);
  if (config.integrations.filter(({ name }) => names.includes(name)).length > 1 && !options.include && !options.exclude)
    logger.warn('More than one JSX renderer is enabled. Set `include` or `exclude` to say which files each one owns.');
}

function integrationModule<Name extends Framework>(
  site: Site,
  framework: Name,
  setUp?: (options: FrameworkOptions[Name], setup: Setup, renderer: AstroRenderer) => void,
) {
  const create = (options = {} as FrameworkOptions[Name]): AstroIntegration => ({
    name: FRAMEWORKS[framework].integration,
    hooks: {
      'astro:config:setup'(setup) {
        const renderer = { ...rendererOf(framework), options } as AstroRenderer;
        setup.addRenderer(renderer);
        setUp?.(options, setup, renderer);
        for (const key of IGNORED[framework] ?? [])
          if (Reflect.get(options, key)) warnOfConfig(site, `\`${key}\` of ${renderer.name} has no effect here.`, key);
      },
      'astro:config:done'(done) {
        if (JSX_FRAMEWORKS.some((name) => name === framework)) warnOfJsxClash(done, options as FilterOptions);
      },
    },
  });
  return { default: create, getContainerRenderer: () => rendererOf(framework) };
}

export const integrationModules = (site: Site) => ({
  react: integrationModule(site, 'react', (options) => {
    if ('babel' in options) throw new Error('The @astrojs/react babel option has been removed.');
  }),
  preact: integrationModule(
    site,
    'preact',
    ({ compat, devtools }, { command, injectScript, updateConfig }, renderer) => {
      if (compat) updateConfig({ vite: { resolve: { alias: COMPAT_ALIASES } } });
      if (command !== 'dev') return;
      renderer.clientEntrypoint = '@astrojs/preact/client-dev.js';
      if (devtools) injectScript('page', 'import "preact/debug";');
    },
  ),
  solid: integrationModule(site, 'solid'),
  svelte: { ...integrationModule(site, 'svelte'), vitePreprocess },
  vue: integrationModule(site, 'vue', ({ jsx }, { addRenderer }) => {
    if (jsx) addRenderer({ ...rendererOf('vue'), name: '@astrojs/vue (jsx)' });
  }),
});
