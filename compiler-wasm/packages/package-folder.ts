// Finds a package's folder, installing the package if necessary.
import { join } from 'pathe';
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { isDeduped } from '../core/site/vite-options.ts';
import { isInstalled, localPath, ownerOf } from './folders.ts';
import { createInstaller } from './install/installer.ts';
import type { Unlisted } from './install/tree.ts';
import { needOf, readManifest, scopeOf } from './manifest.ts';
import { loadProvidedDependencies } from './shipped/files.ts';
import { PROVIDED_VERSIONS } from './shipped/versions.ts';

/** Finds a package that is part of the project: the importer's own package, or a `file:` dependency. */
export function localPackage(files: FileSystem, name: string, importer: string): string | undefined {
  const scope = scopeOf(files, `${importer}_`);
  const own = readManifest(files, scope);
  if (own.name === name && own.exports) return scope;
  return (isInstalled(importer) ? [ROOT] : [scope, ROOT])
    .flatMap((folder) => {
      const path = localPath(needOf(files, folder, name)?.range ?? '');
      return path ? join(folder, path).replace(/\/$/, '') : [];
    })
    .find(files.isFolder);
}

/** npm would have installed the dependencies of a `file:` package, and those of the packages that Orrery provides. */
async function unlistedRange(site: Site, name: string, importer: string): Promise<string | undefined> {
  const { files } = site;
  const need = isInstalled(importer) ? undefined : needOf(files, scopeOf(files, `${importer}_`), name);
  if (need) return need.range;
  const inherited = Object.entries(await loadProvidedDependencies(site))
    .filter(([provided]) => provided === 'astro' || needOf(files, ROOT, provided))
    .map(([, ranges]) => ranges)
    .find((ranges) => Object.hasOwn(ranges, name));
  return inherited?.[name] ?? (Object.hasOwn(PROVIDED_VERSIONS, name) ? `^${PROVIDED_VERSIONS[name]}` : undefined);
}

/** Installs the package if necessary. Resolves to undefined if npm would not have made it available to the importer. */
export async function packageFolder(
  site: Site,
  name: string,
  importer: string,
  unlisted?: Unlisted,
): Promise<string | undefined> {
  const owner = isDeduped(site, name) && needOf(site.files, ROOT, name) ? ROOT : ownerOf(importer);
  const range = () => unlistedRange(site, name, importer);
  return (
    localPackage(site.files, name, importer) ??
    site.memory.of(createInstaller).install(site.registry, owner, name, { range, ...unlisted })
  );
}
