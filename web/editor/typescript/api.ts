// The messages between the editor and the TypeScript worker. Offsets refer to a file's text as the editor holds it,
// with LF line breaks and no byte order mark.
import type { SourceLocation } from '../../../protocol/reports.ts';

export interface Span {
  from: number;
  to: number;
}

export interface TypeProblem extends Span {
  message: string;
  severity: 'error' | 'warning';
}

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
  hover(path: string, offset: number): Promise<(Span & SymbolInfo) | undefined>;
  definition(path: string, offset: number): Promise<Definition | undefined>;
  /** `from` is where the text that a suggestion replaces starts. */
  completions(path: string, offset: number): Promise<{ from: number; suggestions: Suggestion[] } | undefined>;
  /** Returns the details of one of the latest completions, with the edits that would import it. */
  details(index: number): Promise<(SymbolInfo & { edits: (Span & { insert: string })[] }) | undefined>;
}

/** `editor/types/<name>.json`: declarations, keyed by their path from the project's root. */
export type TypePack = Record<string, string>;

export const isChecked = (path: string): boolean => /\.(astro|[cm]?[jt]sx?)$/.test(path);

export const isRead = (path: string): boolean => isChecked(path) || /\.(json|svelte|vue)$/.test(path);
