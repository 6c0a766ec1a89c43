// The integration that stands for each of Astro's adapters.
import type { AstroIntegration } from 'astro';
import { warnOfConfig } from '../../core/site/config-file.ts';
import type { Host, Site } from '../../core/site/site.ts';

type Options = Record<string, unknown>;

interface Adapter {
  /** Tells whether Orrery does what an option's value asks for. */
  honours: Record<string, (value: unknown) => boolean>;
  hasSessions: boolean;
  openHost?(site: Site, options: Options): Promise<Host>;
}

const is = (expected: unknown) => (value: unknown) => value === expected;

const ADAPTERS = {
  node: {
    honours: { mode: is('standalone'), bodySizeLimit: (value) => value === 0 || value === Infinity },
    hasSessions: true,
  },
  vercel: { honours: { middlewareMode: is('classic'), devImageService: is('sharp') }, hasSessions: false },
  cloudflare: {
    honours: {
      configPath: () => true,
      imageService: (value) => value === 'passthrough' || value === 'custom',
      prerenderEnvironment: is('node'),
    },
    hasSessions: true,
    openHost: async (site, { configPath }) => (await import('./cloudflare.ts')).openHost(site, configPath as string),
  },
  netlify: {
    honours: { middlewareMode: is('classic') },
    hasSessions: true,
    openHost: async () => (await import('./netlify.ts')).host,
  },
} satisfies Record<string, Adapter>;

/** Whether a value only turns things off, such as `false`, `[]` or `{ enabled: false }`. They are off here anyway. */
const isOff = (value: unknown): boolean =>
  value === undefined || value === false || (Array.isArray(value) && !value.length) || areAllOff(value);

/** An empty object may turn a feature on with its defaults, as `isr: {}` does. */
function areAllOff(value: unknown): boolean {
  const entries = value && typeof value === 'object' ? Object.entries(value) : [];
  return entries.length > 0 && entries.every(([name, inner]) => inner === false && name !== 'expiration');
}

export const adapterFor =
  (site: Site, shortName: keyof typeof ADAPTERS) =>
  (options: Options = {}): AstroIntegration => {
    const name = `@astrojs/${shortName}`;
    const { honours, hasSessions, openHost }: Adapter = ADAPTERS[shortName];
    return {
      name,
      hooks: {
        'astro:config:setup'({ config, updateConfig }) {
          if (hasSessions && config.session !== false && !config.session?.driver)
            updateConfig({ session: { driver: { entrypoint: 'unstorage/drivers/memory' } } });
          if (shortName === 'cloudflare' && options.imageService === 'passthrough')
            updateConfig({ image: { service: { entrypoint: 'astro/assets/services/noop', config: {} } } });
          updateConfig({ build: { redirects: false } });
          for (const [option, value] of Object.entries(options)) {
            if (isOff(value) || honours[option]?.(value)) continue;
            const reason = "Orrery serves the site itself, without the adapter's server or host";
            warnOfConfig(
              site,
              `The option \`${option}\` of ${name} has no effect here: ${reason}.`,
              option,
              shortName === 'cloudflare',
            );
          }
        },
        async 'astro:config:done'({ setAdapter }) {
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
          });
          site.host = await openHost?.(site, options);
        },
      },
    };
  };
