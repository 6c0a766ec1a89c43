import builtinModules from 'builtin-modules';
import { parseDocument } from 'yaml';
import type { Files } from '../../protocol/files.ts';
import { aliasTest } from './aliases.ts';
import { codeParts } from './code-parts.ts';
import { namesInTable } from './config-tables.ts';
import { compilerOf, scriptImports, styleImports } from './part-imports.ts';

const PACKAGE = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*(?=[/?]|$)/;

interface Specifier {
  name: string;
  isInStyle?: boolean;
}

function postcssPlugins(path: string, text: string): string[] {
  if (/^(\.postcssrc|postcss\.config)\.[cm]?[jt]s$/.test(path)) return namesInTable(text, 'plugins');
  if (!/^\.postcssrc(\.json|\.ya?ml)?$/.test(path)) return [];
  const document = parseDocument(text);
  const plugins = Object(document.errors.length ? {} : document.toJS()?.plugins);
  return Array.isArray(plugins) ? plugins.map(String) : Object.keys(plugins);
}

function readSpecifiers(path: string, text: string): Specifier[] {
  const inCode = codeParts(path, text).flatMap((part): Specifier[] => {
    if (part.kind === 'script') return scriptImports(part.text, part.jsx).map((name) => ({ name }));
    const compiler = compilerOf(part.language);
    const loaded = styleImports(part.text, part.language).map((name) => ({ name, isInStyle: true }));
    return compiler ? [...loaded, { name: compiler }] : loaded;
  });
  return [...inCode, ...postcssPlugins(path, text).map((name) => ({ name }))];
}

/** Run on Node asks again after every edit, so only the file that changed is parsed again. */
let parsed = new Map<string, { text: string; specifiers: Specifier[] }>();

function specifiersOf(files: Files): Specifier[] {
  const before = parsed;
  parsed = new Map();
  for (const [path, text] of Object.entries(files)) {
    if (typeof text !== 'string' || path.startsWith('public/')) continue;
    const known = before.get(path);
    parsed.set(path, known?.text === text ? known : { text, specifiers: readSpecifiers(path, text) });
  }
  return [...parsed.values()].flatMap(({ specifiers }) => specifiers);
}

/** In a stylesheet a bare name means one of the project's files, if there is one. It may be a Sass partial or index. */
function stylesheetTest(files: Files): (name: string) => boolean {
  const stemOf = (path: string) =>
    `/${path}`
      .replace(/\.(p?css|s[ac]ss|less)$/, '')
      .replace(/\/_(?=[^/]*$)/, '/')
      .replace(/\/index$/, '');
  const stems = Object.keys(files)
    .filter((path) => /\.(p?css|s[ac]ss|less)$/.test(path))
    .map(stemOf);
  return (name) => stems.some((stem) => stem.endsWith(stemOf(name)));
}

/** The npm packages that a project's code names. */
export function importedPackages(files: Files): string[] {
  const [isAlias, isStylesheet] = [aliasTest(files), stylesheetTest(files)];
  const named = specifiersOf(files).filter(
    ({ name, isInStyle }) => PACKAGE.test(name) && !(isInStyle && isStylesheet(name)),
  );
  const packageOf = (specifier: string) => PACKAGE.exec(specifier)![0];
  const specifiers = [...new Set(named.map(({ name }) => name))];
  const names = new Set(specifiers.filter((specifier) => !isAlias(specifier, packageOf(specifier))).map(packageOf));
  return [...names].filter((name) => name !== 'src' && !builtinModules.includes(name));
}
