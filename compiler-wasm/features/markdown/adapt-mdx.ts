import type realMdx from '@astrojs/mdx';
import type { AstroIntegration } from 'astro';

/** Wraps `@astrojs/mdx` so that the MDX file kind runs its Vite plugins, and its renderer is found by name. */
export const adaptMdx =
  (mdx: typeof realMdx, serverEntrypoint: string) =>
  (...options: Parameters<typeof realMdx>): AstroIntegration => {
    const integration = mdx(...options);
    const setup = integration.hooks['astro:config:setup']!;
    integration.hooks['astro:config:setup'] = (params) =>
      setup(
        // Some of the parameters are not enumerable, so a copy would lose them.
        Object.assign(Object.create(params), {
          addRenderer: ({ name }) => params.addRenderer({ name, serverEntrypoint }),
          updateConfig: ({ vite }) =>
            params.updateConfig({ vite: { plugins: [{ name: integration.name, api: vite?.plugins }] } }),
        } satisfies Partial<typeof params>),
      );
    return integration;
  };
