// Fills `node_modules` with the whole tree, as `npm install` would, but for what can never run or is never read.
import { LOCK_OF } from '../../../project/packages/files.ts';
import { isWasmBinding } from '../../../project/packages/locks/graph.ts';
import { namesNeededBy, type Manifest } from '../../../project/packages/manifest.ts';
import type { EngineOptions } from '../../../protocol/engine.ts';
import { asText } from '../../core/files/file-system.ts';
import { ROOT, isPackagePath } from '../../core/files/paths.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import { posix } from '../../node/path.ts';
import { LOCK_FILE } from '../../packages/folders.ts';
import { createInstaller } from '../../packages/install/installer.ts';
import type { RegistrySurroundings } from '../../packages/install/registry.ts';
import type { Contents } from '../../packages/install/unpack.ts';
import { needOf, readManifest } from '../../packages/manifest.ts';
import { requirementsOf } from '../../packages/requirements.ts';
import { isNamedIn, type Wanted } from './manifest.ts';
import { unlistedBuildOf, writeMissingBuild } from './unlisted-builds.ts';

/** Telling these by name saves asking the registry about twenty packages for each addon. */
const NATIVE_BUILD =
  /(^|[/-])(aix|android|darwin|freebsd|linux|linuxmusl|netbsd|openbsd|openharmony|sunos|win32|windows|wasi|webcontainers)(-|$)|^fsevents$|^@img\//;

const NEVER_RUN = /\.d\.[cm]?ts$|\.map$|^(readme|changelog|history)\.md$/i;

/** The packages that the tree has, by their real names, each with the names of those that depend on it. */
export type Installed = Map<string, { folders: Set<string>; dependents: Set<string> }>;

function isLeftOut(manifest: Manifest, name: string, field: string): boolean {
  if (name.startsWith('@types/')) return true;
  if (field === 'peerDependencies') return !!manifest.peerDependenciesMeta?.[name]?.optional;
  return field === 'optionalDependencies' && NATIVE_BUILD.test(name) && !isWasmBinding(name);
}

/** A download that failed is no reason to go on without the package. */
function unlessMissing(error: ProjectError): undefined {
  if (error.details?.retry) throw error;
}

/** Trying another release than the project's lock has must leave that lock alone. */
function isTryingRelease({ astro, files }: EngineOptions): boolean {
  const locked = astro && JSON.parse(asText(files[LOCK_OF.npm] ?? '').trim() || '{}').packages?.['node_modules/astro'];
  return !!locked && ![locked.version, locked.resolved].includes(astro);
}

export async function installAll(
  surroundings: RegistrySurroundings,
  sources: EngineOptions,
  { guessed, unused }: Wanted,
  onUnpacked: (contents: Contents) => void,
): Promise<Installed> {
  const { files } = surroundings;
  const requirements = await requirementsOf(files);
  const installed: Installed = new Map();
  const visited = new Set(requirements.folders);

  /** Vite reads the maps, and Astro and Vue the types, of the packages that a project uses directly. TypeScript reads its own. */
  function trim(contents: Contents, name: string): Contents {
    onUnpacked(contents);
    const isForAstro = /"astro"\s*:/.test(asText(contents.get('package.json') ?? ''));
    if (isForAstro || name === 'typescript' || requirements.folders.some((folder) => needOf(files, folder, name)))
      return contents;
    return new Map([...contents].filter(([path]) => !NEVER_RUN.test(path)));
  }
  let lock: string | undefined;
  // The owner sends each lock back as an edit, and one that is out of date by then would look like another project.
  const onLock = (text: string) => void files.write(LOCK_FILE, (lock = text));
  const installer = createInstaller(surroundings, { trim, onLock, prefetches: false });

  function link(owner: string, name: string, target: string): void {
    const path = `${owner}/node_modules/${name}`;
    if (files.isFile(path)) return;
    files.links!.add(path);
    files.write(path, posix.relative(posix.dirname(path), target));
  }

  /** Resolves to the package's folder, if it has not been met before. */
  async function add(owner: string, manifest: Manifest, name: string): Promise<string | undefined> {
    const local = requirements.localFolder(owner, name);
    if (local) return void link(owner, name, local);
    const field = needOf(files, owner, name, manifest)?.field;
    if (!field || isLeftOut(manifest, name, field) || (!isPackagePath(owner) && unused.includes(name)))
      return undefined;
    const mayBeMissing = field === 'optionalDependencies' || (owner === ROOT && guessed.includes(name));
    const installing = installer.install(sources, owner, name);
    const folder = await (mayBeMissing ? installing.catch(unlessMissing) : installing);
    if (!folder) return undefined;
    const realName = readManifest(files, folder).name ?? name;
    if (!installed.has(realName)) installed.set(realName, { folders: new Set(), dependents: new Set() });
    installed.get(realName)!.folders.add(folder);
    installed.get(realName)!.dependents.add(manifest.name ?? '');
    // An addon's build runs on our copy of the libraries that it depends on.
    if (visited.has(folder) || isWasmBinding(name)) return undefined;
    visited.add(folder);
    return folder;
  }

  async function addUnlistedBuild(owner: string, manifest: Manifest): Promise<void> {
    const [build, version] = unlistedBuildOf(manifest) ?? [];
    if (build && !(await installer.install(sources, owner, build, { range: async () => version }).catch(unlessMissing)))
      writeMissingBuild(files, owner, manifest, build);
  }

  async function addBelow(owner: string): Promise<void> {
    const manifest = readManifest(files, owner);
    const adding = namesNeededBy(manifest).map((name) => add(owner, manifest, name));
    const below = adding.map((added) => added.then((folder) => (folder ? addBelow(folder) : undefined)));
    await Promise.all([...below, addUnlistedBuild(owner, manifest)]);
  }

  for (const name of requirements.setup.workspaces.keys()) {
    const folder = requirements.localFolder(ROOT, name);
    if (folder) link(ROOT, name, folder);
  }
  await Promise.all(requirements.folders.map(addBelow));
  // A lock that was written for more packages can leave one nested that a fresh install would have hoisted.
  for (const [name, { folders }] of installed)
    if (!files.isFolder(`${ROOT}/node_modules/${name}`) && isNamedIn(sources.files, name))
      link(ROOT, name, [...folders][0]);
  if (lock && !isTryingRelease(sources)) installer.saveLock(lock);
  return installed;
}
