import type { Side } from '../../../protocol/reports.ts';
import type { Namespace } from '../graph/module.ts';
import { ProjectError } from '../problems/project-error.ts';
import type { Compile, Feature, CarriedFile, NamedModule } from './feature.ts';

const NATIVE = 'native:';

/** The modules that do not come from the project's files. */
export class NamedModules {
  #named: Map<string, NamedModule>;
  #features: Feature[];
  #carried = new Map<string, CarriedFile>();
  #linked = new Map<string, Namespace>();

  constructor(features: Feature[]) {
    this.#features = features;
    this.#named = new Map(features.flatMap(({ modules = {} }) => Object.entries(modules)));
  }

  carriedText = (path: string): string | undefined => this.#carried.get(path)?.code;

  async resolve(specifier: string, importerPath: string, side: Side): Promise<string | undefined> {
    if (this.#carried.has(specifier)) return specifier;
    const link = await this.#carried.get(importerPath)?.imports[specifier]?.();
    if (link && 'carried' in link) return this.#carry(link.carried);
    if (link) {
      this.#linked.set(NATIVE + link.id, link.namespace);
      return NATIVE + link.id;
    }
    if (!this.#named.has(specifier)) return this.#find(specifier, side);
    const module = this.#forSide(specifier, side);
    if ('alias' in module) return this.resolve(module.alias, '', side);
    return 'carried' in module ? this.#carry((await module.carried()).default) : specifier;
  }

  compilerFor(path: string, side: Side): Compile | undefined {
    if (this.#linked.has(path)) return () => ({ namespace: this.#linked.get(path)! });
    const module = this.#named.has(path) ? this.#forSide(path, side) : {};
    if ('native' in module) return async ({ site }) => ({ namespace: (await module.native(site)) as Namespace });
    return 'generate' in module ? module.generate : undefined;
  }

  async #find(specifier: string, side: Side): Promise<string | undefined> {
    for (const { findModule } of this.#features) {
      const [name, module] = (findModule && (await findModule(specifier))) ?? [];
      if (!name || !module) continue;
      if (!this.#named.has(name)) this.#named.set(name, module);
      return this.resolve(name, '', side);
    }
  }

  #carry(file: CarriedFile): string {
    this.#carried.set(file.id, file);
    return file.id;
  }

  #forSide(specifier: string, side: Side): NamedModule {
    const named = this.#named.get(specifier)!;
    const module = 'server' in named || 'browser' in named ? named[side] : named;
    if (module && !('native' in module && side === 'browser')) return module;
    const title = side === 'browser' ? 'ServerOnlyModule' : 'BrowserOnlyModule';
    throw new ProjectError(
      `The "${specifier}" module is only available ${side === 'browser' ? 'server-side' : 'in the browser'}.`,
      { title },
    );
  }
}
