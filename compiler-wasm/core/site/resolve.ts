import { dirname, join } from 'pathe';
import { ROOT, projectPath, splitId, urlToPath } from '../files/paths.ts';
import { findFile } from '../graph/find-file.ts';
import { ProjectError, placeError, placeOf } from '../problems/project-error.ts';
import { applyAlias } from './aliases.ts';
import type { Feature, ResolveRequest } from './feature.ts';
import type { NamedModules } from './named-modules.ts';

/** The file that a relative, root-relative or absolute specifier means. */
export function resolveFile({ site, specifier, importer, watched }: ResolveRequest): string | undefined {
  const find = (path: string) => findFile(site.files, path, watched.watchPresence);
  if (specifier.startsWith('file:')) return find(urlToPath(specifier));
  if (specifier.startsWith('/')) return find(join(ROOT, specifier)) ?? find(join(specifier));
  if (/^\.\.?(\/|$)/.test(specifier))
    return find(join(importer.startsWith('/') ? dirname(`${importer}_`) : ROOT, specifier));
}

function notFound({ site, specifier, importer }: ResolveRequest): ProjectError {
  const from = site.files.isFile(importer) ? ` from ${projectPath(importer)}` : '';
  const error = new ProjectError(`Could not import "${specifier}"${from}.`, {
    title: 'FailedToLoadModuleSSR',
    hint: 'This is often caused by a typo in the import path. Please make sure the file exists.',
  });
  // Code that imports an optional file checks for this code.
  return Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' });
}

/** Asks in this order: aliases, features that claim (Vite plugins), named modules, files, and other features (packages). */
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
    for (const { claim } of features) {
      const claimed = claim && (await claim({ ...base, specifier: request.specifier + search }));
      if (claimed) return claimed;
    }
    let id: string | undefined;
    for (const { resolveFirst } of features) if (resolveFirst) id ??= await resolveFirst(request);
    id ??= (await named.resolve(request.specifier, importer, side)) ?? resolveFile(request);
    if (!/^(\.|\/|file:)/.test(request.specifier))
      for (const feature of features) id ??= await feature.resolve?.(request);
    if (!id) throw notFound({ ...request, specifier });
    return id + search;
  } catch (error) {
    const quoted = new RegExp(`(?<=['"\`])${fullSpecifier.replace(/\W/g, '\\$&')}['"\`]`);
    const text = site.files.text(importer);
    if (text === undefined) throw error;
    // Markdown names its layout and its images without quotes.
    throw placeError(error, placeOf(importer, text, quoted.test(text) ? quoted : fullSpecifier));
  }
}
