import { join } from 'pathe';
import type { LoadContext } from '../core/site/feature.ts';
import { mapped } from './entry.ts';
import { notListed } from './errors.ts';
import { splitSpecifier } from './folders.ts';
import { readManifest } from './manifest.ts';
import { ownCopyFrom } from './own/choose.ts';
import { packageFolder } from './package-folder.ts';
import { isProvided, targetOf } from './resolve.ts';

/**
 * The paths that a stylesheet's bare specifier may mean, before extensions and partials are tried. Resolves to
 * undefined if it names no package that could be installed. `conditions` are also the `package.json` fields to look in.
 */
export async function stylesheetPaths(
  specifier: string,
  importer: string,
  conditions: string[],
  context: LoadContext,
): Promise<string[] | undefined> {
  const { name, subpath } = splitSpecifier(specifier) ?? {};
  if (!name || !subpath || (isProvided(name) && !(await ownCopyFrom(context.site, name, importer)))) return undefined;
  // `images/a.png` and `theme.css` are more likely mistyped relative paths than packages.
  const looksLikePackage = name.startsWith('@') || (conditions.join() === 'style' && !/\.css$/.test(name));
  const folder = await packageFolder(context.site, name, importer, { searchesRegistry: looksLikePackage });
  if (!folder) {
    if (looksLikePackage) throw notListed(context.site.files, name, specifier);
    return [];
  }
  const manifest = readManifest(context.site.files, folder);
  const exported = mapped(folder, subpath, { ...targetOf(context), conditions });
  const fields = subpath === '.' ? [...conditions, 'main'].map((field) => manifest[field]) : [];
  const sheets = [exported, ...fields].filter((path) => typeof path === 'string' && !/\.[cm]?js$/.test(path));
  return [...sheets, subpath].map((path) => join(folder, String(path)));
}
