// Decides which release runs: the `astro` option wins over the lock, which wins over the range in package.json.
import valid from 'semver/functions/valid.js';
import intersects from 'semver/ranges/intersects.js';
import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import { OLDEST_MINOR, isTarballUrl } from '../../../protocol/releases.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { ROOT } from '../../core/files/paths.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { fits, parseSpec, type Spec } from '../../packages/install/spec.ts';
import { needOf, placeOfNeed } from '../../packages/manifest.ts';
import { readWishes } from '../../packages/own/wishes.ts';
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
    const choice = wish ? await this.#grant(wish) : {};
    const isTooOld = astro && ofProject && isWhollyBelow(parseSpec('astro', ofProject.written), OLDEST_MINOR);
    if (!isTooOld || choice.warning || choice.release) return (this.#last = choice);
    // A link records the bundled release for such a project, and must then run just as the project did.
    return (this.#last = { ...(await this.#grant(ofProject)), insteadOf: undefined });
  }

  async #projectWish(): Promise<Wish | undefined> {
    const { files } = this.#surroundings;
    const range = needOf(files, ROOT, 'astro')?.range;
    if (range === undefined || isTarballUrl(range))
      return range ? { written: range, source: 'package.json' } : undefined;
    const { range: written, source } = (await readWishes(files)).get('astro')!;
    return { written, source, range: source === 'package.json' ? undefined : range };
  }

  async #grant(wish: Wish): Promise<Choice> {
    const { written } = wish;
    const spec = parseSpec('astro', written);
    if (fitsBundled(spec)) return {};
    if (isWhollyBelow(spec, OLDEST_MINOR)) return this.#passOver(wish, `Orrery runs releases from ${OLDEST_MINOR} on.`);
    if (!spec && !isTarballUrl(written))
      return this.#passOver(wish, "That is not a version, a tag or a tarball's URL.");
    if (!spec && !this.#mayDownload(written))
      return { ...this.#passOver(wish, 'Its download has not been allowed.', true), unapprovedUrl: written };
    try {
      const { ReleaseDownloads } = await import('./downloads.ts');
      this.#downloads ??= new ReleaseDownloads(this.#surroundings, this.#options, this.#onMisfit);
      if (!spec) return { release: await this.#downloads.fromUrl(written), url: written };
      return { release: await this.#downloads.fromRegistry(spec, !valid(spec.range)) };
    } catch (error) {
      const { message, name, details } = error as ProjectError;
      if (wish.range && name === 'No matching version') return this.#replaceLocked(wish);
      return this.#passOver(wish, message, error instanceof ProjectError && details.retry);
    }
  }

  /** As for any package, a locked version that the registry lacks is replaced by one in the range. */
  async #replaceLocked({ written, source, range }: Wish): Promise<Choice> {
    const choice = await this.#grant({ written: range!, source: 'package.json' });
    const message = `${source} has astro ${written}, which the registry does not have, so ${choice.release?.version ?? ASTRO_VERSION} runs in its place.`;
    return { warning: this.#warning(message), ...choice };
  }

  #mayDownload(url: string): boolean {
    const { allowedTarballs, registry } = this.#options;
    return !allowedTarballs || allowedTarballs.includes(url) || new URL(url).origin === new URL(registry).origin;
  }

  #passOver({ written, source }: Wish, reason: string, retry?: boolean): Choice {
    const isForOlderMajor = isWhollyBelow(parseSpec('astro', written), '7.0');
    const defaults =
      isForOlderMajor && !this.#options.strict
        ? "It has the older major's defaults for white space and Markdown. "
        : '';
    const message = `${source} asks for astro ${written}, but astro ${ASTRO_VERSION} runs here. ${reason}`;
    const hint = `${defaults}To use that very release, ${retry ? 'retry, or ' : ''}run the project on Node.`;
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
    return makeProblem(files, 'warning', message, { title: 'Another version', place, ...details });
  }
}
