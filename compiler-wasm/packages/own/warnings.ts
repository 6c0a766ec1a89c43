import satisfies from 'semver/functions/satisfies.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { UNREAD_LOCK } from '../../../project/packages/files.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { ROOT, absolutePath } from '../../core/files/paths.ts';
import { describeError, makeProblem } from '../../core/problems/describe.ts';
import type { ErrorDetails } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { ownerOf, splitSpecifier } from '../folders.ts';
import { readLock } from '../install/lock.ts';
import { parseSpec } from '../install/spec.ts';
import { needOf, placeOfNeed, readManifest } from '../manifest.ts';
import { requirementsOf, type Requirements } from '../requirements.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { TWIN_SPECIFIERS } from '../twins/names.ts';
import { isSetUpByEngine } from './policy.ts';
import { verdictOn, wishFor, wishesOf, type Wish } from './wishes.ts';

type Warning = [message: string, details: ErrorDetails];

const EXACTLY = { hint: 'The exact engine uses it.', engine: 'exact' } as const;

function ofProvided(site: Site, name: string, wish: Wish): Warning | undefined {
  const { range, source, isPatched } = wish;
  const verdict = verdictOn(site, name, wish);
  const asked = `${source} asks for ${name} ${range}${isPatched ? ' with a patch' : ''}`;
  const place = placeOfNeed(site.files, name);
  if (verdict === 'substitute')
    return [
      `${asked}, but ${name} ${PROVIDED_VERSIONS[name]} runs here.`,
      { ...EXACTLY, hint: `That version of ${name} cannot run on the fast engine.`, place },
    ];
  if (isSetUpByEngine(name) && (isPatched || !parseSpec(name, range)))
    return [
      `${asked}, but Orrery does the work of its Vite plugins, so a change to those has no effect.`,
      { ...EXACTLY, place },
    ];
}

/** Vite's work is done by the engine, and a native package's by its twin. Any version gets those, but no other build. */
function ofReplaced({ files }: Site, requirements: Requirements, name: string): Warning | undefined {
  const range = requirements.rangeFor(ROOT, name, needOf(files, ROOT, name)?.range ?? '*');
  const isPatched = requirements.isPatched(name);
  if (!isPatched && (parseSpec(name, range)?.name === name || range.startsWith('catalog:'))) return undefined;
  const asked = isPatched ? `has a patch for ${name}` : `asks for ${name} as ${range}`;
  return [
    `The project ${asked}, but Orrery's stand-in for ${name} runs here.`,
    {
      ...(name === 'vite' ? EXACTLY : { hint: 'To use it, run the project on Node.' }),
      place: placeOfNeed(files, name),
    },
  ];
}

/** pnpm refuses to install with a patch that fits no package, which is usual after an upgrade. */
function ofUnusedPatches({ files }: Site, requirements: Requirements): Warning[] {
  const lock = readLock(files, requirements);
  return requirements.setup.patches.flatMap(({ name, range, file }): Warning[] => {
    const wish = wishFor(files, requirements, lock, name);
    const spec = wish && parseSpec(name, wish.range);
    const isUsed = !spec || spec.isTag || !range || !validRange(range) || intersects(spec.range, range);
    if (isUsed) return [];
    const message = `${file} is a patch for ${name} ${range}, so the project's ${name} ${spec.range} runs without it.`;
    return [
      [message, { hint: 'Make the patch again for this version, or remove it.', place: placeOfNeed(files, name) }],
    ];
  });
}

function ofUnreadLock({ files }: Site, requirements: Requirements): Warning | undefined {
  if (!files.isFile(absolutePath(UNREAD_LOCK)) || requirements.manager || readLock(files, requirements).isNpms)
    return undefined;
  const hint = 'Run "bun install --save-text-lockfile" to write a bun.lock, which is read.';
  return [`${UNREAD_LOCK} cannot be read here, so versions follow package.json.`, { hint }];
}

/** A warning for each package that will not be the one that the project asks for. */
export async function versionWarnings(site: Site): Promise<Problem[]> {
  const { files } = site;
  try {
    const [requirements, wishes] = [await requirementsOf(files), await wishesOf(site)];
    const warnings = [
      ...[...wishes].map(([name, wish]) => (name === 'astro' ? undefined : ofProvided(site, name, wish))),
      ...['vite', ...TWIN_SPECIFIERS.map((specifier) => splitSpecifier(specifier)!.name)].map((name) =>
        ofReplaced(site, requirements, name),
      ),
      ...(requirements.setup.patches.length ? ofUnusedPatches(site, requirements) : []),
      ofUnreadLock(site, requirements),
    ];
    return warnings
      .filter((warning) => !!warning)
      .map(([message, details]) => makeProblem(files, 'warning', message, { title: 'Another version', ...details }));
  } catch (error) {
    return [{ ...describeError(files, error), severity: 'warning' }];
  }
}

/** Warns if the integration that holds `file` was not made for the release of Astro that runs. npm would refuse the pair. */
export function warnOfPeerRange({ files, release, reporter }: Site, file: string): void {
  const { name = '', version, peerDependencies } = readManifest(files, ownerOf(file));
  const range = peerDependencies?.astro ?? '*';
  if (satisfies(release.version, range, { includePrerelease: true })) return;
  const message = `${name} ${version} is made for Astro ${range}, and Astro ${release.version} runs here.`;
  const hint = `If it fails, ask for a version of ${name} that was made for this release.`;
  reporter.problems.set(`site:versions:${name}`, [
    makeProblem(files, 'warning', message, { title: 'Another version', hint, place: placeOfNeed(files, name) }),
  ]);
}
