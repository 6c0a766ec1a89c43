import { dirname, join } from 'pathe';
import { ROOT, projectPath, splitId, urlToPath } from '../files/paths.ts';
import { findFile } from '../graph/find-file.ts';
import type { ModuleSource } from '../graph/module.ts';
import { ProjectError, placeError, placeOf } from '../problems/project-error.ts';
import { applyAlias } from './aliases.ts';
import type { Feature, ResolveRequest } from './feature.ts';
import type { NamedModules } from './named-modules.ts';
import type { Site } from './site.ts';

/** The file that a relative, root-relative or absolute specifier means. */
export function resolveFile({ site, specifier, importer, watched }: ResolveRequest): string | undefined {
  const find = (path: string) =>
    findFile(site.files, path, watched.watchPresence, site.settings.config.vite.resolve?.extensions);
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
  // Code that imports an optional file checks for this error code.
  return Object.assign(error, { code: 'ERR_MODULE_NOT_FOUND' });
}

/** Asks in this order: tsconfig paths, named modules, files, and other features (packages). */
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
  for (const alias of site.aliases.filter(({ isOptional }) => isOptional)) {
    const targets = applyAlias(alias, specifier);
    const file = targets.map((target) => resolveFile({ ...request, specifier: target })).find((found) => found);
    if (file) return file + search;
  }
  let id: string | undefined;
  for (const { resolveFirst } of features) if (resolveFirst) id ??= await resolveFirst(request);
  id ??= (await named.resolve(specifier, importer, side)) ?? resolveFile(request);
  if (!/^(\.|\/|file:)/.test(specifier)) for (const feature of features) id ??= await feature.resolve?.(request);
  if (!id) throw notFound(request);
  return id + search;
}

/** Applies the first of Vite's aliases that matches the specifier. */
export function withViteAlias({ aliases }: Site, fullSpecifier: string): string {
  const [specifier, search] = splitId(fullSpecifier);
  const [target = specifier] = aliases.flatMap((alias) => (alias.isOptional ? [] : applyAlias(alias, specifier)));
  return target + search;
}

/** Makes a resolver apply Vite's aliases first, and point its errors at the import. */
export const importResolver =
  (site: () => Site, resolve: ModuleSource['resolve']): ModuleSource['resolve'] =>
  async (specifier, fullImporter, side, watched) => {
    // As in Vite, no alias or plugin is asked about such a URL.
    if (specifier.startsWith('data:')) return specifier;
    const aliased = withViteAlias(site(), specifier);
    try {
      return await resolve(aliased, fullImporter, side, watched);
    } catch (error) {
      const [importer] = splitId(fullImporter);
      const text = site().files.text(importer);
      if (error instanceof ProjectError)
        error.message = error.message.replace(
          `import "${splitId(aliased)[0]}"`,
          () => `import "${splitId(specifier)[0]}"`,
        );
      if (text === undefined) throw error;
      const quoted = new RegExp(`(?<=['"\`])${specifier.replace(/\W/g, '\\$&')}['"\`]`);
      // Markdown names its layout and its images without quotes.
      throw placeError(error, placeOf(importer, text, quoted.test(text) ? quoted : specifier));
    }
  };
