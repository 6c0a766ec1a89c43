import { isMarkupComponent } from '../../../protocol/components.ts';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import builtinModules from 'builtin-modules';
import { parse as parseJsonc } from 'jsonc-parser';
import type { Files } from '../../../protocol/files.ts';

const PACKAGE = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=[/?]|$)/;

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const NOT_CODE = new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/|\x60(?:\\[^]|[^\x60\\])*\x60`, 'g');
// Other strings are matched too, so that an import quoted inside one is passed over.
const IMPORT = new RegExp(
  String.raw`(?<![\w$.])(?:(?:import|export)\b[\w$*\s{},]*?\bfrom|import\s*\(|import|require\s*\()\s*["']([^"'\n]+)["']|${STRING}`,
  'g',
);

const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].flatMap((match) => match[1] ?? []);

/** The parts of a file that are JavaScript. Code samples in its prose or markup are not. */
function scriptsOf(path: string, text: string): string[] {
  if (/\.[cm]?[jt]sx?$/.test(path)) return [text];
  if (path.endsWith('.mdx')) {
    return captures(text, /^ *(?:```[^]*?^ *```|~~~[^]*?^ *~~~)|^((?:import|export)\s.*(?:\r?\n.+)*)/gm);
  }
  if (!isMarkupComponent(path)) return [];
  const { text: frontmatter = '', end = 0 } = splitFrontmatter(text) ?? {};
  return [frontmatter, ...captures(text.slice(end), /<!--[^]*?-->|<script\b[^>]*>([^]*?)<\/script>/g)];
}

function specifiersOf(path: string, text: string, files: Files): string[] {
  const specifiers = scriptsOf(path, text).flatMap((script) => captures(script.replace(NOT_CODE, '$1'), IMPORT));
  if (path.endsWith('.css')) {
    // In CSS a bare name means a file beside this one, if there is one.
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const named = captures(text, /\/\*[^]*?\*\/|@(?:import|plugin)\s+["']([^"']+)/g);
    specifiers.push(...named.filter((name) => !(folder + name in files || `${folder}${name}.css` in files)));
  }
  if (/^\.?postcss/.test(path)) specifiers.push(...captures(text, /(@tailwindcss\/postcss|autoprefixer)/g));
  const styles = [path.split('.').at(-1)!, ...captures(path.endsWith('.md') ? '' : text, /<style[^>]*lang="(\w+)/g)];
  if (styles.includes('scss') || styles.includes('sass')) specifiers.push('sass');
  if (styles.includes('less')) specifiers.push('less');
  return specifiers;
}

/** Whether a name that looks like a package's is an alias for some of the project's own files. */
function aliasTest(files: Files): (name: string) => boolean {
  const textOf = (pattern: RegExp) => String(files[Object.keys(files).find((path) => pattern.test(path)) ?? ''] ?? '');
  const { paths, baseUrl } = parseJsonc(textOf(/^[jt]sconfig\.json$/))?.compilerOptions ?? {};
  const viteAliases = /\balias\s*:([^]*)/.exec(textOf(/^astro\.config\./))?.[1] ?? '';
  const aliases = [
    ...Object.keys(paths ?? {}).map((key) => key.replace(/\/?\*$/, '')),
    ...captures(viteAliases, /\bfind\s*:\s*["']([^"']+)/g),
    ...captures(viteAliases, /([@\w/-]+)["']?\s*:/g),
  ];
  const base = typeof baseUrl === 'string' ? `${baseUrl}/`.replace(/^\.\/+/, '').replace(/\/+$/, '/') : undefined;
  return (name) =>
    aliases.some((alias) => name === alias || name.startsWith(`${alias}/`)) ||
    (base !== undefined && Object.keys(files).some((path) => path.startsWith(`${base}${name}/`)));
}

/** The npm packages that a project's code names. */
export function importedPackages(files: Files): string[] {
  const specifiers = Object.entries(files).flatMap(([path, content]) =>
    typeof content === 'string' && !path.startsWith('public/') ? specifiersOf(path, content, files) : [],
  );
  const names = new Set(specifiers.flatMap((specifier) => PACKAGE.exec(specifier) ?? []));
  const isAlias = aliasTest(files);
  return [...names].filter((name) => name !== 'src' && !builtinModules.includes(name) && !isAlias(name));
}
