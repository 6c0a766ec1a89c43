import { pathFault } from '../../../protocol/files.ts';
import { limits } from '../../../protocol/limits.ts';
import type { PackageDeclarations } from '../../../protocol/declarations.ts';
import type { TypePack } from './api.ts';

/**
 * An installed package goes below this folder if a bundled one has its place. The bundled types then keep the version
 * that they were written for, as Astro's do with Zod.
 */
export const SECOND_ROOT = '/.astro';

const FOLDER = /^(node_modules\/(@[\w.-]+\/)?\w[\w.-]*(\/(?=.)|$))+$/;

const topFolder = (name: string) => /^\/?(node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(name)?.[1] ?? '';

/** The declarations that are not the project's own: the bundled packs, and the packages that it has installed. */
export class Library {
  readonly #bundled = new Map<string, string>();
  readonly #bundledFolders = new Set<string>();
  readonly #installed = new Map<string, [path: string, text: string][]>();
  #installedSize = 0;

  addPack(pack: TypePack): void {
    for (const [path, text] of Object.entries(pack)) {
      this.#bundled.set(`/${path}`, text);
      this.#bundledFolders.add(topFolder(path));
    }
  }

  /** Returns whether the package was taken. It comes from the sandbox, where project code could have forged it. */
  addPackage({ folder, files }: PackageDeclarations): boolean {
    if (typeof folder !== 'string' || !FOLDER.test(folder) || this.#installed.has(folder)) return false;
    const entries = Object.entries(files ?? {}).filter(([path, text]) => typeof text === 'string' && !pathFault(path));
    const size = entries.reduce((sum, [path, text]) => sum + path.length + text.length, this.#installedSize);
    if (size > limits.allDeclarationBytes || entries.length > limits.packageFiles) return false;
    this.#installedSize = size;
    this.#installed.set(folder, entries);
    return true;
  }

  dropPackages(): void {
    this.#installed.clear();
    this.#installedSize = 0;
  }

  isBundled = (name: string): boolean => this.#bundledFolders.has(topFolder(name));

  bundledVersion(name: string): string | undefined {
    return JSON.parse(this.#bundled.get(`/node_modules/${name}/package.json`) ?? '{}').version;
  }

  /** Whether a package is both bundled and installed. */
  hasTwo(name: string): boolean {
    return this.#bundledFolders.has(`node_modules/${name}`) && this.#installed.has(`node_modules/${name}`);
  }

  files(): Map<string, string> {
    const all = new Map(this.#bundled);
    for (const [folder, entries] of this.#installed) {
      const root = this.#bundledFolders.has(topFolder(folder)) ? SECOND_ROOT : '';
      for (const [path, text] of entries) all.set(`${root}/${folder}/${path}`, text);
    }
    return all;
  }
}
