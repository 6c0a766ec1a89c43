// The last resort for a package whose name was not found in any module's text. Synchronous code has already failed to
// find the package, so it is installed now and the site restarts.
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { isInstalled } from '../folders.ts';

export class LateInstalls {
  /** The specifiers that `require` was given at run time, by importer. The next site loads them in advance. */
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

  /** Has the site replaced, and the work that is under way repeated with the new one. */
  restartSite(): void {
    this.#restarts++;
    this.#site?.restart();
  }

  /** Repeats `work` for as long as it fails to find packages that can be installed. */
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
    // Ignore failures, since the code that needed the package reports its own error. A failed download can be retried.
    this.#pending = Promise.all([this.#pending, installing.catch(() => this.#tried.delete(key))]);
  }
}

export const createLateInstalls = (surroundings: Surroundings): LateInstalls => new LateInstalls(surroundings);
