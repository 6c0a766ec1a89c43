import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Task } from '../../../protocol/reports.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import type { Spec } from '../../packages/install/spec.ts';
import { Dependencies } from '../../packages/lazy/dependencies.ts';
import { PackageStore } from '../../packages/lazy/package-store.ts';
import { loadEarly } from './stand-ins.ts';
import { openRelease } from './open.ts';

const misfit = (cause: unknown) =>
  new ProjectError(`That release does not fit Orrery's engine: ${(cause as Error).message}`);

/** Downloads and opens releases. An outcome lasts as long as the engine, so an edit never waits for a failure twice. */
export class ReleaseDownloads {
  #surroundings: Surroundings;
  #store: PackageStore;
  #onMisfit: () => void;
  #picks = new Map<string, ReturnType<PackageStore['pick']>>();
  #releases = new Map<string, Promise<Release>>();

  constructor(surroundings: Surroundings, options: Omit<EngineOptions, 'files'>, onMisfit: () => void) {
    this.#surroundings = surroundings;
    this.#store = new PackageStore(surroundings, options.registry, !!options.ownsOrigin && !!options.isLasting);
    this.#onMisfit = onMisfit;
  }

  /** Resolves to undefined if the registry's pick is the bundled release. `mayMove` is true for a range or a tag. */
  async fromRegistry(spec: Spec, mayMove: boolean): Promise<Release | undefined> {
    const key = `${spec.name}@${spec.range}`;
    if (!this.#picks.has(key)) this.#picks.set(key, this.#store.pick(spec, { fresh: mayMove }));
    const picked = await this.#picks.get(key)!;
    if (picked.name === 'astro' && picked.version === ASTRO_VERSION) return undefined;
    return this.#open(picked.version, this.#store.registry.url, () => this.#store.install(picked));
  }

  fromUrl(url: string): Promise<Release> {
    return this.#open(url, url, () => this.#store.installFromUrl(url));
  }

  #open(id: string, from: string, install: () => Promise<string>): Promise<Release> {
    const { files, reporter } = this.#surroundings;
    const reportMisfit = (cause: Error) => {
      const refusal = Promise.reject(misfit(cause));
      refusal.catch(() => {});
      this.#releases.set(id, refusal);
      this.#onMisfit();
    };
    const open = async (update: (task: Partial<Task>) => void) => {
      const dependencies = new Dependencies(files, this.#store, {
        origins: [from, this.#store.registry.url].map((url) => new URL(url).origin),
        onProgress: (done, total) => update({ done: done + 1, total: total + 2 }),
      });
      loadEarly();
      const folder = await install();
      const opening = () => openRelease({ ...this.#surroundings, folder, dependencies, reportMisfit });
      return reporter.withTool(opening).catch((error) => {
        throw error instanceof ProjectError && error.details.retry ? error : misfit(error);
      });
    };
    const label = `Loading Astro ${id === from ? `from ${new URL(from).host}` : id}`;
    if (!this.#releases.has(id)) this.#releases.set(id, reporter.withTask(label, open));
    return this.#releases.get(id)!;
  }
}
