// Goes from a specifier to a project's file, and back.
import { relative } from 'pathe';
import { folderOf } from '../paths.ts';
import { resolvePath, type Alias } from './aliases.ts';

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function relativeSpecifier(path: string, importer: string): string {
  const steps = relative(`/${folderOf(importer)}`, `/${path}`) || '.';
  return isRelative(steps) ? steps : `./${steps}`;
}

export function throughAlias(path: string, { name, target, isPrefix }: Alias): string | undefined {
  if (!isPrefix) return path === target ? name : undefined;
  return path.startsWith(target) ? name + path.slice(target.length) : undefined;
}

/** How to import a path: with the closest of the project's aliases if that saves going up a folder. */
export function specifierFor(path: string, importer: string, aliases: Alias[]): string {
  const steps = relativeSpecifier(path, importer);
  const named = aliases.flatMap((alias) => (alias.name && throughAlias(path, alias)) || []);
  return (steps.startsWith('../') && named.sort((a, b) => a.length - b.length)[0]) || steps;
}

/** One way to read a specifier. Without an alias, it is relative to the importer. */
export interface Reading {
  path: string;
  alias?: Alias;
}

const FROM_ROOT: Alias = { name: '/', target: '', isPrefix: true };

/** Lists what a specifier may mean, likeliest first. In CSS and Markdown a relative path needs no `./`. */
export function readingsOf(specifier: string, importer: string, aliases: Alias[], mayBeBare: boolean): Reading[] {
  const nearby = { path: resolvePath(folderOf(importer), specifier) };
  if (isRelative(specifier)) return [nearby];
  const aliased = [...aliases, FROM_ROOT]
    .filter(({ name, isPrefix }) => (isPrefix ? specifier.startsWith(name) : specifier === name))
    .sort((a, b) => b.name.length - a.name.length)
    .map((alias) => ({ alias, path: resolvePath('', alias.target + specifier.slice(alias.name.length)) }));
  return mayBeBare && !specifier.startsWith('/') ? [nearby, ...aliased] : aliased;
}

/**
 * Lists the ways in which an import may name a file, each always at the same index: in full, with `.js` for `.ts` or
 * without Sass's underscore, without an extension, and by its folder.
 */
export function spellingsOf(file: string, inStyles: boolean): (string | undefined)[] {
  const extension = inStyles ? /\.(s[ac]ss|less|css)$/ : /(\.d)?\.(m?[jt]s|[jt]sx|json)$/;
  if (!extension.test(file)) return [file];
  const other = inStyles ? file.replace(/(^|\/)_([^/]+)$/, '$1$2') : file.replace(/(?:\.d)?\.(m?)ts(x?)$/, '.$1js$2');
  const stem = (inStyles ? other : file).replace(extension, '');
  const folder = stem.endsWith('/index') ? folderOf(stem) : undefined;
  return [file, other, stem, folder, inStyles ? file.replace(extension, '') : other.replace(/x$/, '')];
}

/** Maps every spelling to its file. A fuller spelling wins, as `a.ts` does over `a/index.ts`. */
export function filesBySpelling(paths: string[], inStyles: boolean): Map<string, string> {
  const spelled = paths.flatMap((file) => spellingsOf(file, inStyles).map((path, rank) => ({ path, rank, file })));
  return new Map(spelled.sort((a, b) => b.rank - a.rank).flatMap(({ path, file }) => (path ? [[path, file]] : [])));
}
