import clean from 'semver/functions/clean.js';
import satisfies from 'semver/functions/satisfies.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import type { Files } from '../../protocol/files.ts';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';
import type { Project } from '../project.ts';
import { OLDEST_RELEASE, isTarballUrl } from '../../protocol/releases.ts';
import { declaredRelease, isVersion, lockedRelease } from './named-release.ts';

const withoutAlias = (declared: string) => declared.replace(/^npm:astro@/, '');

/**
 * Whether a version or a tarball's URL is one that package.json allows. A tag can move, and a range cannot be held
 * against a URL's unknown version, so only what is sure to differ does not fit.
 */
export function fitsDeclared(release: string, declared: string | undefined | null, version = release): boolean {
  if (!declared || release === declared) return true;
  if (isTarballUrl(declared)) return false;
  const range = validRange(withoutAlias(declared), { loose: true });
  return !range || range === '*' || !isVersion(version) || satisfies(version, range, { loose: true });
}

/** Whether package.json allows only releases that cannot be run here. */
export function isTooOld(declared: string): boolean {
  const range = validRange(withoutAlias(declared), { loose: true });
  return !!range && !intersects(range, `>=${OLDEST_RELEASE}`);
}

/**
 * The `astro` key for a link to a project that has not run. A link without the key would run 7.5.1. `installed` is the
 * version in the project's `node_modules`. Where only the registry could tell the release, this is the range or tag.
 */
export function releaseForLink(files: Files, installed?: string): string {
  const declared = declaredRelease(files);
  const known = [lockedRelease(files), installed].find((one) => one && isVersion(one) && fitsDeclared(one, declared));
  if (known || !declared) return known || ASTRO_VERSION;
  const wanted = withoutAlias(declared);
  return satisfies(ASTRO_VERSION, wanted, { loose: true }) ? ASTRO_VERSION : (clean(wanted) ?? wanted);
}

/** The project with the `astro` key that a link needs, which one that has not run yet may lack. */
export const withLinkRelease = (project: Project): Project =>
  project.astro ? project : { ...project, astro: releaseForLink(project.files) };
