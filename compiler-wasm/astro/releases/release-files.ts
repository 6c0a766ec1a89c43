import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import type { Namespace } from '../../core/graph/module.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import type { Dependencies } from '../../packages/lazy/dependencies.ts';
import { LazyLoader, type Linked } from '../../packages/lazy/lazy-loader.ts';
import { ReleaseLinker } from './linker.ts';

export interface ReleaseOptions extends Surroundings {
  /** Where the `astro` package is unpacked. */
  folder: string;
  dependencies: Dependencies;
  /** Gives the release up in favour of the bundled one. */
  reportMisfit(cause: Error): void;
}

/** The modules of a downloaded release, by the specifiers that the seam uses, such as `astro/dist/core/request.js`. */
export class ReleaseFiles {
  readonly options: ReleaseOptions;
  readonly linker: ReleaseLinker;
  readonly loader: LazyLoader;
  /** Stands for Astro itself as an importer. */
  readonly importer: string;

  constructor(options: ReleaseOptions) {
    this.options = options;
    this.linker = new ReleaseLinker(options);
    this.loader = new LazyLoader(options.files, this.linker);
    this.importer = `${options.folder}/package.json`;
  }

  /** Returns undefined if the release has no such module. */
  find(specifier: string): Linked | undefined {
    return unlessThrown(() => this.linker.link(specifier, this.importer));
  }

  /** Whether the module exists and has the export. It is not run to find out. */
  has(specifier: string, name: string): boolean {
    const found = this.find(specifier);
    return !!found && name in this.loader.namespaceOf(found);
  }

  mentions(specifier: string, word: string): boolean {
    const found = this.find(specifier);
    return typeof found === 'string' && this.options.files.text(found)!.includes(word);
  }

  /** The type is the caller's assertion. Throws if the release lacks the export. */
  get<Value>(specifier: string, name: string): Value {
    if (!this.has(specifier, name)) throw new Error(`it has no ${name} in ${specifier}.`);
    return this.loader.namespaceOf(this.find(specifier)!)[name] as Value;
  }

  /** Like `get`, for a function that the module does not export. */
  getPrivate<Value>(specifier: string, name: string): Value {
    if (!this.mentions(specifier, `function ${name}(`)) throw new Error(`it has no ${name} in ${specifier}.`);
    return this.loader.privateOf(this.find(specifier) as string, name) as Value;
  }

  /** Downloads the packages that these modules need. A module that the release lacks is passed over. */
  async prepare(specifiers: string[]): Promise<void> {
    await this.loader.prepare(await Promise.all(specifiers.map((one) => this.linker.fetch(one, this.importer))));
  }

  import(specifier: string, importer = this.importer): Promise<Namespace> {
    return this.loader.import(specifier, importer);
  }
}
