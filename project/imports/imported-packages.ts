import { cssLanguage } from '@codemirror/lang-css';
import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import { sass } from '@codemirror/lang-sass';
import type { SyntaxNode } from '@lezer/common';
import builtinModules from 'builtin-modules';
import { parseDocument } from 'yaml';
import type { Files } from '../../protocol/files.ts';
import { aliasTest } from './aliases.ts';
import { codeParts } from './code-parts.ts';
import { namesInTable } from './config-tables.ts';
import { findMentions } from './mentions.ts';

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

// Lists what a script or a stylesheet loads. The editor's parsers carry on after a mistake in half-typed code.

const LOADING_RULE = /^@(import|use|forward|plugin|reference)\b/;

/** The packages that compile a language other than CSS. */
const COMPILERS = new Map([
  ['scss', 'sass'],
  ['sass', 'sass'],
  ['less', 'less'],
]);

const compilerOf = (language: string): string | undefined => COMPILERS.get(language);

/** Less has no parser here. That of SCSS reads its comments and its imports correctly, which is all that is needed. */
const parserOf = (language: string) =>
  COMPILERS.has(language) ? sass({ indented: language === 'sass' }).language.parser : cssLanguage.parser;

/** A `url()` in a declaration names an asset, and one among a rule's arguments is an option. */
function isLoadedByRule({ parent }: SyntaxNode, text: string): boolean {
  if (!parent?.parent || parent.name === 'Block' || parent.name === 'ArgList') return false;
  return LOADING_RULE.test(text.slice(parent.from, parent.to)) || isLoadedByRule(parent, text);
}

/** A bare name may mean a package or one of the project's files. */
const styleImports = (text: string, language: string): string[] =>
  findMentions(parserOf(language).parse(text), text)
    .filter(({ node }) => isLoadedByRule(node, text))
    .map((mention) => mention.text.replace(/^(pkg:|~)/, ''));

/** Types are erased, so they load nothing. */
const isForTypes = ({ parent }: SyntaxNode) => parent!.name === 'ImportType' || parent!.getChild('type');

function scriptImports(text: string, jsx: boolean): string[] {
  if (!/import|export|require/.test(text)) return [];
  // `<T>value` is a cast in TypeScript and a tag in JSX, so one parser cannot read both.
  const { parser } = jsx ? tsxLanguage : typescriptLanguage;
  return findMentions(parser.parse(text), text)
    .filter(({ kind, node }) => kind === 'module' && !isForTypes(node))
    .map((mention) => mention.text);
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
