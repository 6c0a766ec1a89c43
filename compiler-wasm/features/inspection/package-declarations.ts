// Finds the types of npm packages for the editor. Their files are only read, never run.
import { typesPackageOf, type PackageDeclarations, type PackageQuery } from '../../../protocol/declarations.ts';
import { limits } from '../../../protocol/limits.ts';
import { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, absolutePath, projectPath } from '../../core/files/paths.ts';
import { Reporter } from '../../core/reporter.ts';
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { LOCK_FILE, PNPM_LOCK, PNPM_WORKSPACE, PROJECT_MANIFEST, splitSpecifier } from '../../packages/folders.ts';
import { createInstaller } from '../../packages/install/installer.ts';
import { readLock } from '../../packages/install/lock.ts';
import { pnpmOf } from '../../packages/install/pnpm.ts';
import { fits, parseSpec } from '../../packages/install/spec.ts';
import { needOf, readManifest } from '../../packages/manifest.ts';
import { runsOwn } from '../../packages/own/choose.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';

const INPUTS = [PROJECT_MANIFEST, LOCK_FILE, PNPM_LOCK, PNPM_WORKSPACE];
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
  let copied: unknown[] = [];

  function install(registry: string, owner: string, name: string) {
    const inputs = INPUTS.map(project.read);
    if (inputs.some((content, index) => content !== copied[index]))
      INPUTS.forEach((path, index) => files.write(path, inputs[index] ?? null));
    copied = inputs;
    return installer.install(registry, owner, name);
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
  const { files } = site;
  const written = needOf(files, ROOT, name)?.range;
  if (written === undefined) return true;
  const pnpm = await pnpmOf(files);
  const range = pnpm.rangeFor(ROOT, name, written);
  const lock = readLock(files, files.text(LOCK_FILE), readManifest(files, ROOT));
  const locked = lock.get(`${ROOT}/node_modules/${name}`) ?? pnpm.pinFor(ROOT, name, range);
  const spec = parseSpec(name, locked?.version ?? range);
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
    const folder = await shelf.install(site.registry, importer, candidate);
    const found = folder && shelf.take(folder);
    if (found) return found;
  }
}
