import { requirementsOf } from '../requirements.ts';
import { Installation, type InstallationOptions } from './installation.ts';
import { createLockWriter } from './lock-writer.ts';
import { Registry, type RegistrySurroundings } from './registry.ts';
import type { Sources } from './spec.ts';
import type { Unlisted } from './tree.ts';
import { UnpackedPackages } from './unpacked.ts';

/** Fills `node_modules`. All sites of an engine share one installer. */
export function createInstaller(surroundings: RegistrySurroundings, options: Partial<InstallationOptions> = {}) {
  const unpacked = new UnpackedPackages(surroundings.files);
  const lock = createLockWriter(surroundings);
  let current: Installation | undefined;

  /**
   * Installs the package that `name` refers to from the folder `owner`. Resolves to its folder, or to undefined if it
   * is not listed.
   */
  async function install(
    sources: Sources,
    owner: string,
    name: string,
    unlisted?: Unlisted,
  ): Promise<string | undefined> {
    const requirements = await requirementsOf(surroundings.files);
    const registry =
      current?.registry.url === sources.registry ? current.registry : new Registry(sources, surroundings);
    if (!current?.isCurrent || current.registry !== registry) {
      lock.begin(sources.registry, requirements);
      current = new Installation(surroundings, requirements, registry, unpacked, {
        onLock: lock.save,
        prefetches: true,
        ...options,
      });
    }
    const installation = current;
    const result = installation.install(owner, name, unlisted);
    await result.catch(() => {});
    // If package.json was edited during the download, the result or failure is stale, so install again.
    return installation.isCurrent && installation === current ? result : install(sources, owner, name, unlisted);
  }

  return { install, saveLock: lock.save };
}
