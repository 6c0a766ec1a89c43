// Adapters deploy a site, which Orrery never does. They still enable the features that Astro allows only with an
// adapter, and give what their hosts give to a project's code.
import type { Feature, NamedModule } from '../../core/site/feature.ts';

const adapter = (name: 'node' | 'vercel' | 'cloudflare' | 'netlify'): NamedModule => ({
  native: async (site) => ({ default: (await import('./adapter.ts')).adapterFor(site, name) }),
});

export const adapters: Feature = {
  modules: {
    '@astrojs/node': adapter('node'),
    '@astrojs/vercel': adapter('vercel'),
    '@astrojs/cloudflare': adapter('cloudflare'),
    '@astrojs/netlify': adapter('netlify'),
    // Earlier versions of the adapters had these entry points.
    '@astrojs/vercel/serverless': { alias: '@astrojs/vercel' },
    '@astrojs/vercel/static': { alias: '@astrojs/vercel' },
    '@astrojs/netlify/functions': { alias: '@astrojs/netlify' },
    'cloudflare:workers': { native: async (site) => (await import('./cloudflare.ts')).workersModule(site) },
  },
  close: (site) => site.host?.close?.(),
};
