import { dirname, resolve } from 'pathe';
import { WatchList } from '../../core/files/watch-list.ts';
import { ProjectError, placeError, placeOf } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import { needsNativeCode } from '../errors.ts';
import { isInstalled, ownerOf, splitSpecifier } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import { createLateInstalls } from '../on-disk/late.ts';
import { installMentioned } from '../on-disk/mentions.ts';
import { installPath } from '../on-disk/paths.ts';
import { importsOwn } from '../own/choose.ts';
import { isProvided, isResolved, resolveLocally, resolvePackage, targetOf } from '../resolve.ts';
import { hasTwin } from '../twins/names.ts';
import { analyze, isRequirable, type Analysis } from './analyze.ts';
import { postponeNativeErrors } from './native-links.ts';

/** A file for the loader to run, a module for the graph to import, or the error if neither was found. */
export type Required = { file: string } | { specifier: string } | { error: Error };

export type RequireGraph = Map<string, Map<string, Required>>;

/** Tailwind 3 loads a config synchronously, with its own compiler. The engine's graph loads the config instead. */
const TAILWIND_CONFIG_LOADER = /\/node_modules\/tailwindcss\/lib\/lib\/load-config\.js$/;

async function resolveRequire(context: LoadContext, specifier: string, importer: string): Promise<Required> {
  const { site, side } = context;
  const target = targetOf(context, 'require');
  if (specifier.includes('node_modules/')) await installPath(site, resolve(dirname(importer), specifier));
  let id = resolveLocally(specifier, importer, target);
  if (id && TAILWIND_CONFIG_LOADER.test(id)) return { specifier: 'orrery:tailwind-config' };
  if (id && !isResolved(id)) {
    const isOrrerys = hasTwin(id) || (isProvided(id) && !(await importsOwn({ site, specifier: id, importer })));
    if (isOrrerys || !splitSpecifier(id) || (isNodeBuiltin(id) && !isInstalled(importer))) {
      await context.resolve(id, importer);
      return { specifier: id };
    }
    id = await resolvePackage({ site, side, importer, specifier: id, watched: new WatchList() }, target);
  }
  if ((id ?? specifier).endsWith('.node'))
    throw needsNativeCode(readManifest(site.files, ownerOf(importer)).name ?? specifier);
  if (!id) throw new ProjectError(`Cannot find module '${specifier}', required by ${importer}`);
  return isRequirable(site, id) ? { file: id } : { specifier: id };
}

/**
 * Installs and finds, ahead of time, all that a module may `require`. A failure is kept until the `require` runs,
 * since many are in a `try`, or in a branch for another platform.
 */
export async function requireGraph(context: LoadContext, requires: Analysis['requires']): Promise<RequireGraph> {
  const graph: RequireGraph = new Map();
  const computed = context.side === 'server' ? context.site.memory.of(createLateInstalls).requires : undefined;
  const follow = async (path: string, written?: Analysis['requires']) => {
    const specifiers = [
      ...(written?.[context.site.command === 'build' ? 'production' : 'development'] ?? []),
      ...(computed?.get(path) ?? []),
    ];
    const links = new Map<string, Required>();
    graph.set(path, links);
    context.watch(path);
    if (!isInstalled(path)) context.watch(({ kind }) => kind !== 'change');
    if (context.side === 'server') await installMentioned(context.site, context.site.files.text(path) ?? '', path);
    await Promise.all(
      specifiers.map(async (specifier) => {
        const link = await resolveRequire(context, specifier, path).catch((error: ProjectError) => {
          if (error.details?.retry) throw error;
          return { error: placeError(error, placeOf(path, context.site.files.text(path), specifier)) as Error };
        });
        links.set(specifier, link);
        if ('file' in link && !graph.has(link.file)) await follow(link.file, analyze(context.site, link.file).requires);
      }),
    );
  };
  await follow(context.path, requires);
  // `createRequire` may be given any base path, including a folder that no module's links lead to.
  if (!analyze(context.site, context.path).isCommonJs)
    for (const base of computed?.keys() ?? []) if (!/\.[cm]?js$/.test(base) && !graph.has(base)) await follow(base);
  if (context.side === 'server') postponeNativeErrors(context.site.files, graph);
  return graph;
}
