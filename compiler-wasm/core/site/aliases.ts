import { parse } from 'jsonc-parser';
import { dirname, join } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { absolutePath } from '../files/paths.ts';
import type { Alias, Site } from './site.ts';

interface TsConfig {
  extends?: string | string[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]>; [option: string]: unknown };
}

export type CompilerOptions = NonNullable<TsConfig['compilerOptions']> & { pathsBase?: string };

/** The options of Astro's tsconfig presets that affect compiling. Most projects extend one of these presets. */
const ASTRO_PRESET: CompilerOptions = { verbatimModuleSyntax: true };

function readOptions(files: FileSystem, file: string, seen: string[]): CompilerOptions {
  const config: TsConfig = (!seen.includes(file) && parse(files.text(file) ?? '{}')) || {};
  const inherited = [config.extends ?? []].flat().map((name) => {
    if (name.includes('astro/tsconfigs/')) return ASTRO_PRESET;
    return (
      name.startsWith('.') &&
      readOptions(files, join(dirname(file), name.replace(/(\.json)?$/, '.json')), [...seen, file])
    );
  });
  const own: CompilerOptions = { ...config.compilerOptions };
  if (own.baseUrl) own.baseUrl = join(dirname(file), own.baseUrl);
  if (own.paths) own.pathsBase = dirname(file);
  return Object.assign({}, ...inherited, own);
}

/** Reads the options of the project's `tsconfig.json` or `jsconfig.json`, and of the project files that it extends. */
export const compilerOptions = (files: FileSystem): CompilerOptions =>
  readOptions(files, ['tsconfig.json', 'jsconfig.json'].map(absolutePath).find(files.isFile) ?? '', []);

export function tsconfigAliases(files: FileSystem): Alias[] {
  const { paths = {}, baseUrl, pathsBase } = compilerOptions(files);
  const aliases = Object.entries(paths)
    .sort(([a], [b]) => b.length - a.length)
    .map(([pattern, targets]) => ({
      find: new RegExp(`^${pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace('*', '(.*)')}$`),
      replacements: targets.map((target) => join(baseUrl ?? pathsBase!, target).replace('*', '$$1')),
      isOptional: true,
    }));
  return baseUrl ? [...aliases, { find: /^(?![./])/, replacements: [`${baseUrl}/`], isOptional: true }] : aliases;
}

type ViteAliases = readonly { find: string | RegExp; replacement: string }[] | Record<string, string>;

export function viteAliases(aliases: ViteAliases = []): Alias[] {
  const pairs = Array.isArray(aliases)
    ? aliases.map(({ find, replacement }) => [find, replacement])
    : Object.entries(aliases);
  return pairs.map(([find, replacement]) => ({ find, replacements: [replacement] }));
}

export const aliasesOf = ({ settings, files }: Site): Alias[] => [
  ...viteAliases(settings.config.vite.resolve?.alias as ViteAliases),
  ...tsconfigAliases(files),
];

/** Returns the specifiers that an alias maps a specifier to, or an empty array if the alias does not match. */
export function applyAlias({ find, replacements }: Alias, specifier: string): string[] {
  const isMatch =
    typeof find === 'string'
      ? specifier === find || specifier.startsWith(find.replace(/\/?$/, '/'))
      : find.test(specifier);
  return isMatch ? replacements.map((replacement) => specifier.replace(find, replacement)) : [];
}
