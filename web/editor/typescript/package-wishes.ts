import { limits } from '../../../protocol/limits.ts';
import { typesPackageOf } from '../../../protocol/declarations.ts';
import type { PackageWish } from './api.ts';
import type { Library } from './library.ts';
import { packs } from './packs.ts';

/** These describe what Orrery itself runs, so they are never taken from the registry. */
const ALWAYS_BUNDLED = ['astro', 'node'];

export const packageOf = (specifier: string): string | undefined =>
  /^(?:@[\w-][\w.-]*\/)?[a-z\d][\w.-]*(?=\/|$)/i.exec(specifier)?.[0];

/** The pack that has all of a package's types. */
export const packWith = (name: string) =>
  packs.find(({ packages }) => packages.includes(name) || packages.includes(typesPackageOf(name)));

/** Notes which packages the code imports, as TypeScript comes upon them, so that only those are downloaded. */
export class PackageWishes {
  /** The packs that a package's declarations have turned out to need. */
  readonly packs = new Set<string>();
  readonly #library: Library;
  readonly #open = new Map<string, { name: string; owner: string }>();
  readonly #answered = new Set<string>();
  #dependencies: Record<string, unknown> = {};
  #versions = '';
  #stamp = 0;

  constructor(library: Library) {
    this.#library = library;
  }

  /** Starts afresh if the project may now get other versions. Returns whether it did. */
  follow(dependencies: Record<string, unknown>, locks: (string | undefined)[]): boolean {
    const versions = JSON.stringify([dependencies, locks]);
    if (versions === this.#versions) return false;
    this.#versions = versions;
    this.#dependencies = dependencies;
    this.#stamp++;
    for (const held of [this.#open, this.#answered, this.packs]) held.clear();
    this.#library.dropPackages();
    return true;
  }

  note(specifier: string, importer: string, isResolved: boolean): void {
    if (this.#library.isBundled(importer)) return;
    const name = specifier.startsWith('node:') ? 'node' : packageOf(specifier);
    if (!name) return;
    const pack = packWith(name);
    if (pack && !isResolved) for (const needed of [pack.name, ...(pack.needs ?? [])]) this.packs.add(needed);
    // There is one copy of a framework, whichever package imports it.
    const owner = pack ? '' : (/node_modules\/(.*\/node_modules\/)?(@[^/]+\/)?[^/]+/.exec(importer)?.[0] ?? '');
    const isListed = [name, typesPackageOf(name)].some((listed) => Object.hasOwn(this.#dependencies, listed));
    if (ALWAYS_BUNDLED.includes(name) || (!owner && !isListed && (isResolved || pack))) return;
    const key = `${owner} ${name}`;
    if (!this.#answered.has(key) && this.#answered.size + this.#open.size < limits.packages)
      this.#open.set(key, { name, owner });
  }

  get open(): PackageWish[] {
    return [...this.#open.values()].map(({ name, owner }) => {
      const whole = packWith(name)?.packages.find((other) => other === name || other === typesPackageOf(name));
      const version = whole && this.#library.bundledVersion(whole);
      return { name, owner, bundled: version ? { name: whole, version } : undefined, stamp: this.#stamp };
    });
  }

  /** Returns false if the wish is no longer open, as after an edit to `package.json`. */
  answer({ name, owner, stamp }: PackageWish): boolean {
    const key = `${owner} ${name}`;
    if (stamp !== this.#stamp || !this.#open.delete(key)) return false;
    this.#answered.add(key);
    return true;
  }
}
