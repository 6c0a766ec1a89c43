// Decides which release runs: the `astro` option wins over the lock, which wins over the range in package.json.
import valid from 'semver/functions/valid.js';
import intersects from 'semver/ranges/intersects.js';
import { isTarball } from '../../../project/packages/manifest.ts';
import { overrideIn, scopeBelow } from '../../../project/packages/overrides.ts';
import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import { OLDEST_MINOR, isTarballUrl } from '../../../protocol/releases.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { ROOT } from '../../core/files/paths.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { fits, mayDownload, parseSpec, type Spec } from '../../packages/install/spec.ts';
import { needOf, placeOfNeed } from '../../packages/manifest.ts';
import { readWishes } from '../../packages/own/wishes.ts';
import { requirementsOf } from '../../packages/requirements.ts';
import { hasTwin } from '../../packages/twins/names.ts';
import { BUNDLED_DEPENDENCIES } from './bundled-dependencies.ts';
import type { ReleaseDownloads } from './downloads.ts';

export interface Choice {
  /** Undefined for the bundled release. */
  release?: Release;
  /** The tarball that the release came from, if it is not the registry's. */
  url?: string;
  insteadOf?: string;
  warning?: Problem;
  unapprovedUrl?: string;
  isForOlderMajor?: boolean;
}

interface Wish {
  written: string;
  /** Who asks, as the subject of a sentence. */
  source: string;
  /** For a locked version, the range that it was chosen from. */
  range?: string;
}

type Options = Omit<EngineOptions, 'files'>;

const isWhollyBelow = (spec: Spec | undefined, version: string) =>
  !!spec && !spec.isTag && !intersects(spec.range, `>=${version}.0-0`, { loose: true, includePrerelease: true });

/** In a patch, one of Astro's Vite plugins, or a part of its build or its command. */
const REPLACED_FILE = /^\+\+\+ .*?(dist\/(\S*vite-plugin|core\/build\/|cli\/)\S*)/m;

const isNeverRun = (name: string) =>
  name === 'vite' || hasTwin(name) || /^(rolldown|rollup|@astrojs\/telemetry)$/.test(name);

const fitsBundled = (spec: Spec | undefined) => !!spec && !spec.isTag && fits(spec, 'astro', ASTRO_VERSION);

export class ReleaseChooser {
  #surroundings: Surroundings;
  #options: Options;
  #onMisfit: () => void;
  #downloads?: ReleaseDownloads;
  #last: Choice = {};

  constructor(surroundings: Surroundings, options: Options, onMisfit: () => void) {
    this.#surroundings = surroundings;
    this.#options = options;
    this.#onMisfit = onMisfit;
  }

