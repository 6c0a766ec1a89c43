import type { Surroundings } from '../../core/surroundings.ts';
import { Installation } from './installation.ts';
import { Registry } from './registry.ts';
import type { Unlisted } from './tree.ts';
import { UnpackedPackages } from './unpacked.ts';

/** Fills `node_modules`. An engine has one, which all of its sites share. */
export function createInstaller(surroundings: Pick<Surroundings, 'files' | 'reporter' | 'network'>) {
  const unpacked = new UnpackedPackages(surroundings.files);
  let current: Installation | undefined;

  /** Installs the package that the one in `owner` means by `name`. Returns its folder, or nothing if it is not listed. */
  async function install(
    registryUrl: string,
    owner: string,
    name: string,
    unlisted?: Unlisted,
  ): Promise<string | undefined> {
    const registry = current?.registry.url === registryUrl ? current.registry : new Registry(registryUrl, surroundings);
    if (!current?.isCurrent || current.registry !== registry)
      current = new Installation(surroundings, registry, unpacked);
    const installation = current;
    const result = installation.install(owner, name, unlisted);
    await result.catch(() => {});
    // If package.json was edited during the download, neither the result nor the failure holds any longer.
    return installation.isCurrent && installation === current ? result : install(registryUrl, owner, name, unlisted);
  }

  return { install };
}
