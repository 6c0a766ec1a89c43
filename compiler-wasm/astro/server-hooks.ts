// The hooks of integrations that are about Vite and its dev server.
import type { AstroIntegration, HookParameters } from 'astro';
import type { Site } from '../core/site/site.ts';
import { astroOf, internalsOf } from './internals.ts';

type ServerSetup = HookParameters<'astro:server:setup'>;

function hookOptions(site: Site) {
  const { settings, logger } = internalsOf(site);
  return { config: settings.config, logger };
}

export function announceServerSetup(site: Site, server: object, refreshContent: ServerSetup['refreshContent']) {
  const { config, logger } = hookOptions(site);
  // Astro's own `refreshContent` looks for a content layer in a global, which the engine does not use.
  const integrations = config.integrations.map(({ name, hooks }): AstroIntegration => {
    const setup = hooks?.['astro:server:setup'];
    return {
      name,
      hooks: setup ? { 'astro:server:setup': (given) => setup.call(hooks, { ...given, refreshContent }) } : {},
    };
  });
  return astroOf(site).runHookServerSetup({
    config: { ...config, integrations },
    logger,
    server: server as ServerSetup['server'],
  });
}

export const announceServerStart = (site: Site, address: HookParameters<'astro:server:start'>['address']) =>
  astroOf(site).runHookServerStart({ ...hookOptions(site), address });

export const announceServerDone = (site: Site): Promise<void> => astroOf(site).runHookServerDone(hookOptions(site));

/** Resolves to Vite's config as integrations have changed it. */
export const announceBuildSetup = (site: Site, vite: object): Promise<object> =>
  astroOf(site).runHookBuildSetup({ ...hookOptions(site), vite, pages: new Map(), target: 'server' });
