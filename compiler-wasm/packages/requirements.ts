// What a project asks for of each package, once its overrides, catalogs, workspaces, patches and locks are counted.
// Both installers and the choice of Orrery's own copies ask here, so they cannot disagree.
import satisfies from 'semver/functions/satisfies.js';
import {
  LOCK_OF,
  decidesPackages,
  FileFault,
  LOCK_FILES,
  VERSION_FILES,
  type Manager,
  type ProjectReader,
} from '../../project/packages/files.ts';
import type { Locked, LockGraph } from '../../project/packages/locks/graph.ts';
import { isTarball, localPath, workspaceNamed } from '../../project/packages/manifest.ts';
import { allRules, overrideIn, scopeBelow, type Scope } from '../../project/packages/overrides.ts';
import { parseYarnPatch, patchesFor, type PatchText } from '../../project/packages/patches.ts';
import * as project from '../../project/packages/setup.ts';
import type { FileChange, FileSystem } from '../core/files/file-system.ts';
import { ROOT, absolutePath, isProjectPath, projectPath } from '../core/files/paths.ts';
import { ProjectError, placeAt } from '../core/problems/project-error.ts';
import { isInstalled, ownerOf } from './folders.ts';
import { fits, parseSpec } from './install/spec.ts';
import type { Contents } from './install/unpack.ts';
import { needOf, readManifest } from './manifest.ts';

/** A release that the lock of pnpm, Yarn or Bun has chosen from the registry. */
export type Pin = Locked & { version: string };

const isPin = (entry: Locked | undefined): entry is Pin => !!entry?.version;
const toFolder = (path: string) => (path ? absolutePath(path) : ROOT);
const toPath = (folder: string) => (folder === ROOT ? '' : projectPath(folder));

export class Requirements {
  readonly setup: project.Setup;
  /** The project's own folder, its workspaces and the folders that they depend on. */
  readonly folders: string[];
  /** The manager of the lock that pins come from. */
  readonly manager?: project.OtherManager;
  /** The files that these requirements were read from. */
  readonly inputs = new Set<string>();
  /** Turns false when the project is edited in a way that may change the requirements. */
  isCurrent = true;
  #files: FileSystem;
  #lock?: LockGraph;
  #byRelease = new Map<string, Locked>();
  #byImportedName = new Map<string, Set<Locked>>();
  #scopes = new Map<string, Scope>();

