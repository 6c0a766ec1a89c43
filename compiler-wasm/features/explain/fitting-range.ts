import satisfies from 'semver/functions/satisfies.js';
import maxSatisfying from 'semver/ranges/max-satisfying.js';
import type { Site } from '../../core/site/site.ts';
import { Registry } from '../../packages/install/registry.ts';
import type { Packument } from '../../packages/install/spec.ts';

/** The newest stable version of an integration that was made for a release of Astro. */
export function newestFor({ versions = {} }: Packument, astro: string): string | undefined {
  const fitting = Object.keys(versions).filter((version) => {
    const range = versions[version].peerDependencies?.astro;
    return range && satisfies(astro, range, { includePrerelease: true });
  });
  return maxSatisfying(fitting, '*') ?? undefined;
}

/**
 * The range to list for an integration that has to be installed. Returns undefined if the registry has no answer.
 * The version is exact, because a later one of the same major may need a newer Astro.
 */
export const fittingRange = (site: Site, name: string): Promise<string | undefined> =>
  new Registry(site, site).packument(name).then(
    (packument) => newestFor(packument, site.release.version),
    () => undefined,
  );