  async choose(): Promise<Choice> {
    const { astro } = this.#options;
    const ofProject = await this.#projectWish().catch(() => null);
    // A half-typed package.json changes nothing. The code that needs the file reports its error.
    if (ofProject === null && !astro) return this.#last;
    const wish = astro ? { written: String(astro).trim(), source: 'The project' } : ofProject;
    const choice = await this.#grant(wish ?? { written: ASTRO_VERSION, source: 'The project' });
    const isTooOld = astro && ofProject && isWhollyBelow(parseSpec('astro', ofProject.written), OLDEST_MINOR);
    if (!isTooOld || choice.warning || choice.release) return (this.#last = choice);
    // A link records the bundled release for such a project, and must then run just as the project did.
    return (this.#last = { ...(await this.#grant(ofProject)), insteadOf: undefined });
  }

  async #projectWish(): Promise<Wish | undefined> {
    const { files } = this.#surroundings;
    const wish = (await readWishes(files)).get('astro');
    const range = wish && !wish.source.endsWith('package.json') ? needOf(files, ROOT, 'astro')?.range : undefined;
    return wish && { written: wish.range, source: wish.source, range };
  }

  /** Names a package in the engine's bundle that the project patches or overrides. Only a download can then run Astro. */
  async #alteredPackage(): Promise<string | undefined> {
    const requirements = await requirementsOf(this.#surroundings.files).catch(() => undefined);
    if (!requirements) return undefined;
    const { overrides } = requirements.setup;
    const scope = scopeBelow(overrides, 'astro', ASTRO_VERSION);
    if (requirements.patchesFor('astro', ASTRO_VERSION).length) return 'astro';
    return Object.entries(BUNDLED_DEPENDENCIES).find(([name, version]) => {
      if (isNeverRun(name)) return false;
      if (requirements.patchesFor(name, version).length) return true;
      const range = overrideIn(scope, name, version);
      const spec = range === undefined || range.startsWith('$') || range === '-' ? undefined : parseSpec(name, range);
      return spec ? !fits(spec, name, version) : isTarball(range ?? '');
    })?.[0];
  }

  async #grant(wish: Wish): Promise<Choice> {
    const { written } = wish;
    const spec = parseSpec('astro', written);
    const altered = await this.#alteredPackage();
    if (fitsBundled(spec) && !altered) return {};
    if (isWhollyBelow(spec, OLDEST_MINOR))
      return this.#passOver(wish, `The fast engine runs releases from ${OLDEST_MINOR} on.`);
    if (!spec && !isTarball(written)) return this.#passOver(wish, "That is not a version, a tag or a tarball's URL.");
    if (isTarballUrl(written) && !mayDownload(written, this.#options))
      return { ...this.#passOver(wish, 'Its download has not been allowed.', true), unapprovedUrl: written };
    try {
      const { ReleaseDownloads } = await import('./downloads.ts');
      this.#downloads ??= new ReleaseDownloads(this.#surroundings, this.#options, this.#onMisfit);
      if (!spec) return { release: await this.#downloads.fromTarball(written), url: written };
      const asked = fitsBundled(spec) ? { ...spec, range: ASTRO_VERSION } : spec;
      const release = await this.#downloads.fromRegistry(asked, !valid(asked.range), !!altered);
      return { release, warning: release && (await this.#patchWarning(release.version)) };
    } catch (error) {
      const { message, name, details } = error as ProjectError;
      const retry = error instanceof ProjectError && details.retry;
      if (fitsBundled(spec))
        return {
          warning: this.#warning(
            `The project patches or overrides ${altered}, but Astro runs without that. ${message}`,
            { hint: 'The exact engine uses it.', retry },
          ),
        };
      if (wish.range && name === 'No matching version') return this.#replaceLocked(wish);
      return this.#passOver(wish, message, retry);
    }
  }

  /** As for any package, a locked version that the registry lacks is replaced by one in the range. */
  async #replaceLocked({ written, source, range }: Wish): Promise<Choice> {
    const choice = await this.#grant({ written: range!, source: 'package.json' });
    const message = `${source} has astro ${written}, which the registry does not have, so ${choice.release?.version ?? ASTRO_VERSION} runs in its place.`;
    return { warning: this.#warning(message), ...choice };
  }

  async #patchWarning(version: string): Promise<Problem | undefined> {
    const patches = (await requirementsOf(this.#surroundings.files)).patchesFor('astro', version);
    const [file] = patches.flatMap(({ text }) => REPLACED_FILE.exec(text ?? '')?.[1] ?? []);
    const hint = 'The exact engine uses the whole patch.';
    return file
      ? this.#warning(`The patch for astro changes ${file}, whose work Orrery does itself.`, { hint })
      : undefined;
  }

  #passOver({ written, source }: Wish, reason: string, retry?: boolean): Choice {
    const isForOlderMajor = isWhollyBelow(parseSpec('astro', written), '7.0');
    const defaults =
      isForOlderMajor && !this.#options.strict
        ? "It has the older major's defaults for white space and Markdown. "
        : '';
    const message = `${source} asks for astro ${written}, but astro ${ASTRO_VERSION} runs here. ${reason}`;
    const hint = `${defaults}To use that very release, ${retry ? 'retry, or ' : ''}use the exact engine.`;
    return { insteadOf: written, isForOlderMajor, warning: this.#warning(message, { hint, retry }) };
  }

  #warning(message: string, details?: { hint: string; retry?: boolean }): Problem {
    const { files } = this.#surroundings;
    let place;
    try {
      place = placeOfNeed(files, 'astro');
    } catch {
      // A package.json that is not valid has no place to point at.
    }
    return makeProblem(files, 'warning', message, {
      title: 'Another version',
      place,
      ...details,
      engine: details && 'exact',
    });
  }
}
