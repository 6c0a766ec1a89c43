// Finds a package's folder, installing the package if necessary.
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';
import { isDeduped } from '../core/site/vite-options.ts';
import { isInstalled, ownerOf } from './folders.ts';
import { createInstaller } from './install/installer.ts';
import type { Unlisted } from './install/tree.ts';
import { needOf, readManifest, scopeOf } from './manifest.ts';
import { requirementsOf, type Requirements } from './requirements.ts';
import { loadProvidedDependencies } from './shipped/files.ts';
import { PROVIDED_VERSIONS } from './shipped/versions.ts';

/** Finds a package that is part of the project: the importer's own package, a workspace or a `file:` dependency. */
export function localPackage(
  files: FileSystem,
  requirements: Requirements | undefined,
  name: string,
  importer: string,
): string | undefined {
  const scope = scopeOf(files, `${importer}_`);
  const own = readManifest(files, scope);
  if (own.name === name && own.exports) return scope;
  return requirements?.localFolder(isInstalled(importer) ? ownerOf(importer) : scope, name);
}

/** Finds a range in a `package.json` beside the importer, or among the dependencies of what Orrery provides. */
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
  const requirements = await requirementsOf(site.files);
  const from = isDeduped(site, name) && needOf(site.files, ROOT, name) ? `${ROOT}/` : importer;
  const range = () => unlistedRange(site, name, importer);
  const local = localPackage(site.files, requirements, name, from);
  return (
    local ??
    site.memory.of(createInstaller).install(site, requirements.dependentOf(name, from), name, { range, ...unlisted })
  );
}
