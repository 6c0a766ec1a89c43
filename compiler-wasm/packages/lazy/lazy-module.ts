// Rewrites a package's module as a function, without parsing it. `core/graph/to-function.ts` finds every use of an
// import, which would take seconds for all of Astro. Here a `with` statement makes the imports live instead, so only the
// import and export statements change.
import { parse, type Export, type Import, type StaticImport } from 'es-module-lexer';
import type { ImportDeclaration } from 'estree';
import MagicString from 'magic-string';
import { lineBreaksOf, parseModule } from '../../core/graph/syntax.ts';
import { LINK, nameOf } from '../../core/graph/to-function.ts';

export { init as loadLexer } from 'es-module-lexer';

export interface Lexed {
  code: string;
  imports: readonly Import[];
  exports: readonly Export[];
  isEsm: boolean;
}

/** The function's one argument. */
export interface LazyLink {
  /** Has a getter for each imported binding. */
  scope: object;
  define(getters: Record<string, () => unknown>): void;
  import(specifier: string): Promise<object>;
  meta: object;
}

export interface ImportedBinding {
  local: string;
  specifier: string;
  /** Undefined for a whole namespace. */
  name?: string;
}

export interface LazyFunction {
  text: string;
  bindings: ImportedBinding[];
  /** The specifiers of the imports that bind nothing. */
  effects: string[];
}

const DEFAULT = '__orrery_default';

export function lex(code: string, file: string): Lexed {
  const [imports, exports, , isEsm] = parse(code, file);
  return { code, imports, exports, isEsm };
}

export const isStatic = (entry: Import): entry is StaticImport =>
  entry.type === 'static' || entry.type === 'reexport-star';

function bindingsOf(statement: string, specifier: string): ImportedBinding[] {
  return (parseModule(statement).body[0] as ImportDeclaration).specifiers.map((item) => ({
    local: item.local.name,
    specifier,
    name:
      item.type === 'ImportSpecifier'
        ? nameOf(item.imported)
        : item.type === 'ImportDefaultSpecifier'
          ? 'default'
          : undefined,
  }));
}

/** `privateNames` are top-level declarations to export too, although the module does not. */
export function toLazyFunction({ code, imports, exports }: Lexed, privateNames: string[] = []): LazyFunction {
  const text = new MagicString(code);
  const bindings: ImportedBinding[] = [];
  const effects: string[] = [];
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
      if (!code.startsWith('import', importStart)) continue;
      const bound = bindingsOf(code.slice(importStart, importEnd), entry.specifier);
      bindings.push(...bound);
      if (!bound.length) effects.push(entry.specifier);
    }
  }

  const locals = new Map(privateNames.map((name) => [name, name]));
  for (const entry of exports) {
    const from = entry.exportStart;
    const afterKeyword = from + 'export'.length;
    const next = /^\s*(\{|default\b)?/.exec(code.slice(afterKeyword, afterKeyword + 80))!;
    if (entry.type === 'direct') locals.set(entry.name, entry.localName ?? DEFAULT);
    if (next[1] === '{') rewrite(from, code.indexOf('}', from) + 1);
    else if (next[1] !== 'default') rewrite(from, afterKeyword);
    else rewrite(from, afterKeyword + next[0].length, locals.get('default') === DEFAULT ? `;const ${DEFAULT} =` : ';');
  }
  // The lexer reports nothing for an empty list, which TypeScript writes to mark a file as a module.
  for (const { index, 0: empty } of code.matchAll(/^export\s*\{\s*\}/gm)) rewrite(index, index + empty.length);

  const getters = [...locals].map(([name, local]) => `[${JSON.stringify(name)}]: () => ${local}`);
  const body = `(function () { 'use strict'; ${LINK}.define({${getters}});${text}\n})()`;
  return {
    text: `(function (${LINK}) { with (${LINK}.scope) ${body} })`,
    bindings,
    effects,
  };
}
