// The messages between the editor and the TypeScript worker. Offsets refer to a file's text as the editor holds it,
// with LF line breaks and no byte order mark.
import { VERSION_FILES } from '../../../project/packages/files.ts';
import type { PackageDeclarations, PackageQuery } from '../../../protocol/declarations.ts';
import type { Problem, SourceLocation } from '../../../protocol/reports.ts';

export interface Span {
  from: number;
  to: number;
}

export interface TypeProblem extends Span {
  message: string;
  severity: 'error' | 'warning';
  isSyntax?: boolean;
}

export interface Reference extends Required<SourceLocation> {
  /** The name, between a little of its line on either side. */
  excerpt: [before: string, name: string, after: string];
}

/** One place to change in a rename. A shorthand such as `{ name }` needs text beside the new name. */
export interface RenamedSpan extends Span {
  prefix: string;
  suffix: string;
}

export type Renaming = { refusal: string } | { name: string; spans: Record<string, RenamedSpan[]> };

export type SignatureTrigger = '(' | ',' | 'invoked' | 'retrigger';

export interface Signature {
  /** The parameter at the cursor, between the rest of the signature. */
  parts: [before: string, parameter: string, after: string];
  documentation: string;
  /** Which of the function's overloads it is, counted from 1, and how many there are. */
  overload: [number, number];
}

/** `stamp` stands for the dependencies and locks of the project that wants the package. */
export type PackageWish = PackageQuery & { stamp: number };

export interface SymbolInfo {
  /** TypeScript code. */
  signature: string;
  /** Markdown. */
  documentation: string;
}

export interface Suggestion {
  label: string;
  /** A `ts.ScriptElementKind`. */
  kind: string;
  /** Lower comes first. */
  rank: number;
  /** The module from which it would be imported. */
  source?: string;
  /** The edit to make when the label cannot simply replace the word, as with `?.name` or `["a-b"]`. */
  replacement?: Span & { text: string };
}

export type Definition = { location: SourceLocation } | { library: string; excerpt: string };

export interface TypeService {
  /** `null` deletes. A file whose text means nothing to TypeScript may be given as empty. */
  write(changes: Record<string, string | null>): void;
  diagnostics(path: string): Promise<TypeProblem[]>;
  /** The files that `astro check` would look at. */
  checkedFiles(): Promise<string[]>;
  /** Checks as many of the files as it can in a moment, from the first on, and returns the problems of each. */
  check(paths: string[]): Promise<Problem[][]>;
  references(path: string, offset: number): Promise<Reference[]>;
  renaming(path: string, offset: number): Promise<Renaming>;
  signature(path: string, offset: number, trigger: SignatureTrigger): Promise<Signature | undefined>;
  /** The packages that the code imports, and that `addPackage` has not been called for. */
  wantedPackages(): Promise<PackageWish[]>;
  addPackage(wish: PackageWish, found: PackageDeclarations | undefined): Promise<void>;
  hover(path: string, offset: number): Promise<(Span & SymbolInfo) | undefined>;
  definition(path: string, offset: number): Promise<Definition | undefined>;
  /** `from` is where the text that a suggestion replaces starts. */
  completions(path: string, offset: number): Promise<{ from: number; suggestions: Suggestion[] } | undefined>;
  /** Returns the details of one of the latest completions, with the edits that would import it. */
  details(index: number): Promise<(SymbolInfo & { edits: (Span & { insert: string })[] }) | undefined>;
}

/** `editor/types/<name>.json`: declarations, keyed by their path from the project's root. */
export type TypePack = Record<string, string>;

/** The title of a problem that the preview's compiler reports too, in its own words. */
export const SYNTAX_ERROR = 'Syntax error';

export const isChecked = (path: string): boolean => /\.(astro|[cm]?[jt]sx?)$/.test(path);

export const isRead = (path: string): boolean =>
  isChecked(path) || /\.(json|mdx|svelte|vue)$/.test(path) || VERSION_FILES.includes(path);

/** Blanks out all of an MDX file but its imports and exports, which stay where they are. */
export const mdxModuleCode = (text: string): string =>
  text.replace(/^(```|~~~)[^]*?^\1|^((?:import|export)\s.*(?:\n.*\S.*)*)|.+/gm, (part, _fence, code) =>
    code ? part : ' '.repeat(part.length),
  );
