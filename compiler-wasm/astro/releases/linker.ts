// Finds what the imports of a downloaded release lead to: a stand-in, a package that the engine's bundle has in a
// fitting version, or a package from the registry.
import lentModules from 'orrery:lent-packages';
import { dirname, join } from 'pathe';
import satisfies from 'semver/functions/satisfies.js';
import type { Side } from '../../../protocol/reports.ts';
import { once } from '../../core/once.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { entryFor, findEntry, mapped, type Target } from '../../packages/entry.ts';
import { isFileSpecifier, splitSpecifier } from '../../packages/folders.ts';
import type { Linked, Linker } from '../../packages/lazy/lazy-loader.ts';
import { storedOwnerOf } from '../../packages/lazy/package-store.ts';
import { readManifest } from '../../packages/manifest.ts';
import { DEFERRED, NEVER_RUN, findStandIn, type StandIn, type StandInContext } from './stand-ins.ts';

type Source = { standIn: StandIn } | { owner: string; name: string; subpath: string } | { file: string | undefined };

export class ReleaseLinker implements Linker {
  #context: StandInContext & { folder: string };
  #loading = new Map<string, Promise<object>>();
  #loaded = new Map<string, object>();

  constructor(context: StandInContext & { folder: string }) {
    this.#context = context;
  }

  isDeferred = (specifier: string, importer: string): boolean =>
    DEFERRED.some(([what, from]) => what.test(specifier) && from.test(importer));

  /** The browser gets every module as a file, since the engine's own cannot be sent to it. */
  async fetch(specifier: string, importer: string, side: Side = 'server'): Promise<Linked | undefined> {
    const source = this.#sourceOf(specifier, importer, side);
    if ('file' in source) return source.file;
    if ('standIn' in source) {
      const { key, load } = source.standIn;
      this.#loaded.set(key, await once(this.#loading, key, load));
      return this.#loaded.get(key);
    }
    const folder = await this.#context.dependencies.install(source.owner, source.name);
    return entryFor(folder, source.subpath, this.#target(side));
  }

  link(specifier: string, importer: string): Linked {
    const source = this.#sourceOf(specifier, importer, 'server');
    const folder = 'name' in source && this.#context.dependencies.installed(source.owner, source.name);
    const linked =
      'file' in source
        ? source.file
        : 'standIn' in source
          ? this.#loaded.get(source.standIn.key)
          : folder && entryFor(folder, source.subpath, this.#target('server'));
    if (linked) return linked;
    const { name, version } = readManifest(this.#context.files, storedOwnerOf(importer)!);
    const error = new ProjectError(`${name} ${version} uses "${specifier}" here, which Orrery cannot give it.`, {
      engine: 'exact',
    });
    throw Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' });
  }

  #target(side: Side): Target {
    return { files: this.#context.files, side, kind: 'import', isProduction: false };
  }

  #sourceOf(specifier: string, importer: string, side: Side): Source {
    const { folder, dependencies, files } = this.#context;
    const owner = storedOwnerOf(importer)!;
    const target = this.#target(side);
    const standIn = side === 'server' && findStandIn(specifier, importer, this.#context);
    if (standIn) return { standIn };
    if (isFileSpecifier(specifier))
      return { file: findEntry(specifier.startsWith('/') ? specifier : join(dirname(importer), specifier), target) };
    if (specifier.startsWith('#')) {
      const next = mapped(owner, specifier, target);
      return next ? this.#sourceOf(next, `${owner}/package.json`, side) : { file: undefined };
    }
    const { name = '', subpath = '.' } = splitSpecifier(specifier) ?? {};
    if (name === 'astro' && subpath.startsWith('./dist/')) return { file: findEntry(join(folder, subpath), target) };
    if (name === 'astro' || name === readManifest(files, owner).name)
      return { file: entryFor(name === 'astro' ? folder : owner, subpath, target) };
    const range = dependencies.rangeOf(owner, name);
    if (range === undefined || NEVER_RUN.test(name)) return { file: undefined };
    const lent = side === 'server' && Object.hasOwn(lentModules, specifier) ? lentModules[specifier] : undefined;
    if (lent?.version && satisfies(lent.version, range) && !dependencies.requirements.isPatched(name))
      return { standIn: { key: specifier, load: lent.load } };
    return { owner, name, subpath };
  }
}
