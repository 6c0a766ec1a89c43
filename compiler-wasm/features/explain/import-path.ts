// An import that leads nowhere: its alias was never defined, or its file is somewhere else.
import { applyEdits as applyJsonEdits, modify } from 'jsonc-parser';
import { basename, dirname, relative } from 'pathe';
import type { FileChanges } from '../../../protocol/files.ts';
import { ROOT, absolutePath, projectPath, splitId, urlToPath } from '../../core/files/paths.ts';
import { findFile } from '../../core/graph/find-file.ts';
import { applyAlias, compilerOptions } from '../../core/site/aliases.ts';
import type { Site } from '../../core/site/site.ts';
import { needOf } from '../../packages/manifest.ts';
import { splitSpecifier } from '../../packages/folders.ts';
import { relativeSpecifier } from './add-import.ts';
import { lineOffset, projectFiles, rewrite, type Cause, type Explanation, type Failure } from './cause.ts';

/** A prefix that no package's name can have. */
const SIGIL = /^([~$#]|@$)/;

const IMPORT_ENDINGS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '.astro', '.vue', '.svelte'];
const STYLE_ENDINGS = ['.css', '.scss', '.sass', '.less'];

interface Alias {
  /** As `paths` has it, such as `@/*`. */
  pattern: string;
  /** Absolute, such as `/project/src/*`. */
  target: string;
  /** The ending that the import has to spell out, and does not. */
  ending: string;
}

function specifierOf({ error, file }: Failure): string | undefined {
  const named = /(?:import|stylesheet) "([^"]+)"/.exec(error.message)?.[1];
  const line = error.location?.line && file.text.slice(lineOffset(file.text, error.location.line)).split('\n', 1)[0];
  const written = named ?? (line ? /['"]([^'"]+)['"]/.exec(line)?.[1] : undefined);
  return written && file.text.includes(written) ? splitId(written)[0] : undefined;
}

/** Changes the specifier wherever the file has it whole. */
const respelled = (text: string, specifier: string, next: string) =>
  text.replace(new RegExp(`(?<=['"\`(\\s])${specifier.replace(/\W/g, '\\$&')}(?=['"\`)?\\s])`, 'g'), () => next);