  constructor(files: FileSystem, parsers: project.Parsers) {
    this.#files = files;
    const reader: ProjectReader = {
      text: (path) => this.#read(absolutePath(path)),
      paths: () => [...files.walk(ROOT)].map(projectPath),
    };
    const manifestIn = (path: string) => (
      this.#read(`${toFolder(path)}/package.json`),
      readManifest(files, toFolder(path))
    );
    this.setup = project.readSetup(reader, manifestIn, parsers);
    this.folders = [...this.setup.manifests.keys()].map(toFolder);
    for (const { file } of this.setup.patches) reader.text(file);
    for (const file of VERSION_FILES) if (file !== LOCK_OF.npm) this.inputs.add(absolutePath(file));
    this.manager = project.otherManagerOf(reader, manifestIn(''));
    this.#lock =
      this.manager && project.readOtherLock(this.manager, reader.text(LOCK_OF[this.manager])!, this.setup, parsers);
    const direct = [...(this.#lock?.importers.values() ?? [])].flatMap((needs) => [...needs]);
    for (const [name, { entry }] of direct) if (entry) this.#noteEdge(name, entry);
    for (const entry of this.#lock?.entries ?? []) {
      this.#byRelease.set(`${entry.name}@${entry.version}`, entry);
      for (const [name, need] of entry.needs) this.#noteEdge(name, need);
    }
    for (const entry of this.#lock?.entries ?? []) this.#noteEdge(entry.name, entry);
  }

  /** The folder whose `package.json` an import is resolved by: an installed package, a workspace or the project. */
  dependentOf(name: string, importer: string): string {
    if (isInstalled(importer)) return ownerOf(importer);
    const isAround = (folder: string) => importer.startsWith(`${folder}/`) && needOf(this.#files, folder, name);
    return this.folders.filter(isAround).sort((a, b) => b.length - a.length)[0] ?? ROOT;
  }

  /** The overrides that hold for the dependencies of the package in a folder. */
  scopeOf(folder: string): Scope {
    const { overrides } = this.setup;
    if (folder === ROOT || !overrides.length) return overrides;
    const { name, version } = readManifest(this.#files, folder);
    return this.#scopes.get(folder) ?? scopeBelow(overrides, name, version);
  }

  /** An installer says which overrides hold in a folder, since that depends on the packages which led to it. */
  setScope(folder: string, scope: Scope): void {
    this.#scopes.set(folder, scope);
  }

  /**
   * Returns what the package in `owner` gets for a dependency that it writes as `written`. A path in the result starts
   * from the project's folder. With `manager`, only the overrides that this package manager reads are counted.
   */
  rangeFor(owner: string, name: string, written: string, manager?: Manager): string {
    const listed = (range: string) => {
      const plain = parseYarnPatch(range)?.range ?? range;
      if (!plain.startsWith('catalog:')) return plain.replace(/^npm:(?=[\d^~<>=*])(?!.+@)/, '');
      // A project that was copied out of its workspace has no catalog, so fall back to the lock.
      return project.fromCatalog(this.setup, name, plain) ?? this.#direct(owner, name)?.entry?.version ?? plain;
    };
    const isExempt = manager === 'yarn' && owner === ROOT && this.#lock?.isYarn1;
    const scope = isExempt ? [] : this.scopeOf(owner).filter(({ managers }) => !manager || managers.includes(manager));
    let override = overrideIn(scope, name, listed(written));
    if (override?.startsWith('$')) override = needOf(this.#files, ROOT, override.slice(1))?.range;
    // pnpm's `-` removes a dependency, which only matters to code that never imports it.
    if (override === '-') override = undefined;
    const range = listed(override ?? written);
    const path = localPath(range);
    return path ? `file:${project.pathFrom(override ? '' : toPath(owner), path)}` : range;
  }

  /**
   * Whether a locked release is still one that is asked for. With `manager`, the overrides that this package manager
   * would not read need not hold.
   */
  admits(
    owner: string,
    name: string,
    written: string,
    locked: { name?: string; version?: string; resolved?: string },
    manager?: Manager,
  ): boolean {
    return [undefined, manager].some((reader) => {
      const range = this.rangeFor(owner, name, written, reader);
      const spec = parseSpec(name, range);
      return spec ? fits(spec, locked.name ?? name, locked.version) : isTarball(range) && locked.resolved === range;
    });
  }

  /** Returns the release in the lock of pnpm, Yarn or Bun, unless the project now asks for another. */
  pinFor(owner: string, name: string, written: string): Pin | undefined {
    const spec = this.#lock && parseSpec(name, this.rangeFor(owner, name, written));
    if (!spec) return undefined;
    const { entry, specifier = written } = this.#direct(owner, name) ?? {};
    const isNewTag = spec.isTag && specifier !== written;
    if (isPin(entry) && !isNewTag && this.admits(owner, name, written, entry, this.manager)) return entry;
    const isResolvedElsewhere =
      this.#lock!.isYarn1 &&
      this.rangeFor(owner, name, written) === written &&
      allRules(this.setup.overrides).some(
        (rule) => rule.name === name && satisfies(entry?.version ?? '', rule.value ?? ''),
      );
    if (isPin(entry) && isResolvedElsewhere) return entry;
    const others = spec.isTag ? [] : [...(this.#byImportedName.get(name) ?? [])];
    return others.filter(isPin).find((other) => fits(spec, other.name, other.version));
  }

  /** Finds the release that any locked package depends on under this name. */
  hoistedPin(name: string): Pin | undefined {
    return [...(this.#byImportedName.get(name) ?? [])].find(isPin);
  }

  /** The locked dependencies of a release. */
  pinsOf(name: string, version: string): Pin[] {
    return [...(this.#byRelease.get(`${name}@${version}`)?.needs.values() ?? [])].filter(isPin);
  }

  /** Finds the folder of the project that `name` means for the package in `owner`, if it is not one to download. */
  localFolder(owner: string, name: string): string | undefined {
    const need = needOf(this.#files, owner, name);
    const { workspaces, linksWorkspaces } = this.setup;
    const workspace = (member: string) => (workspaces.has(member) ? toFolder(workspaces.get(member)!) : undefined);
    const ofProject = () => (owner === ROOT ? undefined : this.localFolder(ROOT, name));
    if (!need) return owner === ROOT && linksWorkspaces ? workspace(name) : ofProject();

    const range = this.rangeFor(owner, name, need.range);
    if (range.startsWith('file:')) return [toFolder(range.slice('file:'.length))].find(this.#files.isFolder);
    if (range.startsWith('workspace:')) return workspace(workspaceNamed(name, range));
    const direct = this.#direct(owner, name);
    const isLinked = linksWorkspaces || (direct && !direct.entry);
    const shared = (isLinked && workspace(name)) || ofProject();
    const spec = shared && !range.startsWith('npm:') && parseSpec(name, range);
    if (!spec) return undefined;
    const { version } = readManifest(this.#files, shared);
    // npm links every workspace into the project's own `node_modules`, whatever range the project has for it.
    const isForced = need.field === 'peerDependencies' || (owner === ROOT && !this.manager);
    return isForced || !version || fits(spec, name, version) ? shared : undefined;
  }

  isPatched(name: string): boolean {
    return this.setup.patches.some((patch) => patch.name === name);
  }

  patchesFor(name: string, version?: string): PatchText[] {
    const patches = patchesFor(this.setup.patches, name, version);
    return patches.map((patch) => ({ ...patch, text: this.#files.text(absolutePath(patch.file)) }));
  }

  /** Returns a package's files with the project's patches for it applied. */
  async patched(contents: Contents, name: string, version: string): Promise<Contents> {
    const patches = this.patchesFor(name, version);
    if (!patches.length) return contents;
    return (await import('./install/apply-patches.ts')).applyPatches(contents, patches, `${name} ${version}`);
  }

  #direct(owner: string, name: string): { entry?: Locked; specifier?: string } | undefined {
    if (owner === ROOT || isProjectPath(owner)) return this.#lock?.importers.get(toPath(owner))?.get(name);
    const manifest = readManifest(this.#files, owner);
    const entry = this.#byRelease.get(`${manifest.name}@${manifest.version}`)?.needs.get(name);
    return entry && { entry };
  }

  #noteEdge(name: string, entry: Locked): void {
    this.#byImportedName.set(name, (this.#byImportedName.get(name) ?? new Set()).add(entry));
  }

  #read(path: string): string | undefined {
    this.inputs.add(path);
    return this.#files.text(path);
  }
}

function explain(files: FileSystem, error: unknown): unknown {
  if (!(error instanceof FileFault)) return error;
  const { file, offset } = error;
  const isLock = LOCK_FILES.includes(file);
  return new ProjectError(error.message, {
    title: offset === undefined ? undefined : 'SyntaxError',
    place:
      offset === undefined
        ? { file: absolutePath(file) }
        : placeAt(absolutePath(file), files.text(absolutePath(file))!, offset),
    hint: isLock
      ? 'Have a current release of its package manager write it again, or delete it to choose versions from package.json.'
      : undefined,
    fix: isLock ? { label: `Delete ${file}`, changes: { [file]: null } } : undefined,
  });
}

async function loadParsers(files: FileSystem): Promise<project.Parsers> {
  const needed = project.neededParsers(readManifest(files, ROOT), (path) => files.isFile(absolutePath(path)));
  const [pnpm, yarn, glob] = await Promise.all([
    needed.pnpm ? import('../../project/packages/locks/pnpm.ts') : undefined,
    needed.yarn ? import('../../project/packages/locks/yarn.ts') : undefined,
    needed.glob ? import('picomatch/posix.js') : undefined,
  ]);
  return { pnpm, yarn, glob: glob?.default };
}

/** A lock takes long to parse, so the requirements are kept until one of their files is edited. */
const known = new WeakMap<FileSystem, { reading: Promise<Requirements>; requirements?: Requirements }>();

export function requirementsOf(files: FileSystem): Promise<Requirements> {
  if (known.has(files)) return known.get(files)!.reading;
  function forget(): void {
    files.listeners.delete(onChange);
    if (known.get(files) === state) known.delete(files);
    if (state.requirements) state.requirements.isCurrent = false;
  }
  function onChange({ path }: FileChange): void {
    if (isInstalled(path) || path === absolutePath(LOCK_OF.npm)) return;
    if (state.requirements?.inputs.has(path) || (isProjectPath(path) && decidesPackages(projectPath(path)))) forget();
  }
  async function read(): Promise<Requirements> {
    try {
      const parsers = await loadParsers(files);
      if (known.get(files) === state) return (state.requirements = new Requirements(files, parsers));
    } catch (error) {
      forget();
      throw explain(files, error);
    }
    return requirementsOf(files);
  }
  const state: { reading: Promise<Requirements>; requirements?: Requirements } = { reading: read() };
  known.set(files, state);
  files.listeners.add(onChange);
  return state.reading;
}

/** For code that cannot wait. A site's start reads the requirements, before any of that code runs. */
export const requirementsAtHand = (files: FileSystem): Requirements | undefined => known.get(files)?.requirements;
