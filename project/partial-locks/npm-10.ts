// A lock that Orrery writes or prunes lists only the packages that ran. `npm install` adds the rest, but only below
// the entries that it finds at fault, and npm 10 sees no fault in a missing optional dependency (npm/cli#4828). That is
// how a native package names its build for each platform, so such a package would be installed without any.
import type { Files } from '../../protocol/files.ts';
import { isWasmBinding } from '../packages/locks/graph.ts';
import { folderOf, inside, type Entry, type NpmLock, type Packages } from '../packages/locks/npm.ts';
import { jsonText, namesNeededBy } from '../packages/manifest.ts';

/** No range allows this version, so npm finds its dependent at fault, and resolves all of that one's dependencies. */
const PLACEHOLDER: Entry = { version: '0.0.0-unresolved', optional: true };

const requiredBy = ({ dependencies, optionalDependencies = {} }: Entry) =>
  Object.keys(dependencies ?? {}).filter((name) => !Object.hasOwn(optionalDependencies, name));

/** Returns the folder for a placeholder, if npm 10 would otherwise miss optional dependencies of this entry. */
function placeholderFolder(packages: Packages, folder: string): string | undefined {
  const entry = packages[folder];
  const versionOf = (name: string) => packages[folderOf(packages, folder, name) ?? '']?.version;
  const isMissing = (name: string) => !folderOf(packages, folder, name);
  const optional = Object.entries(entry.optionalDependencies ?? {});
  if (requiredBy(entry).some(isMissing) || optional.some(([name]) => versionOf(name) === PLACEHOLDER.version)) return;
  // npm takes any version for `*`, and the engine may want to install a WebAssembly build.
  const [name] =
    optional.find(([name, range]) => isMissing(name) && !/^\*?$/.test(range) && !isWasmBinding(name)) ?? [];
  return name && inside(folder, name);
}

function reachable(packages: Packages, manifest: Entry): Set<string> {
  const reached = new Set(['', ...Object.keys(packages).filter((folder) => !folder.includes('node_modules/'))]);
  for (const folder of reached) {
    for (const name of namesNeededBy(folder ? packages[folder] : manifest)) {
      reached.add(folderOf(packages, folder, name) ?? '');
    }
  }
  return reached;
}

function changePackages(files: Files, change: (packages: Packages) => Packages | undefined): Files {
  try {
    const lock: NpmLock = JSON.parse(String(files['package-lock.json']).trim());
    const packages = lock.packages && change(lock.packages);
    return packages ? { ...files, 'package-lock.json': jsonText({ ...lock, packages }) } : files;
  } catch {
    // A missing lock needs nothing, and npm will say what is wrong with a broken one.
    return files;
  }
}

/** Makes npm 10 install the builds of native packages. Every locked version stays, and the engine still reads it. */
export const withPlaceholders = (files: Files): Files =>
  changePackages(files, (packages) => {
    const folders = Object.keys(packages).flatMap((folder) => (folder && placeholderFolder(packages, folder)) || []);
    if (folders.length) return { ...packages, ...Object.fromEntries(folders.map((folder) => [folder, PLACEHOLDER])) };
  });

/**
 * Gives the files with a lock that any npm completes. npm looks for faults only in the entries that package.json leads
 * to. It would use another entry as it is, without its dependencies, so in a partial lock those entries are removed.
 */
export const withInstallableLock = (files: Files): Files =>
  withPlaceholders(
    changePackages(files, (packages) => {
      const reached = reachable(packages, JSON.parse(String(files['package.json']).trim()));
      const entries = Object.entries(packages);
      const isPartial = entries.some(
        ([folder, entry]) =>
          folder &&
          [...requiredBy(entry), ...Object.keys(entry.optionalDependencies ?? {})].some(
            (name) => !folderOf(packages, folder, name),
          ),
      );
      const kept = entries.filter(([folder, { link }]) => link || reached.has(folder));
      if (isPartial && kept.length < entries.length) return Object.fromEntries(kept);
    }),
  );
