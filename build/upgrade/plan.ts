import maxSatisfying from 'semver/ranges/max-satisfying.js';
import rsort from 'semver/functions/rsort.js';
import satisfies from 'semver/functions/satisfies.js';

type Table = Record<string, string>;

/** What the plan needs to know from the registry. */
export interface Registry {
  /** When each release of a package was published, in ISO 8601. */
  published(name: string): Table;
  manifest(name: string, version: string): { dependencies?: Table; peerDependencies?: Table };
}

/**
 * Packages that Astro or its Markdown engine depends on, and that the engine imports too. Both must get the same copy.
 * A package comes after the one that names its range.
 */
const SHARED = [
  '@astrojs/markdown-satteri',
  '@astrojs/internal-helpers',
  '@astrojs/prism',
  'satteri',
  'shiki',
  'vite',
  'zod',
];

/** The editor's converter is released on its own schedule. */
const isIntegration = (name: string) =>
  name.startsWith('@astrojs/') && !SHARED.includes(name) && name !== '@astrojs/astro2tsx';

/** Packages are published together within minutes, so those of the next release are told apart by this margin. */
const SAME_BATCH_MS = 60 * 60 * 1000;

const stable = (published: Table) => rsort(Object.keys(published).filter((version) => !version.includes('-')));

/** Returns the pins that must change for Astro to be `version`. An integration gets its last release for that Astro. */
export function planUpgrade(pins: Table, version: string, registry: Registry): Table {
  const releases = registry.published('astro');
  if (!Object.hasOwn(releases, version)) throw new Error(`The registry has no Astro ${version}.`);
  const next = stable(releases).findLast((other) => satisfies(other, `>${version}`));
  const until = Math.max(
    next ? Date.parse(releases[next]) - SAME_BATCH_MS : Infinity,
    Date.parse(releases[version]) + SAME_BATCH_MS,
  );
  const wanted: Table = { astro: version };

  const ranges = { ...registry.manifest('astro', version).dependencies };
  for (const name of SHARED) {
    const range = ranges[name];
    if (!range || !pins[name]) continue;
    const chosen = satisfies(pins[name], range)
      ? pins[name]
      : maxSatisfying(Object.keys(registry.published(name)), range);
    if (!chosen) throw new Error(`Astro ${version} needs ${name} ${range}, which the registry does not have.`);
    wanted[name] = chosen;
    if (!name.startsWith('@astrojs/')) continue;
    for (const [needed, range] of Object.entries(registry.manifest(name, chosen).dependencies ?? {}))
      ranges[needed] ??= range;
  }

  for (const name of Object.keys(pins).filter(isIntegration)) {
    const published = registry.published(name);
    const accepts = (candidate: string) =>
      satisfies(version, registry.manifest(name, candidate).peerDependencies?.astro ?? '*', {
        includePrerelease: true,
      });
    const chosen = stable(published).find(
      (candidate) => Date.parse(published[candidate]) <= until && accepts(candidate),
    );
    if (!chosen) throw new Error(`No release of ${name} accepts Astro ${version}.`);
    wanted[name] = chosen;
  }
  return Object.fromEntries(Object.entries(wanted).filter(([name, chosen]) => pins[name] !== chosen));
}

/**
 * Moves the dependencies in the text of an example or a conformance case along with the pins. An old pin becomes the new
 * one. A caret range that held the old pin but not the new one becomes the new one's major.
 */
export const withMovedPins = (text: string, pins: Table, moves: Table): string =>
  text.replace(/"([\w@/.-]+)": "(\^?\d[\w.-]*)"/g, (entry, name: string, range: string) => {
    if (!Object.hasOwn(moves, name) || !satisfies(pins[name], range) || satisfies(moves[name], range)) return entry;
    const major =
      moves[name].startsWith('0.') || moves[name].includes('-') ? moves[name] : `${parseInt(moves[name])}.0.0`;
    return `"${name}": "${range.startsWith('^') ? `^${major}` : moves[name]}"`;
  });
