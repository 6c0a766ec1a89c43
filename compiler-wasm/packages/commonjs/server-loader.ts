import type { FileContent } from '../../../protocol/files.ts';
import { ROOT, isProjectPath, pathToUrl } from '../../core/files/paths.ts';
import { scriptName } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import { threadState } from '../../node/thread-state.ts';
import { entryFor, packageEntry, type Target } from '../entry.ts';
import { isFileSpecifier, isInstalled, ownerOf, searchPath, splitSpecifier } from '../folders.ts';
import { createLateInstalls } from '../on-disk/late.ts';
import { localPackage } from '../package-folder.ts';
import { requirementsAtHand } from '../requirements.ts';
import { isProvided, isResolved, resolveLocally, targetOf } from '../resolve.ts';
import { hasTwin } from '../twins/names.ts';
import { analyze, isRequirable } from './analyze.ts';
import { factoryText } from './factory-text.ts';
import { createLoader, type Link } from './loader.ts';

/**
 * Finds a file for `require.resolve`, or for a `require` with a computed argument, among the installed packages only.
 */
function findOnDisk(site: Site, specifier: string, from: string, kind: Target['kind'] = 'require'): string | undefined {
  const { files } = site;
  const importer = from.endsWith('/') ? `${from}_` : from;
  const target = targetOf({ site, side: 'server' }, kind);
  const local = resolveLocally(specifier, importer, target);
  if (!local || isResolved(local)) return local;
  const { name, subpath = '.' } = splitSpecifier(local) ?? {};
  if (!name) return undefined;
  const requirements = requirementsAtHand(files);
  const owner = requirements?.dependentOf(name, importer) ?? ownerOf(importer);
  const folder = localPackage(files, requirements, name, importer) ?? searchPath(owner, name).find(files.isFolder);
  if (!folder) files.onMissing?.(`${ROOT}/node_modules/${local}`);
  return folder && (entryFor(folder, subpath, target) ?? packageEntry(folder, name, subpath, target));
}

/**
 * A `require` with a computed argument cannot wait for a download, so it can only get a built-in that is already
 * loaded.
 */
function loadedBuiltin(specifier: string): Link {
  const exported = threadState.builtins.get(specifier.replace('node:', ''));
  if (exported) return { namespace: { 'module.exports': exported }, path: specifier };
  return {
    error: {
      name: 'Error',
      message: `require() needs "${specifier}" written out as a string here, or imported beforehand.`,
    },
  };
}

/** `import.meta.resolve` for one module. */
const metaResolve = (site: Site, importer: string) => (specifier: string) => {
  if (isFileSpecifier(specifier) || URL.canParse(specifier)) return new URL(specifier, pathToUrl(importer)).href;
  if (isNodeBuiltin(specifier)) return `node:${specifier}`;
  if (hasTwin(specifier)) return specifier;
  const file = findOnDisk(site, specifier, importer, 'import');
  if (file) return pathToUrl(file).href;
  // Orrery's own copies have no file, but can be imported by name.
  if (isProvided(specifier)) return specifier;
  const error = new Error(`Cannot find package '${specifier}' imported from ${importer}`);
  throw Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' });
};

function createServerLoader(site: Site) {
  const links = new Map<string, Record<string, Link>>();
  const projectFiles = new Map<string, FileContent | undefined>();
  const { cache, load, requireFrom } = createLoader({
    factory(path) {
      if (!isRequirable(site, path))
        throw new Error(`require() cannot load ${path} by a computed name: it is not CommonJS.`);
      if (isProjectPath(path)) projectFiles.set(path, site.files.read(path));
      const text = `(__import) => ${factoryText(site, path, '__import')}\n//# sourceURL=${scriptName(path)}`;
      return (0, eval)(text)((specifier: string) => site.server.import(specifier, path));
    },
    link(specifier, importer) {
      const known = links.get(importer) ?? {};
      if (Object.hasOwn(known, specifier)) return known[specifier];
      const found = isNodeBuiltin(specifier) ? loadedBuiltin(specifier) : findOnDisk(site, specifier, importer);
      if (!isReady(found)) site.memory.of(createLateInstalls).missedRequire(specifier, importer);
      return found;
    },
    locate: (specifier, importer) =>
      isNodeBuiltin(specifier) || hasTwin(specifier)
        ? specifier
        : (findOnDisk(site, specifier, importer) ?? (isProvided(specifier) ? specifier : undefined)),
  });

  /**
   * Whether a link can be loaded now. A package file's own `require` calls are linked only if the file was known
   * beforehand.
   */
  function isReady(link: Link | undefined): boolean {
    if (typeof link !== 'string') return !!link && 'namespace' in link;
    if (!isRequirable(site, link)) return false;
    return links.has(link) || !isInstalled(link) || !analyze(site, link).requires.development.length;
  }

  function define(definitions: Record<string, [Record<string, Link>]>): void {
    for (const [path, [own]] of Object.entries(definitions)) links.set(path, own);
    // If any project file has changed, drop them all, since any of them may hold the edited file's exports.
    if ([...projectFiles].every(([path, content]) => site.files.read(path) === content)) return;
    for (const path of projectFiles.keys()) delete cache[path];
    projectFiles.clear();
  }

  /** The named exports, which are known only now that the file has run. */
  function gettersOf(exports: unknown): Record<string, () => unknown> {
    const names = Object(exports) === exports && !Array.isArray(exports) ? Object.keys(exports as object) : [];
    const named = names.filter((name) => name !== 'default');
    return Object.fromEntries(named.map((name) => [name, () => Reflect.get(exports as object, name)]));
  }

  return { define, load, requireFrom, gettersOf, resolverFor: (importer: string) => metaResolve(site, importer) };
}

export const serverLoader = (site: Site): ReturnType<typeof createServerLoader> => site.state.of(createServerLoader);
