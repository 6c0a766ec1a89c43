import ts from 'typescript';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import type { Span, Suggestion, SymbolInfo } from './api.ts';
import { describe, type Place } from './symbols.ts';
import { asWritten, toSource } from './units.ts';

export interface Completions {
  place: Place;
  /** The source file's text. */
  text: string;
  from: number;
  entries: ts.CompletionEntry[];
}

const preferences: ts.UserPreferences = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  includeAutomaticOptionalChainCompletions: true,
  allowIncompleteCompletions: true,
  jsxAttributeCompletionStyle: 'none',
  quotePreference: 'single',
  autoImportSpecifierExcludeRegexes: [
    'node_modules',
    '/dist/',
    '\\.mdx\\.esm',
    '_internal',
    '^astro/(?!zod$|loaders$|config$|types$)',
    '^zod/',
    '^astro:schema$',
  ],
};

const isInternal = ({ name, hasAction }: ts.CompletionEntry) =>
  /^(ASTRO__|__orrery)/.test(name) || (name.endsWith('AstroComponent') && !hasAction);

export function completionsAt(
  service: ts.LanguageService,
  place: Place,
  text: string,
  offset: number,
): Completions | undefined {
  const info = service.getCompletionsAtPosition(place.unit.name, place.position, preferences);
  if (!info) return;
  const entries = info.entries.filter((entry) => !isInternal(entry) && entry.kind !== ts.ScriptElementKind.warning);
  const before = text.slice(Math.max(0, offset - 200), offset);
  const isPath = entries.some(({ kind }) => /^(script|directory)$/.test(kind));
  const isString = entries.some(({ kind }) => /^(string|external module name)$/.test(kind));
  const word = isPath ? /[^"'`/]*$/ : isString && /["'`][^"'`\n]*$/.test(before) ? /[^"'`]*$/ : /[\p{L}\d_$#]*$/u;
  return { place, text, entries, from: offset - word.exec(before)![0].length };
}

export const suggestionsOf = ({ entries, place }: Completions): Suggestion[] =>
  entries.map(({ name, kind, sortText, hasAction, sourceDisplay, source, insertText, replacementSpan }) => {
    const span = insertText && replacementSpan && toSource(place.unit, replacementSpan.start, replacementSpan.length);
    return {
      label: asWritten(name),
      kind,
      rank: parseInt(sortText) || 20,
      source: hasAction ? asWritten(ts.displayPartsToString(sourceDisplay) || (source ?? '')) : undefined,
      replacement: span ? { ...span, text: insertText } : undefined,
    };
  });

/** A new import goes at the top of the frontmatter where TypeScript would put it outside, and makes one if need be. */
function sourceEdit(
  { place: { unit }, text }: Completions,
  { span, newText }: ts.TextChange,
): Span & { insert: string } {
  const insert = asWritten(newText);
  const mapped = toSource(unit, span.start, span.length);
  const isAstro = unit.name.endsWith('.astro.tsx');
  const fence = isAstro ? splitFrontmatter(text)?.start : 0;
  if (mapped && fence !== undefined && mapped.from >= fence) return { ...mapped, insert };
  const line = `${insert.trim()}\n`;
  return { from: fence ?? 0, to: fence ?? 0, insert: fence === undefined ? `---\n${line}---\n\n` : line };
}

export function detailsOf(
  service: ts.LanguageService,
  completions: Completions,
  index: number,
): (SymbolInfo & { edits: (Span & { insert: string })[] }) | undefined {
  const { unit, position } = completions.place;
  const { name, source, data } = completions.entries[index];
  const format = ts.getDefaultFormatCodeSettings('\n');
  const details = service.getCompletionEntryDetails(unit.name, position, name, format, source, preferences, data);
  if (!details) return;
  const changes = details.codeActions?.[0]?.changes.flatMap(({ textChanges }) => textChanges) ?? [];
  return { ...describe(details), edits: changes.map((change) => sourceEdit(completions, change)) };
}
