import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Task } from '../../../protocol/reports.ts';
import { absolutePath } from '../../core/files/paths.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import type { Spec } from '../../packages/install/spec.ts';
import { Dependencies } from '../../packages/lazy/dependencies.ts';
import { PackageStore } from '../../packages/lazy/package-store.ts';
import { requirementsOf, type Requirements } from '../../packages/requirements.ts';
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
    this.#store = new PackageStore(surroundings, options, !!options.ownsOrigin && !!options.isLasting);
    this.#onMisfit = onMisfit;
  }

  /**
   * Resolves to undefined if the registry's pick is the bundled release, unless the project `alters` that. `mayMove` is
   * true for a range or a tag.
   */
  async fromRegistry(spec: Spec, mayMove: boolean, alters: boolean): Promise<Release | undefined> {
    const key = `${spec.name}@${spec.range}`;
    if (!this.#picks.has(key)) this.#picks.set(key, this.#store.pick(spec, { fresh: mayMove }));
    const picked = await this.#picks.get(key)!;
    if (picked.name === 'astro' && picked.version === ASTRO_VERSION && !alters) return undefined;
    return this.#open(picked.version, (requirements) => this.#store.install(picked, requirements));
  }

  fromTarball(address: string): Promise<Release> {
    const where = address.startsWith('file:') ? address.slice('file:'.length) : new URL(address).host;
    return this.#open(
      `from ${where}`,
      (requirements) => this.#store.installFrom('astro', address, requirements),
      address,
    );
  }

  async #open(label: string, install: (requirements: Requirements) => Promise<string>, address = ''): Promise<Release> {
    const { files, reporter } = this.#surroundings;
    const requirements = await requirementsOf(files);
    const { overrides, patches } = requirements.setup;
    const id = JSON.stringify([label, address, overrides, patches.map(({ file }) => files.text(absolutePath(file)))]);
    const reportMisfit = (cause: Error) => {
      const refusal = Promise.reject(misfit(cause));
      refusal.catch(() => {});
      this.#releases.set(id, refusal);
      this.#onMisfit();
    };
    const open = async (update: (task: Partial<Task>) => void) => {
      const dependencies = new Dependencies(files, requirements, this.#store, (done, total) =>
        update({ done: done + 1, total: total + 2 }),
      );
      loadEarly();
      const folder = await install(requirements);
      const opening = () => openRelease({ ...this.#surroundings, folder, dependencies, reportMisfit });
      return reporter.withTool(opening).catch((error) => {
        throw error instanceof ProjectError && (error.details.retry || error.name === 'Patch failed')
          ? error
          : misfit(error);
      });
    };
    if (!this.#releases.has(id)) this.#releases.set(id, reporter.withTask(`Loading Astro ${label}`, open));
    return this.#releases.get(id)!;
  }
}
