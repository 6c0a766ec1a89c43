// Runs a package's module without parsing it. Only a parser can find the uses of an import, which is what keeps the
// import live. But nearly always the imports have their final values when the module starts, and then copies do as well.
// A module is parsed only if it is part of a cycle, or imports a variable that may still change.
import { exportsOf, importOf, isFixed } from './fixed-exports.ts';
import { defineText, isStatic, lex, stripStatements, type ImportedBinding } from './lexed-module.ts';
import { defineGetter, type ModuleBody, type ModuleLink } from './module-instance.ts';
import type { ModuleRecord } from './module-record.ts';
import type { Compiled } from './module.ts';
import { LINK } from './to-function.ts';
import { hideWorkerGlobals } from './worker-globals.ts';

export { loadLexer } from './lexed-module.ts';

export interface Unparsed {
  specifiers: string[];
  /** Indices into `specifiers` of the `export *` sources. */
  starExports: number[];
  bindings: ImportedBinding[];
  /** Takes the value of each binding. */
  run(link: ModuleLink, values: unknown[]): void;
}

/** Outside an async function, these uses of `await` are not errors but uses of a variable with that name. */
const AMBIGUOUS_AWAIT = /\bawait(?:\s*[([`+\-/]|[ \t]*[\r\n])/;

/**
 * Returns undefined for a module that needs the parser: one with a top-level `await`, a syntax error, or a statement that
 * the lexer has missed. Each of those makes the function fail to compile.
 */
export function withoutParsing(scriptName: string, compiled: Compiled): Unparsed | undefined {
  try {
    const lexed = lex(compiled.code);
    const { text, bindings, locals } = stripStatements(lexed);
    // A static block does not allow `await` even as a name. This only compiles the code.
    if (AMBIGUOUS_AWAIT.test(text)) Function(`(class { static {${text}\n} })`);
    const copies = bindings.map(({ local }, index) => `const ${local} = ${LINK}_values[${index}];`).join('');
    const [before, after] = hideWorkerGlobals(compiled.code);
    const run = (0, eval)(
      `${before}(function (${LINK}, ${LINK}_values) { 'use strict'; ${copies}${defineText(locals)}${text}\n})${after}\n//# sourceURL=${scriptName}`,
    );
    const specifiers = [...new Set(lexed.imports.filter(isStatic).map(({ specifier }) => specifier))];
    const stars = lexed.exports.flatMap((entry) => (entry.type === 'reexport-all' ? entry.from : []));
    exportsOf(compiled, lexed);
    return { run, bindings, specifiers, starExports: stars.map((source) => specifiers.indexOf(source)) };
  } catch {
    return undefined;
  }
}

/** Returns undefined unless every import can be copied. */
function copyImports(record: ModuleRecord, bindings: ImportedBinding[]): unknown[] | undefined {
  try {
    if (bindings.some(({ specifier, name }) => name !== undefined && !isFixed(importOf(record, specifier), name)))
      return;
    return bindings.map(({ specifier, name }) => {
      const { namespace } = importOf(record, specifier);
      return name === undefined ? namespace : namespace[name];
    });
  } catch {
    // An export that throws when it is read must do so only if the module uses it.
    return undefined;
  }
}

/** Defines the record's exports, and returns its body. `linkParsed` links the module the slow way. */
export function linkUnparsed(
  record: ModuleRecord,
  { bindings, run }: Unparsed,
  link: ModuleLink,
  linkParsed: () => ModuleBody,
): ModuleBody {
  let parsed: ModuleBody | undefined;
  const { byName } = exportsOf(record.compiled!);
  for (const name of [...byName.keys()].sort()) {
    const entry = byName.get(name)!;
    defineGetter(record.namespace, name, () => {
      if (entry.type === 'reexport') {
        const { namespace } = importOf(record, entry.from);
        return entry.importName === null ? namespace : namespace[entry.importName];
      }
      // Running the module replaces this getter, so the reader is a cycle, which may call a function early.
      if (parsed) return undefined;
      parsed = linkParsed();
      return record.namespace[name];
    });
  }
  return {
    next() {
      const values = parsed ? undefined : copyImports(record, bindings);
      return values ? run(link, values) : (parsed ??= linkParsed()).next();
    },
  };
}
