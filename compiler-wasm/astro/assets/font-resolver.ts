// Queries font providers as `unifont` would, but fails without retrying and gives the reason, because most of their
// APIs refuse browsers (CORS).
import type { FontProvider } from 'astro';
import type { FontResolver } from 'astro/dist/assets/fonts/definitions.js';
import { limits } from '../../../protocol/limits.ts';
import type { Site } from '../../core/site/site.ts';

type InitContext = Parameters<NonNullable<FontProvider['init']>>[0];

/** Caches the providers' font lists. The cache outlives a site, so that a config edit does not fetch them again. */
const createListings = () => new Map<string, unknown>();

function storageFor({ memory }: Site, { name, config }: FontProvider) {
  const remembered = memory.of(createListings);
  const keyOf = (key: string) => JSON.stringify([name, config, key]);
  return {
    async getItem(key: string, make?: () => unknown) {
      if (make && !remembered.has(keyOf(key))) remembered.set(keyOf(key), await make());
      return remembered.get(keyOf(key)) ?? null;
    },
    setItem: (key: string, value: unknown) => void remembered.set(keyOf(key), value),
  };
}

export async function fetchFromProvider(url: string, init?: RequestInit): Promise<Response> {
  const headers = new Headers(init?.headers);
  // A browser sends its own user agent, and changing it would need a CORS preflight that providers refuse.
  headers.delete('user-agent');
  const { host } = new URL(url);
  const response = await fetch(url, { ...init, headers, signal: AbortSignal.timeout(limits.fontProviderMs) }).catch(
    (error: Error) => {
      throw error.name === 'TimeoutError' ? new Error(`${host} did not answer in time.`) : error;
    },
  );
  if (!response.ok) throw new Error(`${host} answered ${response.status}.`);
  return response;
}

export function createFontResolver(site: Site, onFailure: (family: string, error: Error) => void): FontResolver {
  const started = new Map<FontProvider, Promise<unknown>>();
  async function ready(provider: FontProvider): Promise<FontProvider> {
    const context = {
      root: site.settings.config.root,
      storage: storageFor(site, provider),
      fetch: fetchFromProvider,
    } as InitContext;
    if (!started.has(provider)) started.set(provider, (async () => provider.init?.(context))());
    await started.get(provider);
    return provider;
  }
  const nothing = () => undefined;
  return {
    async resolveFont({ provider, ...request }) {
      try {
        return (
          (await (await ready(provider)).resolveFont(request as Parameters<FontProvider['resolveFont']>[0]))?.fonts ??
          []
        );
      } catch (error) {
        onFailure(request.familyName, error as Error);
        return [];
      }
    },
    getFontProperties: ({ provider, familyName }) =>
      ready(provider)
        .then((ready) => ready.getFontProperties?.({ familyName }))
        .catch(nothing),
    listFonts: ({ provider }) =>
      ready(provider)
        .then((ready) => ready.listFonts?.())
        .catch(nothing),
  };
}
