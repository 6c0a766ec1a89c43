import type { Side } from '../../protocol/reports.ts';
import type { Namespace } from '../graph/module.ts';
import { ProjectError } from '../problems/project-error.ts';
import type { Compile, Feature, HostedFile, NamedModule } from './feature.ts';

const NATIVE = 'native:';

/** The modules that do not come from the project's files. */
export class NamedModules {
  #named: Map<string, NamedModule>;
  #hosted = new Map<string, HostedFile>();
  #linked = new Map<string, Namespace>();

  constructor(features: Feature[]) {
    this.#named = new Map(features.flatMap(({ modules = {} }) => Object.entries(modules)));
  }

  hostedText = (path: string): string | undefined => this.#hosted.get(path)?.code;

  async resolve(specifier: string, importerPath: string, side: Side): Promise<string | undefined> {
    if (this.#hosted.has(specifier)) return specifier;
    const link = await this.#hosted.get(importerPath)?.imports[specifier]?.();
    if (link && 'hosted' in link) return this.#host(link.hosted);
    if (link) {
      this.#linked.set(NATIVE + link.id, link.namespace);
      return NATIVE + link.id;
    }
    if (!this.#named.has(specifier)) return undefined;
    const module = this.#forSide(specifier, side);
    if ('alias' in module) return this.resolve(module.alias, '', side);
    return 'hosted' in module ? this.#host((await module.hosted()).default) : specifier;
  }

  compilerFor(path: string, side: Side): Compile | undefined {
    if (this.#linked.has(path)) return () => ({ namespace: this.#linked.get(path)! });
    const module = this.#named.has(path) ? this.#forSide(path, side) : {};
    if ('native' in module) return async () => ({ namespace: (await module.native()) as Namespace });
    return 'generate' in module ? module.generate : undefined;
  }

  #host(file: HostedFile): string {
    this.#hosted.set(file.id, file);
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
