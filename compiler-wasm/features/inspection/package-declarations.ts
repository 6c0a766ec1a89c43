// Finds the types of npm packages for the editor. Their files are only read, never run.
import { typesPackageOf, type PackageDeclarations, type PackageQuery } from '../../../protocol/declarations.ts';
import type { FileContent } from '../../../protocol/files.ts';
import { limits } from '../../../protocol/limits.ts';
import { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, absolutePath, projectPath } from '../../core/files/paths.ts';
import { Reporter } from '../../core/reporter.ts';
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { LOCK_FILE, splitSpecifier } from '../../packages/folders.ts';
import { createInstaller } from '../../packages/install/installer.ts';
import { readLock } from '../../packages/install/lock.ts';
import { fits, parseSpec } from '../../packages/install/spec.ts';
import { needOf } from '../../packages/manifest.ts';
import { runsOwn } from '../../packages/own/choose.ts';
import { wishFor } from '../../packages/own/wishes.ts';
import { requirementsOf } from '../../packages/requirements.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';

const HAS_TYPES = /\.([cm]?ts|tsx|astro)$/;

/**
 * Makes an installer with a `node_modules` of its own. Looking at types must not change the project's lock, add to its
 * problems, or count against the limits of what it runs.
 */
function createShelf({ files: project, network, reporter: real, kept: { ready, isThrowaway } }: Surroundings) {
  const files = new FileSystem();
  const reporter = new Reporter(() => {});
  reporter.withTool = (work) => real.withTool(work);
  const installer = createInstaller({ files, reporter, network, kept: { ready, isThrowaway } }, { prefetches: false });
  const copied = new Map<string, FileContent | undefined>();

  async function install(site: Site, owner: string, name: string) {
    const inputs = new Set([LOCK_FILE, ...(await requirementsOf(project)).inputs, ...copied.keys()]);
    if ([...inputs].some((path) => project.read(path) !== copied.get(path)))
      for (const path of inputs) files.write(path, copied.set(path, project.read(path)).get(path) ?? null);
    // A workspace's types are among the project's own files.
    if ((await requirementsOf(files)).localFolder(owner, name)) return undefined;
    return installer.install(site, owner, name);
  }

  /** Reads a package's types, and throws away the rest of it. */
  function take(folder: string): PackageDeclarations | undefined {
    const kept: [string, string][] = [];
    for (const path of [...files.walk(folder)]) {
      if (HAS_TYPES.test(path) || path.endsWith('/package.json'))
        kept.push([path.slice(folder.length + 1), files.text(path)!]);
      else files.write(path, null);
    }
    const size = kept.reduce((sum, [, text]) => sum + text.length, 0);
    if (size > limits.declarationBytes || !kept.some(([path]) => HAS_TYPES.test(path))) return undefined;
    return { folder: projectPath(folder), files: Object.fromEntries(kept) };
  }

  return { files, install, take };
}

/** Whether the project could have the version of a package that the editor has bundled. */
async function admits(site: Site, { name, version }: NonNullable<PackageQuery['bundled']>): Promise<boolean> {
  if (Object.hasOwn(PROVIDED_VERSIONS, name)) return !(await runsOwn(site, name));
  const requirements = await requirementsOf(site.files);
  const wish = wishFor(site.files, requirements, readLock(site.files, requirements), name);
  const spec = wish && parseSpec(name, wish.range);
  return !spec || fits(spec, name, version);
}

/** Resolves to undefined if the project has no such package, or the package has no types or too many. */
export async function declarationsOf(
  site: Site,
  { name, owner, bundled }: PackageQuery,
): Promise<PackageDeclarations | undefined> {
  if (splitSpecifier(name)?.name !== name || (bundled && (await admits(site, bundled)))) return undefined;
  const shelf = site.memory.of(createShelf);
  const importer = owner ? absolutePath(owner) : ROOT;
  // A project lists an `@types` package because the package itself has none, so that one need not be downloaded.
  const types = typesPackageOf(name);
  const isListed = needOf(site.files, ROOT, types) || (owner && needOf(shelf.files, importer, types));
  for (const candidate of isListed ? [types, name] : [name, types]) {
    const folder = await shelf.install(site, importer, candidate);
    const found = folder && shelf.take(folder);
    if (found) return found;
  }
}
