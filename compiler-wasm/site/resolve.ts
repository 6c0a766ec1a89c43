import { dirname, join } from 'pathe';
import { disk } from '../files/file-system.ts';
import { ROOT, projectPath, splitId, urlToPath } from '../files/paths.ts';
import { findFile } from '../graph/find-file.ts';
import { ProjectError, placeError, placeOf } from '../problems/project-error.ts';
import { applyAlias } from './aliases.ts';
import type { Feature, ResolveRequest } from './feature.ts';
import type { NamedModules } from './named-modules.ts';
import { resolveByPlugin } from './vite-plugins.ts';

/** The file that a relative, root-relative or absolute specifier means. */
export function resolveFile({ specifier, importer, watched }: ResolveRequest): string | undefined {
  const find = (path: string) => findFile(disk, path, watched.watchPresence);
  if (specifier.startsWith('file:')) return find(urlToPath(specifier));
  if (specifier.startsWith('/')) return find(join(ROOT, specifier)) ?? find(join(specifier));
  if (/^\.\.?(\/|$)/.test(specifier))
    return find(join(importer.startsWith('/') ? dirname(`${importer}_`) : ROOT, specifier));
}

function notFound({ specifier, importer }: ResolveRequest): ProjectError {
  const from = disk.isFile(importer) ? ` from ${projectPath(importer)}` : '';
  const error = new ProjectError(`Could not import "${specifier}"${from}.`, {
    title: 'FailedToLoadModuleSSR',
    hint: 'This is often caused by a typo in the import path. Please make sure the file exists.',
  });
  // Code that imports an optional file goes by this.
  return Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' });
}

/** In order: aliases, Vite plugins, named modules, files, and then features such as packages. */
export async function resolveModule(
  fullSpecifier: string,
  base: Omit<ResolveRequest, 'specifier'>,
  named: NamedModules,
  features: Feature[],
): Promise<string> {
  const { site, side } = base;
  const [importer] = splitId(base.importer);
  const [specifier, search] = splitId(fullSpecifier);
  const request = { ...base, importer, specifier };
  try {
    for (const alias of site.aliases) {
      const targets = applyAlias(alias, request.specifier);
      const file = targets.map((target) => resolveFile({ ...request, specifier: target })).find((found) => found);
      if (file) return file + search;
      if (targets.length && !alias.isOptional) {
        request.specifier = targets[0];
        break;
      }
    }
    const claimed = await resolveByPlugin(site, side, request.specifier + search, base.importer);
    if (claimed) return claimed;
    let id: string | undefined;
    for (const { resolveFirst } of features) if (resolveFirst) id ??= await resolveFirst(request);
    id ??= (await named.resolve(request.specifier, importer, side)) ?? resolveFile(request);
    if (!/^(\.|\/|file:)/.test(request.specifier))
      for (const feature of features) id ??= await feature.resolve?.(request);
    if (!id) throw notFound({ ...request, specifier });
    return id + search;
  } catch (error) {
    const quoted = new RegExp(`(?<=['"\`])${fullSpecifier.replace(/\W/g, '\\$&')}['"\`]`);
    const text = disk.text(importer);
    if (text === undefined) throw error;
    // Markdown names its layout and its images without quotes.
    throw placeError(error, placeOf(importer, text, quoted.test(text) ? quoted : fullSpecifier));
  }
}
