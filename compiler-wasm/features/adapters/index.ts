// Adapters deploy a site, which Orrery never does. They still enable the features that Astro allows only with an
// adapter.
import type { AstroIntegration } from 'astro';
import type { Feature } from '../../core/site/feature.ts';

const ADAPTERS = ['@astrojs/node', '@astrojs/vercel', '@astrojs/cloudflare', '@astrojs/netlify'];

const adapter = (name: string) => (): AstroIntegration => ({
  name,
  hooks: {
    'astro:config:setup'({ config, updateConfig }) {
      const providesSessions = name !== '@astrojs/vercel' && config.session !== false && !config.session?.driver;
      if (providesSessions) updateConfig({ session: { driver: { entrypoint: 'unstorage/drivers/memory' } } });
      updateConfig({ build: { redirects: false } });
    },
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name,
        entrypointResolution: 'auto',
        adapterFeatures: { buildOutput: 'server' },
        supportedAstroFeatures: {
          staticOutput: 'stable',
          serverOutput: 'stable',
          hybridOutput: 'stable',
          sharpImageService: 'stable',
          envGetSecret: 'stable',
          i18nDomains: 'stable',
        },
      }),
  },
});

/** Entry points that earlier versions of the adapters had. */
const OLDER_ENTRIES = ['@astrojs/vercel/serverless', '@astrojs/vercel/static', '@astrojs/netlify/functions'];

export const adapters: Feature = {
  modules: {
    ...Object.fromEntries(ADAPTERS.map((name) => [name, { native: async () => ({ default: adapter(name) }) }])),
    ...Object.fromEntries(OLDER_ENTRIES.map((entry) => [entry, { alias: entry.replace(/\/\w+$/, '') }])),
    // `env` has the variables of the `.env` files. There are no Cloudflare bindings.
    'cloudflare:workers': {
      server: { generate: ({ site }) => ({ namespace: { env: site.env.loaded, waitUntil() {} } }) },
    },
  },
};
