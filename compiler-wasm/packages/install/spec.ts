import rsort from 'semver/functions/rsort.js';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import type { Manifest } from '../../../project/packages/manifest.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import { splitSpecifier } from '../folders.ts';

/** What a dependency asks the registry for. Under an `npm:` alias, `name` is the package's real name. */
export interface Spec {
  name: string;
  range: string;
  isTag: boolean;
}

export interface Release extends Manifest {
  version: string;
  dist?: { integrity?: string; shasum?: string; tarball?: string };
}

/** The registry's list of a package's versions. */
export interface Packument {
  'dist-tags'?: Record<string, string>;
  versions?: Record<string, Release>;
}

/** Returns undefined for a dependency that does not come from a registry, such as a Git address. */
export function parseSpec(importedAs: string, written: string): Spec | undefined {
  const alias = /^npm:(.[^@]*)(?:@(.*))?$/.exec(written);
  const [name, range] = alias ? [alias[1], alias[2] || '*'] : [importedAs, written.trim() || '*'];
  const isTag = !validRange(range, { loose: true });
  if (splitSpecifier(name)?.name !== name || (isTag && !/^\w[\w.-]*$/.test(range))) return undefined;
  return { name, range, isTag };
}

/** Whether a release satisfies a spec. A tag can move, so any version satisfies a tag. */
export const fits = (spec: Spec, name: string, version = ''): boolean =>
  spec.name === name && (spec.isTag || spec.range === '*' || satisfies(version, spec.range, { loose: true }));

export const newestFirst = ({ versions = {} }: Packument): string[] =>
  rsort(Object.keys(versions).filter((version) => valid(version)));

/**
 * Picks a release as npm does: `latest` if it fits, or else the newest that fits, avoiding deprecated versions if
 * possible.
 */
export function pickRelease(packument: Packument, spec: Spec, preferred?: string): Release | undefined {
  const { versions = {}, 'dist-tags': tags = {} } = packument;
  const mayPrefer = !spec.isTag || spec.range === 'latest';
  if (preferred && mayPrefer && versions[preferred] && fits(spec, spec.name, preferred)) return versions[preferred];
  if (spec.isTag) return versions[tags[spec.range]];
  const fitting = newestFirst(packument).filter((version) => satisfies(version, spec.range, { loose: true }));
  const ranked = [...(fits(spec, spec.name, tags.latest) ? [tags.latest] : []), ...fitting]
    .map((version) => versions[version])
    .filter(Boolean);
  return ranked.find(({ deprecated }) => !deprecated) ?? ranked[0];
}

/** Where packages may come from. */
export type Sources = Pick<EngineOptions, 'registry' | 'allowedTarballs'>;

/** The user is asked about a server, so a build may depend on other builds that the same server has. */
export const mayDownload = (url: string, { registry, allowedTarballs }: Sources): boolean =>
  !allowedTarballs ||
  [registry, ...allowedTarballs].some(
    (allowed) => URL.canParse(allowed) && new URL(allowed).origin === new URL(url).origin,
  );
