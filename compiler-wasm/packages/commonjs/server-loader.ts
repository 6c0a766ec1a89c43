import type { FileContent } from '../../../protocol/files.ts';
import { isProjectPath } from '../../core/files/paths.ts';
import { scriptName } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';
import { packageEntry } from '../entry.ts';
import { ownerOf, searchPath, splitSpecifier } from '../folders.ts';
import { isResolved, resolveLocally, targetOf } from '../resolve.ts';
import { isRequirable } from './analyze.ts';
import { factoryText } from './factory-text.ts';
import { createLoader, type Link } from './loader.ts';

/** For a `require` whose argument is computed. It cannot wait, so it finds only what is installed already. */
function findOnDisk(site: Site, specifier: string, importer: string): string | undefined {
  const target = targetOf({ site, side: 'server' }, 'require');
  const local = resolveLocally(specifier, importer, target);
  if (!local || isResolved(local)) return local;
  const wanted = splitSpecifier(local);
  const folder = wanted && searchPath(ownerOf(importer), wanted.name).find(site.files.isFolder);
  return folder && packageEntry(folder, wanted.name, wanted.subpath, target);
}

function createServerLoader(site: Site) {
  const links = new Map<string, Record<string, Link>>();
  const projectFiles = new Map<string, FileContent | undefined>();
  const { cache, load, requireFrom } = createLoader({
    factory(path) {
      if (!isRequirable(site.files, path))
        throw new Error(`require() cannot load ${path} by a computed name: it is not CommonJS.`);
      if (isProjectPath(path)) projectFiles.set(path, site.files.read(path));
      const text = `(__import) => ${factoryText(site.files, path, '__import')}\n//# sourceURL=${scriptName(path)}`;
      return (0, eval)(text)((specifier: string) => site.server.import(specifier, path));
    },
    link(specifier, importer) {
      const known = links.get(importer) ?? {};
      return Object.hasOwn(known, specifier) ? known[specifier] : findOnDisk(site, specifier, importer);
    },
  });

  function define(definitions: Record<string, [Record<string, Link>]>): void {
    for (const [path, [own]] of Object.entries(definitions)) links.set(path, own);
    // Any of the project's files may hold what an edited one exported.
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

  return { define, load, requireFrom, gettersOf };
}

const loaders = new WeakMap<Site, ReturnType<typeof createServerLoader>>();

export function serverLoader(site: Site): ReturnType<typeof createServerLoader> {
  if (!loaders.has(site)) loaders.set(site, createServerLoader(site));
  return loaders.get(site)!;
}
