import { dirname, join } from 'pathe';
import { ROOT } from '../core/files/paths.ts';
import { isNodeBuiltin } from '../node/builtins.ts';
import { PROVIDED_VERSIONS } from './shipped/versions.ts';
import type { ResolveRequest } from '../core/site/feature.ts';
import { exportConditions } from '../core/site/vite-options.ts';
import { browserSwap, fileForSide, findEntry, mapped, packageEntry, type Target } from './entry.ts';
import { notListed, notProvided } from './errors.ts';
import { isFileSpecifier, isInstalled, ownerOf, splitSpecifier } from './folders.ts';
import { mayGoUnused, unusableModule } from './native-code.ts';
import { needOf, readManifest, scopeOf } from './manifest.ts';
import { ownCopyFrom } from './own/choose.ts';
import { packageFolder } from './package-folder.ts';

export const isProvided = (specifier: string): boolean =>
  Object.hasOwn(PROVIDED_VERSIONS, splitSpecifier(specifier)?.name ?? '');

export const targetOf = (
  { site, side }: Pick<ResolveRequest, 'site' | 'side'>,
  kind: Target['kind'] = 'import',
): Target => ({
  files: site.files,
  side,
  kind,
  isProduction: site.command === 'build',
  conditions: exportConditions(site, side),
});

/** Resolves an import without looking at any other package. Returns a file's id, or else a bare specifier. */
export function resolveLocally(specifier: string, importer: string, target: Target): string | undefined {
  const owner = ownerOf(importer);
  if (isFileSpecifier(specifier)) {
    const file = findEntry(specifier.startsWith('/') ? specifier : join(dirname(importer), specifier), target);
    return file && owner !== ROOT ? fileForSide(owner, file, target) : file;
  }
  if (specifier.startsWith('#')) {
    const scope = scopeOf(target.files, importer);
    const next = mapped(scope, specifier, target);
    if (!next || next.startsWith('#')) return undefined;
    return isFileSpecifier(next) ? findEntry(join(scope, next), target) : resolveLocally(next, importer, target);
  }
  if (owner === ROOT) return specifier;
  const swap = target.side === 'browser' && browserSwap(owner, specifier, target);
  if (swap) return swap;
  // In a browser, a package that lists `events` or `buffer` as a dependency gets the npm package, not the built-in.
  const isBuiltin = isNodeBuiltin(specifier) && !(target.side === 'browser' && needOf(target.files, owner, specifier));
  return isBuiltin ? `orrery:builtin?${specifier.replace('node:', '')}` : specifier;
}

export const isResolved = (id: string): boolean => id.startsWith('/') || id.startsWith('orrery:');

/** Installs what a bare specifier names, if need be, and returns the file. */
export async function resolvePackage(request: ResolveRequest, target = targetOf(request)): Promise<string | undefined> {
  const { site, side, specifier, importer, watched } = request;
  if (specifier.startsWith('#')) {
    watched.watch(({ kind }) => kind !== 'change');
    const local = resolveLocally(specifier, importer, target);
    return !local || isResolved(local) ? local : site.source.resolve(local, importer, side, watched);
  }
  const { name, subpath } = splitSpecifier(specifier) ?? {};
  if (!name || !subpath) return undefined;
  if (name === 'astro') throw notProvided(name, site.release.version, specifier);
  const owner = ownerOf(importer);
  const from = isProvided(name) && (await ownCopyFrom(site, name, importer));
  const folder = await packageFolder(site, name, from ? `${from}/` : importer, {
    // A package's unlisted imports are mostly optional, and it expects them to fail.
    searchesRegistry: !isInstalled(importer),
  });
  if (!folder)
    throw notListed(
      site.files,
      name,
      specifier,
      isInstalled(importer) ? readManifest(site.files, owner).name : undefined,
    );
  watched.watch(`${folder}/package.json`);
  try {
    return packageEntry(folder, name, subpath, target);
  } catch (error) {
    if (target.kind !== 'import' || !mayGoUnused(error, request)) throw error;
    return unusableModule(name);
  }
}

/**
 * Resolves an installed package's import by the rules that come before the project's: its `browser` field, and
 * built-ins.
 */
export async function resolveFromPackage(request: ResolveRequest): Promise<string | undefined> {
  const { site, side, specifier, importer, watched } = request;
  if (isResolved(specifier)) return undefined;
  const local = resolveLocally(specifier, importer, targetOf(request));
  if (!local || isResolved(local)) return local;
  if (isNodeBuiltin(local)) return resolvePackage({ ...request, specifier: local });
  return local === specifier ? undefined : site.source.resolve(local, `${ownerOf(importer)}/`, side, watched);
}
