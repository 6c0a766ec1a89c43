// Reads and rewrites a module's import and export statements without parsing the rest of it, which is many times faster.
import { parse, type Export, type Import, type StaticImport } from 'es-module-lexer';
import type { ImportDeclaration } from 'estree';
import MagicString from 'magic-string';
import { lineBreaksOf, parseModule } from './syntax.ts';
import { DEFAULT, LINK, importedName } from './to-function.ts';

export { init as loadLexer } from 'es-module-lexer';

export interface Lexed {
  code: string;
  imports: readonly Import[];
  exports: readonly Export[];
  isEsm: boolean;
}

export interface ImportedBinding {
  local: string;
  specifier: string;
  /** Undefined for a whole namespace. */
  name?: string;
}

export interface Stripped {
  /** The code without import and export statements. Lines stay where they were. */
  text: string;
  bindings: ImportedBinding[];
  /** The specifiers of the imports that bind nothing. */
  effects: string[];
  /** The variable behind each export that the module declares itself. */
  locals: Map<string, string>;
}

/** `loadLexer` must have finished. */
export function lex(code: string, file?: string): Lexed {
  const [imports, exports, , isEsm] = parse(code, file);
  return { code, imports, exports, isEsm };
}

export const isStatic = (entry: Import): entry is StaticImport =>
  entry.type === 'static' || entry.type === 'reexport-star';

/** The lexer does not say what an import statement binds, so those statements alone are parsed. */
function readImports(statements: string[]): Pick<Stripped, 'bindings' | 'effects'> {
  const parsed = statements.length ? (parseModule(statements.join(';')).body as ImportDeclaration[]) : [];
  return {
    bindings: parsed.flatMap(({ source, specifiers }) =>
      specifiers.map((item) => ({ local: item.local.name, specifier: String(source.value), name: importedName(item) })),
    ),
    effects: parsed.flatMap(({ source, specifiers }) => (specifiers.length ? [] : String(source.value))),
  };
}

/** What may follow `export`: a list, or `default` with the keywords of a declaration that has no name. */
const AFTER_EXPORT = /\s*(?:(\{)|(default\b)(\s*(?:(?:async +)?function[\s*]*(?=\()|class(?=\s*\{|\s+extends\b)))?)?/y;

export function stripStatements({ code, imports, exports }: Lexed): Stripped {
  const text = new MagicString(code);
  const statements: string[] = [];
  const rewritten = new Set<number>();
  function rewrite(from: number, to: number, replacement = ';'): void {
    if (!rewritten.has(from)) text.update(from, to, replacement + lineBreaksOf(code.slice(from, to)));
    rewritten.add(from);
  }

  if (code.startsWith('#!')) text.update(0, 2, '//');
  for (const entry of imports) {
    const { importStart, importEnd } = entry;
    if (entry.type === 'import-meta') rewrite(entry.start, entry.end, `${LINK}.meta`);
    else if (!isStatic(entry)) rewrite(importStart, importStart + 'import'.length, `${LINK}.import`);
    else {
      rewrite(importStart, importEnd);
      if (code.startsWith('import', importStart)) statements.push(code.slice(importStart, importEnd));
    }
  }

  const locals = new Map<string, string>();
  for (const entry of exports) {
    const from = entry.exportStart;
    const afterKeyword = (AFTER_EXPORT.lastIndex = from + 'export'.length);
    const [matched, list, isDefault, unnamed] = AFTER_EXPORT.exec(code)!;
    const local = entry.type === 'direct' && ((!unnamed && entry.localName) || DEFAULT);
    if (local) locals.set(entry.name, local);
    if (list) rewrite(from, code.indexOf('}', from) + 1);
    else if (!isDefault) rewrite(from, afterKeyword);
    else if (unnamed) rewrite(from, afterKeyword + matched.length, `;${unnamed.replace(/\s+/g, ' ')} ${DEFAULT}`);
    else rewrite(from, afterKeyword + matched.length, local === DEFAULT ? `;const ${DEFAULT} =` : ';');
  }
  return { text: text.toString(), locals, ...readImports(statements) };
}

/** The code that hands a module's own exports to its link. */
export const defineText = (locals: Iterable<[name: string, local: string]>): string =>
  `${LINK}.define({${[...locals].map(([name, local]) => `[${JSON.stringify(name)}]: () => ${local}`)}});`;
