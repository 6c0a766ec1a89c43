import { VERSION_FILES } from '../../project/packages/files.ts';
import { ASTRO_VERSION } from '../../protocol/astro-version.ts';
import type { EngineOptions } from '../../protocol/engine.ts';
import type { Problem } from '../../protocol/reports.ts';
import { bundledCompiler } from '../astro/kept-compile.ts';
import type { Choice, ReleaseChooser } from '../astro/releases/chooser.ts';
import { absolutePath } from '../core/files/paths.ts';
import type { Release } from '../core/site/release.ts';
import type { SiteOptions } from '../core/site/site.ts';
import type { Surroundings } from '../core/surroundings.ts';
import { PROJECT_MANIFEST } from '../packages/folders.ts';

type Options = Omit<EngineOptions, 'files'>;

const PLAINLY_FITTING = ['', '^', '~'].map((sign) => sign + ASTRO_VERSION).concat(`^${parseInt(ASTRO_VERSION)}`, '*');

const imitatedBuild = (version: string): Problem => ({
  severity: 'warning',
  message: `The fast engine builds the site its own way, so a bug in the build of Astro ${version} may not show.`,
  engine: 'exact',
});

/** Gives each site of an engine its release of Astro, and tells the owner which it is. */
export class Releases {
  #surroundings: Surroundings;
  #options: Options;
  #onMisfit: () => void;
  #bundled: Release;
  #chooser?: ReleaseChooser;
  #announced?: string;

  /** `onMisfit` is called when a release that has started turns out not to fit. The next `choose` passes it over. */
  constructor(surroundings: Surroundings, options: Options, onMisfit: () => void) {
    this.#surroundings = surroundings;
    this.#options = options;
    this.#onMisfit = onMisfit;
    this.#bundled = { version: ASTRO_VERSION, compile: bundledCompiler(surroundings) };
  }

  async choose(): Promise<Pick<SiteOptions, 'release' | 'hasOlderDefaults'>> {
    const { reporter, tools } = this.#surroundings;
    const choice: Choice = !this.#chooser && this.#isPlainlyBundled() ? {} : await (await this.#loadChooser()).choose();
    const { release = this.#bundled, url, insteadOf, warning, unapprovedUrl, isForOlderMajor = false } = choice;
    // The compiler starts while the config loads. A failure is reported later, by the code that needs the compiler.
    if (!choice.release) tools.withAstroCompiler(() => {}).catch(() => {});
    reporter.problems.set('release', warning ? [warning] : []);
    const isImitated = choice.release && this.#options.mode === 'build';
    reporter.problems.set('release-build', isImitated ? [imitatedBuild(release.version)] : []);
    const running = { version: release.version, id: url ?? release.version, ...(insteadOf && { insteadOf }) };
    if (this.#announced !== JSON.stringify(running)) {
      this.#announced = JSON.stringify(running);
      reporter.report('release', running);
      reporter.report('unapprovedTarball', unapprovedUrl ? { name: 'Astro', url: unapprovedUrl } : undefined);
    }
    return { release, hasOlderDefaults: isForOlderMajor && !this.#options.strict };
  }

  /** Recognises the usual projects, so that they need not download the code that reads ranges and locks. */
  #isPlainlyBundled(): boolean {
    const { files } = this.#surroundings;
    if ((this.#options.astro || ASTRO_VERSION) !== ASTRO_VERSION) return false;
    const manifest = files.text(PROJECT_MANIFEST) ?? '';
    if (/"(overrides|resolutions|patchedDependencies|workspaces)"|patch-package/.test(manifest)) return false;
    if (VERSION_FILES.some((path) => files.isFile(absolutePath(path)))) return false;
    const ranges = Array.from(manifest.matchAll(/"astro"\s*:\s*"([^"]*)"/g), ([, range]) => range);
    // A script may be named `astro` too.
    return ranges.every((range) => range === 'astro' || PLAINLY_FITTING.includes(range));
  }

  async #loadChooser(): Promise<ReleaseChooser> {
    const { ReleaseChooser } = await import('../astro/releases/chooser.ts');
    return (this.#chooser ??= new ReleaseChooser(this.#surroundings, this.#options, this.#onMisfit));
  }
}
