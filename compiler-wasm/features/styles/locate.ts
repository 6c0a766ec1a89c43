// Finds the files that a stylesheet refers to. Unlike in JavaScript, `a/b.css` is tried as a relative path first.
import { dirname, join } from 'pathe';
import { ROOT, urlToPath } from '../../core/files/paths.ts';
import { ProjectError, placeOf } from '../../core/problems/project-error.ts';
import { applyAlias } from '../../core/site/aliases.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { installPaths, packagePaths } from './packages.ts';
import { providedTailwindFile } from './tailwind/index.ts';

export interface Search {
  /** The files that a path may mean, in order. */
  spellings(path: string): string[];
  /** The export conditions and `package.json` fields that name a package's file. */
  conditions: string[];
}

const EXACT: Search = { spellings: (path) => [path], conditions: [] };

const CSS: Search = { spellings: (path) => [path, `${path}.css`, `${path}/index.css`], conditions: ['style'] };

export function firstFile(paths: string[], context: LoadContext): string | undefined {
  context.watch(({ path, kind }) => kind !== 'change' && paths.includes(path));
  return paths.find(context.site.files.isFile);
}

export async function locate(
  specifier: string,
  importer: string,
  search: Search,
  context: LoadContext,
): Promise<string | undefined> {
  const among = (paths: string[]) => firstFile(paths.flatMap(search.spellings), context);
  const targets = [...context.site.aliases.flatMap((alias) => applyAlias(alias, specifier)), specifier];
  const paths = targets.flatMap((target) =>
    target.startsWith('/') ? [join(ROOT, target), join(target)] : join(dirname(`${importer}_`), target),
  );
  // Vite also tries a path from the project's root.
  if (specifier.startsWith('node_modules/')) paths.push(join(ROOT, specifier));
  const bare = targets.find((target) => !/^([./]|node_modules\/)/.test(target));
  if (targets.some((target) => target.includes('node_modules/'))) await installPaths(paths, context);
  const own = among(paths);
  if (own || !bare) return own;
  const provided = providedTailwindFile(bare, 'style');
  const isProvided =
    provided &&
    !(await (await import('../../packages/own/choose.ts')).ownCopyFrom(context.site, 'tailwindcss', importer));
  return isProvided
    ? context.resolve(provided)
    : among(await packagePaths(bare.replace(/^~/, ''), importer, search, context));
}

/** Finds an image or a font. A missing file does not break the page, even if its path names an unlisted package. */
export const locateAsset = (specifier: string, importer: string, context: LoadContext): Promise<string | undefined> =>
  locate(specifier, importer, EXACT, context).catch((error: ProjectError) => {
    if (error.details?.retry) throw error;
    return undefined;
  });

export async function locateImport(specifier: string, importer: string, context: LoadContext): Promise<string> {
  const inPublic = specifier.startsWith('/')
    ? [join(urlToPath(context.site.settings.config.publicDir), specifier)]
    : [];
  const file = firstFile(inPublic, context) ?? (await locate(specifier, importer, CSS, context));
  if (file) return file;
  throw new ProjectError(`Could not find the stylesheet "${specifier}".`, {
    title: 'CSSSyntaxError',
    place: placeOf(importer, context.site.files.text(importer), specifier),
    hint: 'This is often caused by a typo in the path. Please make sure the file exists.',
  });
}
