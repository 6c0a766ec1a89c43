// All that a project's files say about its packages, whichever package manager they were written for.
import { join } from 'pathe';
import { FileFault, LOCK_OF, PNPM_WORKSPACE, YARN_SETTINGS, type Manager, type ProjectReader } from './files.ts';
import { bunGraph } from './locks/bun.ts';
import type { LockGraph } from './locks/graph.ts';
import { localPath, needsOf, type Manifest, type Ranges } from './manifest.ts';
import { allRules, readOverrides, type Scope } from './overrides.ts';
import { readPatches, type Patch } from './patches.ts';

/** These parsers are large, so the engine downloads only those that `neededParsers` names. */
export interface Parsers {
  pnpm?: Pick<typeof import('./locks/pnpm.ts'), 'pnpmGraph' | 'readYaml'>;
  yarn?: Pick<typeof import('./locks/yarn.ts'), 'yarnGraph'>;
  glob?: (patterns: string[], options: { ignore: string[] }) => (path: string) => boolean;
}

export function neededParsers(project: Manifest, has: (path: string) => boolean): Record<keyof Parsers, boolean> {
  return {
    pnpm: [LOCK_OF.pnpm, PNPM_WORKSPACE, YARN_SETTINGS].some(has),
    yarn: has(LOCK_OF.yarn),
    glob: !!project.workspaces || has(PNPM_WORKSPACE),
  };
}

export interface Setup {
  /** The `package.json` of the project, of each workspace, and of each folder that one of those depends on. */
  manifests: Map<string, Manifest>;
  /** The folders of the workspaces, by their packages' names. */
  workspaces: Map<string, string>;
  /** Whether a plain range can mean a workspace. In pnpm only `workspace:` does, unless a setting says otherwise. */
  linksWorkspaces: boolean;
  /** The catalogs by name. The nameless one is `default`. */
  catalogs: Record<string, Ranges | undefined>;
  overrides: Scope;
  patches: Patch[];
}

/** Follows a relative path from a folder of the project. The project's own folder is empty. */
export const pathFrom = (folder: string, path: string): string => join(folder || '.', path).replace(/^\.\/?$|\/$/, '');

function readWorkspaces(patterns: unknown[], reader: ProjectReader, parsers: Parsers): string[] {
  const globs = patterns.filter((pattern) => typeof pattern === 'string');
  const asManifest = (glob: string) => pathFrom('', `${glob.replace(/^!/, '')}/package.json`);
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(asManifest);
  if (!wanted.length) return [];
  const isMatch = parsers.glob!(wanted, { ignore: globs.filter((glob) => glob.startsWith('!')).map(asManifest) });
  const manifests = reader.paths().filter((path) => path.endsWith('/package.json') && isMatch(path));
  return manifests.map((path) => path.slice(0, -'/package.json'.length));
}

/** `manifestIn` gives a folder's `package.json`, or an empty object. */
export function readSetup(reader: ProjectReader, manifestIn: (folder: string) => Manifest, parsers: Parsers): Setup {
  const yaml = (file: string) => (reader.text(file) ? parsers.pnpm!.readYaml(file, reader.text(file)!) : {});
  const project = manifestIn('');
  const [inManifest, inYaml] = [Object(project.pnpm), yaml(PNPM_WORKSPACE)];
  const both = (field: string) => ({ ...inManifest[field], ...Object(inYaml[field]) });
  const pnpm = { overrides: both('overrides'), patchedDependencies: both('patchedDependencies') };
  const overrides = readOverrides(project, pnpm);

  const listed = [Object(project.workspaces).packages ?? project.workspaces ?? []].flat();
  const members = readWorkspaces([...listed, ...[inYaml.packages].flat()], reader, parsers);
  const manifests = new Map(['', ...members].map((folder) => [folder, manifestIn(folder)]));
  const overridden = allRules(overrides).flatMap(({ value }) => value ?? []);
  for (const [folder, manifest] of manifests) {
    for (const range of [...needsOf(manifest).values(), ...(folder ? [] : overridden)]) {
      const linked = pathFrom(folder, localPath(range) ?? '.');
      if (!manifests.has(linked) && reader.text(`${linked}/package.json`)) manifests.set(linked, manifestIn(linked));
    }
  }

  const catalogs: Setup['catalogs'] = {};
  for (const { catalog, catalogs: named } of [project, Object(project.workspaces), yaml(YARN_SETTINGS), inYaml])
    Object.assign(catalogs, catalog && { default: catalog }, named);
  const linking =
    inYaml.linkWorkspacePackages ?? /^link-workspace-packages *= *(\w+)/m.exec(reader.text('.npmrc') ?? '')?.[1];
  const ranges = [...manifests.values()].flatMap((manifest) => [...needsOf(manifest).values()]);
  return {
    manifests,
    workspaces: new Map(members.map((folder) => [manifests.get(folder)!.name ?? folder.split('/').at(-1)!, folder])),
    linksWorkspaces: listed.length > 0 || ['true', 'deep'].includes(String(linking)),
    catalogs,
    overrides,
    patches: readPatches(project, pnpm, [...ranges, ...overridden], reader),
  };
}

/** Returns what `catalog:` or `catalog:NAME` stands for, or undefined if there is no such entry. */
export function fromCatalog({ catalogs }: Setup, name: string, range: string): string | undefined {
  const listed = catalogs[range.slice('catalog:'.length).trim() || 'default'];
  return listed && Object.hasOwn(listed, name) ? String(listed[name]) : undefined;
}

export type OtherManager = Exclude<Manager, 'npm'>;

/** Of several locks, the one of the package manager that `package.json` names is the one in use. */
export function otherManagerOf(reader: ProjectReader, { packageManager }: Manifest): OtherManager | undefined {
  const present = (['pnpm', 'yarn', 'bun'] as const).filter((manager) => reader.text(LOCK_OF[manager]) !== undefined);
  return present.find((manager) => String(packageManager).startsWith(`${manager}@`)) ?? present[0];
}

export function readOtherLock(manager: OtherManager, text: string, { manifests }: Setup, parsers: Parsers): LockGraph {
  try {
    if (manager === 'pnpm') return parsers.pnpm!.pnpmGraph(text);
    return manager === 'yarn' ? parsers.yarn!.yarnGraph(text, manifests) : bunGraph(text);
  } catch (error) {
    // Valid syntax can still hold any value in place of an entry.
    throw error instanceof TypeError
      ? new FileFault(LOCK_OF[manager], 'does not have the form of a lock file.')
      : error;
  }
}
