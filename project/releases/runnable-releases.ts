import compare from 'semver/functions/compare.js';
import rsort from 'semver/functions/rsort.js';
import { OLDEST_RELEASE } from '../../protocol/releases.ts';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';

export const isPrerelease = (version: string): boolean => version.includes('-');

/** The releases to offer, newest first. The bundled one is among them even if the registry lacks it. */
export const runnableReleases = (versions: string[]): string[] =>
  rsort([...new Set([ASTRO_VERSION, ...versions])].filter((version) => compare(version, OLDEST_RELEASE) >= 0));

/** The releases from one to another, in that direction and with both ends. Prereleases between them are left out. */
export function releasesFrom(versions: string[], from: string, to: string): string[] {
  const direction = compare(to, from);
  const between = versions.filter(
    (version) => !isPrerelease(version) && compare(version, from) === direction && compare(to, version) === direction,
  );
  return [from, ...between.sort((a, b) => direction * compare(a, b)), to];
}