/** Finds the alias that would make the specifier lead to one of the project's files. */
function guessAlias(site: Site, specifier: string): Alias | undefined {
  const [prefix, ...rest] = specifier.split('/');
  const name = prefix.replace(/^[@~$#]+/, '');
  const source = urlToPath(site.settings.config.srcDir).replace(/\/$/, '');
  const folders = new Set<string>();
  for (const path of projectFiles(site))
    for (let folder = dirname(absolutePath(path)); folder !== ROOT; folder = dirname(folder)) folders.add(folder);
  const byDepth = [...folders].sort((a, b) => a.length - b.length);
  const namesakes = byDepth.filter((folder) => basename(folder) === name);
  const anywhere = SIGIL.test(prefix) ? [source, ROOT, ...byDepth] : [];
  // Without a slash, a plain name is far more likely to be a package.
  const whole = name && name !== prefix ? [source, ...byDepth].map((folder) => `${folder}/${name}`) : [];
  for (const base of rest.length ? [...namesakes, ...anywhere] : whole) {
    const path = [base, ...rest].join('/');
    const partial = `${dirname(path)}/_${basename(path)}`;
    const found =
      findFile(site.files, path, undefined, [...IMPORT_ENDINGS, ...STYLE_ENDINGS]) ??
      findFile(site.files, partial, undefined, STYLE_ENDINGS);
    if (!found) continue;
    if (!rest.length) return { pattern: prefix, target: found, ending: '' };
    const ending = /\.(astro|vue|svelte)$/.test(found) ? found.slice(path.length) : '';
    return { pattern: `${prefix}/*`, target: `${base}/*`, ending };
  }
}

/** Returns the edited `tsconfig.json`, and the target as that file spells it. */
function withAlias({ files }: Site, { pattern, target }: Alias) {
  const path = ['tsconfig.json', 'jsconfig.json'].find((name) => files.isFile(absolutePath(name))) ?? 'tsconfig.json';
  const { paths = {}, baseUrl, pathsBase = ROOT } = compilerOptions(files);
  const spell = (absolute: string) => relative(baseUrl ?? ROOT, absolute).replace(/^(?!\.\.\/)/, './');
  // A file's own `paths` replace those that it extends, so inherited ones are copied.
  const kept = (targets: string[]) =>
    baseUrl || pathsBase === ROOT ? targets : targets.map((old) => spell(`${pathsBase}/${old}`));
  const entries = { ...Object.fromEntries(Object.entries(paths).map(([key, targets]) => [key, kept(targets)])) };
  entries[pattern] = [...(entries[pattern] ?? []), spell(target)];
  let text = files.text(absolutePath(path))?.trim() ? files.text(absolutePath(path))! : '{}\n';
  const formattingOptions = { insertSpaces: !text.includes('\n\t'), tabSize: 2 };
  const isOwn = text.includes('"paths"');
  for (const key of isOwn ? [pattern] : Object.keys(entries))
    text = applyJsonEdits(text, modify(text, ['compilerOptions', 'paths', key], entries[key], { formattingOptions }));
  return { path, text, spelled: spell(target) };
}

function missingAlias({ site, file }: Failure, specifier: string): Explanation | undefined {
  const [prefix] = specifier.split('/');
  const alias = guessAlias(site, specifier);
  const isPackage = !!needOf(site.files, ROOT, splitSpecifier(specifier)?.name ?? '');
  if (isPackage || (!alias && !SIGIL.test(prefix))) return undefined;
  const cause = `\`${alias?.pattern.replace('*', '') ?? `${prefix}/`}\` looks like an alias, but the project defines none by that name.`;
  if (!alias)
    return { hint: `${cause} Add one to \`compilerOptions.paths\` in tsconfig.json, and check the rest of the path.` };
  const { path, text, spelled } = withAlias(site, alias);
  const changes: FileChanges = { [path]: text };
  if (alias.ending) changes[file.path] = respelled(file.text, specifier, specifier + alias.ending);
  return {
    // The error took the alias for a package.
    title: 'FailedToLoadModuleSSR',
    message: `Could not import "${specifier}" from ${file.path}.`,
    hint: `${cause} It needs \`"${alias.pattern}": ["${spelled}"]\` under \`compilerOptions.paths\` in ${path}.`,
    fix: { label: `Add the ${alias.pattern} alias to ${path}`, changes },
    retry: undefined,
  };
}

function misplacedFile({ site, file }: Failure, specifier: string): Explanation | undefined {
  const wanted = basename(specifier).toLowerCase();
  const isNamesake = (path: string) =>
    [basename(path), basename(path).replace(/\.\w+$/, '')].some((name) => name.toLowerCase() === wanted);
  const namesakes = projectFiles(site).filter((path) => path !== file.path && isNamesake(path));
  const folder = `/${basename(dirname(specifier))}/`;
  const found = namesakes.length === 1 ? namesakes[0] : namesakes.find((path) => path.includes(folder));
  if (!found) return undefined;
  const next = relativeSpecifier(file.path, projectPath(found));
  return {
    hint: `No file is at that path, but there is one at \`${found}\`. From here, that is \`${next}\`.`,
    fix: rewrite(file, `Import ${next}`, respelled(file.text, specifier, next)),
  };
}

export const explainImportPath: Cause = (failure) => {
  const specifier = specifierOf(failure);
  if (!specifier || /^\w+:/.test(specifier)) return undefined;
  // The alias that `baseUrl` makes matches every name, and so says nothing about this one.
  const isAliased = failure.site.aliases.some(
    (alias) => applyAlias(alias, specifier).length && !applyAlias(alias, '?').length,
  );
  return isAliased || /^\.{0,2}\//.test(specifier)
    ? misplacedFile(failure, specifier)
    : missingAlias(failure, specifier);
};
