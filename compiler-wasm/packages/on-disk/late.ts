// The last resort for a package whose name no module's text gave away. Synchronous code has already failed to find it,
// so it is installed now, and the site starts again.
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { isInstalled } from '../folders.ts';

export class LateInstalls {
  /** Specifiers that `require` was given at run time, by importer. The next site makes them ready beforehand. */
  readonly requires = new Map<string, string[]>();
  #restarts = 0;
  #tried = new Set<string>();
  #pending: Promise<unknown> = Promise.resolve();
  #site?: Site;

  constructor({ files }: Pick<Surroundings, 'files'>) {
    files.onMissing = (path) => {
      if (isInstalled(path)) this.#try(path, (late, site) => late.installMissedPath(site, path));
    };
  }

  follow(site: Site): void {
    this.#site = site;
  }

  missedRequire(specifier: string, importer: string): void {
    this.#try(`${importer} ${specifier}`, async (late, site) => {
      if (!(await late.canRequire(site, specifier, importer))) return false;
      this.requires.set(importer, [...(this.requires.get(importer) ?? []), specifier]);
      return true;
    });
  }

  /** Does `work` again for as long as it misses packages that can be installed. */
  async repeating<Result>(work: () => Promise<Result>): Promise<Result> {
    const before = this.#restarts;
    const result = work();
    await result.catch(() => {});
    await this.#pending;
    return this.#restarts === before ? result : this.repeating(work);
  }

  #try(key: string, install: (late: typeof import('./missed.ts'), site: Site) => Promise<boolean>): void {
    const site = this.#site;
    if (!site || this.#tried.has(key)) return;
    this.#tried.add(key);
    const installing = import('./missed.ts').then(async (late) => {
      if (!(await install(late, site))) return;
      this.#restarts++;
      site.restart();
    });
    // The code that missed the package has its own error to show. A failed download gets another try.
    this.#pending = Promise.all([this.#pending, installing.catch(() => this.#tried.delete(key))]);
  }
}

export const createLateInstalls = (surroundings: Surroundings): LateInstalls => new LateInstalls(surroundings);
