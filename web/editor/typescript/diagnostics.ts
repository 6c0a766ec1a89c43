import ts from 'typescript';
import type { Problem } from '../../../protocol/reports.ts';
import { SYNTAX_ERROR, type TypeProblem } from './api.ts';
import type { TypedProject } from './typed-project.ts';
import { asWritten, locationAt, toSource, type Unit } from './units.ts';

/**
 * These errors are about code that Astro allows: a `return` outside a function, a repeated attribute, and a tag name
 * that comes from an optional prop, as with `Polymorphic`.
 */
const FINE_IN_ASTRO = new Set([1108, 17001, 2604]);
const MODULE_NOT_FOUND = new Set([2307, 2580, 2591, 2664, 2732, 2792, 2882, 7016]);
/**
 * These errors report a `types` reference or a JSX runtime that is not bundled, or a `path` reference to Astro's
 * generated folder.
 */
const TYPES_NOT_BUNDLED = new Set([2688, 2875, 7026, 6053]);
const IMPLICIT_ANY = new Set([7006, 7019, 7031]);
const IS_UNKNOWN = new Set([2571, 18046]);
const REMOVED_FROM_ASTRO = /'(glob|ViewTransitions|getEntryBySlug|getDataEntryById|"hybrid")'/;
const MOST_SHOWN = 200;

function nodeAt(node: ts.Node, position: number): ts.Node {
  const child = ts.forEachChild(node, (child) => (child.pos <= position && position < child.end ? child : undefined));
  return child ? nodeAt(child, position) : node;
}

/** Whether a parameter's function is handed to, or annotated with, something that would give it a type. */
function takesTypeFromContext(parameter: ts.Node): boolean {
  let node: ts.Node | undefined = ts.findAncestor(parameter, ts.isFunctionLike);
  if (!node || ts.isFunctionDeclaration(node) || ts.isClassLike(node.parent)) return false;
  do node = node.parent;
  while (ts.isObjectLiteralExpression(node) || ts.isPropertyAssignment(node) || ts.isParenthesizedExpression(node));
  return !ts.isVariableDeclaration(node) || !!node.type;
}

/** Whether a specifier should have led to one of the project's own files, and there is none. */
function isMissingFile(project: TypedProject, importer: string, specifier: string): boolean {
  const { options, dependencies } = project.settings;
  const path = specifier.replace(/\?.*/, '');
  const isAbsent = (name: string) => !project.sources.has(decodeURI(new URL(encodeURI(name), 'file:///').pathname));
  if (path.startsWith('.')) return isAbsent(`${importer}/../${path}`);
  if (Object.keys(dependencies).some((name) => `${path}/`.startsWith(`${name}/`))) return false;
  return Object.entries(options.paths ?? {}).some(([pattern, targets]) => {
    const [prefix] = pattern.split('*');
    if (!prefix.endsWith('/') || !path.startsWith(prefix) || !Array.isArray(targets)) return false;
    const target = (pattern: string) => String(pattern).replace('*', () => path.slice(prefix.length));
    return targets.every((pattern) => isAbsent(`${options.baseUrl ?? ''}/${target(pattern)}`.replace(/^\/+/, '/')));
  });
}

/**
 * Whether an error should be hidden. A package may have no types, or they may still be downloading, and an error that
 * this causes is not the user's fault.
 */
function isUnfounded(project: TypedProject, diagnostic: ts.Diagnostic, hasUntypedImports: () => boolean): boolean {
  const { code, file, start = 0 } = diagnostic;
  if (TYPES_NOT_BUNDLED.has(code)) return true;
  if (MODULE_NOT_FOUND.has(code)) {
    const node = nodeAt(file!, start);
    return !ts.isStringLiteralLike(node) || !isMissingFile(project, file!.fileName, node.text);
  }
  if (IMPLICIT_ANY.has(code)) return takesTypeFromContext(nodeAt(file!, start));
  if (IS_UNKNOWN.has(code)) return hasUntypedImports();
  const message = messageOf(diagnostic);
  // The exports of MDX files and CSS modules are known only to their compilers.
  if (/^Module '"\*\.[\w.]+"' has no exported member/.test(message)) return true;
  const { options, olderAstro } = project.settings;
  // Without null checks, Zod infers that required fields are optional.
  if (!(options.strictNullChecks ?? options.strict) && / is optional in type /.test(message)) return true;
  return olderAstro && REMOVED_FROM_ASTRO.test(message);
}

const messageOf = ({ messageText }: ts.Diagnostic) => asWritten(ts.flattenDiagnosticMessageText(messageText, '\n'));

function problemsIn(project: TypedProject, service: ts.LanguageService, unit: Unit): TypeProblem[] {
  if (unit.faults?.length) return unit.faults;
  if (!service.getProgram()!.getSourceFile(unit.name)) return [];
  const isAstro = unit.name.endsWith('.astro.tsx');
  // Astro's markup allows more than JSX does, and its own parser has already passed it.
  const syntax = isAstro ? [] : service.getSyntacticDiagnostics(unit.name);
  const all = syntax.length ? syntax : service.getSemanticDiagnostics(unit.name);
  const hasUntypedImports = () => all.some(({ code }) => MODULE_NOT_FOUND.has(code));
  return all.flatMap((diagnostic) => {
    const { code, start, length = 0, reportsUnnecessary } = diagnostic;
    const span = start === undefined ? undefined : toSource(unit, start, length);
    if (!span || (isAstro && FINE_IN_ASTRO.has(code)) || isUnfounded(project, diagnostic, hasUntypedImports)) return [];
    const severity = reportsUnnecessary ? 'warning' : 'error';
    return { ...span, message: messageOf(diagnostic), severity, isSyntax: syntax.length > 0 };
  });
}

export const diagnose = (project: TypedProject, service: ts.LanguageService, name: string): TypeProblem[] =>
  project
    .unitsOf(name)
    .flatMap((unit) => problemsIn(project, service, unit))
    .slice(0, MOST_SHOWN);

/** A file's diagnostics, as the Problems panel lists them. */
export const problemsOf = (project: TypedProject, service: ts.LanguageService, name: string): Problem[] =>
  diagnose(project, service, name).map(({ from, message, severity, isSyntax }) => ({
    severity,
    title: isSyntax ? SYNTAX_ERROR : severity === 'error' ? 'Type error' : 'TypeScript',
    message,
    location: { file: name.slice(1), ...locationAt(project.sources.get(name)!, from) },
  }));
